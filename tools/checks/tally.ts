const LONGEST = 2000;

/** Counts the checks of a script, and prints those that fail. */
export class Checks {
  private passed = 0;
  private failed = 0;

  /** `work` fails by throwing. */
  run(title: string, work: () => unknown): void {
    try {
      work();
      this.passed++;
    } catch (error) {
      this.failed++;
      console.log(`FAILED ${title}\n${(error as Error).message.slice(0, LONGEST)}`);
    }
  }

  finish(): void {
    console.log(`${this.passed} passed, ${this.failed} failed`);
    process.exitCode = this.failed === 0 ? 0 : 1;
  }
}
