import { reasonFields, type Reason } from "../../lp/backend/reasons";
import type { Problem } from "../../lp/program/problem";
import { maxOf, minOf } from "../../numeric/extremes";
import { negateLimit } from "../../numeric/field";
import type { Block } from "../../uncertainty/families/blocks";
import type { Parameter } from "../../uncertainty/parameters/parameter";
import { rangeInDoubles } from "../../uncertainty/parameters/ranges";
import { namedLimits } from "../solve/named-limits";
import type { Slope } from "./first-order/slope";
import type { Driver } from "./types";

/** A `max` model's program has its optimum negated, and θ falls on the left. */
export function describeDriver<T>(
  { field, model }: Problem<T>,
  { name, block, range }: Parameter & { readonly block?: Block },
  [down, up]: readonly Slope<T>[],
  reason?: Reason,
): Driver {
  const [left, right] =
    model.sense === "min"
      ? [negateLimit(field, down.value), up.value]
      : [down.value, negateLimit(field, up.value)];
  return {
    name,
    ...namedLimits(field, { left, right }),
    kind: reason ? "estimate" : "exact",
    ...reasonFields(reason),
    ...(block && { block }),
    ...(range && { range: rangeInDoubles(range) }),
  };
}

/** What the tangents add to the optimum at the low end of the parameter's range, and at the high end. */
export function changesAtEnds({ left, right, range }: Driver): [low: number, high: number] {
  const { low = -1, high = 1 } = range ?? {};
  return [low && low * left + 0, high && high * right];
}

/** The steeper side decides, and between infinite slopes the other one. */
export function bySteepness(a: Driver, b: Driver): number {
  const [first, second] = [a, b].map((driver) => changesAtEnds(driver).map(Math.abs));
  return maxOf(second) - maxOf(first) || minOf(second) - minOf(first) || 0;
}
