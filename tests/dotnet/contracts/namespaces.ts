export const MAIN = "urn:example:features";
export const OTHER = "urn:example:other";

/** What Json.NET's `$type` calls a class of the reference program. */
export function clrName(name: string): string {
  return `Reference.Features.${name}, Reference`;
}

/** What DataContract makes of a C# namespace when a class states none. */
export function clrNamespace(name: string): string {
  return `http://schemas.datacontract.org/2004/07/${name}`;
}
