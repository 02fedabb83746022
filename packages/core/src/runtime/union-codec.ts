import { quote } from "../errors/wording.js";
import type { Model, SimpleRef, UnionRef } from "../model/model.js";
import { enumType } from "../model/queries.js";
import { compileFacets } from "../scalars/facets.js";
import type { PatternBudget } from "../scalars/pattern-matcher.js";
import { scalarOf } from "../scalars/table.js";
import { trim } from "../scalars/white-space.js";
import { FAILED } from "./context.js";
import { definitionOfModel } from "./definition.js";
import type { Definition } from "./definition.js";
import { ReadContext } from "./read-context.js";
import { facetsOf } from "./scalar-codec.js";
import type { TextCodec, TextStyle } from "./scalar-codec.js";
import { textCodec } from "./text-codec.js";
import { Annotated, withForm } from "./unknown/annotated.js";
import { isUnknownValue, lexicalFormOf } from "./unknown/unknown-data.js";
import type { UnknownData } from "./unknown/unknown-data.js";
import { WriteContext } from "./write-context.js";

/** Tries one member of a union. A notice counts as an issue here, so no hook runs on a value that needed tolerance. */
class TrialContext extends ReadContext {
  constructor(private readonly outer: ReadContext) {
    super({ limits: outer.limits, lenient: outer.lenient });
    this.source = outer.source;

    this.hookLog = outer.hookLog;
  }

  override get patternBudget(): PatternBudget {
    return this.outer.patternBudget;
  }

  override notice(): void {
    this.noticeCount++;
    this.issueCount++;
  }
}

function describeUnionMember(model: Model, ref: SimpleRef): string {
  if (ref.kind === "union")
    return ref.members.map((member) => describeUnionMember(model, member)).join(" or ");
  if (ref.kind === "enum") return `a value of ${enumType(model, ref.id).name}`;
  return ref.kind === "list" ? "a list" : scalarOf(ref).expected + (ref.facets ? " within its facets" : "");
}

export function holdsEnum(ref: SimpleRef): boolean {
  return ref.kind === "enum" || (ref.kind === "union" && ref.members.some(holdsEnum));
}

/** The text of the first codec that can write a value, and that codec's index. */
function writeFirst(
  codecs: TextCodec[],
  value: unknown,
  context: WriteContext,
  kept: UnknownData | undefined,
): { text: string; index: number } | undefined {
  for (const [index, codec] of codecs.entries()) {
    const text = context.attempt(() => codec.write(value, context, kept));
    if (text !== FAILED) return { text, index };
  }
  return undefined;
}

/** Text is read by the first of `members` that accepts it exactly, or else by the first that tolerates it. */
export function unionCodec(
  definition: Definition,
  ref: UnionRef,
  members: SimpleRef[],
  style: TextStyle,
): TextCodec {
  const codecs = members.map((member) => textCodec(definition, member, style));
  const withoutHooks = members.map((member) => textCodec(definitionOfModel(definition.model), member, style));
  const check = compileFacets(facetsOf(definition, ref));
  const expected = describeUnionMember(definition.model, ref);

  // The string "A" can also be the name of an earlier enum's member. A writer would spell it as that member.
  const keepSpelling = (result: unknown, index: number, text: string, { limits }: ReadContext): unknown => {
    if (index === 0 || result instanceof Annotated) return result;
    const written = writeFirst(withoutHooks, result, new WriteContext({ limits, format: "" }), undefined);
    const hasHook = definition.hooks.steps.has(members[index]);
    const comesBack = written === undefined ? hasHook : written.index === index || written.text === text;
    return comesBack ? result : withForm(result, "respelled", text);
  };

  return {
    read(text, context) {
      const refuse = (wanted: string): unknown =>
        context.fail("invalid", `expected ${wanted}, got ${quote(text)}`);
      const broken = check?.(text, trim(text), context.patternBudget);
      if (broken !== undefined) return refuse(broken);
      let tolerant: TextCodec | undefined;
      for (const [index, codec] of codecs.entries()) {
        const trial = new TrialContext(context);
        const result = codec.read(text, trial);
        if (trial.issueCount === 0) return keepSpelling(result, index, text, context);
        if (trial.issueCount === trial.noticeCount) tolerant ??= codec;
      }
      return tolerant === undefined ? refuse(expected) : tolerant.read(text, context);
    },
    write(value, context, kept) {
      const form = lexicalFormOf(value, kept);
      if (form?.kind === "respelled") return form.text;
      // An unknown value is written by an enum, and not by a member that would take its fallback for a string.
      const owner =
        isUnknownValue(form) && !context.dropUnknown ? codecs[members.findIndex(holdsEnum)] : undefined;
      const text = owner?.write(value, context, kept) ?? writeFirst(codecs, value, context, kept)?.text;
      if (text === undefined) return context.refuse(expected, value);
      const broken = check?.(text, text, context.patternBudget);
      return broken === undefined ? text : context.refuse(broken, value);
    },
  };
}
