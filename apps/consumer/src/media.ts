import { MIMEType } from "node:util";
import { Refusal } from "./refusal.js";

export interface Media {
  type: string;
  format: "xml" | "json";
  /** In lower case. */
  charset: string | undefined;
}

/** A suffix names the format of a more specific type, such as `application/problem+json` (RFC 6839). */
const MEDIA_TYPE = /(?:^application\/|^text\/|\+)(xml|json)$/;

const BYTE_ORDER_MARK = /^(efbbbf|fffe|feff)/;

export function parseMedia(contentType = "", contentEncoding = ""): Media | Refusal {
  const mime = orUndefined(() => new MIMEType(contentType));
  const format = mime && (MEDIA_TYPE.exec(mime.essence)?.[1] as Media["format"] | undefined);
  if (mime === undefined || format === undefined) {
    const known = "application/xml, application/json, text/xml, text/json or a +xml or +json type";
    return new Refusal(415, `The Content-Type must be ${known}, not ${quote(contentType)}.`);
  }
  const charset = mime.params.get("charset")?.toLowerCase();
  if (charset !== undefined && orUndefined(() => new TextDecoder(charset)) === undefined) {
    return new Refusal(415, `The charset ${quote(charset)} is not supported; send UTF-8.`);
  }
  // Many AMQP clients put "utf-8" in this property.
  if (!/^(identity|utf-?8)?$/i.test(contentEncoding)) {
    return new Refusal(415, `The Content-Encoding ${quote(contentEncoding)} is not supported; send none.`);
  }
  return { type: mime.essence, format, charset };
}

/**
 * RFC 7303, section 3: a byte-order mark outranks the charset parameter, which outranks the XML declaration.
 * Where the parameter does not decide, the bytes go to the reader, which finds their encoding.
 */
export function applyCharset(body: Buffer, { charset }: Media): string | Buffer | Refusal {
  if (charset === undefined || BYTE_ORDER_MARK.test(body.toString("hex", 0, 3))) return body;
  // This label leaves the byte order open.
  if (charset === "utf-16") return body;
  const decoder = new TextDecoder(charset, { fatal: true });
  // Unless it streams, Node 20 decodes windows-1252 as Latin-1.
  const text = orUndefined(() => decoder.decode(body, { stream: true }) + decoder.decode());
  // TextDecoder takes ASCII for windows-1252, in which every byte is valid.
  if (text === undefined || (charset.endsWith("ascii") && body.some((byte) => byte > 0x7f))) {
    return new Refusal(400, `The bytes are not valid in ${quote(charset)}, the Content-Type's charset.`);
  }
  return text;
}

function orUndefined<T>(attempt: () => T): T | undefined {
  try {
    return attempt();
  } catch {
    return undefined;
  }
}

function quote(text: string): string {
  return JSON.stringify(text.slice(0, 80));
}
