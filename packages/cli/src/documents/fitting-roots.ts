import type { Contract, Model, ReadOptions, TypeRef } from "@leeway/core";
import { formatNamed, memoize } from "@leeway/core/internal";
import type { WireFormat } from "@leeway/core/internal";

/** The issues and notices which suggest that a document was taken for the wrong root. */
export function isMisfit({ code }: { code: string }): boolean {
  return ["unknown-member", "missing", "invalid"].includes(code);
}

/** Equal for the spellings of a key under every naming policy. */
function fold(key: string): string {
  return key.replace(/[-_]/g, "").toLowerCase();
}

function topLevelKeys(text: string): string[] {
  try {
    const data: unknown = JSON.parse(text);
    return typeof data === "object" && data !== null && !Array.isArray(data) ? Object.keys(data) : [];
  } catch {
    return [];
  }
}

function mayHaveKeys(model: Model, format: WireFormat, ref: TypeRef, keys: string[]): boolean {
  if (ref.kind !== "object") return keys.length === 0 || ref.kind !== "scalar";
  const known = new Set(
    [ref.id, ...(ref.subtypes ?? [])].flatMap((id) =>
      format.members(model, id).map(({ name }) => fold(name)),
    ),
  );
  return keys.every((key) => key === format.discriminator(ref) || known.has(fold(key)));
}

/** The roots as which a JSON document can be read with no member left over, each in the form that `--root` takes. */
export function fittingRoots(contract: Contract, text: string, options: ReadOptions): string[] {
  const { model } = contract;
  const format = formatNamed(options.format!);
  const keys = topLevelKeys(text);
  const namesakes = memoize<string, string[]>(() => []);
  for (const { name, namespace } of model.roots) namesakes(name).push(namespace);
  // A schema may have thousands of roots, so the keys rule most of them out before the document is read again.
  return model.roots
    .filter(({ type }) => mayHaveKeys(model, format, type, keys))
    .map(({ name, namespace }) => (namesakes(name).length === 1 ? name : `{${namespace}}${name}`))
    .filter((root) => contract.safeRead(text, { ...options, root }).notices?.some(isMisfit) === false);
}
