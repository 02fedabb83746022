import { readFile } from "node:fs/promises";
import { replaceFile } from "./workspace.js";

const SEMANTIC = /^(\d+)\.\d+\.\d+(?:[-+][\w.+-]+)?$/;

/** Whether a contract's `version` follows its package's version. An XSD's "4.0", for example, does not. */
export function followsPackage(label: string | undefined, version: string): label is string {
  const major = SEMANTIC.exec(label ?? "")?.[1];
  return major !== undefined && major === SEMANTIC.exec(version)?.[1];
}

/** Rewrites `version: "from"` in a source file, if it stands there once. Says whether it did. */
export async function relabel(file: string, from: string, to: string): Promise<boolean> {
  if (!/\.[cm]?[jt]s$/.test(file)) return false;
  const source = await readFile(file, "utf8");
  // Generated code must stay what its generator gives.
  if (/^\W*(\/\/|\/\*).*\bgenerated\b/i.test(source)) return false;
  const labels = [...source.matchAll(/(?<=\bversion:\s*(["'`]))[\w.+-]+(?=\1)/g)].filter(
    ([text]) => text === from,
  );
  if (labels.length !== 1) return false;
  const [{ index }] = labels;
  await replaceFile(file, source.slice(0, index) + to + source.slice(index + from.length));
  return true;
}
