// If two simple types cannot be proved compatible, their boundary values are tried on the real reader.
import type { Facets, SimpleRef } from "@leeway/core";
import { SCALARS, describeCheck, enumType, printText, quote } from "@leeway/core/internal";
import type { AtomPair } from "../pairing/pair.js";
import { atomsOf, simpleValues, textOfValue, unlessRefused } from "../samples/simple.js";
import { breaking, undecided } from "./rule.js";
import type { Observation, RuleContext } from "./rule.js";
import { narrowsDataType, scalarGaps, textGaps } from "./scalar-gaps.js";
import type { Gap } from "./scalar-gaps.js";
import { describeType, show } from "./wording.js";

const MAX_TRIALS = 2000;

function facetsOf(ref: SimpleRef | undefined): Facets {
  return (ref?.kind === "enum" ? undefined : ref?.facets) ?? {};
}

/** Whether a union tries a number before it tries `text`, so that it reads `007` as 7. */
function triesNumberFirst(union: SimpleRef, text: SimpleRef): boolean {
  const familyOf = (ref: SimpleRef): string => (ref.kind === "scalar" ? SCALARS[ref.type].family : "");
  const atoms: SimpleRef[] = atomsOf(union);
  const earlier = atoms.slice(0, atoms.indexOf(text));
  return (
    familyOf(text) === "text" &&
    earlier.some((ref) => ["integer", "decimal", "float"].includes(familyOf(ref)))
  );
}

/** The reader's type that is closest to the writer's, and the gaps between the two. */
function nearest(
  { atom, writer, reader }: AtomPair,
  { format }: RuleContext,
): { other?: SimpleRef; gaps: Gap[] } {
  const around =
    reader.kind === "union"
      ? textGaps(facetsOf(writer.kind === "union" ? writer : undefined), reader.facets)
      : [];
  if (around.length > 0) return { other: reader, gaps: around };
  const takesAsText = (other: SimpleRef): boolean =>
    format.traits.hasTypedScalars ||
    atom.kind !== "scalar" ||
    atom.type !== "string" ||
    !triesNumberFirst(reader, other) ||
    triesNumberFirst(writer, atom);
  const options = atomsOf(reader).map((other) => {
    if (!takesAsText(other)) return { other, gaps: ["type"] as Gap[] };
    const gaps: Gap[] =
      atom.kind === "scalar" && other.kind === "scalar"
        ? scalarGaps(atom, other, format)
        : atom.kind === "list" && other.kind === "list"
          ? textGaps(atom.facets, other.facets)
          : ["type"];
    return { other, gaps };
  });
  const distance = ({ gaps }: { gaps: Gap[] }): number => gaps.length + (gaps.includes("type") ? 100 : 0);
  return options.reduce((best, option) => (distance(option) < distance(best) ? option : best));
}

function describeGap(pair: AtomPair, other: SimpleRef | undefined, gap: Gap, context: RuleContext): string {
  if (gap === "type") {
    const [sent, read] = (["writer", "reader"] as const).map((side) =>
      describeType(context[side].model, pair[side]),
    );
    const held = (ref: SimpleRef): string =>
      sent === read && "as" in ref && ref.as ? ` held as a ${ref.as}` : "";
    return `The type of ${context.label} changes ${context.fromTo(sent + held(pair.writer), read + held(pair.reader))}.`;
  }
  const text = (ref: SimpleRef | undefined): string => {
    if (gap === "checks") return facetsOf(ref).checks?.map(describeCheck).join(" and ") ?? "none";
    const facet = facetsOf(ref)[gap];
    if (!Array.isArray(facet)) return `${facet ?? "none"}`;
    return facet.map((each) => quote(typeof each === "string" ? each : each.source)).join(" and ");
  };
  const own = other?.kind === "union" ? pair.writer : pair.atom;
  return `The ${subjectOf(gap)} of ${context.label} changes ${context.fromTo(text(own), text(other))}.`;
}

function subjectOf(gap: Gap): string {
  if (gap === "checks") return "check";
  return gap === "patterns" || gap === "regexes" ? "pattern" : gap;
}

function isSame(sent: unknown, read: unknown, { writer, reader }: AtomPair, context: RuleContext): boolean {
  const textOf = (side: "writer" | "reader", ref: SimpleRef, value: unknown): string =>
    textOfValue(context[side].model, ref, value) ?? String(value);
  const [left, right] = [textOf("writer", writer, sent), textOf("reader", reader, read)];
  const isNumber =
    typeof sent !== "string" ||
    atomsOf(writer).some((each) => each.kind === "scalar" && each.type === "decimal");
  const { parse, compare } = SCALARS.decimal;
  return (
    left === right ||
    (isNumber && parse(left) !== undefined && parse(right) !== undefined && compare!(left, right) === 0)
  );
}

