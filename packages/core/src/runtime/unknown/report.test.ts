import { expect, test } from "vitest";
import { xs } from "../../index.js";
import { contractOf } from "../../testing/contracts.js";

test("a member that is missing because of a naming policy says so", () => {
  const { error } = contractOf({ URLValue: xs.int }).safeRead('{"url_value":1}', { format: "json" });
  expect(error.message).toContain('the document has "url_value". Pass keys: "snake_case" to read it.');
});
