import { expect, test } from "vitest";
import { verify } from "./verify.js";

function rightObservation(): any {
  const seen = { Id: "1", Status: "Pending", Channel: null, Notify: [], Handling: ["Cold"] };
  const sent = { ...seen, Status: "Held", Channel: "Marketplace", Handling: ["Cold", "Hazardous"] };
  const old = { ...seen, Channel: "Web" };
  const diagnostics = () =>
    ["Status", "Channel", "Handling"].map((key) => ({ code: "unknown-enum", path: [key] }));
  const Note = "(received)";
  return {
    source: "sample",
    tolerant: {
      result: { outcome: "intact", format: "xml", sent, returned: { ...sent, Note } },
      handled: { order: seen, notices: diagnostics() },
    },
    strict: {
      result: { outcome: "downgraded", format: "xml", sent, returned: { ...old, Note } },
      refused: { issues: diagnostics() },
      handled: { order: old },
    },
  };
}

test("a right result has no problems", () => {
  expect(verify(rightObservation())).toEqual([]);
});

test.each<[string, (observation: any) => unknown]>([
  ['tolerant consumer saw: Status is "Held"', (o) => (o.tolerant.handled.order.Status = "Held")],
  ["no notice for Handling", (o) => o.tolerant.handled.notices.pop()],
  ['came back: Handling is ["Cold"]', (o) => (o.tolerant.result.returned.Handling = ["Cold"])],
  ["came back: Note is absent", (o) => delete o.tolerant.result.returned.Note],
  ["came back: there is none", (o) => delete o.tolerant.result.returned],
  ["did not refuse Status", (o) => (o.strict.refused.issues[0].code = "invalid")],
  ['strict consumer saw: Channel is "Store"', (o) => (o.strict.handled.order.Channel = "Store")],
  ['downgraded order: GiftMessage is "x"', (o) => (o.strict.result.returned.GiftMessage = "x")],
  ['the producer says "changed"', (o) => (o.tolerant.result.outcome = "changed")],
])("the demo finds: %s", (problem, spoil) => {
  const observation = rightObservation();
  spoil(observation);
  expect(verify(observation)).toEqual([expect.stringContaining(problem)]);
});
