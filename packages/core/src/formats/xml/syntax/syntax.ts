import { ParseError } from "../../../errors/parse-error.js";
import type { Syntax } from "../../format.js";
import { untypedOptions, withTokenizer } from "./walk.js";

export const XML_SYNTAX: Syntax = {
  name: "xml",
  firstCharacters: "<",
  declaredEncoding: (start) => /^\s*<\?xml\s[^>]*?encoding\s*=\s*["']([A-Za-z][\w.-]*)["']/.exec(start)?.[1],
  emptyRoot(start) {
    try {
      return withTokenizer(start, untypedOptions(1), ({ name, offset, index }) => ({
        name,
        text: start.slice(offset, index).replace(/\/?>$/, "/>"),
      }));
    } catch (thrown) {
      if (thrown instanceof ParseError) return undefined;
      throw thrown;
    }
  },
};
