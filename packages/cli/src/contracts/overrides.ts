import type { Contract, Model, Overrides } from "@leeway/core";
import { blaming } from "../failure.js";
import { readJsonFile } from "../files.js";

type EnumOverride = NonNullable<Overrides["enums"]>[string];

/** One setting of an enum, or all overrides of one of its members. */
interface OverrideEntry {
  name: string;
  part: EnumOverride;
}

/** `"each"`: an entry goes to every contract that it fits. `"downgrade"`: the contracts are newer, then older. */
export type Sharing = "each" | "downgrade";

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function entriesOf(enums: Record<string, unknown>): OverrideEntry[] {
  return Object.entries(enums).flatMap(([name, override]) => {
    const parts = Object.entries(override as object).flatMap(([setting, value]) =>
      setting === "members" && isRecord(value)
        ? Object.entries(value).map((member) => ({ members: Object.fromEntries([member]) }))
        : [{ [setting]: value }],
    );
    return [{}, ...parts].map((part) => ({ name, part }));
  });
}

function joinEntries(entries: OverrideEntry[]): Overrides["enums"] {
  const enums = new Map<string, EnumOverride>();
  for (const { name, part } of entries) {
    const earlier = enums.get(name);
    const members = isRecord(part.members) && { members: { ...earlier?.members, ...part.members } };
    enums.set(name, { ...earlier, ...part, ...members });
  }
  return Object.fromEntries(enums);
}

/** Whether the model has an enum of this name, with all these members. */
export function hasEnum(model: Model, name: string, members: unknown[]): boolean {
  return Object.entries(model.types).some(
    ([id, type]) =>
      type.kind === "enum" &&
      (id === name || type.name === name) &&
      members.every((given) => type.members.some((member) => given === member.name || given === member.wire)),
  );
}

function fits({ name, part }: OverrideEntry, model: Model): boolean {
  const members = Object.entries(part.members ?? {}).flatMap(([key, change]) => [key, change?.downgradeTo]);
  const named = [...members, part.fallback].filter((member) => typeof member === "string");
  return hasEnum(model, name, named);
}

/** Whether the model has the member that `"Type.Member"` names. */
function hasMember(model: Model, name: string): boolean {
  return Object.entries(model.types).some(
    ([id, type]) =>
      type.kind === "object" &&
      [id, type.name].some((owner) =>
        type.members.some((member) => [member.key, member.name].some((own) => name === `${owner}.${own}`)),
      ),
  );
}

function share(overrides: unknown, models: Model[], sharing: Sharing): unknown[] {
  if (!isRecord(overrides)) return models.map(() => overrides);
  const { enums, members } = overrides;
  const newest = sharing === "downgrade" ? 0 : models.length - 1;
  return models.map((model, index) => {
    const isOlder = sharing === "downgrade" && index > 0;
    const isOwn = (suits: (model: Model) => boolean, isForOlder = false): boolean => {
      // An entry that fits no contract goes to the newest one, whose error then lists the valid names.
      if (!suits(model)) return index === newest && !models.some(suits);
      // The older reader cannot change, so what is meant for the input must not reach its documents.
      return !isOlder || isForOlder || !suits(models[newest]);
    };
    const own = { ...overrides };
    if (isRecord(enums) && Object.values(enums).every(isRecord))
      own.enums = joinEntries(
        entriesOf(enums).filter((entry) => isOwn((each) => fits(entry, each), "fallback" in entry.part)),
      );
    if (isRecord(members))
      own.members = Object.fromEntries(
        Object.entries(members).filter(([name]) => isOwn((each) => hasMember(each, name))),
      );
    return own;
  });
}

/** Applies one file to several versions of a contract, none of which need have all that it names. */
export async function applyOverrides(
  file: string,
  contracts: Contract[],
  sharing: Sharing,
): Promise<Contract[]> {
  const models = contracts.map(({ model }) => model);
  const shares = share(await readJsonFile(file), models, sharing);
  return blaming(file, () => contracts.map((contract, i) => contract.withOverrides(shares[i] as Overrides)));
}
