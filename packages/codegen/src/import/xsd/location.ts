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
