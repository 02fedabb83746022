/** `part-list` gives `PartList`. What a JavaScript name cannot hold is left out. */
export function pascalCase(name: string): string {
  const words = name.match(/\p{ID_Continue}+/gu) ?? [];
  return words.map((word) => word.replace(/^./u, (first) => first.toUpperCase())).join("");
}

/** `HTTPStatus` gives `httpStatus`. */
export function camelCase(name: string): string {
  return pascalCase(name).replace(/^\p{Lu}+?(?=\p{Lu}\p{Ll}|\P{Lu}|$)/u, (start) => start.toLowerCase());
}

export function isIdentifier(text: string): boolean {
  return /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(text);
}

/** Hands out each name once. */
export class Names {
  private readonly taken: Set<string>;
  private readonly counts = new Map<string, number>();

  constructor(reserved: Iterable<string> = []) {
    this.taken = new Set(reserved);
  }

  /** The first of `wanted` that is free, or else the last with a number. */
  take(...wanted: string[]): string {
    const stem = wanted.at(-1)!;
    let name = wanted.find((each) => !this.taken.has(each));
    while (name === undefined || this.taken.has(name)) {
      this.counts.set(stem, (this.counts.get(stem) ?? 1) + 1);
      name = stem + this.counts.get(stem);
    }
    this.taken.add(name);
    return name;
  }
}
