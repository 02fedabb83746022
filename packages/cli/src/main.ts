import { run } from "./run.js";

// Not process.exit(), which would cut off output that a pipe has not yet taken.
process.exitCode = await run(process.argv.slice(2), process);
