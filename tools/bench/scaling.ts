// npm run bench:scaling -- [PATTERN]: how CPU time grows when a document grows tenfold.
import { formatNamed, withoutFastPaths } from "@leeway/core/internal";
import { SHAPES } from "../fuzz/growth-shapes.js";
import type { Shape } from "../fuzz/growth-shapes.js";
import { chunked, outcomeOf, readAll } from "../fuzz/testing/core.js";

const [SMALL, LARGE] = [10_000, 100_000];
const ROUNDS = 3;

/** Linear work gives 10 and quadratic work 100. Caches and the collector lift a linear one towards 30. */
const WORST_RATIO = 40;
/** Below this, a ratio is noise. */
const NEGLIGIBLE_MS = 100;
/** Where a document takes this long, a larger one might never end. */
const HOPELESS_MS = 2000;

type Work = () => unknown;

function worksOf({ contract, format, document, refused, key }: Shape, size: number): Map<string, Work> {
  const bytes = Buffer.from(document(size));
  const text = bytes.toString();
  let value: unknown;
  const read = (reader = contract): void => {
    const { result, issues } = outcomeOf(() => reader.read(text, { format }));
    if (issues?.[0].code !== refused)
      throw new Error(`Expected ${refused ?? "a value"}, got ${issues?.[0].message ?? "a value"}`);
    value = result?.value;
  };
  const works = new Map<string, Work>([["read", () => read()]]);
  const plain = withoutFastPaths(contract, ["tokenizer"]);
  if (formatNamed(format).traits.hasElements) works.set("fast-xml-parser", () => read(plain));
  if (key !== undefined)
    works.set("readEach", () => readAll(contract, chunked(bytes, 1 << 16), key, { format }));
  if (refused === undefined) works.set("write", () => Buffer.byteLength(contract.write(value, { format })));
  return works;
}

async function cpuMilliseconds(work: Work, times: number): Promise<number> {
  const start = process.cpuUsage();
  for (let i = 0; i < times; i++) await work();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000 / times;
}

async function compare(smaller: Work, larger: Work): Promise<{ small: number; large: number }> {
  let [small, large] = [Infinity, Infinity];
  for (let round = 0; round < ROUNDS; round++) {
    // The small one runs ten times, so that both leave the collector as much to do.
    small = Math.min(small, await cpuMilliseconds(smaller, 10));
    large = Math.min(large, await cpuMilliseconds(larger, 1));
    // Noise only adds time, so a further round is needed only to clear a suspect.
    if (large / small <= WORST_RATIO / 2) break;
  }
  return { small, large };
}

/** Outgrowing the collector's young generation costs one step. Quadratic work would take 16 times as long again. */
async function levelsOff(shape: Shape, name: string, large: number): Promise<boolean> {
  if (large > HOPELESS_MS) return false;
  const works = worksOf(shape, LARGE * 4);
  if (name === "write") works.get("read")!();
  return (await cpuMilliseconds(works.get(name)!, 1)) / large <= 8;
}

const only = new RegExp(process.argv[2] ?? "");
let [passed, failed] = [0, 0];
console.log(`| Shape | Work | ${SMALL} (ms) | ${LARGE} (ms) | Ratio |\n|---|---|--:|--:|--:|`);
for (const shape of SHAPES.filter(({ name }) => only.test(name))) {
  const title = `${shape.name} (${shape.format})`;
  const [smaller, larger] = [worksOf(shape, SMALL), worksOf(shape, LARGE)];
  for (const [name, work] of smaller) {
    if ((await cpuMilliseconds(work, 1)) > HOPELESS_MS) {
      console.log(`| ${title} | ${name} | over ${HOPELESS_MS} | not tried | TOO SLOW |`);
      failed++;
      continue;
    }
    const { small, large } = await compare(work, larger.get(name)!);
    const linear =
      large < NEGLIGIBLE_MS || large / small <= WORST_RATIO || (await levelsOff(shape, name, large));
    if (linear) passed++;
    else failed++;
    const figures = [small, large, large / small].map((figure) => figure.toFixed(1)).join(" | ");
    console.log(`| ${title} | ${name} | ${figures}${linear ? "" : " NOT LINEAR"} |`);
  }
}
console.log(`${passed} passed, ${failed} failed`);
if (failed > 0 || passed === 0) process.exitCode = 1;
