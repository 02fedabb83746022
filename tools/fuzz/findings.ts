export interface Finding {
  check: string;
  problem: string;
  /** The shortest input that showed it. */
  input: string;
  count: number;
}

/** Runs checks, and gathers their failures by kind. */
export class Findings {
  readonly passed = new Map<string, number>();
  private readonly byKind = new Map<string, Finding>();

  get failures(): Finding[] {
    return [...this.byKind.values()];
  }

  async check(check: string, input: string, action: () => unknown): Promise<void> {
    try {
      await action();
      this.passed.set(check, (this.passed.get(check) ?? 0) + 1);
    } catch (error) {
      const problem = describe(error);
      const kind = check + problem.replace(/^[^ ]*: |"[^"]*"|'[^']*'|\(.*?\)|[\d_]+/g, "").slice(0, 60);
      const known = this.byKind.get(kind);
      const shortest =
        known !== undefined && known.input.length <= input.length ? known : { check, problem, input };
      this.byKind.set(kind, { ...shortest, count: (known?.count ?? 0) + 1 });
    }
  }

  /** Prints all, and sets the exit code. */
  report(): void {
    for (const { check, problem, input, count } of this.failures) {
      console.log(`FAILED ${check}, ${count} times\n${problem}\n  input: ${JSON.stringify(input)}\n`);
    }
    for (const [check, count] of this.passed) console.log(`${String(count).padStart(8)}  ${check}`);
    const passed = [...this.passed.values()].reduce((sum, count) => sum + count, 0);
    const failed = this.failures.reduce((sum, { count }) => sum + count, 0);
    console.log(`${passed} passed, ${failed} failed`);
    if (failed > 0 || passed === 0) process.exitCode = 1;
  }
}

function describe(error: unknown): string {
  if (!(error instanceof Error)) return `threw ${JSON.stringify(error)}, which is no Error`;
  const lines = (
    ["AssertionError", "ContractError"].includes(error.name) ? error.message : error.stack!
  ).split("\n");
  const differences = lines.filter((line) => /^[+-] {2}/.test(line)).map((line) => line.replace(/ +/, " "));
  return (differences.length > 0 ? differences : lines).slice(0, 8).join("\n");
}
