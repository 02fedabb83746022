import { styleText } from "node:util";
import type { Streams } from "./terminal.js";

const COLOURS = {
  breaking: "red",
  tolerated: "yellow",
  safe: "green",
  accepted: "cyan",
  quiet: "dim",
} as const;

type Highlight = (text: string, tone: keyof typeof COLOURS) => string;

/** NO_COLOR wins, because task runners set FORCE_COLOR without asking the user. */
function wantsColour({ stdout, env = {} }: Streams): boolean {
  if (env.NO_COLOR) return false;
  if (env.FORCE_COLOR) return env.FORCE_COLOR !== "0" && env.FORCE_COLOR !== "false";
  return stdout.isTTY === true && env.TERM !== "dumb";
}

/** Colours the verdicts on standard output, or gives `undefined` where colour is not wanted. */
export function highlightFor(streams: Streams): Highlight | undefined {
  if (!wantsColour(streams)) return undefined;
  return (text, tone) => styleText(COLOURS[tone], text, { validateStream: false });
}
