/** A seeded source of choices: Park and Miller's generator. */
export class Random {
  private state: number;

  constructor(seed: number) {
    this.state = ((seed * 2654435761) % 2147483646) + 1;
  }

  below(limit: number) {
    this.state = (this.state * 48271) % 2147483647;
    return Math.floor((this.state / 2147483647) * limit);
  }

  chance(percent: number) {
    return this.below(100) < percent;
  }

  pick<T>(options: readonly T[]): T {
    return options[this.below(options.length)];
  }
}
