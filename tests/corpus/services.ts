import { existsSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { generateFolder, importWsdl } from "@leeway/codegen";
import type { XsdOptions } from "@leeway/codegen";
import { contractFromModel } from "@leeway/core";
import type { Overrides } from "@leeway/core";
import type { ServiceDescription } from "@leeway/soap";
import { scratchFolder } from "../scratch.js";

/** The folder of public service descriptions and their messages. */
export const SERVICES = fileURLToPath(new URL("../../../shared/services", import.meta.url));

export interface ServiceFamily {
  family: string;
  descriptions: string[];
  messages: { path: string; description: string; root?: string }[];
}

/** Gives no families where the folder is absent. */
export function readFamilies(wanted: "wsdl" | "openapi"): ServiceFamily[] {
  const manifest = join(SERVICES, "manifest.json");
  const families: (ServiceFamily & { kind: string })[] = existsSync(manifest)
    ? JSON.parse(readFileSync(manifest, "utf8"))
    : [];
  return families.filter(({ kind }) => kind === wanted);
}

/** A scratch folder in which generated code finds the repository's packages. */
export function projectFolder(name: string): string {
  const folder = scratchFolder(name);
  symlinkSync(
    fileURLToPath(new URL("../../node_modules", import.meta.url)),
    join(folder, "node_modules"),
    "junction",
  );
  return folder;
}

/** Generates the code for a WSDL into `folder`, and gives its first service. */
export async function generateService(
  wsdl: string,
  folder: string,
  { overrides = {}, ...options }: XsdOptions & { overrides?: Overrides } = {},
): Promise<ServiceDescription> {
  const { model } = contractFromModel(importWsdl(join(SERVICES, wsdl), options)).withOverrides(overrides);
  generateFolder(model, folder);
  const exports: Record<string, object> = await import(pathToFileURL(join(folder, "index.ts")).href);
  return Object.values(exports).find((each) => Object.hasOwn(each, "operations")) as ServiceDescription;
}
