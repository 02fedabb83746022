import type { Format, Model, ScalarRef, SimpleRef, TypeRef } from "@leeway/core";
import { enumType, isSimple, printText } from "@leeway/core/internal";
import fc from "fast-check";
import { scalarValues } from "../../../core/src/testing/generated/scalar-values.js";
import type { Counts, FlatField } from "../content/particles.js";
import { NoSample, Sampler } from "../samples/sampler.js";
import { simpleValues, unlessRefused } from "../samples/simple.js";
import { foreignElement } from "../samples/wildcards.js";
import type { Random } from "./random.js";

/** After this many values, a document gets only what it requires, so that recursion ends. */
const BUDGET = 150;

const pools = new Map<string, unknown[][]>();

/** The sampler with random choices. Half of its scalars are core's generated ones, which `check` never tries. */
export class RandomSampler extends Sampler {
  private spent = 0;

  constructor(
    model: Model,
    private readonly format: Format,
    private readonly random: Random,
  ) {
    super(model);
  }

  /** A value of the first root. The contract's writer may still refuse it. */
  document() {
    this.spent = 0;
    try {
      return this.value(this.model.roots[0].type);
    } catch (error) {
      if (error instanceof NoSample) return undefined;
      throw error;
    }
  }

  override value(ref: TypeRef): unknown {
    this.spent++;
    if (ref.nullable && this.random.chance(20)) return null;
    return isSimple(ref) ? this.simpleValue(ref) : super.value(ref);
  }

  override occurrence(field: FlatField) {
    return field.member.xml === "any" && this.random.chance(25)
      ? foreignElement("urn:x")
      : super.occurrence(field);
  }

  protected override choose<T>(options: T[]) {
    if (options.length === 0) throw new NoSample();
    return this.random.pick(options);
  }

  protected override count({ min, max }: Counts) {
    return this.spent > BUDGET ? min : min + this.random.below(Math.min(max - min, 3) + 1);
  }

  private simpleValue(ref: SimpleRef): unknown {
    if (ref.kind === "union") return this.value(this.choose(ref.members));
    if (ref.kind === "list") return this.items({ kind: "array", item: ref.item }, this.random.below(4));
    if (ref.kind === "scalar") return this.choose(this.choose(this.poolsOf(ref)));
    const values = [...simpleValues(this.model, ref)];
    return enumType(this.model, ref.id).flags
      ? values.flat().filter(() => this.random.chance(50))
      : this.choose(values);
  }

  private poolsOf(ref: ScalarRef) {
    const key = JSON.stringify([this.format, ref]);
    if (!pools.has(key)) {
      const generated = fc
        .sample(scalarValues(this.format)[ref.type], { seed: 1, numRuns: 50 })
        .filter((value) => unlessRefused(() => printText(this.model, ref, value)) !== undefined);
      pools.set(
        key,
        [[...simpleValues(this.model, ref)], generated].filter((pool) => pool.length > 0),
      );
    }
    return pools.get(key)!;
  }
}
