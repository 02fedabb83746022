// Frames written and read by hand after AMQP 0-9-1, section 4.2, because amqplib changes the types of headers.
import type { Socket } from "node:net";
import type { ConfirmChannel } from "amqplib";
import { withChannel } from "./queues.js";

export function hex(digits: string): Buffer {
  return Buffer.from(digits.replaceAll(" ", ""), "hex");
}

/** The parts, behind their total length in `size` bytes. */
export function sized(size: number, ...parts: (Buffer | string)[]): Buffer {
  const bytes = Buffer.concat([Buffer.alloc(size), ...parts.map((part) => Buffer.from(part))]);
  bytes.writeUIntBE(bytes.length - size, 0, size);
  return bytes;
}

export function field(name: string, tag: string, value: Buffer): Buffer {
  return Buffer.concat([sized(1, name), Buffer.from(tag), value]);
}

function frame(type: number, ...payload: Buffer[]): Buffer {
  return Buffer.concat([Buffer.of(type, 0, 1), sized(4, ...payload), hex("ce")]);
}

function socketOf(channel: ConfirmChannel): Socket {
  return (channel.connection as unknown as { stream: Socket }).stream;
}

/** Sends the body "x". `properties` starts with the property flags. */
export function sendEncoded(url: string, queue: string, properties: Buffer): Promise<void> {
  return withChannel(url, async (channel) => {
    const confirmed = new Promise((resolve, reject) => channel.once("ack", resolve).once("close", reject));
    // amqplib must expect the confirm for a message that it did not send.
    (channel as unknown as { pushConfirmCallback(): void }).pushConfirmCallback();
    const publish = frame(1, hex("003c 0028 0000 00"), sized(1, queue), hex("00"));
    const header = frame(2, hex("003c 0000 0000000000000001"), properties);
    socketOf(channel).write(Buffer.concat([publish, header, frame(3, Buffer.from("x"))]));
    await confirmed;
  });
}

/** Takes one message, and gives its property flags and properties as the broker sent them. */
export function takeEncoded(url: string, queue: string): Promise<Buffer> {
  return withChannel(url, async (channel) => {
    const chunks: Buffer[] = [];
    socketOf(channel).on("data", (chunk: Buffer) => chunks.push(chunk));
    if (!(await channel.get(queue, { noAck: true }))) throw new Error(`The queue ${queue} is empty.`);
    let bytes = Buffer.concat(chunks);
    while (bytes[0] !== 2) bytes = bytes.subarray(8 + bytes.readUInt32BE(3));
    return bytes.subarray(19, 7 + bytes.readUInt32BE(3));
  });
}
