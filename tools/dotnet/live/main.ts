// `npm run test:dotnet -- [COUNT] [FIRST_SEED]`: Leeway against real .NET, with COUNT seeds for each class.
import { SERIALIZERS } from "../serializers.js";
import { withSession } from "../session.js";
import { exchangeOrders } from "./orders.js";
import { checkRecordings } from "./recordings.js";
import { relayUnknown } from "./relays.js";
import { Tally } from "./tally.js";
import { exchangeValues } from "./values.js";

const [count = 200, first = 0] = process.argv.slice(2).map(Number);
if (!(Number.isInteger(count) && count > 0 && Number.isInteger(first))) {
  console.error("Usage: npm run test:dotnet -- [COUNT] [FIRST_SEED]");
  process.exit(2);
}
const seeds = Array.from({ length: count }, (_, i) => first + i);
const tally = new Tally();

await withSession(async (dotnet) => {
  await checkRecordings(dotnet, tally);
  for (const serializer of SERIALIZERS) {
    await exchangeOrders(dotnet, serializer, seeds, tally);
    await exchangeValues(dotnet, serializer, seeds, tally);
    await relayUnknown(dotnet, serializer, seeds.slice(0, Math.max(10, count / 4)), tally);
  }
});
process.exitCode = tally.report() > 0 ? 1 : 0;
