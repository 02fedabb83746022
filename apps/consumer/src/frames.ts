// amqplib decodes every number in a header to a double and every string as UTF-8, and guesses the types
// when it encodes them again. It has no API for the encoded form, so this file alone uses its internals.
import type { ChannelModel, ConfirmChannel, Message } from "amqplib";
import { joinProperties, splitProperties } from "./properties.js";
import type { RawProperties } from "./properties.js";

interface ConnectionInternals {
  frameMax: number;
  unparsed: { bytes: Buffer };
  channels: Record<number, { buffer: { write(frame: Buffer): void } }>;
  recvFrame(): false | { fields?: object };
  sendContent(channel: number, body: Buffer): void;
}

interface ChannelInternals {
  ch: number;
  connection: ConnectionInternals;
  sendImmediately(method: number, fields: object): void;
  pushConfirmCallback(callback: (error: Error | null) => void): void;
}

export interface Publication {
  queue: string;
  body: Buffer;
  properties: RawProperties;
  mandatory: boolean;
}

// These are from AMQP 0-9-1, sections 4.2.3 and 4.2.6.1.
const CONTENT_HEADER = 2;
const FRAME_END = 0xce;
const BASIC_CLASS = 60;
const BASIC_PUBLISH = (BASIC_CLASS << 16) | 40;
const OFFSETS = { channel: 1, size: 3, payload: 7, bodySize: 11, properties: 19 };
const PERSISTENT = Buffer.of(2);

const received = new WeakMap<object, Buffer>();

/** Makes `rawPropertiesOf` work for the messages that this connection receives. */
export function keepRawProperties(model: ChannelModel): void {
  const connection = model.connection as unknown as ConnectionInternals;
  const receive = connection.recvFrame.bind(connection);
  connection.recvFrame = () => {
    const { bytes } = connection.unparsed;
    const frame = receive();
    // amqplib calls this again after each read, so the innermost call is the one that saw the whole frame.
    if (frame && frame.fields && bytes[0] === CONTENT_HEADER && !received.has(frame.fields)) {
      const end = OFFSETS.payload + bytes.readUInt32BE(OFFSETS.size);
      received.set(frame.fields, bytes.subarray(OFFSETS.properties, end));
    }
    return frame;
  };
}

export function rawPropertiesOf(message: Message): RawProperties {
  const bytes = received.get(message.properties);
  if (bytes === undefined) throw new Error("amqplib did not pass on the message's encoded properties");
  return splitProperties(bytes);
}

/** A message's properties cannot span frames, and the broker closes a connection that sends too large a frame. */
export function fitsInFrame(channel: ConfirmChannel, properties: RawProperties): boolean {
  const { ch, connection } = channel as unknown as ChannelInternals;
  return contentHeader(ch, 0, properties).length <= connection.frameMax;
}

/** Publishes a persistent message. Like `sendToQueue`, it throws if the channel is closed. */
export function sendRaw(
  channel: ConfirmChannel,
  { queue, body, properties, mandatory }: Publication,
  onConfirm: (error: Error | null) => void,
): void {
  const internals = channel as unknown as ChannelInternals;
  const { ch, connection } = internals;
  const header = contentHeader(ch, body.length, properties);
  internals.sendImmediately(BASIC_PUBLISH, { exchange: "", routingKey: queue, mandatory });
  connection.channels[ch]!.buffer.write(header);
  connection.sendContent(ch, body);
  internals.pushConfirmCallback(onConfirm);
}

function contentHeader(channel: number, bodySize: number, properties: RawProperties): Buffer {
  const encoded = joinProperties({ ...properties, deliveryMode: PERSISTENT });
  const frame = Buffer.concat([Buffer.alloc(OFFSETS.properties), encoded, Buffer.of(FRAME_END)]);
  frame.writeUInt8(CONTENT_HEADER);
  frame.writeUInt16BE(channel, OFFSETS.channel);
  frame.writeUInt32BE(frame.length - OFFSETS.payload - 1, OFFSETS.size);
  frame.writeUInt16BE(BASIC_CLASS, OFFSETS.payload);
  frame.writeBigUInt64BE(BigInt(bodySize), OFFSETS.bodySize);
  return frame;
}
