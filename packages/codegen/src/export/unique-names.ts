/** Gives `wanted`, or that with a number where `taken` has it, and marks the result as taken. */
export function takeName(taken: Set<string>, wanted: string): string {
  let name = wanted;
  for (let n = 2; taken.has(name); n++) name = `${wanted}${n}`;
  taken.add(name);
  return name;
}
