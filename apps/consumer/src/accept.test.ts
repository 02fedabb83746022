import { expect, test } from "vitest";
import { acceptedMedia } from "./accept.js";

const ALL = ["application/json", "application/xml", "text/json", "text/xml"];

test.each([
  [undefined, ALL],
  ["*/*", ALL],
  ["Application/XML", ["application/xml"]],
  ["text/xml, application/json", ["application/json", "text/xml"]],
  ["application/json; q=0.5, application/xml", ["application/xml", "application/json"]],
  ["application/*, application/json;q=0", ["application/xml"]],
  ["text/*;q=0, */*", ["application/json", "application/xml"]],
  ["application/vnd.example.order+xml", []],
  ["text/html,application/xhtml+xml,application/xml;q=0.9", ["application/xml"]],
  ["text/plain, nonsense", []],
])("Accept: %s allows %j", (accept, types) => {
  expect(acceptedMedia(accept).map(({ type }) => type)).toEqual(types);
});
