import { MIMEType } from "node:util";
import { Refusal } from "./refusal.js";

/** The media type of an answer, and the format that it stands for. */
export interface Media {
  type: string;
  format: "xml" | "json";
}

/** A suffix names the format of a more specific type, such as `application/problem+json` (RFC 6839). */
const MEDIA_TYPE = /(?:^application\/|^text\/|\+)(xml|json)$/;

/** An order is answered in its own media type, so this is judged before the body is read. */
export function parseMedia(contentType = "", contentEncoding = ""): Media | Refusal {
  const type = essenceOf(contentType);
  const format = MEDIA_TYPE.exec(type)?.[1] as Media["format"] | undefined;
  if (format === undefined) {
    const known = "application/xml, application/json, text/xml, text/json or a +xml or +json type";
    return new Refusal(415, `The Content-Type must be ${known}, not ${quote(contentType)}.`);
  }
  // Many AMQP clients put "utf-8" in this property.
  if (!/^(identity|utf-?8)?$/i.test(contentEncoding)) {
    return new Refusal(415, `The Content-Encoding ${quote(contentEncoding)} is not supported; send none.`);
  }
  return { type, format };
}

function essenceOf(contentType: string): string {
  try {
    return new MIMEType(contentType).essence;
  } catch {
    return "";
  }
}

function quote(text: string): string {
  return JSON.stringify(text.slice(0, 80));
}
