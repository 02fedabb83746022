import { expect, test } from "vitest";
import { toLogLine } from "./log.js";

test("a document's text stays text, on one line", () => {
  const received = 'é"\n\r\x1b[2J\x7f\x85\x9b\u2028\u202e';
  const line = toLogLine({ received });
  expect(line).toMatch(/^[ -~é]+\n$/);
  expect(JSON.parse(line)).toEqual({ received });
});

test("a 64-bit id keeps every digit", () => {
  expect(toLogLine({ Id: 9007199254740993n })).toBe('{"Id":"9007199254740993"}\n');
});
