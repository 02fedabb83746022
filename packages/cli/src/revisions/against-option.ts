import type { Contract } from "@leeway/core";
import { Option } from "commander";
import { loadContracts } from "../contracts/load.js";
import type { ContractOptions } from "../contracts/options.js";
import { wrongCall } from "../failure.js";

interface AgainstOption {
  against?: string;
}

export function againstOption(): Option {
  return new Option(
    "--against <ref>",
    "compare one CONTRACT with its version at this git branch, tag or commit",
  );
}

/** Loads the older and the newer version, which are two CONTRACT arguments, or one with `--against`. */
export async function loadVersions(
  first: string,
  second: string | undefined,
  flags: ContractOptions & AgainstOption,
): Promise<Contract[]> {
  if (flags.against === undefined) {
    if (second === undefined)
      throw wrongCall(
        "missing required argument 'new'; name the newer CONTRACT, or pass --against with a git revision",
      );
    return loadContracts([first, second], flags);
  }
  if (second !== undefined)
    throw wrongCall("--against takes one CONTRACT, and finds the older version in git");
  const { loadAgainst } = await import("./against.js");
  return loadAgainst(first, flags.against, flags);
}
