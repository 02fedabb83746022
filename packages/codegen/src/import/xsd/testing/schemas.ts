import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, sep } from "node:path";
import { ContractError, contractFromModel } from "@leeway/core";
import { onTestFinished } from "vitest";
import { importXsd } from "../import-xsd.js";
import type { XsdOptions } from "../options.js";

export type Files = Record<string, string | Uint8Array>;

/** A folder with these files, which is removed when the test ends. */
export function folderWith(files: Files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "leeway-xsd-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** The body begins on line 2. */
export function schema(body: string, attributes = "") {
  return `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" ${attributes}>\n${body}\n</xs:schema>`;
}

export function inNamespace(namespace: string, body: string, attributes = "") {
  return schema(
    body,
    `targetNamespace="${namespace}" xmlns="${namespace}" elementFormDefault="qualified" ${attributes}`,
  );
}

/** The global element `R`, with an anonymous type. */
export function root(content: string, attributes = "") {
  return `<xs:element name="R"><xs:complexType ${attributes}>${content}</xs:complexType></xs:element>`;
}

export function element(name: string, attributes = "", type = "xs:string") {
  return `<xs:element name="${name}" type="${type}" ${attributes}/>`;
}

export function sequence(...particles: string[]) {
  return `<xs:sequence>${particles.join("")}</xs:sequence>`;
}

export function enumeration(name: string, values: string[], base = "xs:string") {
  const facets = values.map((value) => `<xs:enumeration value="${value}"/>`).join("");
  return `<xs:simpleType ${name && `name="${name}"`}><xs:restriction base="${base}">${facets}</xs:restriction></xs:simpleType>`;
}

/** Takes the body of a schema, or files of which `main.xsd` is the entry. */
export function modelOf(source: string | Files, options: XsdOptions = {}) {
  const folder = folderWith(typeof source === "string" ? { "main.xsd": schema(source) } : source);
  try {
    return importXsd(join(folder, "main.xsd"), {
      ...options,
      catalog: options.catalog && join(folder, options.catalog),
    });
  } catch (error) {
    if (!(error instanceof ContractError)) throw error;
    const relative = (message: string) => message.replaceAll(folder + sep, "");
    throw new ContractError(error.issues.map((issue) => ({ ...issue, message: relative(issue.message) })));
  }
}

export function contractOf(source: string | Files, options?: XsdOptions) {
  return contractFromModel<any>(JSON.parse(JSON.stringify(modelOf(source, options))));
}

/** Reads and writes a document. `value` is without what was kept, and `written` without a declaration. */
export function relay(contract: ReturnType<typeof contractOf>, document: string) {
  const { value, notices } = contract.read(document);
  return {
    value: structuredClone(value),
    notices: notices.map(({ code, path, received }) => [code, path.join("."), received]),
    written: contract
      .write(value)
      .replace(/^<\?xml.*?\?>/, "")
      .replaceAll(" />", "/>"),
  };
}
