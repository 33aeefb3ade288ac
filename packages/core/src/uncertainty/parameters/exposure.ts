import type { Problem } from "../../lp/program/problem";
import type { Vector } from "../../numeric/field";
import { toElement } from "../../numeric/literals/numbers";
import type { Exposure } from "../radii/exposure";
import { directionsOf } from "./direction";
import type { Parameter } from "./parameter";
import { endOf } from "./ranges";

/** The exposure of the plan x to parameters. Within one of them, the changes to a row can cancel. */
export function exposureToParameters<T>(
  problem: Problem<T>,
  parameters: readonly Parameter[],
  x: Vector<T>,
): Exposure<T> {
  const { field } = problem;
  const keyOf = (variable: number, side: number): number => 2 * variable + Number(side > 0);
  const add = (sums: Map<number, T>, key: number, term: T): unknown =>
    sums.set(key, field.add(sums.get(key) ?? field.zero, term));
  const totals = new Map<number, T>();
  for (const [k, direction] of directionsOf(problem, parameters).entries()) {
    /** The slack that a unit of the parameter uses up. */
    const used = new Map<number, T>();
    const use = (variable: number, side: number, rise: T): unknown =>
      add(used, keyOf(variable, side), side > 0 ? rise : field.neg(rise));
    for (const change of direction) {
      if ("variable" in change) use(change.variable, change.of === "lower" ? 1 : -1, change.by);
      if (change.of !== "entry") continue;
      // More activity acts as lower limits would.
      const rise = field.neg(field.mul(change.by, x[change.column]));
      for (const side of [1, -1]) use(x.length + change.row, side, rise);
    }
    for (const [key, rate] of used)
      add(totals, key, field.mul(rate, toElement(field, endOf(parameters[k], field.sign(rate)))));
  }
  return (variable, side) => totals.get(keyOf(variable, side)) ?? field.zero;
}
