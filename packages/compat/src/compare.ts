// Runs the rules over every pair of one direction, and merges what the formats have in common.
import type { FlatField } from "./content/particles.js";
import type { Direction, Finding } from "./finding.js";
import { exchangeOf } from "./pairing/exchange.js";
import type { Exchange } from "./pairing/exchange.js";
import type { MemberPair, PairLocation } from "./pairing/pair.js";
import { Walk } from "./pairing/walk.js";
import { mayBeMissing } from "./rules/occurrence.js";
import type { Observation } from "./rules/rule.js";
import { judgesOf } from "./rules/table.js";
import { READER_CLAUSE } from "./rules/wording.js";
import type { CheckScope } from "./scope.js";
import { amend, siteAt, withSite } from "./site.js";
import type { Site } from "./site.js";
import type { Version } from "./version.js";
import { witnessOf } from "./witness.js";

/** An enum's members and a base type are used in many places; a few are enough to look for a witness. */
const WITNESS_ATTEMPTS = 5;

/** A change in a type that the service never sends in this direction. */
function harmless({ subject, message, identity }: Observation, { forward }: Exchange): Observation {
  const reason = `Old clients still work with the new server, because only ${forward ? "requests" : "responses"} carry this type.`;
  return { subject, identity, verdict: "safe", message: `${message.split(READER_CLAUSE)[0]} ${reason}` };
}

export function compare(
  writer: Version,
  reader: Version,
  direction: Direction,
  scope: CheckScope,
): Finding[] {
  const found = new Map<string, { finding: Finding; tries: (() => Partial<Finding> | undefined)[] }>();
  // Witnesses include these members, so that the reader does not reject them for an unrelated missing member.
  const required = new Set<FlatField>();
  // Whether the service sends a changed type, as it was when the change was first met.
  const unsent = new Map<string, boolean>();
  const note = (
    rule: string,
    seen: Observation,
    exchange: Exchange,
    location: PairLocation,
    site: Site,
  ): void => {
    const isUnsent = scope.followsOperations === true && location.isUnsent === true;
    const observation = isUnsent && seen.verdict !== "safe" ? harmless(seen, exchange) : seen;
    const {
      subject,
      verdict,
      message,
      undecided,
      example,
      identity = `${location.label} ${subject}`,
    } = observation;
    const change = JSON.stringify([rule, identity]);
    if (unsent.get(change) === !isUnsent) return;
    unsent.set(change, isUnsent);
    const key = change + verdict;
    if (!found.has(key)) {
      const finding = {
        rule,
        path: location.path,
        subject,
        direction,
        verdict,
        formats: [],
        message,
        ...(undecided && { undecided }),
      };
      found.set(key, { finding: withSite(finding, { ...site, identity: observation.identity }), tries: [] });
    }
    const { finding, tries } = found.get(key)!;
    if (!finding.formats.includes(exchange.formatName)) finding.formats.push(exchange.formatName);
    if (
      example !== undefined &&
      verdict !== "safe" &&
      finding.formats.length === 1 &&
      tries.length < WITNESS_ATTEMPTS
    )
      tries.push(() => witnessOf(example, verdict, exchange, location));
  };

  for (const format of scope.formats) {
    const exchange = exchangeOf(writer, reader, direction, format);
    // The pairs inside a member share the array that is its path.
    const members = new Map<string[], { pair: MemberPair; label: string }>();
    for (const paired of new Walk(exchange).pairs(scope.root)) {
      const { kind, pair, location } = paired;
      if (kind === "member") members.set(location.path, { pair, label: location.label });
      const context = { label: location.label, readerPath: location.readerPath, ...exchange };
      if (kind === "member" && pair.writer !== undefined && mayBeMissing(pair, context))
        required.add(pair.writer.field);
      for (const { id, judge } of judgesOf(kind)) {
        const judgement = judge(pair, context);
        if (!judgement) continue;
        const site = siteAt(paired, members.get(location.path), exchange);
        for (const observation of [judgement].flat()) note(id, observation, exchange, location, site);
      }
    }
  }

  return [...found.values()].map(({ finding, tries }) => {
    for (const attempt of scope.witnesses ? tries : []) {
      const witness = writer.sampler.including(required, attempt);
      if (witness !== undefined) return amend(finding, witness);
    }
    return finding;
  });
}
