// Finds the files that a schema needs, in any of the schema languages. The search goes by the text alone, so the
// caller must confirm that a copy of these files gives the same contract.
import { readFileSync, readdirSync, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join, resolve } from "node:path";
import { wrongCall } from "../failure.js";

/** An attribute of an XSD, a WSDL or an XML catalog that names a file. */
const XML_REFERENCE = /\s(?:schemaLocation|location|uri|catalog)\s*=\s*(?:"([^"]*)"|'([^']*)')/g;

/** A `$ref`, or a value such as a discriminator's mapping that points into a JSON or YAML file. */
const JSON_REFERENCE =
  /\$ref["']?\s*:\s*(?:"([^"#]*)|'([^'#]*)|([^\s#,}]+))|:\s*["']?([^\s"'#]+\.(?:json|ya?ml))#\//g;

const IMPORT = /<(?:[\w.-]+:)?(?:import|include|redefine)\b[^>]*>/g;
const NAMESPACE = /\snamespace\s*=\s*(?:"([^"]*)"|'([^']*)')/g;
const TARGET_NAMESPACE = /\stargetNamespace\s*=\s*(?:"([^"]*)"|'([^']*)')/g;
const CATALOG_FOLDER = /\s(?:rewritePrefix|xml:base)\s*=\s*(?:"([^"]*)"|'([^']*)')/g;

/** A file that was saved from an address such as `Service.svc?xsd=xsd0` may have any of these names. */
const MAY_BE_SCHEMA = /wsdl|xsd|\.(xml|svc|asmx)$/i;

/** Limits the search, since a schema may be in a folder as large as a home directory. */
const MAX_FOLDERS = 500;

/** A file's text without XML comments. UTF-16 is known by its zero bytes. */
function textOf(file: string): string {
  const bytes = readFileSync(file);
  const text = bytes.subarray(0, 4).includes(0)
    ? new TextDecoder(bytes[0] === 0 || bytes[0] === 0xfe ? "utf-16be" : "utf-16le").decode(bytes)
    : bytes.toString();
  return text.replace(/<!--[^]*?-->/g, "");
}

function valuesOf(pattern: RegExp, text: string): string[] {
  return [...text.matchAll(pattern)].map((groups) => groups.slice(1).join("").trim());
}

function unescaped(location: string): string {
  const slashed = location.replaceAll("&amp;", "&").replaceAll("\\/", "/").replaceAll("\\", "/");
  try {
    return decodeURIComponent(slashed);
  } catch {
    return slashed;
  }
}

function referencesIn(text: string): string[] {
  return valuesOf(/^\W?\s*</.test(text) ? XML_REFERENCE : JSON_REFERENCE, text).map(unescaped);
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The given files and all that they name by a path, as absolute paths. */
export function referencedFiles(entries: string[]): string[] {
  const files = new Set(entries.map((entry) => resolve(entry)));
  for (const file of files) {
    for (const location of referencesIn(textOf(file))) {
      const path = location.replace(/^file:(\/\/(localhost)?)?(\/(?=[a-z]:))?/i, "");
      if (path.startsWith("//") || !isFile(resolve(dirname(file), path))) continue;
      if (isAbsolute(path))
        throw wrongCall(
          `the reference to ${location} would lead nowhere on another machine; make it a relative path`,
          file,
        );
      files.add(resolve(dirname(file), path));
    }
  }
  return [...files];
}

function filesUnder(starts: string[]): string[] {
  const folders = new Set(starts);
  const files = [];
  for (const folder of folders) {
    let entries;
    try {
      entries = readdirSync(folder, { withFileTypes: true });
    } catch {
      continue;
    }
    for (const entry of entries.filter(({ name }) => !/^(\.|node_modules$)/.test(name))) {
      if (!entry.isDirectory()) files.push(join(folder, entry.name));
      else if (folders.size < MAX_FOLDERS) folders.add(join(folder, entry.name));
    }
  }
  return files.filter(isFile);
}

/** The namespaces that a file imports or includes without a path that leads to a file. */
function unplacedNamespaces(file: string, text: string): string[] {
  return (text.match(IMPORT) ?? [])
    .filter((tag) => !referencesIn(tag).some((location) => isFile(resolve(dirname(file), location))))
    .flatMap((tag) => {
      const imported = valuesOf(NAMESPACE, tag);
      return imported.length > 0 ? imported : valuesOf(TARGET_NAMESPACE, text);
    });
}

/**
 * Nearby files that an importer may take for an address that is no path: those with the address's file name, and
 * those of its namespace.
 */
export function substitutesFor(files: string[]): string[] {
  const texts = files.map(textOf);
  const namespaces = files.flatMap((file, i) => unplacedNamespaces(file, texts[i]));
  const names = files.flatMap((file, i) =>
    referencesIn(texts[i])
      .filter((location) => !isFile(resolve(dirname(file), location)))
      .map((location) => basename(location).toLowerCase()),
  );
  const folders = files.flatMap((file, i) =>
    [".", ...valuesOf(CATALOG_FOLDER, texts[i])].map((path) => resolve(dirname(file), unescaped(path))),
  );
  return filesUnder(folders).filter(
    (file) =>
      !files.includes(file) &&
      (names.includes(basename(file).toLowerCase()) ||
        (MAY_BE_SCHEMA.test(basename(file)) &&
          valuesOf(TARGET_NAMESPACE, textOf(file)).some((own) => namespaces.includes(own)))),
  );
}
