export const tally = { passed: 0, failed: 0 };

/** Runs one check and prints its line. Text that the check returns is added to the line. */
export async function check(title: string, run: () => Promise<string | void> | string | void): Promise<void> {
  try {
    const detail = await run();
    console.log(`ok    ${title}${detail ? ` (${detail})` : ""}`);
    tally.passed++;
  } catch (error) {
    console.log(`FAIL  ${title}\n${(error as Error).message.slice(0, 2000).replace(/^/gm, "      ")}`);
    tally.failed++;
  }
}
