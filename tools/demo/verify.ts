import { isDeepStrictEqual } from "node:util";
import type { Diagnostic, Printed } from "./apps.js";
import type { Observation, RoundTrip } from "./observe.js";

/** What version 2 added to each field, and what must become of it. `undefined` is left out. */
const ADDED: Record<string, { value: string; seen: unknown; downgraded: unknown }> = {
  Status: { value: "Held", seen: "Pending", downgraded: "Pending" },
  Channel: { value: "Marketplace", seen: null, downgraded: "Web" },
  Notify: { value: "Push", seen: "Unknown", downgraded: "Sms" },
  Handling: { value: "Hazardous", seen: undefined, downgraded: undefined },
};
const ADDED_MEMBER = "GiftMessage";

export function isAddedValue(field: string, value: unknown): boolean {
  return field === ADDED_MEMBER ? value !== undefined : value === ADDED[field]?.value;
}

/** The fields in which an order holds something that version 1 does not have. */
export function newFields(order: Printed): string[] {
  return [...Object.keys(ADDED), ADDED_MEMBER].filter((field) =>
    [order[field]].flat().some((value) => isAddedValue(field, value)),
  );
}

export function refusedField({ refused }: RoundTrip, field: string): boolean {
  return (
    refused?.issues?.some((issue) => issue.code.startsWith("unknown-") && isAbout(issue, field)) ?? false
  );
}

/** An unknown member has the path of the object that holds it. */
function isAbout({ path, message }: Diagnostic, field: string): boolean {
  return path.length === 0 ? message.includes(`"${field}"`) : path[0] === field;
}

/** Everything that is not as it should be. The apps' own verdicts are not taken on trust. */
export function verify({ source, tolerant, strict }: Observation): string[] {
  const { sent, format } = tolerant.result;
  const problems: string[] = [];
  function compare(what: string, found: Printed | undefined, expected: Printed): void {
    if (found === undefined) return void problems.push(`${what}: there is none`);
    for (const field of new Set([...Object.keys(expected), ...Object.keys(found)])) {
      if (isDeepStrictEqual(found[field], expected[field])) continue;
      const [is, shouldBe] = [found, expected].map((order) => JSON.stringify(order[field]) ?? "absent");
      problems.push(`${what}: ${field} is ${is}, and should be ${shouldBe}`);
    }
  }

  const Note = sent.Note ? `${sent.Note} (received)` : "(received)";
  const [seen, downgraded] = [inVersion1(sent, "seen"), inVersion1(sent, "downgraded")];
  compare("the order that the tolerant consumer saw", tolerant.handled?.order, { Id: sent.Id, ...seen });
  compare("the order that came back", tolerant.result.returned, { ...sent, Note });
  compare("the order that the strict consumer saw", strict.handled?.order, { Id: sent.Id, ...downgraded });
  const { [ADDED_MEMBER]: dropped, ...old } = sent;
  compare("the downgraded order", strict.result.returned, { ...old, ...downgraded, Note });

  const fields = newFields(sent);
  if (fields.length === 0) problems.push("the order holds nothing new");
  for (const field of fields) {
    if (!refusedField(strict, field)) problems.push(`the strict consumer did not refuse ${field}`);
    if (!tolerant.handled?.notices?.some((notice) => isAbout(notice, field))) {
      problems.push(`the tolerant consumer logged no notice for ${field}`);
    }
  }
  for (const [{ result }, outcome] of [[tolerant, "intact"] as const, [strict, "downgraded"] as const]) {
    if (result.outcome === outcome) continue;
    problems.push(`the producer says "${result.outcome}", not "${outcome}". ${result.error ?? ""}`.trim());
  }
  return problems.map((problem) => `${source}, ${format.toUpperCase()}: ${problem}`);
}

function inVersion1(order: Printed, how: "seen" | "downgraded"): Printed {
  const entries = Object.entries(ADDED).map(([field, added]) => {
    const replace = (value: unknown): unknown => (value === added.value ? added[how] : value);
    const held = order[field];
    return [
      field,
      Array.isArray(held) ? held.map(replace).filter((item) => item !== undefined) : replace(held),
    ];
  });
  return Object.fromEntries(entries);
}
