import type { Dump } from "../dump.js";
import { judge } from "../format-limits.js";
import type { Direction } from "../format-limits.js";
import type { Arrived } from "../session.js";

const SHOWN = 3;
const LONGEST = 400;

/** Counts the checks of a live run by topic, and prints the first failures of each. */
export class Tally {
  private readonly topics = new Map<string, { passed: number; failed: number }>();
  private readonly limits = new Map<string, number>();

  /** `work` fails by throwing. */
  async check(topic: string, which: string, work: () => Promise<void>): Promise<void> {
    const count = this.topics.get(topic) ?? { passed: 0, failed: 0 };
    this.topics.set(topic, count);
    try {
      await work();
      count.passed++;
    } catch (thrown) {
      const message = (thrown as Error).message.slice(0, LONGEST);
      if (count.failed++ < SHOWN) console.error(`FAILED ${topic}, ${which}: ${message}`);
    }
  }

  /** Throws unless the value arrived as it was sent, the stated limits aside. */
  compare(expected: Dump, arrived: Arrived, serializer: string, direction: Direction): void {
    if (arrived.error !== undefined) throw new Error(arrived.error);
    const { mismatches, limits } = judge(expected, arrived.dump, serializer, direction);
    for (const limit of new Set(limits)) this.limits.set(limit, (this.limits.get(limit) ?? 0) + 1);
    if (mismatches.length > 0) throw new Error(JSON.stringify(mismatches));
  }

  /** Prints the totals, and gives the number of failures. */
  report(): number {
    const total = { passed: 0, failed: 0 };
    for (const [topic, { passed, failed }] of this.topics) {
      console.log(`${`${passed}/${passed + failed}`.padStart(11)}  ${topic}`);
      total.passed += passed;
      total.failed += failed;
    }
    console.log("\nValues that met a limit of the format or of .NET (see docs/dotnet.md):");
    for (const [limit, count] of this.limits) console.log(`${`${count}`.padStart(11)}  ${limit}`);
    console.log(`\n${total.passed} passed, ${total.failed} failed`);
    return total.failed;
  }
}
