import { extname } from "node:path";
import { allFormats, decodeStart } from "@leeway/core/internal";
import type { WireFormat } from "@leeway/core/internal";

/** Guesses by the first character, or else by the file's extension. Of formats with one syntax, the first is taken. */
export function guessFormat(file: string, head: Uint8Array): WireFormat {
  const formats = allFormats();
  const byContent = formats.find(({ syntax }) => {
    const [first] = decodeStart(head, syntax).trimStart();
    return first !== undefined && syntax.firstCharacters.includes(first);
  });
  const extension = extname(file).toLowerCase();
  return byContent ?? formats.find(({ syntax }) => extension === `.${syntax.name}`) ?? formats[0];
}
