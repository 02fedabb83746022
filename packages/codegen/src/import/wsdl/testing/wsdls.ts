import { join, sep } from "node:path";
import { ContractError, contractFromModel } from "@leeway/core";
import { servicesOf } from "../../../services.js";
import type { XsdOptions } from "../../xsd/options.js";
import { folderWith } from "../../xsd/testing/schemas.js";
import type { Files } from "../../xsd/testing/schemas.js";
import { importWsdl } from "../import-wsdl.js";

const PREFIXES = {
  "": "http://schemas.xmlsoap.org/wsdl/",
  xs: "http://www.w3.org/2001/XMLSchema",
  soap: "http://schemas.xmlsoap.org/wsdl/soap/",
  soap12: "http://schemas.xmlsoap.org/wsdl/soap12/",
  wsp: "http://www.w3.org/ns/ws-policy",
  wsam: "http://www.w3.org/2007/05/addressing/metadata",
  sp: "http://docs.oasis-open.org/ws-sx/ws-securitypolicy/200702",
  t: "urn:t",
};

/** The body begins on line 2. */
export function definitions(body: string, namespace = "urn:t") {
  const declarations = Object.entries(PREFIXES).map(
    ([prefix, uri]) => `xmlns${prefix && `:${prefix}`}="${uri}"`,
  );
  return `<definitions targetNamespace="${namespace}" ${declarations.join(" ")}>\n${body}\n</definitions>`;
}

export function embedded(body: string, namespace = "urn:t") {
  return `<xs:schema targetNamespace="${namespace}" elementFormDefault="qualified">${body}</xs:schema>`;
}

export const ELEMENTS = '<xs:element name="Ask" type="xs:int"/><xs:element name="Answer" type="xs:string"/>';

export const MESSAGES = `<message name="In"><part name="p" element="t:Ask"/></message>
<message name="Out"><part name="p" element="t:Answer"/></message>`;

export function operation(name = "Ask", content = '<input message="t:In"/><output message="t:Out"/>') {
  return `<operation name="${name}">${content}</operation>`;
}

const LITERAL = '<input><soap:body use="literal"/></input><output><soap:body use="literal"/></output>';

export function bound(name = "Ask", content = LITERAL) {
  return operation(name, `<soap:operation soapAction="urn:${name}"/>${content}`);
}

export function binding(name = "B", content = bound(), extension = "") {
  return `<binding name="${name}" type="t:P">${extension}<soap:binding transport="http://schemas.xmlsoap.org/soap/http"/>${content}</binding>`;
}

export function service(...bindings: string[]) {
  return `<service name="S">${bindings.map((name) => `<port name="${name}" binding="t:${name}"/>`).join("")}</service>`;
}

/** A whole WSDL with the operation `Ask`, in which each part can be replaced. */
export function wsdl({
  types = embedded(ELEMENTS),
  messages = MESSAGES,
  operations = operation(),
  bindings = binding(),
  services = service("B"),
  more = "",
} = {}) {
  return definitions(
    [
      more,
      `<types>${types}</types>`,
      messages,
      `<portType name="P">${operations}</portType>`,
      bindings,
      services,
    ].join("\n"),
  );
}

/** Takes a WSDL, or files of which `main.wsdl` is the entry. */
export function modelOf(source: string | Files, options: XsdOptions = {}) {
  const folder = folderWith(typeof source === "string" ? { "main.wsdl": source } : source);
  try {
    return importWsdl(join(folder, "main.wsdl"), {
      ...options,
      catalog: options.catalog && join(folder, options.catalog),
    });
  } catch (error) {
    if (!(error instanceof ContractError)) throw error;
    throw new ContractError(
      error.issues.map((issue) => ({ ...issue, message: issue.message.replaceAll(folder + sep, "") })),
    );
  }
}

export function contractOf(source: string | Files, options?: XsdOptions) {
  return contractFromModel<any>(JSON.parse(JSON.stringify(modelOf(source, options))));
}

/** The services as plain data, with each element's name in place of its index. */
export function servicesIn(source: string | Files) {
  const model = modelOf(source);
  const name = (index: number) => model.roots[index].name;
  return JSON.parse(
    JSON.stringify(servicesOf(model), (key, value) => {
      if (value instanceof Map) return Object.fromEntries(value);
      if (key === "body") return value.map(([, index]: [string, number]) => name(index));
      return key === "headers" ? value.map(name) : key === "detail" ? name(value) : value;
    }),
  );
}

/** A WSDL whose reply is the element `Answer` of this type. */
export function answering(type: string, types: string, others = "") {
  const elements = `<xs:element name="Ask" type="xs:int"/><xs:element name="Answer" type="${type}"/>`;
  return wsdl({ types: embedded(elements + types) + others });
}
