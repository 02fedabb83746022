import { deepStrictEqual } from "node:assert";
import { FAST_PATHS, withoutFastPaths } from "@leeway/core/internal";
import { checked, ordersOf } from "./by-hand.js";
import type { Contender } from "./measure.js";
import * as rivals from "./rivals.js";
import { inCyrillic, workload } from "./workloads.js";
import type { Workload } from "./workloads.js";

export const LEEWAY = "Leeway";

/** A job's contenders, each checked to give the same value as Leeway. */
export type Job = (load: Workload) => Contender[];

function reading(load: Workload, format: "xml" | "json", others: Record<string, rivals.Reader>): Contender[] {
  const text = load[format];
  const contenders = [
    { name: LEEWAY, run: () => load.contract.read(text, { format }).value },
    ...Object.entries(others).map(([name, read]) => ({ name, run: () => read(text, load.batch) })),
  ];
  // A clone leaves out what Leeway kept for writing, which the others lose.
  const expected = structuredClone(contenders[0].run());
  for (const { name, run } of contenders)
    deepStrictEqual(structuredClone(run()), expected, `${name} reads another value`);
  return contenders;
}

/** The others cannot write back what they did not know, so they write the same orders with known values. */
function writing(
  load: Workload,
  format: "xml" | "json",
  name: string,
  write: typeof rivals.writeJson,
): Contender[] {
  const { contract, batch } = load;
  const { value } = contract.read(load[format], { format });
  const known = load.unknown ? contract.read(workload(load.size, false)[format], { format }).value : value;
  deepStrictEqual(contract.write(value, { format }), load[format], "Leeway does not write back what it read");
  deepStrictEqual(
    contract.read(write(known, batch), { format }).value,
    known,
    `${name} writes another value`,
  );
  return [
    { name: LEEWAY, run: () => contract.write(value, { format }) },
    { name, run: () => write(known, batch) },
  ];
}

/** zod gets the finished value, so it converts nothing. That is in its favour. */
function readingParsed({ contract, json, batch }: Workload): Contender[] {
  const data: unknown = JSON.parse(json);
  const { value } = contract.read(json, { format: "json" });
  const orders = structuredClone(ordersOf(value));
  deepStrictEqual(contract.readParsed(data).value, value, "readParsed reads another value");
  return [
    { name: LEEWAY, run: () => contract.readParsed(data) },
    { name: "zod's parse", run: () => checked(orders, batch) },
  ];
}

function storing(direction: "toStored" | "fromStored"): Job {
  return ({ contract, json }) => {
    const options = { format: "json" } as const;
    const { value } = contract.read(json, options);
    const row: unknown = JSON.parse(JSON.stringify(contract.toStored(value)));
    deepStrictEqual(contract.write(contract.fromStored(row).value, options), json, "The row loses something");
    return [
      {
        name: LEEWAY,
        run: () => (direction === "toStored" ? contract.toStored(value) : contract.fromStored(row)),
      },
      {
        name: "Leeway's JSON write + read",
        run: () => contract.read(contract.write(value, options), options),
      },
    ];
  };
}

export const JOBS: Record<string, Job> = {
  "XML read": (load) =>
    reading(load, "xml", {
      "fast-xml-parser + validator + zod": rivals.readFastXmlParser,
      "xml2js + zod": rivals.readXml2js,
      "saxes + zod": rivals.readSaxes,
      "txml + zod": rivals.readTxml,
    }),
  "XML write": (load) => writing(load, "xml", "fast-xml-builder", rivals.writeFastXmlBuilder),
  "JSON read": (load) => reading(load, "json", { "JSON.parse + zod": rivals.readJson }),
  "JSON write": (load) => writing(load, "json", "zod + JSON.stringify", rivals.writeJson),
  readParsed: readingParsed,
  toStored: storing("toStored"),
  fromStored: storing("fromStored"),
};

/** Leeway against itself: with each fast path switched off, and in XML with names outside ASCII. */
function variants(format: "xml" | "json", direction: "read" | "write"): Job {
  return (load) => {
    const contender = (name: string, { contract, [format]: text }: Workload): Contender => {
      const { value } = contract.read(text, { format });
      return {
        name,
        run: () =>
          direction === "read" ? contract.read(text, { format }) : contract.write(value, { format }),
      };
    };
    return [
      contender(LEEWAY, load),
      ...FAST_PATHS.map((name) =>
        contender(`without ${name}`, { ...load, contract: withoutFastPaths(load.contract, [name]) }),
      ),
      ...(format === "xml" ? [contender("with Cyrillic names", inCyrillic(load))] : []),
    ];
  };
}

export const VARIANT_JOBS: Record<string, Job> = {
  "XML read, variants": variants("xml", "read"),
  "XML write, variants": variants("xml", "write"),
  "JSON read, variants": variants("json", "read"),
  "JSON write, variants": variants("json", "write"),
};
