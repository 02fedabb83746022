import { expect, test } from "vitest";
import { element, inNamespace } from "../xsd/testing/schemas.js";
import {
  ELEMENTS,
  MESSAGES,
  binding,
  definitions,
  embedded,
  modelOf,
  operation,
  service,
  wsdl,
} from "./testing/wsdls.js";

const HOST = "http://service.invalid/Service.svc";
const rootsOf = (...args: Parameters<typeof modelOf>) => modelOf(...args).roots.map(({ name }) => name);

/** As WCF splits a service: the bindings, the port type, and a schema for each namespace. */
const entry = (location: string, namespace = "urn:t") =>
  definitions(
    `<import namespace="urn:t" location="${location}"/>${binding()}${service("B").replace('"t:B"', '"B"')}`,
    namespace,
  );
const abstract = (
  types = embedded(`<xs:import namespace="urn:t" schemaLocation="${HOST}?xsd=xsd0"/>`, "urn:t/Imports"),
) => definitions(`<types>${types}</types>${MESSAGES}<portType name="P">${operation()}</portType>`);
const SCHEMA = inNamespace("urn:t", ELEMENTS);

test.each([
  ["Service.wsdl", "Service.xsd"],
  ["Service.svc_wsdl=wsdl0", "Service.svc_xsd=xsd0"],
  ["wsdl0.xml", "schemas/xsd0.xml"],
])("WCF's addresses are found as %s and %s", (wsdlFile, xsdFile) => {
  for (const namespace of ["urn:t", "http://tempuri.org/"]) {
    const files = {
      "main.wsdl": entry(`${HOST}?wsdl=wsdl0`, namespace),
      [wsdlFile]: abstract(),
      [xsdFile]: SCHEMA,
    };
    expect(rootsOf(files)).toEqual(["Ask", "Answer"]);
  }
});

test("imports may be relative, circular, and of a schema", () => {
  const inner = abstract("").replace(
    "<types>",
    '<import namespace="urn:t" location="../main.wsdl"/><import namespace="urn:t" location="t.xsd"/><types>',
  );
  expect(rootsOf({ "main.wsdl": entry("a/inner.wsdl"), "a/inner.wsdl": inner, "a/t.xsd": SCHEMA })).toEqual([
    "Ask",
    "Answer",
  ]);
});

test("two files that could be the import are an error, until a catalog or a file's name picks one", () => {
  const files = { "main.wsdl": entry(`${HOST}?wsdl=wsdl0`), "t.xsd": SCHEMA, "a.wsdl": abstract() };
  const other = `${abstract()}<!-- another version -->`;
  expect(() => modelOf({ ...files, "b.wsdl": other })).toThrow(
    'both a.wsdl and b.wsdl define "urn:t"; name one in a catalog',
  );
  expect(rootsOf({ ...files, "wsdl0.wsdl": other })).toHaveLength(2);
  const catalog = `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog"><uri name="${HOST}?wsdl=wsdl0" uri="b.wsdl"/></catalog>`;
  expect(
    rootsOf({ ...files, "b.wsdl": other, "catalog.xml": catalog }, { catalog: "catalog.xml" }),
  ).toHaveLength(2);
});

test("a file that is not found is named, with what to do", () => {
  const main = entry(`${HOST}?wsdl=wsdl0`);
  expect(() => modelOf(main)).toThrow(
    /the portType "P" .* is needed, and the file ".*wsdl0", imported at main.wsdl:2, was not found. Leeway never fetches/,
  );
  expect(() => modelOf({ "main.wsdl": main, "a.wsdl": abstract() })).toThrow(
    /the element "Ask" .* is needed, and its schema ".*xsd0".* was not found/,
  );
});

test.each(["import", "include"])(
  "a namespace that an %s splits over ?xsd=1 and ?xsd=2 is found whole",
  (tag) => {
    const link = (n: number) =>
      `<xs:${tag} ${tag === "import" ? 'namespace="urn:t"' : ""} schemaLocation="${HOST}?xsd=${n}"/>`;
    for (const [first, second] of [
      ["S_schema1.xsd", "S_schema2.xsd"],
      ["S_schema1.xsd", "answers.xsd"],
      ["a.xsd", "b.xsd"],
    ]) {
      const main = wsdl({ types: embedded(link(1) + link(2)) });
      const files = {
        "main.wsdl": main,
        [first]: inNamespace("urn:t", element("Ask")),
        [second]: inNamespace("urn:t", element("Answer")),
      };
      expect(rootsOf(files)).toEqual(["Ask", "Answer"]);
    }
  },
);

test("a flattened WSDL may still name the files of its schemas", () => {
  const types = embedded('<xs:include schemaLocation="gone.xsd"/>') + embedded(ELEMENTS);
  expect(rootsOf(wsdl({ types }))).toEqual(["Ask", "Answer"]);
});
