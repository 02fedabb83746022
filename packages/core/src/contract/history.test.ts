// No result may depend on what a contract has read or written before.
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { defineEnum, field, forget, xs } from "../index.js";
import type { Contract } from "../index.js";
import { FORMATS, contractOf } from "../testing/contracts.js";
import { forComparison, outcomeOf } from "../testing/outcome.js";
import { HELD, Status } from "../testing/versions.js";

/** More uses than any part of a contract needs to count as warm. */
const USES = 40;

const shown = (work: () => unknown) => forComparison(outcomeOf(work), "shown");

/** Each piece of work must end as on a fresh contract, however often it and the others have been done. */
function expectNoMemory(shape: z.ZodRawShape, works: ((contract: Contract) => unknown)[]) {
  const expected = works.map((work) => shown(() => work(contractOf(shape))));
  const used = contractOf(shape);
  for (let round = 0; round < USES; round++) {
    works.forEach((_, turn) => {
      // The step changes from round to round, so that each work comes after each other.
      for (const i of [turn, (turn + round) % works.length]) {
        expect(
          shown(() => works[i](used)),
          `work ${i} in round ${round}`,
        ).toEqual(expected[i]);
      }
    });
  }
}

describe.each(FORMATS)("in %s", (format) => {
  const inheriting = (inherited: object, own: object) => Object.assign(Object.create(inherited), own);
  const hiding = (own: object) => Object.defineProperty({ ...own }, "A", { value: "a" });
  class WithGetter {
    get A() {
      return "a";
    }
  }
  const VALUES: [string, object][] = [
    ["an inherited member and a stray key", inheriting({ A: "a" }, { typo: 1 })],
    ["an inherited member", inheriting({ A: "a" }, {})],
    ["an inherited stray key", inheriting({ typo: 1 }, { A: "a" })],
    ["a member that is not enumerable and a stray key", hiding({ typo: 1 })],
    ["a getter of its class and a stray key", Object.assign(new WithGetter(), { typo: 1 })],
    ["a stray key that is undefined", { A: "a", typo: undefined }],
    ["a stray key in place of an optional member", { A: "a", typo: "b" }],
    ["no prototype", Object.assign(Object.create(null), { A: "a" })],
  ];

  describe.each<[string, z.ZodRawShape]>([
    ["one scalar", { A: z.string() }],
    ["an optional member", { A: z.string(), B: z.string().optional() }],
  ])("a type with %s", (_, shape) => {
    test.each(VALUES)("writes a value with %s the same on every call", (_, value) => {
      expectNoMemory(
        shape,
        [value, { A: "b" }].map((each) => (contract) => contract.write(each, { format })),
      );
    });
  });

  test("a stray key is refused on every call, even where a member is inherited", () => {
    const contract: Contract = contractOf({ A: z.string() });
    for (let i = 0; i < USES; i++) {
      expect(outcomeOf(() => contract.write(VALUES[0][1], { format })).issues).toBeDefined();
    }
  });

  test("the order and spelling of earlier documents' members do not matter", () => {
    const shape = {
      A: field(xs.int, { aliases: ["Former"] }),
      AB: xs.int.optional(),
      ab: xs.int.optional(),
      C: xs.int.default(0),
    };
    const orders = [
      "A AB C",
      "C AB A",
      "Former ab",
      "A Former",
      "a Ab",
      "AB ab A",
      "A A",
      "A X AB",
      "X A",
      "AB",
      "former C C",
    ];
    const documents = orders.map((order) => {
      const names = order.split(" ");
      return format.endsWith("xml")
        ? `<T>${names.map((name, i) => `<${name}>${i}</${name}>`).join("")}</T>`
        : `{${names.map((name, i) => `"${name}":${i}`)}}`;
    });
    expectNoMemory(
      shape,
      documents.map((document) => (contract) => {
        const result = contract.read(document, { format });
        return [result, Object.keys(result.value as object), contract.write(result.value, { format })];
      }),
    );
  });

  test("the options of earlier writes do not matter", () => {
    const options = [
      {},
      { indent: 2 },
      { enums: "number" },
      { enums: "text" },
      { keys: "camelCase" },
      { limits: { digits: 1 } },
    ] as const;
    expectNoMemory(
      { Status: Status.schema, Count: xs.integer },
      options.map(
        (each) => (contract) => contract.write({ Status: "Closed", Count: 10n }, { format, ...each }),
      ),
    );
  });

  describe("unknown enum values", () => {
    const shape = { Note: z.string(), Status: Status.schema };

    test("are read alike however many came before, strictly or not", () => {
      const texts = [
        "Held",
        "held",
        " Held ",
        "2",
        "",
        "x".repeat(100),
        ...Array.from({ length: 35 }, (_, i) => `New${i}`),
      ];
      const documents = [
        HELD[format],
        ...texts.map((Status) =>
          contractOf({ Note: z.string(), Status: z.string() }).write({ Note: "n", Status }, { format }),
        ),
      ];
      const used = contractOf(shape);
      for (const document of [...documents, ...documents.toReversed()]) {
        for (const strict of [false, true, false]) {
          const [fresh, warm] = [contractOf(shape), used].map((contract) =>
            shown(() => contract.read(document, { format, strict })),
          );
          expect(warm, document).toEqual(fresh);
        }
      }
    });

    test("are read alike after a program has changed an earlier result", () => {
      const contract = contractOf(shape);
      const expected = shown(() => contractOf(shape).read(HELD[format], { format }));
      for (let i = 0; i < 3; i++) {
        const result = contract.read(HELD[format], { format });
        expect(shown(() => result)).toEqual(expected);
        result.notices[0].path.push("changed");
        Object.assign(result.notices[0], { received: "changed", used: "changed", message: "changed" });
        forget(result.value, "Status");
        result.value.Status = "Closed";
      }
    });

    test("do not reach a contract with another fallback", () => {
      const Shared = defineEnum("Status", ["Open", "Closed"], { fallback: "Open" });
      const contract = contractOf({ Note: z.string(), Status: Shared.schema });
      const overridden = contract.withOverrides({ enums: { Status: { fallback: "Closed" } } });
      const read = [contract, overridden, contract].map(
        (each) => each.read(HELD[format], { format }).value.Status,
      );
      expect(read).toEqual(["Open", "Closed", "Open"]);
    });
  });
});
