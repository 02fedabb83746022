export interface XsdOptions {
  /** The global elements to keep as roots, each as its name or `{namespace}name`. Default: all of them. */
  root?: string | readonly string[];
  /** What an unknown enum value reads as: a reader-only `Unknown` (the default), `null`, or an error. */
  unknown?: "member" | "null" | "strict";
  /** By enum name, the member or spelling that its unknown values read as. It goes before `unknown`. */
  defaults?: Readonly<Record<string, string>>;
  /** Where enum members get their numbers, unless a WCF annotation gives them. Default: `"position"`. */
  numbers?: "position" | "spelling";
  /** With `"plain"`, an enum's value is its spelling, a group takes its head's name, and no generated type shadows a global. */
  names?: "plain";
  /** An OASIS XML catalog that maps addresses and namespaces to local files. */
  catalog?: string;
}
