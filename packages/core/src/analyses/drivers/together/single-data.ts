import type { Model, Radii } from "../../../model/model";
import { scalarAt } from "../../../numeric/literals/numbers";
import { enclosingRadii, placeOf } from "../../../uncertainty/parameters/enclosing-radii";
import type { Change, Parameter } from "../../../uncertainty/parameters/parameter";
import { midpointOf } from "../../../uncertainty/parameters/ranges";

/** If each parameter is a datum of its own, their errors are independent: these are the radii. */
export function independentRadii(
  model: Model,
  parameters: readonly Parameter[],
): Radii | undefined {
  const isRadius = (each: Parameter): boolean =>
    midpointOf(each) === 0 && isOneDatum(model, each.changes);
  if (!parameters.every(isRadius)) return undefined;
  const changes = parameters.flatMap((parameter) => parameter.changes);
  const data = new Set(changes.map((each) => each.of + placeOf(each, model.rowNames.length)));
  const isShared = data.size < changes.length || changes.some(({ of }) => of === "offset");
  return isShared ? undefined : enclosingRadii(model, parameters);
}

/** The limits of one variable count as one datum, since only one binds, or they are equal and stay so. */
function isOneDatum(model: Model, changes: readonly Change[]): boolean {
  const [first, second] = changes;
  if (!first || !("variable" in first)) return changes.length <= 1;
  if (!changes.every((change) => "variable" in change && change.variable === first.variable))
    return false;
  const n = model.colNames.length;
  const [kind, at] =
    first.variable < n
      ? (["col", first.variable] as const)
      : (["row", first.variable - n] as const);
  return (
    scalarAt(model[`${kind}Lower`], at) !== scalarAt(model[`${kind}Upper`], at) ||
    first.by === second?.by
  );
}
