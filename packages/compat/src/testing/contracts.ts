import { defineContract, defineEnum, defineType } from "@leeway/core";
import type { Contract } from "@leeway/core";
import type * as z from "zod";
import type { CheckResult } from "../finding.js";

type ContractExtras = Partial<Parameters<typeof defineContract>[0]> & {
  content?: string;
  unordered?: boolean;
};

/** A contract whose root has these members. */
export function ticket(
  members: z.ZodRawShape,
  { content, unordered, ...extras }: ContractExtras = {},
): Contract<any> {
  const schema = defineType("Ticket", members, { content, unordered });
  return defineContract({ name: "tickets", root: "Ticket", namespace: "urn:tickets", schema, ...extras });
}

export function status(members: any, options: any = { fallback: null }): z.ZodType {
  return defineEnum("Status", members, options).schema;
}

/** A contract with one member, of an enum. */
export function withStatus(members: any, options?: any) {
  return ticket({ Status: status(members, options) });
}

const SHORT = { xml: "x", json: "j", "datacontract-xml": "X", "datacontract-json": "J" };

/**
 * Each finding as `rule direction verdict formats`: x and j, and X and J for the DataContract formats. `!` marks a
 * witness.
 */
export function brief({ findings }: CheckResult) {
  return findings
    .map(
      ({ rule, direction, verdict, formats, witness, undecided }) =>
        `${rule} ${direction} ${undecided ? "undecided" : verdict} ${formats.map((format) => SHORT[format]).join("")}${witness ? "!" : ""}`,
    )
    .sort();
}

/** A finding in the form of `brief`, once for each direction. */
export function both(finding: string) {
  return ["backward", "forward"].map((direction) => finding.replace(" ", ` ${direction} `));
}
