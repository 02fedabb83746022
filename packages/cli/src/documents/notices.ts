import type { ReadResult } from "@leeway/core";
import { diagnostic } from "../diagnostics.js";
import type { Terminal } from "../terminal.js";

export function sayNotices(terminal: Terminal, file: string, result: ReadResult<unknown>): void {
  const lines = result.notices.map((notice) => diagnostic("notice", notice, file));
  const { omittedNotices = 0 } = result;
  if (omittedNotices > 0)
    lines.push(`${file}: … and ${omittedNotices} more; pass --limit notices=N to see them`);
  if (lines.length > 0) terminal.say(lines.join("\n"));
}
