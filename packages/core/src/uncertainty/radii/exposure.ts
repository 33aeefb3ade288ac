import type { Problem } from "../../lp/program/problem";
import type { Pattern } from "../../model/model";
import type { Vector } from "../../numeric/field";
import { scalarAt, toElement } from "../../numeric/literals/numbers";
import { hasBounds } from "../patterns/build-pattern";
import { writtenRadii } from "../patterns/written-radii";
import { limitRadius, rowWeights, withPattern } from "./radii";

/** For a variable and a side, +1 for the lower, the most that errors of level 1 use up of its slack. */
export type Exposure<T> = (variable: number, side: 1 | -1) => T;

/** The exposure of the plan x to independent errors. */
export function exposureToRadii<T>(
  problem: Problem<T>,
  pattern: Pattern,
  x: Vector<T>,
): Exposure<T> {
  const { field, model } = problem;
  const n = model.colNames.length;
  const uncertain = withPattern(problem, pattern);
  const weights = rowWeights(uncertain, x);
  const bounds = hasBounds(pattern) ? writtenRadii(model, pattern) : undefined;
  return (v, side) => {
    if (v >= n) return field.add(weights[v - n], limitRadius(uncertain.radii, v - n, side));
    const radii = bounds?.[side > 0 ? "colLower" : "colUpper"];
    return radii ? toElement(field, scalarAt(radii, v)) : field.zero;
  };
}
