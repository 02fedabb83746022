// The scalars of a dump, to and from the values that Leeway holds. None of Leeway's own code is used.

export interface Leaf {
  /** What `anyValue` calls the type. */
  boxed?: string;
  toValue(text: string): unknown;
  /** Gives `undefined` for a value of the wrong kind. */
  fromValue(value: unknown): string | undefined;
}

export const MILLISECOND = 10_000n;
const SECOND = 1000n * MILLISECOND;
const MINUTE = 60n * SECOND;
const DAY = 1440n * MINUTE;
const UNIX_EPOCH = 719_162n * DAY;

function fraction(ticks: bigint): string {
  return `.${`${ticks % SECOND}`.padStart(7, "0")}`.replace(/\.?0*$/, "");
}

function fractionTicks(digits = ""): bigint {
  return BigInt(digits.padEnd(7, "0"));
}

function clock(ticks: bigint): string {
  const whole = ticks - (ticks % SECOND);
  return new Date(Number((whole - UNIX_EPOCH) / MILLISECOND)).toISOString().slice(0, 19) + fraction(ticks);
}

function clockTicks(seconds: string, digits?: string): bigint {
  return BigInt(Date.parse(`${seconds}Z`)) * MILLISECOND + UNIX_EPOCH + fractionTicks(digits);
}

function zone(text: string): string {
  if (text === "Utc" || text === "Unspecified") return text === "Utc" ? "Z" : "";
  const minutes = Math.abs(Number(text));
  const two = (part: number): string => `${part}`.padStart(2, "0");
  return `${text.startsWith("-") ? "-" : "+"}${two(Math.floor(minutes / 60))}:${two(minutes % 60)}`;
}

function matching(pattern: RegExp, convert: (parts: string[]) => unknown): Leaf["fromValue"] {
  return (value) => {
    const match = typeof value === "string" ? pattern.exec(value) : null;
    return match === null ? undefined : `${convert(match.slice(1))}`;
  };
}

function ofKind(kind: string): Leaf["fromValue"] {
  return (value) => (typeof value === kind ? `${value}` : undefined);
}

const small = (boxed: string): Leaf => ({ boxed, toValue: Number, fromValue: ofKind("number") });
const wide = (boxed: string): Leaf => ({ boxed, toValue: BigInt, fromValue: ofKind("bigint") });
const text = (boxed?: string): Leaf => ({ boxed, toValue: String, fromValue: ofKind("string") });

function float(boxed: "float" | "double"): Leaf {
  const size = boxed === "float" ? "Float" : "Double";
  return {
    boxed,
    toValue: (bits) => (bits === "NaN" ? NaN : Buffer.from(bits, "hex")[`read${size}BE`]()),
    fromValue(value) {
      if (typeof value !== "number") return undefined;
      const bytes = Buffer.alloc(8);
      return Number.isNaN(value) ? "NaN" : bytes.toString("hex", 0, bytes[`write${size}BE`](value));
    },
  };
}

function moment(boxed: string, utc: string): Leaf {
  return {
    boxed,
    toValue: (given) => clock(BigInt(given.split(":")[0])) + zone(given.split(":")[1]),
    fromValue: matching(
      /^(\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d)(?:\.(\d{1,7}))?(?:(Z)|([+-])(\d\d):(\d\d))?$/,
      ([seconds, digits, z, sign, hours, minutes]) => {
        const offset = Number(`${sign}1`) * (Number(hours) * 60 + Number(minutes));
        return `${clockTicks(seconds, digits)}:${z ? utc : sign ? offset : "Unspecified"}`;
      },
    ),
  };
}