/** The first value that the reader refuses or misreads, or else one that it only tolerates. */
function counterexample(pair: AtomPair, context: RuleContext): Omit<Observation, "subject"> | undefined {
  const { atom, writer, reader } = pair;
  let tolerated: Omit<Observation, "subject"> | undefined;
  let trials = 0;
  for (const value of simpleValues(context.writer.model, atom, reader)) {
    if (atom.kind !== "enum" && trials++ > MAX_TRIALS) break;
    const own = context.writer.send(value, writer, context.writer, writer, context.formatName);
    const trial = context.writer.send(value, writer, context.reader, reader, context.formatName);
    if (own === undefined || own.refused || trial === undefined) continue;
    const shown = show(
      (atom.kind === "enum"
        ? unlessRefused(() => printText(context.writer.model, atom, value))
        : undefined) ?? value,
    );
    const example = {
      value: () => value,
      codes: ["invalid", "unknown-enum", "unknown-flag", "respelled", "coerced"],
    };
    if (trial.refused)
      return { verdict: "breaking", message: `${context.aReader} refuses ${shown}.`, example };
    if (atom.kind === "scalar" && trial.notices.some(({ code }) => code === "respelled")) {
      // To the writer, text in another letter case is another value.
      const message = `${context.aReader} mistakes ${shown} for ${show(trial.value)}, because its enum ignores letter case.`;
      return { verdict: "breaking", message, example };
    }
    if (trial.notices.length > 0) {
      const how = trial.notices.every(({ code }) => code === "coerced") ? "leniently" : "as an unknown value";
      const message = `${context.aReader} reads ${shown} ${how}, with a notice.`;
      tolerated ??= { verdict: "tolerated", message, example };
    } else if (!isSame(own.value, trial.value, pair, context)) {
      const message = `${context.aReader} reads ${shown} as ${show(trial.value)}.`;
      return {
        verdict: "breaking",
        message,
        example: { value: () => value, readAs: { value: trial.value } },
      };
    }
  }
  return tolerated;
}

/** An enum with a fallback reads any text at all, so that trials cannot have missed a refusal. */
function takesAnyText({ atom, reader }: AtomPair, context: RuleContext): boolean {
  const isText =
    !context.format.traits.hasTypedScalars ||
    (atom.kind === "scalar" && SCALARS[atom.type].family === "text");
  return (
    isText &&
    atom.kind === "scalar" &&
    atomsOf(reader).some(({ kind }) => kind === "enum") &&
    facetsOf(reader).patterns === undefined
  );
}

const judged = new WeakMap<AtomPair, { gap: Gap; found: Observation } | undefined>();

function judge(pair: AtomPair, context: RuleContext): { gap: Gap; found: Observation } | undefined {
  const { other, gaps } = nearest(pair, context);
  if (gaps.length === 0 && !narrowsDataType(pair.atom, other!, context.format)) return undefined;
  const gap = gaps.includes("type") || gaps.length === 0 ? "type" : gaps[0];
  const subject =
    gap === "type"
      ? describeType(
          context[context.forward ? "writer" : "reader"].model,
          context.forward ? pair.writer : pair.reader,
        )
      : subjectOf(gap);
  const change = (gap === "type" ? [gap] : gaps)
    .map((each) => describeGap(pair, other, each as Gap, context))
    .join(" ");
  if (gaps.length === 0) {
    const message = `${change} ${context.aReader} accepts any text there, but a validator does not.`;
    return { gap, found: { subject, verdict: "tolerated", message } };
  }
  const shown = counterexample(pair, context);
  // Every value of a plain enum has been tried.
  const exhausted = pair.atom.kind === "enum" && !enumType(context.writer.model, pair.atom.id).flags;
  if (shown?.verdict === "breaking" || (shown !== undefined && (exhausted || takesAnyText(pair, context))))
    return { gap, found: { ...shown, subject, message: `${change} ${shown.message}` } };
  if (exhausted) return undefined;
  const isOtherKind = pair.atom.kind !== "scalar" && gap === "type";
  return {
    gap,
    found: isOtherKind
      ? breaking(
          subject,
          `${change} ${context.aReader} expects a value of the ${context.forward ? "old" : "new"} type.`,
        )
      : undecided(subject, change, context),
  };
}

/** The finding for a pair, if its gap is one that `isMine`. */
export function simpleChange(
  pair: AtomPair,
  context: RuleContext,
  isMine: (gap: Gap) => boolean,
): Observation | undefined {
  if (!judged.has(pair)) judged.set(pair, judge(pair, context));
  const result = judged.get(pair);
  return result !== undefined && isMine(result.gap) ? result.found : undefined;
}
