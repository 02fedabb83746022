import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import type { Dump } from "./dump.js";
import { referenceCommand } from "@leeway/tools/dotnet/program";

/** West of UTC, off the whole hour and with summer time, so that no mistake with an offset cancels out. */
export const TIME_ZONE = "America/St_Johns";

/** A static property of the class, or a seed. With `full`, collections are not left empty. */
export type Source = ({ sample: string } | { seed: number; full?: boolean }) & { indent?: boolean };

export interface Written {
  document: string;
  dump: Dump;
}

/** What .NET's object holds after reading, or what the serializer threw. */
export type ReadReply = { dump: Dump; error?: undefined } | { error: string; dump?: undefined };

/** The XSD files of a class by name, the one that declares its root element, and that element. */
export interface Schemas {
  files: Record<string, string>;
  entry: string;
  root: string;
}

/** One running reference program. `type` is a class's name within the C# namespace `Reference`. */
export interface Session {
  write(serializer: string, type: string, source: Source): Promise<Written>;
  read(serializer: string, type: string, document: string): Promise<ReadReply>;
  /** As `write`, for a value on which the serializer may throw. */
  tryWrite(serializer: string, type: string, source: Source): Promise<Written | { error: string }>;
  /** What the serializer calls members that have these names. */
  wireNames(serializer: string, names: string[]): Promise<string[]>;
  schemas(serializer: string, type: string): Promise<Schemas>;
}

/** Runs `work` with the reference program, and stops the program afterwards. */
export async function withSession<T>(
  work: (session: Session) => Promise<T>,
  timeZone = TIME_ZONE,
): Promise<T> {
  const [command, ...args] = referenceCommand() ?? [];
  if (command === undefined)
    throw new Error("This needs the .NET SDK, 10 or later, as `dotnet` on the PATH.");
  const child = spawn(command, [...args, "serve"], {
    env: { ...process.env, TZ: timeZone },
    stdio: ["pipe", "pipe", "inherit"],
  });
  const closed = once(child, "close");
  const answers = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  const ask = async <Answer>(request: object): Promise<Answer> => {
    child.stdin.write(`${JSON.stringify(request)}\n`);
    const { done, value } = await answers.next();
    if (done) throw new Error("The .NET reference program ended without an answer.");
    return JSON.parse(value);
  };
  const tryWrite: Session["tryWrite"] = (serializer, type, source) => ask({ serializer, type, ...source });
  try {
    return await work({
      tryWrite,
      wireNames: async (serializer, names) => (await ask<{ names: string[] }>({ serializer, names })).names,
      schemas: (serializer, type) => ask({ serializer, type, schemas: true }),
      read: (serializer, type, document) => ask({ serializer, type, document }),
      async write(serializer, type, source) {
        const answer = await tryWrite(serializer, type, source);
        if ("error" in answer) throw new Error(`${serializer} cannot write ${type}: ${answer.error}`);
        return answer;
      },
    });
  } finally {
    child.stdin.end();
    await closed;
  }
}
