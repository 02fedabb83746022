import type { Model } from "@leeway/core";
import { diagnostic } from "../diagnostics.js";
import type { Terminal } from "../terminal.js";

/** Gives a notice for each part of a service that is not supported, and so is not in its model. */
export async function sayPartsLeftOut(terminal: Terminal, file: string, model: Model): Promise<void> {
  // A command starts faster without the package, which only a service needs here.
  if (!model.roots.some(({ operations }) => operations !== undefined)) return;
  const { partsLeftOut } = await import("@leeway/codegen/internal");
  for (const message of partsLeftOut(model))
    terminal.say(diagnostic("notice", { code: "unsupported", message }, file));
}
