const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)$/;
const DOUBLE = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/;
const INTEGER = /^[+-]?\d+$/;
const PLAIN_DECIMAL = /^-?(?:0|[1-9]\d*)(?:\.\d+)?$/;

/** Enough for any double. Without a bound, six characters could ask for any amount of memory. */
export const MAX_EXPONENT = 400;

export function isDecimal(text: string): boolean {
  return DECIMAL.test(text);
}

export function isInteger(text: string): boolean {
  return INTEGER.test(text);
}

/** The result is exact up to 2^53. Beyond that it is rounded, and is not a safe integer. */
export function parseInteger(text: string): number | undefined {
  const sign = text.charCodeAt(0);
  let i = sign === 45 || sign === 43 ? 1 : 0;
  if (i === text.length) return undefined;
  let value = 0;
  for (; i < text.length; i++) {
    const digit = text.charCodeAt(i) - 48;
    if (digit < 0 || digit > 9) return undefined;
    value = value * 10 + digit;
  }
  return sign === 45 ? 0 - value : value;
}

export function parseDouble(text: string): number | undefined {
  if (DOUBLE.test(text)) return Number(text);
  if (text === "INF" || text === "+INF") return Infinity;
  return text === "-INF" ? -Infinity : text === "NaN" ? NaN : undefined;
}

export function printDouble(value: number): string {
  if (value === Infinity) return "INF";
  if (value === -Infinity) return "-INF";
  if (value === 0) return Object.is(value, -0) ? "-0" : "0";
  const size = Math.abs(value);
  return size >= 1e21 || size < 1e-6 ? String(value).replace("e", "E") : String(value);
}

/**
 * Rewrites a number without exponent, plus sign or leading zeros, keeping its trailing zeros: a form that
 * both JSON and `xs:decimal` accept. Returns `undefined` for an exponent beyond `MAX_EXPONENT`.
 */
export function toPlainDecimal(text: string): string | undefined {
  if (PLAIN_DECIMAL.test(text)) return text;
  const match = DOUBLE.exec(text);
  if (match === null) return undefined;
  const [, sign, whole, fraction = "", exponent = "0"] = match;
  if (Math.abs(Number(exponent)) > MAX_EXPONENT) return undefined;
  const point = whole.length + Number(exponent);
  const digits = "0".repeat(Math.max(0, -point)) + (whole + fraction).padEnd(point, "0");
  const cut = Math.max(0, point);
  const before = digits.slice(0, cut).replace(/^0+/, "") || "0";
  return (sign === "-" ? "-" : "") + before + (cut < digits.length ? `.${digits.slice(cut)}` : "");
}

/** The significant digits of a decimal, before and after its point. */
export function splitDecimal(text: string): { negative: boolean; whole: string; fraction: string } {
  const [whole, fraction = ""] = text.replace(/^[+-]?0*/, "").split(".");
  let end = fraction.length;
  while (fraction[end - 1] === "0") end--;
  return { negative: text[0] === "-" && whole.length + end > 0, whole, fraction: fraction.slice(0, end) };
}

export function compareDecimals(left: string, right: string): number {
  // Rounding keeps the order, so the digits matter only if both round to the same double.
  const difference = Number(left) - Number(right);
  if (difference < 0 || difference > 0) return Math.sign(difference);
  const a = splitDecimal(left);
  const b = splitDecimal(right);
  if (a.negative !== b.negative) return a.negative ? -1 : 1;
  const [x, y] = [`${a.whole}.${a.fraction}`, `${b.whole}.${b.fraction}`];
  const order = a.whole.length - b.whole.length || (x < y ? -1 : x > y ? 1 : 0);
  return a.negative ? 0 - order : order;
}

export function hasLeadingZero(text: string): boolean {
  return text.length > 1 && text.charCodeAt(0) === 48 && text.charCodeAt(1) >= 48 && text.charCodeAt(1) <= 57;
}
