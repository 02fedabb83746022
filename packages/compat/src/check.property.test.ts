import { contractFromModel } from "@leeway/core";
import type { Contract, Format } from "@leeway/core";
import { detailsOf, formatNamed } from "@leeway/core/internal";
import { expect, test, vi } from "vitest";
import { runs } from "../../core/src/testing/runs.js";
import { check } from "./check.js";
import { worst } from "./finding.js";
import type { Finding } from "./finding.js";
import { unlessRefused } from "./samples/simple.js";
import { differences } from "./testing/differences.js";
import { edited } from "./testing/edits.js";
import { Random } from "./testing/random.js";
import { RandomSampler } from "./testing/random-sampler.js";
import { shop } from "./testing/shop.js";
import { Version, formatNames } from "./version.js";

const RUNS = Number(process.env.LEEWAY_EDITS ?? runs(100));
// These seeds once showed a fault.
const SEEDS = [87, 120, 135, 226, 388, 499, 677, 906, ...Array.from({ length: RUNS }, (_, i) => i + 1)];
const DOCUMENTS = 12;

function misreadings(
  writer: Contract,
  reader: Contract,
  format: Format,
  { isSafe, isWayBackOpen }: Record<string, boolean>,
  random: Random,
) {
  const root = ({ model }: Contract, value: unknown) => ({
    model,
    ref: model.roots[0].type,
    value,
    byNumber: formatNamed(format).traits.enumsAsNumbers,
  });
  const sampler = new RandomSampler(writer.model, format, random);
  const { plain } = new Version(writer);
  const documents: string[] = [];
  for (let tries = 0; tries < DOCUMENTS * 3 && documents.length < DOCUMENTS; tries++) {
    const value = sampler.document();
    const text = unlessRefused(() => plain.write(value, { format }));
    if (text !== undefined) documents.push(text);
  }

  // What the reader does not know must come back to the writer as it was.
  const relayed = (held: unknown, original: unknown) => {
    const text = unlessRefused(() => reader.write(held, { format }));
    if (text === undefined) return ["the reader cannot write what it read"];
    const back = writer.safeRead(text, { format });
    if (!back.success) return [`relayed as ${text}: ${back.error.message}`];
    return differences(root(writer, original), root(writer, back.value)).map(
      (fault) => `relayed as ${text}: ${fault}`,
    );
  };

  const faults = documents.flatMap((text) => {
    const own = writer.safeRead(text, { format, strict: true });
    if (!own.success || own.notices.length > 0) return [];
    const read = reader.safeRead(text, { format });
    // A combined flag that the reader lacks is an unknown value like any other, even if it knows the flag's parts.
    if (read.notices?.some(({ code, received }) => code === "unknown-flag" && received === "Both")) return [];
    const found = !read.success
      ? [read.error.message]
      : [
          ...(isSafe ? read.notices.map(({ message }) => message) : []),
          ...differences(root(writer, own.value), root(reader, read.value)),
          ...(isWayBackOpen ? relayed(read.value, own.value) : []),
        ];
    return found.map((fault) => `${fault} in ${text}`);
  });
  return { count: documents.length, faults };
}

function witnessFault({ witness, outcome, verdict, formats: [format] }: Finding, reader: Contract) {
  const read = reader.safeRead(witness!, { format });
  const [, kind, said] = /^(\w+): (.*)$/s.exec(outcome!)!;
  if (kind === "Refused")
    return verdict === "breaking" && read.error?.issues.some((issue) => detailsOf(issue).problem === said)
      ? undefined
      : "is not refused";
  if (kind === "Notice")
    return read.notices?.some(({ message }) => message === said) ? undefined : "gives no notice";
  return verdict === "breaking" && read.success ? undefined : "is not misread";
}

// A long run that was asked for may take more than the usual time limit.
if (process.env.LEEWAY_EDITS) vi.setConfig({ testTimeout: 0 });

test("unless check says breaking, no value is refused, changed or lost, and each witness shows its finding", () => {
  const base = shop();
  const seen = { safe: 0, tolerated: 0, breaking: 0, documents: 0, witnesses: 0 };
  const faults: string[] = [];
  for (const seed of SEEDS) {
    const random = new Random(seed);
    const first = edited(base, random.below(4), random);
    const second = edited(first.model, 1 + random.below(2), random);
    const [older, newer] = (random.chance(50) ? [first, second] : [second, first]).map(({ model }) =>
      contractFromModel(model),
    );
    const { findings } = check(older, newer);
    const where = `seed ${seed} (${first.names}; ${second.names})`;

    for (const direction of ["forward", "backward"]) {
      const [writer, reader] = direction === "forward" ? [newer, older] : [older, newer];
      for (const format of formatNames()) {
        const own = findings.filter(
          (each) =>
            each.formats.includes(format) &&
            (each.direction === direction || each.message.includes("rejects old documents too")),
        );
        const verdict = worst(own.map((each) => each.verdict));
        seen[verdict]++;
        if (verdict === "breaking") continue;
        const isWayBackOpen = !findings.some(
          (each) => each.verdict === "breaking" && each.formats.includes(format),
        );
        const tried = misreadings(
          writer,
          reader,
          format,
          { isSafe: verdict === "safe", isWayBackOpen },
          random,
        );
        seen.documents += tried.count;
        if (tried.faults.length > 0)
          faults.push(`${where}, ${direction}, ${format}, ${verdict}: ${tried.faults[0]}`);
      }
      for (const finding of findings.filter((each) => each.direction === direction && each.witness)) {
        seen.witnesses++;
        const fault = witnessFault(finding, reader);
        if (fault !== undefined) faults.push(`${where}: the witness of ${finding.rule} ${fault}`);
      }
    }
    if (seed % 4 === 0 && check(newer, structuredClone(newer.model)).findings.length > 0)
      faults.push(`${where}: findings against itself`);
  }
  expect(faults).toEqual([]);
  // The property must not hold for want of cases.
  expect(Math.min(seen.safe, seen.tolerated, seen.breaking, seen.witnesses)).toBeGreaterThan(RUNS / 2);
  expect(seen.documents).toBeGreaterThan(RUNS * 20);
});
