import type { Contract, ReadOptions } from "@leeway/core";
import type { Terminal } from "../terminal.js";
import type { DocumentInput } from "./input.js";
import { sayNotices } from "./notices.js";
import { printValue } from "./print-value.js";

interface RecordOptions extends ReadOptions {
  key: string | undefined;
  withNotices?: boolean;
}

const PROGRESS_EVERY_MS = 100;

function describeProgress(records: number, { bytesRead, size }: DocumentInput): string {
  const share = size ? ` (${Math.floor((100 * bytesRead) / size)}%)` : "";
  return `${records.toLocaleString("en")} records, ${(bytesRead / 1e6).toFixed(1)} MB${share}`;
}

/**
 * Prints each record as a line of JSON. If reading fails, the complete records before the error are still
 * printed.
 */
export async function printRecords(
  contract: Contract,
  input: DocumentInput,
  terminal: Terminal,
  { key, withNotices, ...settings }: RecordOptions,
): Promise<void> {
  let lines = "";
  let count = 0;
  let shownAt = -Infinity;

  const flush = async (): Promise<void> => {
    const text = lines;
    lines = "";
    if (text !== "") await terminal.print(text);
    await terminal.settle();
  };

  /**
   * Reads the next chunk only after the previous one's records are written, so that memory use stays
   * constant.
   */
  async function* paced(): AsyncGenerator<Buffer> {
    for await (const chunk of input.chunks()) {
      yield chunk;
      await flush();
      if (performance.now() - shownAt < PROGRESS_EVERY_MS) continue;
      terminal.progress(describeProgress(count, input));
      shownAt = performance.now();
    }
  }

  const records = contract.readEach(paced(), key, settings);
  try {
    let next = await records.next();
    for (; !next.done; next = await records.next()) {
      count++;
      if (!withNotices) sayNotices(terminal, input.name, next.value);
      lines += `${printValue(withNotices ? next.value : next.value.value)}\n`;
    }
    // These belong to no record, so they have no line of their own even with --with-notices.
    sayNotices(terminal, input.name, next.value);
  } finally {
    await flush();
  }
}
