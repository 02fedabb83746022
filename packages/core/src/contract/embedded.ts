import { locatorFor } from "../errors/position.js";
import type { Embedding } from "../formats/format.js";
import { XML_FORMAT } from "../formats/xml/format.js";
import type { Cursor } from "../formats/xml/syntax/cursor.js";
import type { Format } from "../model/model.js";
import { ReadContext } from "../runtime/read-context.js";
import type { Contract, ReadOptions, ReadResult } from "./contract.js";
import { engineOf } from "./create.js";
import { withDefaults } from "./options.js";

/**
 * Reads one element of an XML envelope as a contract's document, with the prefixes that it inherits. Issues have
 * their lines in the envelope. Throws a `ContractError`.
 */
export function readEmbedded(
  contract: Contract,
  text: string,
  embedding: Embedding<Cursor>,
  options: ReadOptions,
): ReadResult<unknown> {
  const engine = engineOf(contract);
  const format = XML_FORMAT.name as Format;
  const settings = engine.readSettings({ ...withDefaults(engine.definition.model, options), format });
  const context = new ReadContext(settings);
  return engine.finish(context, locatorFor(text), () =>
    engine.compiled(XML_FORMAT).readEmbedded!(text, embedding, context, settings),
  );
}
