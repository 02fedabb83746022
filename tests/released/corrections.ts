// Corrects the texts that the release wrote wrongly. The wrong documents are still read.
// Add to this only where .NET or a specification shows that the recorded text was wrong.

/** DataContractSerializer throws on the root `ArrayOfInt`. It calls a List<int?> ArrayOfNullableOfint, in System's namespace. */
export function withListRenamed(text: string, isRelay: boolean): string {
  if (!text.startsWith('<ArrayOfInt xmlns:c="http://schemas.datacontract.org/2004/07/System"')) return text;
  if (isRelay) return text.replaceAll("ArrayOfInt", "c:ArrayOfNullableOfint");
  return text
    .replaceAll("ArrayOfInt", "ArrayOfNullableOfint")
    .replace("xmlns:c", "xmlns")
    .replaceAll("c:int", "int");
}

const ROOT_TAG = /<[^?!][^>]*>/;
const DECLARATION = / xmlns:\w+="[^"]*"/g;

/**
 * The release dropped a prefix that no name used, though text such as `mc:Ignorable` may need it. This adds the root
 * declarations of `document` to those of `text`, and sorts them, because their order has no meaning.
 */
export function withDeclarationsOf(document: string, text: string): string {
  if (!text.startsWith("<")) return text;
  const declarationsOf = (xml: string): string[] => ROOT_TAG.exec(xml)?.[0].match(DECLARATION) ?? [];
  const all = [...new Set([...declarationsOf(text), ...declarationsOf(document)])].sort().join("");
  return text.replace(ROOT_TAG, (tag) =>
    tag.replace(DECLARATION, "").replace(/[\s/>]/, (next) => all + next),
  );
}
