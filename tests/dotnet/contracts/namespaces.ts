export const MAIN = "urn:example:features";
export const OTHER = "urn:example:other";

/** What DataContract makes of a C# namespace when a class states none. */
export function clrNamespace(name: string): string {
  return `http://schemas.datacontract.org/2004/07/${name}`;
}
