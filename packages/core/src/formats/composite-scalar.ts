import type { ObjectRef } from "../model/model.js";
import { FAILED } from "../runtime/context.js";
import type { Definition } from "../runtime/definition.js";
import type { ReadContext } from "../runtime/read-context.js";
import type { TextCodec } from "../runtime/scalar-codec.js";

/** A scalar that a format writes as an object, which is then read and written like any other object. */
export interface CompositeScalar {
  definition: Definition;
  ref: ObjectRef;
  /** Takes the scalar's XSD text. */
  toParts(text: string): object;
  /** Returns the scalar's XSD text, or `FAILED` after an issue. */
  fromParts(parts: object, context: ReadContext): string | typeof FAILED;
}

/** Makes the reader of a composite scalar from that of its parts and the scalar's own codec. */
export function compositeReader<From>(
  composite: CompositeScalar,
  readParts: (from: From, context: ReadContext) => unknown,
  codec: TextCodec,
): typeof readParts {
  return (from, context) => {
    const before = context.issueCount;
    const parts = readParts(from, context) as object;
    const text = context.issueCount > before ? FAILED : composite.fromParts(parts, context);
    return text === FAILED ? FAILED : codec.read(text, context);
  };
}
