export interface Contender {
  name: string;
  run: () => unknown;
}

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** Runs for at least `milliseconds`, and gives the time of one run. */
function time({ run }: Contender, milliseconds: number): number {
  const start = performance.now();
  let runs = 0;
  for (let step = 1; performance.now() - start < milliseconds; step = Math.min(64, 1 + (runs >> 3))) {
    for (let i = 0; i < step; i++, runs++) {
      const result = run();
      // An engine may put off joining a string until it is first looked at.
      if (typeof result === "string") result.charCodeAt(result.length >> 1);
    }
  }
  return (performance.now() - start) / runs;
}

/** The median milliseconds of each contender, over rounds in which they take turns. */
export function race(contenders: Contender[], rounds: number, milliseconds: number): Map<string, number> {
  for (const contender of contenders) time(contender, milliseconds * 3);
  const times = contenders.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    contenders.forEach((_, turn) => {
      const index = (turn + round) % contenders.length;
      times[index].push(time(contenders[index], milliseconds));
    });
  }
  return new Map(contenders.map(({ name }, i) => [name, median(times[i])]));
}
