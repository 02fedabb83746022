// Rewrites recorded/ with what .NET's serializers write today.
import { mkdirSync, writeFileSync } from "node:fs";
import { withSession } from "./session.js";

const ORDERS = { V1: ["Paid", "Bare"], V2: ["Held", "Marketplace", "Everything"] };
const folder = new URL("recorded/orders/", import.meta.url);

await withSession(async (session) => {
  mkdirSync(folder, { recursive: true });
  for (const [version, samples] of Object.entries(ORDERS)) {
    for (const sample of samples) {
      for (const [extension, serializer] of Object.entries({
        xml: "XmlSerializer",
        json: "SystemTextJson",
      })) {
        const { document } = await session.write(serializer, `Orders.${version}.Order`, {
          sample,
          indent: true,
        });
        writeFileSync(new URL(`${version}-${sample}.${extension}`.toLowerCase(), folder), document);
      }
    }
  }
});
