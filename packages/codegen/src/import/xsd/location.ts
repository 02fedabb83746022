import { dirname, isAbsolute, join } from "node:path";
import { fileURLToPath } from "node:url";

function unescape(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** The path that an address in the file `from` names, or nothing for an address that is not on this disk. */
export function toPath(location: string, from: string): string | undefined {
  const slashed = location.replaceAll("\\", "/");
  if (/^file:\/(\/\/|\/localhost\/)?[^/]/i.test(slashed)) {
    try {
      return fileURLToPath(slashed);
    } catch {
      return undefined;
    }
  }
  // Two slashes name another machine, which Windows would call.
  const path = unescape(slashed).replaceAll("\\", "/");
  if (/^([a-z][\w+.-]+:|\/\/)/i.test(path)) return undefined;
  return isAbsolute(path) ? path : join(dirname(`${from}_`), path);
}

export function fileNameOf(location: string): string {
  return unescape(location.split(/[/\\]/).at(-1)!).toLowerCase();
}

/** What the query of an address such as `Service.svc?xsd=xsd0` asks for. */
export function queriedName(location: string): string | undefined {
  const value = /\?(?:[^#]*&)?(?:xsd|wsdl|schema)=([^&#]+)/i.exec(location)?.[1];
  return value && fileNameOf(unescape(value));
}

/** Whether a file may be what an address was saved as. For `Service.svc?xsd=xsd0`, `Service_xsd0.xml` may. */
export function isSavedFrom(path: string, location: string): boolean {
  const name = fileNameOf(path);
  const queried = queriedName(location);
  if (queried === undefined) return name === fileNameOf(location);
  const withoutExtension = (text: string): string => text.replace(/\.(xsd|wsdl|xml)$/, "");
  const [stem, wanted] = [name, queried].map(withoutExtension);
  if (wanted === "" || !stem.endsWith(wanted)) return false;
  const before = stem.slice(0, -wanted.length);
  return !(/^\d/.test(wanted) ? /\d$/ : /[a-z\d]$/).test(before);
}
