import type { Member, Placement } from "./model.js";

/** A member as one format places it in a document. `name` and `namespace` are those in that format. */
export interface WireMember extends Member {
  /** `key` is a named value in a format that has no attributes or elements, such as JSON. */
  kind: Placement | "key";
  /** The member's index in `ObjectType.members`. */
  index: number;
  /** The member is an array whose items stand directly in the parent. */
  repeated: boolean;
  /** The id of the type that has the member. `ObjectBinding` sets it, for messages. */
  owner?: string;
}
