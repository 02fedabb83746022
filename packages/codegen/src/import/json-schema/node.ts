import { ContractError } from "@leeway/core";
import { getOwn } from "@leeway/core/internal";

/** A value in a JSON or YAML file, with its place. */
export class JsonNode {
  private readonly children = new Map<string, JsonNode>();
  readonly id: number;

  /** `nodes` is shared by all files. It gives a value one node, however many YAML aliases lead to it. */
  constructor(
    readonly value: unknown,
    readonly file: string,
    private readonly nodes: Map<unknown, JsonNode>,
    readonly parent?: JsonNode,
    readonly key = "",
  ) {
    this.id = nodes.size;
    nodes.set(typeof value === "object" && value !== null ? value : this, this);
  }

  get root(): JsonNode {
    return this.parent?.root ?? this;
  }

  /** The JSON pointer to this value, as a `$ref` would have it. */
  get pointer(): string {
    if (this.parent === undefined) return "#";
    return `${this.parent.pointer}/${this.key.replaceAll("~", "~0").replaceAll("/", "~1")}`;
  }

  get isObject(): boolean {
    return typeof this.value === "object" && this.value !== null && !Array.isArray(this.value);
  }

  /** The value of a keyword. One that is `null` counts as absent. */
  get(key: string): unknown {
    const { value } = this;
    return typeof value === "object" && value !== null
      ? (getOwn(value as Record<string, unknown>, key) ?? undefined)
      : undefined;
  }

  text(key: string): string | undefined {
    const value = this.get(key);
    return typeof value === "string" && value.trim() !== "" ? value : undefined;
  }

  child(key: string): JsonNode | undefined {
    if (typeof this.value !== "object" || this.value === null || !Object.hasOwn(this.value, key))
      return undefined;
    if (!this.children.has(key)) {
      const value = (this.value as Record<string, unknown>)[key];
      this.children.set(key, this.nodes.get(value) ?? new JsonNode(value, this.file, this.nodes, this, key));
    }
    return this.children.get(key);
  }

  /** The entries of a keyword that holds an object. */
  entries(key: string): [string, JsonNode][] {
    if (this.get(key) === undefined) return [];
    const holder = this.child(key)!;
    if (!holder.isObject) holder.fail(`${key} must be an object`);
    return Object.keys(holder.value as object).map((name) => [name, holder.child(name)!]);
  }

  /** The items of a keyword that holds an array. */
  items(key: string): JsonNode[] {
    if (this.get(key) === undefined) return [];
    const holder = this.child(key)!;
    if (!Array.isArray(holder.value)) return holder.fail(`${key} must be an array`);
    return holder.value.map((_, i) => holder.child(String(i))!);
  }

  fail(message: string, code = "definition"): never {
    return failIn(this.file, this.parent === undefined ? message : `${this.pointer}: ${message}`, { code });
  }
}

export function failIn(
  file: string,
  problem: string,
  { code = "definition", line, column }: { code?: string; line?: number; column?: number } = {},
): never {
  const place = [file, line, column].filter((part) => part !== undefined).join(":");
  const issue = { code, path: [], message: `${place}: ${problem}`, source: { file, line, problem } };
  throw new ContractError([issue]);
}
