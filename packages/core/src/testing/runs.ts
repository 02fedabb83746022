/** How many random cases a slow property test tries. `.ci/run` tries them all, and a plain `npm test` a quarter. */
export function runs(all: number): number {
  return process.env.LEEWAY_ALL_RUNS ? all : Math.ceil(all / 4);
}
