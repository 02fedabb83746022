// The first and last times, which lie outside .NET's own range in UTC on one side of the world or the other.
import { defineType, xs } from "@leeway/core";
import { expect, test } from "vitest";
import { contractOf } from "../features.js";
import { compareDumps } from "../format-limits.js";
import { SERIALIZERS } from "../serializers.js";
import type { Serializer } from "../serializers.js";
import { withSession } from "../session.js";
import type { Session } from "../session.js";

// The sign of an Etc zone is reversed: these are 14 hours east and 12 hours west.
const ZONES = ["America/St_Johns", "Asia/Kathmandu", "Etc/GMT-14", "Etc/GMT+12", "UTC"];
const SAMPLES = ["First", "Last"].flatMap((end) => ["Local", "Utc", "Unspecified"].map((kind) => end + kind));
const WRITERS: Serializer[] = [...SERIALIZERS, { name: "JsonNet-legacy", options: { format: "json" } }];
const TYPE = "Features.Moment";

const moments = contractOf("Moment", defineType("Moment", { At: xs.dateTime }));

async function judge(dotnet: Session, { name, options }: Serializer, sample: string): Promise<void> {
  const written = await dotnet.tryWrite(name, TYPE, { sample });
  if ("error" in written) {
    // Only this serializer converts to UTC, and it throws if the instant is then out of range.
    expect([name, sample]).toEqual(["DataContractJsonSerializer", expect.not.stringContaining("Utc")]);
    return;
  }
  const { value } = moments.read(written.document, { format: options.format });
  const label = `${name} wrote ${sample} as ${written.document}`;
  expect
    .soft(value, label)
    .toEqual({ At: expect.stringMatching(sample.startsWith("First") ? /^0001-01-01T/ : /^9999-12-31T/) });

  // .NET does not always read back what it held, so a relay is compared with its reading of its own document.
  const direct = await dotnet.read(name, TYPE, written.document);
  const relayed = await dotnet.read(name, TYPE, moments.write(value, options));
  if (direct.dump === undefined) expect.soft(name, label).toMatch(/^SystemTextJson/);
  else if (relayed.dump === undefined) expect.soft(relayed.error, label).toBeUndefined();
  else expect.soft(compareDumps(direct.dump, relayed.dump, name, "relayed").mismatches, label).toEqual([]);

  for (const target of SERIALIZERS) {
    const converted = moments.write(value, target.options);
    expect
      .soft(
        moments.safeRead(converted, { format: target.options.format }).error,
        `${label}, and Leeway ${converted}`,
      )
      .toBeUndefined();
    // System.Text.Json refuses an instant outside its range, even from its own writer.
    if (target.name.startsWith("SystemTextJson") && /[+-]\d\d:\d\d"/.test(converted)) continue;
    const { error } = await dotnet.read(target.name, TYPE, converted);
    expect.soft(error, `${label}, and Leeway ${converted} for ${target.name}`).toBeUndefined();
  }
}

test.each(ZONES)("in %s, the first and last times are read, relayed and written in every format", (zone) =>
  withSession(async (dotnet) => {
    for (const writer of WRITERS) for (const sample of SAMPLES) await judge(dotnet, writer, sample);
  }, zone),
);
