import { orders as v1 } from "@leeway/orders-v1";
import { orders as v2 } from "@leeway/orders-v2";
import { describe, expect, test } from "vitest";
import { samples } from "./documents.js";
import { sendOrder } from "./send-order.js";

const WANTS_V1: [number, string] = [400, '{"error":"too new","wantsVersion":1}'];

describe.each(["xml", "json"] as const)("in %s", (format) => {
  const [sample] = samples(1, format);

  async function sendTo(answer: (text: string, turn: number) => [number, string], document = sample) {
    const texts: string[] = [];
    const result = await sendOrder(document, {
      async send(sent) {
        const [status, body] = answer(String(sent), texts.push(String(sent)));
        return { status, contentType: `application/${format}`, body: Buffer.from(body) };
      },
    });
    return { ...result, texts };
  }

  test("an order with only its Note changed is intact", async () => {
    const result = await sendTo(() => [200, v2.write({ ...sample.order, Note: "seen" }, { format })]);
    expect(result).toMatchObject({ outcome: "intact", returned: { Status: "Held", Note: "seen" } });
  });

  test.each([
    ["Held", "Pending"],
    ["19.90", "19.91"],
    ["Enjoy!", ""],
    ["1001", "x"],
  ])("an order in which %s became %j is changed", async (from, to) => {
    expect((await sendTo((text) => [200, text.replace(from, to)])).outcome).toBe("changed");
  });

  test.each([
    [400, '{"error":"Id: not a number"}', "Id: not a number"],
    [400, '{"error":"too new","wantsVersion":0}', "too new"],
    [502, "<h1>Bad Gateway</h1>", "Status 502: <h1>Bad Gateway</h1>"],
    [500, "null", "Status 500: null"],
  ])("the answer %i %s is a refusal, and nothing is sent again", async (status, body, error) => {
    const result = await sendTo(() => [status, body]);
    expect(result).toMatchObject({ outcome: "refused", error, texts: { length: 1 } });
  });

  test("a consumer that asks for version 1 gets an order that it reads strictly", async () => {
    const { outcome, texts, notices } = await sendTo((text, turn) => (turn === 1 ? WANTS_V1 : [200, text]));
    expect(outcome).toBe("downgraded");
    const { value } = v1.read(texts[1], { format, strict: true });
    expect(value).toMatchObject({ Status: "Pending", Channel: "Web", Notify: ["Email", "Sms"] });
    expect(notices?.map(({ code }) => code)).toEqual(Array(5).fill("downgraded"));
  });

  test("a consumer that asks again is not sent a third copy", async () => {
    expect(await sendTo(() => WANTS_V1)).toMatchObject({ outcome: "refused", texts: { length: 2 } });
  });

  describe("with a channel that even version 2 does not have", () => {
    const body = Buffer.from(String(sample.body).replace("marketplace", "kiosk"));
    const newer = { format, body, order: v2.read(body, { format }).value };

    test("a change to it is noticed", async () => {
      expect((await sendTo((text) => [200, text], newer)).outcome).toBe("intact");
      expect((await sendTo((text) => [200, text.replace("kiosk", "fax")], newer)).outcome).toBe("changed");
    });

    test("the downgrade that cannot be made is that order's refusal", async () => {
      const result = await sendTo(() => WANTS_V1, newer);
      expect(result).toMatchObject({ outcome: "refused", error: expect.stringContaining("kiosk") });
    });
  });
});
