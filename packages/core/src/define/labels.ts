const WORD_BREAK =
  /(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})|(?<=\p{L})(?=\p{N})|(?<=\p{N})(?=\p{L})|[_\s]+/gu;

/** `Pascal123ABC` gives `Pascal 123 ABC`. */
export function labelFromName(name: string): string {
  return name.replace(WORD_BREAK, " ").trim() || name;
}

/** `zh-Hant-TW` gives `zh-hant-tw`, `zh-hant` and `zh`. */
export function localeChain(locale: string | undefined): string[] {
  const parts = locale?.toLowerCase().split(/[-_]/) ?? [];
  return parts.map((_, dropped) => parts.slice(0, parts.length - dropped).join("-"));
}
