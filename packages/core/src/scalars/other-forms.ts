import type { Scalar } from "./table.js";

const LONGEST_PADDING = 40;
const LONGEST_MANTISSA = 20;

/**
 * Other ways to write a number or a boolean, for a pattern such as `\d{3}`, `0|1` or `\d\.\d\dE\d` that refuses the
 * usual one. The shorter ones come first.
 */
export function* otherForms(text: string, family: Scalar["family"]): Generator<string> {
  if (family === "boolean") yield text === "true" ? "1" : "0";
  if (family !== "integer" && family !== "float") return;
  const [, sign, digits] = /^(-?)(.*)$/.exec(text)!;
  if (!/^\d/.test(digits)) return;
  if (sign === "") yield `+${digits}`;
  for (let count = 1; count <= LONGEST_PADDING; count++) {
    const zeros = "0".repeat(count);
    yield sign + zeros + digits;
    if (family === "float" && !text.includes("E")) yield `${text}${text.includes(".") ? "" : "."}${zeros}`;
  }
  if (family === "float") for (const form of withExponents(Number(digits))) yield sign + form;
}

/** A number with its point at every place of every length of mantissa. */
function* withExponents(size: number): Generator<string> {
  const [mantissa, exponent] = size.toExponential().split("e");
  for (let digits = mantissa.replace(".", ""); digits.length <= LONGEST_MANTISSA; digits += "0") {
    for (let point = 0; point <= digits.length; point++) {
      const shifted = point < digits.length ? `${digits.slice(0, point)}.${digits.slice(point)}` : digits;
      const power = Number(exponent) + 1 - point;
      yield* [`${shifted}E${power}`, `${shifted}e${power}`];
      if (power >= 0) yield `${shifted}E+${power}`;
      if (power === 0) yield shifted;
    }
  }
}
