import type { Format } from "@leeway/core";
import { quoteAll } from "@leeway/core/internal";
import { formatNames } from "./version.js";
import type { Version } from "./version.js";

/** The formats and the root that a check covers, and whether it looks for witnesses. */
export interface CheckScope {
  formats: Format[];
  root: string | undefined;
  witnesses: boolean;
  /** Judges a service's types only in the direction that they travel. */
  followsOperations?: boolean;
}

/** Throws a `TypeError` for an unknown format or root. */
export function scopeOf(
  versions: Version[],
  { formats, root, witnesses = true }: { formats?: readonly Format[]; root?: string; witnesses?: boolean },
): CheckScope {
  const known = formatNames();
  if (formats !== undefined && !(formats.length > 0 && formats.every((format) => known.includes(format))))
    throw new TypeError(
      `formats must list one or more of ${quoteAll(known)}, not ${JSON.stringify(formats)}.`,
    );
  const roots = [...new Set(versions.flatMap(({ model }) => model.roots.map(({ name }) => name)))];
  if (root !== undefined && !roots.includes(root))
    throw new TypeError(`No version has the root ${JSON.stringify(root)}; they have ${quoteAll(roots)}.`);
  const shared = known.filter((format) => versions.every((version) => version.formats.includes(format)));
  // A list of formats says more about the peers than a default format does.
  const followsDefaults = versions.every(
    ({ model, defaults }) => !model.formats && defaults.format !== undefined,
  );
  const usual = followsDefaults ? versions.map(({ defaultFormat }) => defaultFormat) : shared;
  const wanted: readonly string[] = formats ?? (usual.length > 0 ? usual : versions[0].formats);
  return { formats: known.filter((format) => wanted.includes(format)), root, witnesses };
}
