// Content models as text, in the notation of a DTD: `(pitch | rest), duration?, tie{0,2}`.
import { childrenOf } from "../scalars/particle.js";
import type { Occurs, Particle } from "../scalars/particle.js";

const TOKEN = /\{\d+(?:,\d*)?\}|[(),|?*+]|[^\s(),|?*+{}]+|\S/g;
const COUNTS: Record<string, Occurs> = {
  "?": { min: 0 },
  "*": { min: 0, max: "unbounded" },
  "+": { max: "unbounded" },
};

/** Throws an `Error` that says what is wrong. */
export function parseContent(text: string): Particle {
  const tokens = (text.match(TOKEN) ?? []).reverse();

  function group(): Particle {
    if (tokens.length === 0 || tokens.at(-1) === ")") return { sequence: [] };
    const parts = [counted()];
    const separator = tokens.at(-1);
    while ((separator === "," || separator === "|") && tokens.at(-1) === separator) {
      tokens.pop();
      parts.push(counted());
    }
    return parts.length === 1 ? parts[0] : separator === "|" ? { choice: parts } : { sequence: parts };
  }

  function counted(): Particle {
    const token = tokens.pop() ?? "";
    if (token !== "(" && !/^[^),|?*+{}]/.test(token))
      throw new Error(`expected a key or "(", got "${token}"`);
    const particle = token === "(" ? group() : { key: token };
    if (token === "(" && tokens.pop() !== ")")
      throw new Error('expected ")"; use parentheses where "," and "|" are mixed');
    const count = /^(?:[?*+]|\{(\d+)(,(\d*))?\})$/.exec(tokens.at(-1) ?? "");
    if (count === null) return particle;
    tokens.pop();
    const [sign, low, comma, high] = count;
    const counts = COUNTS[sign] ?? {
      min: Number(low),
      max: high === "" ? "unbounded" : Number(comma ? high : low),
    };
    return "min" in particle || "max" in particle
      ? { sequence: [particle], ...counts }
      : { ...particle, ...counts };
  }

  const particle = group();
  if (tokens.length > 0)
    throw new Error(`unexpected "${tokens.at(-1)}"; use parentheses where "," and "|" are mixed`);
  return particle;
}

export function printContent(particle: Particle, nested = false): string {
  const { min = 1, max = 1 } = particle;
  const many = max === "unbounded";
  const short = min > 1 ? undefined : many ? "*+"[min] : max === 1 ? ["?", ""][min] : undefined;
  const count = short ?? `{${min},${many ? "" : max}}`;
  if ("key" in particle) return particle.key + count;
  const parts = childrenOf<{ key: string }>(particle).map((part) => printContent(part, true));
  const body = parts.join("choice" in particle ? " | " : ", ");
  return nested || count !== "" ? `(${body})${count}` : body;
}
