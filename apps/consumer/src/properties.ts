/**
 * The properties of AMQP 0-9-1's basic class in their order on the wire, each with its size in bytes.
 * A short string starts with its length in one byte, and a table with its length in four.
 */
const PROPERTY_SIZES = {
  contentType: "shortstr",
  contentEncoding: "shortstr",
  headers: "table",
  deliveryMode: 1,
  priority: 1,
  correlationId: "shortstr",
  replyTo: "shortstr",
  expiration: "shortstr",
  messageId: "shortstr",
  timestamp: 8,
  type: "shortstr",
  userId: "shortstr",
  appId: "shortstr",
  clusterId: "shortstr",
} as const;

type PropertyName = keyof typeof PROPERTY_SIZES;

const PROPERTY_NAMES = Object.keys(PROPERTY_SIZES) as PropertyName[];
const FIRST_FLAG = 0x8000;

/** The sizes of a table's values by their type tag. Strings, bytes, arrays and tables state their own. */
const FIELD_SIZES: Record<string, number> = {
  V: 0,
  t: 1,
  b: 1,
  B: 1,
  s: 2,
  u: 2,
  I: 4,
  i: 4,
  f: 4,
  D: 5,
  l: 8,
  L: 8,
  d: 8,
  T: 8,
};

/** A message's properties, each still encoded, so that copying one cannot change its type or value. */
export type RawProperties = { [Name in PropertyName]?: Buffer | undefined };

/** An entry of a field table. The name is a short string, and the value starts with its type tag. */
export interface RawField {
  name: Buffer;
  value: Buffer;
}

export function splitProperties(bytes: Buffer): RawProperties {
  const flags = bytes.readUInt16BE(0);
  const properties: RawProperties = {};
  let offset = 2;
  for (const [index, name] of PROPERTY_NAMES.entries()) {
    if ((flags & (FIRST_FLAG >> index)) === 0) continue;
    const end = offset + propertySize(name, bytes, offset);
    properties[name] = bytes.subarray(offset, end);
    offset = end;
  }
  return properties;
}

function propertySize(name: PropertyName, bytes: Buffer, offset: number): number {
  const size = PROPERTY_SIZES[name];
  if (size === "shortstr") return 1 + bytes.readUInt8(offset);
  if (size === "table") return 4 + bytes.readUInt32BE(offset);
  return size;
}

export function joinProperties(properties: RawProperties): Buffer {
  const flags = PROPERTY_NAMES.reduce(
    (sum, name, index) => (properties[name] ? sum | (FIRST_FLAG >> index) : sum),
    0,
  );
  return Buffer.concat([unsigned(flags, 2), ...PROPERTY_NAMES.flatMap((name) => properties[name] ?? [])]);
}

export function splitTable(table: Buffer): RawField[] {
  const fields: RawField[] = [];
  let offset = 4;
  while (offset < table.length) {
    const tagOffset = offset + 1 + table.readUInt8(offset);
    const tag = String.fromCharCode(table.readUInt8(tagOffset));
    const end = tagOffset + 1 + (FIELD_SIZES[tag] ?? 4 + table.readUInt32BE(tagOffset + 1));
    fields.push({ name: table.subarray(offset, tagOffset), value: table.subarray(tagOffset, end) });
    offset = end;
  }
  return fields;
}

export function joinTable(fields: RawField[]): Buffer {
  return withLength(Buffer.concat(fields.flatMap(({ name, value }) => [name, value])), 4);
}

export function shortString(text: string): Buffer {
  return withLength(Buffer.from(text), 1);
}

export function stringField(name: string, text: string): RawField {
  return {
    name: shortString(name),
    value: Buffer.concat([Buffer.from("S"), withLength(Buffer.from(text), 4)]),
  };
}

export function int16Field(name: string, number: number): RawField {
  const value = Buffer.alloc(3, "s");
  value.writeInt16BE(number, 1);
  return { name: shortString(name), value };
}

function withLength(bytes: Buffer, size: number): Buffer {
  return Buffer.concat([unsigned(bytes.length, size), bytes]);
}

function unsigned(number: number, size: number): Buffer {
  const bytes = Buffer.alloc(size);
  bytes.writeUIntBE(number, 0, size);
  return bytes;
}
