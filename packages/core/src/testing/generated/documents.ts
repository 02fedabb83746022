import type { Format } from "../../index.js";
import fc from "fast-check";
import { cases } from "./contracts.js";
import type { Case } from "./contracts.js";
import { isXml } from "./part.js";
import { damage, edits } from "./damage.js";
import { restyleJson, restyleXml, styles } from "./restyle.js";

export interface Documents extends Case {
  /** As written. */
  plain: string;
  /** The same in other syntax. */
  restyled: string;
  /** Either of them after one edit. */
  damaged: string[];
  /** Either of them after several. */
  wrecked: string[];
}

export function documents(format: Format, count: number, contracts = cases(format)): fc.Arbitrary<Documents> {
  const edit = edits(isXml(format) ? "xml" : "json");
  const many = <T>(each: fc.Arbitrary<T>): fc.Arbitrary<T[]> =>
    fc.array(each, { minLength: count, maxLength: count });
  return fc
    .tuple(contracts, fc.boolean(), styles, many(edit), many(fc.array(edit, { minLength: 2, maxLength: 4 })))
    .map(([given, indent, style, single, several]) => {
      const plain = given.newer.write(given.value, { format, indent });
      const restyled = (isXml(format) ? restyleXml : restyleJson)(plain, style);
      const source = (i: number): string => (i % 2 === 0 ? plain : restyled);
      return {
        ...given,
        plain,
        restyled,
        damaged: single.map((each, i) => damage(source(i), each)),
        wrecked: several.map((each, i) => each.reduce(damage, source(i))),
      };
    });
}
