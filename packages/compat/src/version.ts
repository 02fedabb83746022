import { contractFromModel } from "@leeway/core";
import type {
  Contract,
  EnumType,
  Format,
  Member,
  Model,
  Notice,
  ObjectRef,
  SimpleRef,
  TypeRef,
  WriteOptions,
} from "@leeway/core";
import {
  DEFAULT_FORMAT,
  allFormats,
  definitionOfModel,
  discriminatorUnder,
  enumType,
  escapeXml,
  formatNamed,
  isContract,
  memoize,
  partsOf,
  withEnumPolicy,
} from "@leeway/core/internal";
import type { DefaultOptions, JsonDialect, WireFormat } from "@leeway/core/internal";
import { afterChecks } from "./samples/named-checks.js";
import { Sampler } from "./samples/sampler.js";
import { unlessRefused } from "./samples/simple.js";

/** The result of reading one value. */
export type ReadTrial = { refused: true } | { refused: false; value: unknown; notices: Notice[] };

export function formatNames(): Format[] {
  return allFormats().map(({ name }) => name as Format);
}

function enumsIn(ref: TypeRef): string[] {
  return ref.kind === "enum" ? [ref.id] : partsOf(ref).flatMap(enumsIn);
}

function contractForValue(model: Model, type: SimpleRef): Contract {
  const types = Object.fromEntries(enumsIn(type).map((id) => [id, model.types[id]]));
  const roots = [{ name: "value", namespace: "", type }];
  const { formatVersion, defaultOptions, exactJson } = model;
  return contractFromModel({ formatVersion, name: "value", roots, types, defaultOptions, exactJson });
}

function withOptionalDefaults(model: Model): Model {
  const loosen = ({ default: stored, ...member }: Member): Member =>
    stored === undefined ? member : { ...member, optional: true };
  const types = Object.entries(model.types).map(([id, type]) => [
    id,
    type.kind === "object" ? { ...type, members: type.members.map(loosen) } : type,
  ]);
  return { ...model, types: Object.fromEntries(types) };
}

/** One version of a contract, with the contracts and samples that are derived from it on demand. */
export class Version {
  readonly contract: Contract;
  readonly model: Model;
  readonly sampler: Sampler;
  readonly defaults: DefaultOptions;
  /** The model with its enums spelled as its naming policy has them in JSON. */
  private readonly respelled: Model;
  private modelOnly: Contract | undefined;
  /** A contract whose whole document is one simple value. */
  private readonly single = memoize((type: SimpleRef) => contractForValue(this.model, type));

  /** `model` stands in for the contract's own in comparisons. */
  constructor(given: Contract | Model, model?: Model) {
    this.contract = isContract(given) ? given : contractFromModel(given);
    this.model = model ?? this.contract.model;
    this.sampler = new Sampler(this.model);
    this.defaults = this.model.defaultOptions ?? {};
    this.respelled = withEnumPolicy(definitionOfModel(this.model), this.defaults.enumText).model;
  }

  get defaultFormat(): string {
    return this.defaults.format ?? DEFAULT_FORMAT.name;
  }

  /** The naming policy of keys. A format that is made of elements has none. */
  keysIn({ traits }: WireFormat): DefaultOptions["keys"] {
    return traits.hasElements ? undefined : this.defaults.keys;
  }

  /** The key that names a value's subtype. A format that is made of elements has none. */
  discriminatorIn(format: WireFormat, ref: ObjectRef): string | undefined {
    return (
      format.discriminator(ref) &&
      discriminatorUnder(this.keysIn(format), this.model, format as WireFormat & JsonDialect, ref)
    );
  }

  /** An enum with the spellings that it has in a format. */
  enumIn({ traits }: WireFormat, id: string): EnumType {
    return enumType(traits.hasElements ? this.model : this.respelled, id);
  }

  /** Whether an enum is written as a number. In XML and as the key of a JSON object, that takes `acceptNumbers`. */
  writesNumbers({ traits }: WireFormat, type: EnumType, isKey: boolean): boolean {
    const { enums = traits.enumsAsNumbers ? "number" : "text" } = this.defaults;
    const isText = traits.hasElements || (isKey && !traits.enumsAsNumbers);
    if (type.encoding !== undefined && !isText) return type.encoding === "number";
    return enums === "number" && (!isText || type.acceptNumbers === true);
  }

  get formats(): readonly Format[] {
    return this.model.formats ?? formatNames();
  }

  /** A contract for `xml` alone may come from an XSD, whose members' names and numbers are made up. */
  get ownNames(): boolean {
    return this.formats.some((format) => !formatNamed(format).traits.mirrorsXsd);
  }

  /**
   * The contract without its codecs, which would reject sample values. Members with a default are optional in
   * it, so that samples can omit them.
   */
  get plain(): Contract {
    this.modelOnly ??= contractFromModel(withOptionalDefaults(this.model));
    return this.modelOnly;
  }

  /** The value that a relay holds after it has read this text in an XML format. */
  receive(text: string, as: SimpleRef, format: Format): unknown {
    return this.single(as).safeRead(`<value>${escapeXml(text)}</value>`, { format }).value;
  }

  /** Writes one simple value, and has the real reader of another version read it. */
  send(
    value: unknown,
    as: SimpleRef,
    reader: Version,
    readAs: SimpleRef,
    format: Format,
    enums?: WriteOptions["enums"],
  ): ReadTrial | undefined {
    const text = unlessRefused(() => this.single(as).write(value, { format, enums }));
    if (text === undefined) return undefined;
    const result = reader.single(readAs).safeRead(text, { format });
    const read = result.success ? afterChecks(readAs, result.value) : undefined;
    return read === undefined ? { refused: true } : { refused: false, value: read, notices: result.notices! };
  }
}
