/**
 * Corrects a text that the release wrote wrongly. The wrong documents are still read.
 * Add to this only where .NET or a specification shows that the recorded text was wrong.
 */
export function corrected(text: string): string {
  // DataContractSerializer throws on this root. It calls a List<int?> ArrayOfNullableOfint, in System's namespace.
  if (!text.startsWith('<ArrayOfInt xmlns:c="http://schemas.datacontract.org/2004/07/System"')) return text;
  return text
    .replaceAll("ArrayOfInt", "ArrayOfNullableOfint")
    .replace("xmlns:c", "xmlns")
    .replaceAll("c:int", "int");
}
