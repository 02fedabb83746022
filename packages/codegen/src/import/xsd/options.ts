import type { PolicyOptions } from "../policies.js";

export interface XsdOptions extends PolicyOptions {
  /** The global elements to keep as roots, each as its name or `{namespace}name`. Default: all of them. */
  root?: string | readonly string[];
  /** Where enum members get their numbers, unless a WCF annotation gives them. Default: `"position"`. */
  numbers?: "position" | "spelling";
  /** With `"plain"`, an enum's value is its spelling, a group takes its head's name, and no generated type shadows a global. */
  names?: "plain";
  /** An OASIS XML catalog that maps addresses and namespaces to local files. */
  catalog?: string;
}
