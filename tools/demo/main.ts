// What `npm start` shows: the two apps, as processes, on orders with values that version 1 does not have.
import { verify } from "./verify.js";
import { observe } from "./observe.js";
import { supervise } from "./program.js";
import { observeRestart } from "./restart.js";
import { toTable } from "./table.js";

await supervise(async () => {
  const [observations, restart] = await Promise.all([observe(), observeRestart()]);
  console.log(
    "\nA v2 producer sent orders over HTTP to consumers that know only v1. * marks what is new in v2.\n",
  );
  console.log(`${toTable(observations)}\n`);

  const problems = observations.flatMap(verify);
  if (restart.served !== restart.sent)
    problems.push(
      `After a restart, the stored order's Status is ${restart.served}, and should be ${restart.sent}`,
    );
  if (problems.length > 0) {
    console.error(["These results are wrong:", ...problems].join("\n  "));
    return false;
  }
  console.log(
    `Checked: the tolerant consumer read all ${observations.length} orders, changed the Note of each, and lost nothing.`,
  );
  console.log("The strict reader refused them all, and accepted each once the producer had downgraded it.");
  console.log(
    `Stored: v1 saw ${restart.sent}* as ${restart.seen}, saved it in SQLite, was killed, restarted, and served ${restart.served}*.`,
  );
  return true;
});
