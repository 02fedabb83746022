const FALLBACKS = "--overrides FILE or, for an XSD, --enum-default Enum=Member";

// No pattern can match text quoted from a document: that has its quotes escaped, and a quote behind it.
const TERMS: [RegExp, string][] = [
  [/\b(format|enums|unknown): "([a-z-]+)"/g, "--$1 $2"],
  [/limits\.(\w+) raises that$/, "--limit $1=N raises that"],
  [/(give it|can be given) a downgradeTo$/, `$& or a fallback, with ${FALLBACKS}`],
  [/is dropped, and its fallback \S+ cannot be written$/, `$&; name another with ${FALLBACKS}`],
  [/the override \{ namespaces: (\[".*"\]) \}$/, '--overrides with a file that holds { "namespaces": $1 }'],
];

/** The library's messages name its options; here the user has flags. */
export function inCommandTerms(message: string): string {
  return TERMS.reduce((text, [pattern, term]) => text.replace(pattern, term), message);
}
