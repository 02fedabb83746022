import { readFileSync } from "node:fs";
import { featuresOf } from "./features.js";
import { FURTHER_SAMPLES, ORDER_SAMPLES, SAMPLES } from "./samples.js";
import { SERIALIZERS_AND_VARIANTS } from "./serializers.js";
import type { Session, Source, Written } from "./session.js";

export const RECORDED = new URL("recorded/", import.meta.url);

const SEED = 1;

/** What one serializer wrote, by `Class.Property` for a sample and `Class` for a seeded value. */
export function recordedBy(serializer: string): Record<string, Written> {
  return JSON.parse(readFileSync(new URL(`${serializer}.json`, RECORDED), "utf8"));
}

/** The text that each file of recorded/ should have, by its path there. */
export async function recordings(dotnet: Session): Promise<Map<string, string>> {
  const files = new Map<string, string>();
  for (const [version, samples] of Object.entries(ORDER_SAMPLES)) {
    for (const sample of samples) {
      for (const [extension, serializer] of Object.entries({
        xml: "XmlSerializer",
        json: "SystemTextJson",
      })) {
        const { document } = await dotnet.write(serializer, `Orders.${version}.Order`, {
          sample,
          indent: true,
        });
        files.set(`orders/${version}-${sample}.${extension}`.toLowerCase(), document);
      }
    }
  }
  for (const serializer of new Set([
    ...SERIALIZERS_AND_VARIANTS.map(({ name }) => name),
    ...Object.keys(FURTHER_SAMPLES),
  ])) {
    const lines: string[] = [];
    for (const key of keysOf(serializer)) {
      const [type, sample] = key.split(".");
      const source: Source = sample === undefined ? { seed: SEED, full: true } : { sample };
      lines.push(`"${key}": ${JSON.stringify(await dotnet.write(serializer, `Features.${type}`, source))}`);
    }
    files.set(`${serializer}.json`, `{\n${lines.join(",\n")}\n}\n`);
  }
  return files;
}

function keysOf(name: string): string[] {
  const serializer = SERIALIZERS_AND_VARIANTS.find((each) => each.name === name);
  const types = serializer === undefined ? [] : featuresOf(serializer).map((feature) => feature.name);
  const samples = SAMPLES.filter((sample) => types.includes(sample.split(".")[0]));
  return [...types, ...samples, ...(FURTHER_SAMPLES[name] ?? [])];
}
