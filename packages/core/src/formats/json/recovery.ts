import { shorten } from "../../errors/wording.js";
import type { TypeRef } from "../../model/model.js";
import { memoize } from "../../runtime/memoize.js";
import type { ReadContext } from "../../runtime/read-context.js";
import type { UnknownMember } from "../../runtime/unknown/unknown-data.js";
import type { Recovery } from "../format.js";
import type { JsonRead, JsonReader } from "./read.js";
import { JsonScanner } from "./syntax/scanner.js";

export function jsonRecovery(reader: JsonReader): Recovery {
  const readerOf = memoize((ref: TypeRef) => reader.value(ref));
  const readText = (read: JsonRead, { json, rounded }: UnknownMember, context: ReadContext): unknown =>
    rounded
      ? context.fail("invalid", `an integer in ${shorten(json!)} may have lost digits when it was parsed`)
      : read(new JsonScanner(json!, context.limits.depth), context);
  return {
    member(id, unknown, context) {
      const field = unknown.json === undefined ? undefined : reader.plain(id).fields.find(unknown.name);
      return (
        field && {
          key: field.key,
          result: context.at(field.key, () => readText(field.read, unknown, context)),
          isItem: false,
        }
      );
    },
    value: (ref, unknown, context) =>
      unknown.json === undefined ? undefined : readText(readerOf(ref), unknown, context),
  };
}
