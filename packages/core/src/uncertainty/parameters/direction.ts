import type { Problem } from "../../lp/program/problem";
import { toElement } from "../../numeric/literals/numbers";
import type { Scalar } from "../../numeric/literals/scalars";
import { boundRowsOf } from "../bounds/bound-rows";
import type { Change, Parameter } from "./parameter";

/** D, the changes of a problem's program: those of a `max` model's objective are negated. */
export type Direction<T> = readonly Change<T>[];

/** A change to a bound that has become a row moves that row. */
export function directionsOf<T>(
  { field, model }: Problem<T>,
  parameters: readonly Pick<Parameter, "changes">[],
): Direction<T>[] {
  const { original, columns } = boundRowsOf(model);
  const firstBoundRow = original.colNames.length + original.rowNames.length;
  const rowOf = new Map(columns.map((j, k) => [j, firstBoundRow + k]));
  const seen = new Map<Scalar, T>();
  const inField = (change: Change<Scalar>): Change<T> => {
    let by = seen.get(change.by);
    if (by === undefined) seen.set(change.by, (by = toElement(field, change.by)));
    if ("variable" in change)
      return { ...change, variable: rowOf.get(change.variable) ?? change.variable, by };
    const isNegated = model.sense === "max" && change.of !== "entry";
    return { ...change, by: isNegated ? field.neg(by) : by };
  };
  return parameters.map(({ changes }) => changes.map(inField));
}
