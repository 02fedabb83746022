// Changes to `defaultOptions`. A naming policy needs no rule here, because it shows as the names that it changes.
import type { Limits } from "@leeway/core";
import { DEFAULT_LIMITS, encodeName, escapeLikeXmlSerializer, quote } from "@leeway/core/internal";
import type { Version } from "../version.js";
import { breaking } from "./rule.js";
import type { Judgement, Observation, Rule, RuleContext } from "./rule.js";

/** These limits only shorten a report, so lowering one refuses no document. */
const REPORT_LIMITS = ["notices", "issues"];

function formatChange(context: RuleContext): Observation[] {
  const [written, read] = [context.writer.defaultFormat, context.reader.defaultFormat];
  if (written === read || ![written, read].includes(context.formatName)) return [];
  const change = `The default format changes ${context.fromTo(written, read)}.`;
  return [
    breaking(
      "format",
      `${change} ${context.aReader} expects its own default format, unless its caller passes the format option.`,
    ),
  ];
}

/** What an old reader accepted, from whatever sender, and a new one refuses. */
function narrowings({
  writer: { defaults: before },
  reader: { defaults: after },
}: RuleContext): Observation[] {
  const found = [];
  if (after.strict && !before.strict)
    found.push(
      breaking(
        "strict",
        "A new reader is strict by default. It refuses unknown data that an old one read and passed on.",
      ),
    );
  if (before.lenient && !after.lenient)
    found.push(
      breaking(
        "lenient",
        "A new reader is no longer lenient by default. It refuses misspellings that an old one read.",
      ),
    );
  for (const name of Object.keys(DEFAULT_LIMITS) as (keyof Limits)[]) {
    const [from, to] = [before, after].map(({ limits }) => limits?.[name] ?? DEFAULT_LIMITS[name]);
    if (to < from && !REPORT_LIMITS.includes(name))
      found.push(
        breaking(
          `limits.${name}`,
          `The limit ${name} falls from ${from} to ${to}. A new reader refuses documents that an old one read.`,
        ),
      );
  }
  return found;
}

/** A lenient version relays what it reads, and in `xml` that includes control characters. */
function controlCharacters({ writer, reader, format }: RuleContext): Observation[] {
  if (!writer.defaults.lenient || reader.defaults.lenient || !format.traits.mirrorsXsd) return [];
  return [
    breaking(
      "lenient",
      "A new writer is lenient by default, so it writes control characters. An old reader refuses them.",
    ),
  ];
}

function escaped({ defaults }: Version, name: string): string {
  return defaults.escapeNames === "dotnet" ? escapeLikeXmlSerializer(name) : encodeName(name);
}

export const OPTION_RULES: Rule[] = [
  {
    id: "default-option-changed",
    purpose: "The contract has other `defaultOptions`.",
    contract: (_, context) => [
      ...formatChange(context),
      ...(context.forward ? controlCharacters(context) : narrowings(context)),
    ],
    enum({ writer, reader, byNumber }, context): Judgement {
      if (byNumber.writer === byNumber.reader) return undefined;
      const [written, read] = [byNumber.writer, byNumber.reader].map((each) => (each ? "numbers" : "text"));
      const change = `The way that enums are written changes ${context.fromTo(written, read)}.`;
      const found = { subject: "enums", identity: "enums" };
      if (!byNumber.writer || !context.format.traits.hasElements || reader.type.acceptNumbers)
        return {
          ...found,
          verdict: "tolerated",
          message: `${change} ${context.aReader} accepts both, which .NET and validators may not.`,
        };
      const value = (): unknown => context.writer.sampler.value(writer.ref);
      const message = `${change} ${context.aReader} does not accept numbers for ${context.label} in XML.`;
      return {
        ...found,
        verdict: "breaking",
        message,
        example: { value, codes: ["unknown-enum", "unknown-flag"] },
      };
    },
    member({ writer, reader }, context) {
      if (context.writer.defaults.escapeNames === context.reader.defaults.escapeNames) return undefined;
      if (!context.format.traits.mirrorsXsd || !writer || writer.wire.name !== reader?.wire.name)
        return undefined;
      const [written, read] = [context.writer, context.reader].map((each) => escaped(each, writer.wire.name));
      const change = `The escaped name of ${context.label} changes ${context.fromTo(quote(written), quote(read))}.`;
      const message = `${change} ${context.aReader} accepts both, which .NET and validators do not.`;
      return written !== read && { subject: "escapeNames", verdict: "tolerated", message };
    },
  },
];