export const LEAVES: Record<string, Leaf> = {
  String: text("string"),
  Uri: text("anyURI"),
  Enum: text(),
  SByte: small("byte"),
  Byte: small("unsignedByte"),
  Int16: small("short"),
  UInt16: small("unsignedShort"),
  Int32: small("int"),
  UInt32: small("unsignedInt"),
  Int64: wide("long"),
  UInt64: wide("unsignedLong"),
  Single: float("float"),
  Double: float("double"),
  DateTime: moment("dateTime", "Utc"),
  DateTimeOffset: moment("dateTimeOffset", "0"),
  Boolean: { boxed: "boolean", toValue: (given) => given === "true", fromValue: ofKind("boolean") },
  Char: {
    boxed: "char",
    toValue: (code) => String.fromCharCode(Number(code)),
    fromValue: matching(/^(.)$/s, ([char]) => char.charCodeAt(0)),
  },
  Flags: {
    toValue: (names) => (names === "" ? [] : names.split(",")),
    fromValue: (value) => (Array.isArray(value) ? value.join(",") : undefined),
  },
  Bytes: {
    boxed: "base64Binary",
    toValue: (hex) => Uint8Array.from(Buffer.from(hex, "hex")),
    fromValue: (value) => (value instanceof Uint8Array ? Buffer.from(value).toString("hex") : undefined),
  },
  Guid: {
    boxed: "guid",
    toValue: (hex) => hex.replace(/(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-"),
    fromValue: matching(/^(.{8})-(.{4})-(.{4})-(.{4})-(.{12})$/, (parts) => parts.join("")),
  },
  Decimal: {
    boxed: "decimal",
    toValue(given) {
      const [, sign, mantissa, scale] = /^(-?)(\d+):(\d+)$/.exec(given)!;
      const digits = mantissa.padStart(Number(scale) + 1, "0");
      const point = digits.length - Number(scale);
      return `${sign}${digits.slice(0, point)}.${digits.slice(point)}`.replace(/\.$/, "");
    },
    fromValue: matching(
      /^(-?\d+)(?:\.(\d+))?$/,
      ([whole, part = ""]) => `${BigInt(whole + part)}:${part.length}`,
    ),
  },
  DateOnly: {
    boxed: "date",
    toValue: (day) => clock(BigInt(day) * DAY).slice(0, 10),
    fromValue: matching(/^(\d{4}-\d\d-\d\d)$/, ([date]) => clockTicks(`${date}T00:00:00`) / DAY),
  },
  TimeOnly: {
    boxed: "time",
    toValue: (ticks) => clock(BigInt(ticks)).slice(11),
    fromValue: matching(/^(\d\d:\d\d:\d\d)(?:\.(\d{1,7}))?$/, ([time, digits]) =>
      clockTicks(`0001-01-01T${time}`, digits),
    ),
  },
  TimeSpan: {
    boxed: "duration",
    toValue(given) {
      const ticks = BigInt(given.replace("-", ""));
      const [hours, minutes, seconds] = clock(ticks % DAY)
        .slice(11, 19)
        .split(":")
        .map(Number);
      const time = `${hours}H${minutes}M${seconds}${fraction(ticks)}S`.replace(/(?<![\d.])0[HMS]/g, "");
      const body = (ticks < DAY ? "" : `${ticks / DAY}D`) + (time && `T${time}`);
      return `${given.startsWith("-") ? "-" : ""}P${body || "T0S"}`;
    },
    fromValue: matching(
      /^(-?)P(?:(\d+)D)?(?:T(?:(\d+)H)?(?:(\d+)M)?(?:(\d+)(?:\.(\d{1,7}))?S)?)?$/,
      ([sign, days = "0", hours = "0", minutes = "0", seconds = "0", digits]) => {
        const whole = BigInt(days) * DAY + (BigInt(hours) * 60n + BigInt(minutes)) * MINUTE;
        return (sign ? -1n : 1n) * (whole + BigInt(seconds) * SECOND + fractionTicks(digits));
      },
    ),
  },
};

/** `Int32:5` gives `["Int32", "5"]`. */
export function splitLeaf(leaf: string): [tag: string, text: string] {
  const colon = leaf.indexOf(":");
  return [leaf.slice(0, colon), leaf.slice(colon + 1)];
}
