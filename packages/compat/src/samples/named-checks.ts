// A model only names zod's further checks, so they are rebuilt here to try values on them.
import type { NamedCheck, SimpleRef } from "@leeway/core";
import { getOwn, memoizeWeakly } from "@leeway/core/internal";
import * as z from "zod";

type Options = Record<string, string | undefined>;

function toRegExp(text: string | undefined): RegExp | undefined {
  const [, source, flags] = /^\/(.*)\/(\w*)$/s.exec(text ?? "") ?? [];
  try {
    return source === undefined ? undefined : new RegExp(source, flags);
  } catch {
    return undefined;
  }
}

const SCHEMAS: Record<string, (options: Options) => z.ZodType> = {
  url: ({ protocol, hostname, normalize }) =>
    z.url({ protocol: toRegExp(protocol), hostname: toRegExp(hostname), normalize: normalize === "true" }),
  jwt: ({ alg }) => z.jwt({ alg }),
  base64: () => z.base64(),
  base64url: () => z.base64url(),
  ipv6: () => z.ipv6(),
  cidrv6: () => z.cidrv6(),
  trim: () => z.string().trim(),
  toLowerCase: () => z.string().toLowerCase(),
  toUpperCase: () => z.string().toUpperCase(),
  normalize: () => z.string().normalize(),
  slugify: () => z.string().slugify(),
  min_length: ({ minimum }) => z.string().min(Number(minimum)),
  max_length: ({ maximum }) => z.string().max(Number(maximum)),
  multiple_of: ({ value }) =>
    z.any().refine((given) => z.number().multipleOf(Number(value)).safeParse(Number(given)).success),
  one_of: ({ values = "" }) => z.any().refine((given) => values.split(" ").includes(String(given))),
};

const schemaOf = memoizeWeakly(({ name, options = {} }: NamedCheck): z.ZodType => {
  const pattern = toRegExp(options.pattern);
  return getOwn(SCHEMAS, name)?.(options) ?? (pattern ? z.string().regex(pattern) : z.any());
});

export function checksOf(ref: SimpleRef): NamedCheck[] {
  return (ref.kind === "scalar" && ref.facets?.checks) || [];
}

/** The value after the checks, some of which change it, or `undefined` if one refuses it. An unknown check passes. */
export function afterChecks(ref: SimpleRef, value: unknown): unknown {
  return checksOf(ref).reduce(
    (current, check) => (current === undefined ? undefined : schemaOf(check).safeParse(current).data),
    value,
  );
}

const EXAMPLES: Record<string, string[]> = {
  url: ["https://example.com/", "http://example.com/", "ftp://localhost"],
  // The headers are {"alg":"HS256"} and {"alg":"RS256"}.
  jwt: ["eyJhbGciOiJIUzI1NiJ9.e30.c2ln", "eyJhbGciOiJSUzI1NiJ9.e30.c2ln"],
  base64: ["AQID"],
  base64url: ["AQID"],
  ipv6: ["2001:db8::1"],
  cidrv6: ["2001:db8::/32"],
  credit_card: ["4111111111111111"],
  iban: ["GB82WEST12345698765432"],
  email: ["info@example.com"],
  toLowerCase: ["A"],
  toUpperCase: ["a"],
  normalize: ["e\u0301"],
};

/** Texts that pass a check, or that it changes. */
export function textsForCheck({ name, options = {} }: NamedCheck): string[] {
  if (name === "one_of") return options.values?.split(" ") ?? [];
  if (name === "multiple_of") return [1, 2, 3, 10, 100].map((times) => `${Number(options.value) * times}`);
  return getOwn(EXAMPLES, name) ?? [];
}
