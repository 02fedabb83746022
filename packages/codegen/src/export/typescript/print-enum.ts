import type { EnumType } from "@leeway/core";
import { numberOf } from "@leeway/core/internal";
import type { Expressions } from "./expressions.js";
import { call, comment, entriesOf, lines, literal, object, propertyName } from "./syntax.js";

/**
 * The options that enums and object types share. `namespace` is the contracts' common namespace, if they have
 * one.
 */
export function headerOptions(
  id: string,
  type: Pick<EnumType, "name" | "namespace" | "anonymous" | "dataContract">,
  namespace: string | undefined,
): object {
  return {
    name: type.name === id ? undefined : type.name,
    namespace: type.namespace === namespace ? undefined : type.namespace,
    anonymous: type.anonymous,
    dataContract: type.dataContract,
  };
}

export function printEnum(
  { identifier, id, type }: { identifier: string; id: string; type: EnumType },
  namespace: string | undefined,
  expressions: Expressions,
): string {
  const { flags, policy, base, caseSensitive, acceptNumbers, encoding } = type;
  // An object lists keys such as "7" before all others, so no number can then follow from the member before.
  const keepsOrder = !type.members.some(({ name }) => /^(0|[1-9]\d*)$/.test(name));
  let next = 0n;
  const members = type.members.map(({ name, wire, value, exactValue, description, ...rest }) => {
    const number = numberOf({ value, exactValue });
    const stated = {
      wire: wire === name ? undefined : wire,
      // A wide number is always stated, because a bigint among the members gives `toValue` its type.
      value:
        exactValue !== undefined
          ? number
          : number === next && !flags && keepsOrder && !encoding
            ? undefined
            : value,
      ...rest,
    };
    if (number !== undefined) next = number + 1n;
    return `${comment(description)}${propertyName(name)}: ${object(entriesOf(stated))}`;
  });
  const options = entriesOf({
    ...(flags && "fallback" in policy ? {} : policy),
    ...{ base, caseSensitive, acceptNumbers, encoding },
    ...headerOptions(id, type, namespace),
  });
  const definition = call(
    expressions.use(flags ? "defineFlags" : "defineEnum"),
    [literal(id), lines(members)],
    options,
  );
  return (
    `${comment(type.description)}export const ${identifier} = ${definition};\n` +
    `export type ${identifier} = z.output<typeof ${identifier}.schema>;`
  );
}
