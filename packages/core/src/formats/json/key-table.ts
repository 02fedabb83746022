import { foldCase } from "../../model/enum-table.js";
import type { NamingPolicy } from "../../model/model.js";
import type { WireMember } from "../../model/wire-member.js";
import { unescapeName } from "../xml/dotnet-names.js";
import { keysUnder } from "./naming-policy.js";

/** Finds the member that a key in a document stands for. */
export class KeyTable<Field> {
  private readonly exact = new Map<string, Field>();
  /** A key that folds to the names of several members maps to `undefined`. */
  private readonly folded = new Map<string, Field | undefined>();
  private readonly ignoresSeparators: boolean;

  /** `fields` has an entry for each of `members`. */
  constructor(
    members: WireMember[],
    fields: Field[],
    policy: NamingPolicy | undefined,
    private readonly keepsCase = false,
  ) {
    // Json.NET and System.Text.Json put the separators of one policy in different places.
    this.ignoresSeparators = policy !== undefined && policy !== "camelCase";
    const keys = keysUnder(policy, members);
    members.forEach(({ name, aliases = [] }, i) => {
      for (const other of [keys[i], ...[name, ...aliases].flatMap((each) => [each, unescapeName(each)])]) {
        const folded = this.fold(other);
        this.folded.set(
          folded,
          this.folded.has(folded) && this.folded.get(folded) !== fields[i] ? undefined : fields[i],
        );
        this.exact.set(other, fields[i]);
      }
    });
    // The keys that are written come before any other member's alias.
    keys.forEach((key, i) => this.exact.set(key, fields[i]));
  }

  /** Finds a member by its name or an alias, or else in another letter case. */
  find(key: string): Field | undefined {
    return this.exact.get(key) ?? (this.keepsCase ? undefined : this.folded.get(this.fold(key)));
  }

  private fold(key: string): string {
    return foldCase(this.ignoresSeparators ? key.replace(/[_ -]/g, "") : key);
  }
}
