import { withSameColumnsFixed, withWrittenBounds } from "../../model/kept";
import type { Model } from "../../model/model";
import { scalarAt, tabulateNumbers, type Numbers } from "../../numeric/literals/numbers";
import { addScalars, multiplyScalars, type Scalar } from "../../numeric/literals/scalars";
import { moveMatrix } from "../levels/realise";
import { enclosingRadii, placeOf } from "./enclosing-radii";
import type { Change, Parameter } from "./parameter";

/** The model with each parameter at a value, in exact arithmetic, and how many data changed. */
export function movedModel(
  model: Model,
  parameters: readonly Parameter[],
  theta: readonly Scalar[],
): { model: Model; changed: number } {
  const [m, n] = [model.rowNames.length, model.colNames.length];
  const steps = Object.fromEntries(KINDS.map((of) => [of, new Map<number, Scalar>()]));
  parameters.forEach(({ changes }, k) => {
    for (const change of changes) {
      const [sums, at] = [steps[change.of], placeOf(change, m)];
      sums.set(at, addScalars(sums.get(at) ?? 0, multiplyScalars(theta[k], change.by)));
    }
  });
  let changed = 0;
  const move = (datum: Scalar, step: Scalar = 0, isCounted = true): Scalar => {
    if (step !== 0 && isCounted) changed++;
    return step === 0 ? datum : addScalars(datum, step);
  };
  const moved = (data: Numbers, of: Change["of"], first = 0, lower?: Numbers): Numbers =>
    tabulateNumbers(data.values.length, (k) =>
      move(scalarAt(data, k), steps[of].get(first + k), lower?.values[k] !== data.values[k]),
    );
  const { name, sense, objectiveName, rowNames, colNames, rowLower } = model;
  const { colLower, colUpper } = withWrittenBounds(model);
  const data = {
    cost: moved(model.cost, "cost"),
    offset: move(model.offset, steps.offset.get(0)),
    colLower: moved(colLower, "lower"),
    colUpper: moved(colUpper, "upper", 0, colLower),
    rowLower: moved(rowLower, "lower", n),
    rowUpper: moved(model.rowUpper, "upper", n, rowLower),
    matrix: moveMatrix(
      model.matrix,
      enclosingRadii(model, parameters, () => 1).matrix,
      (datum, _, i, j) => move(datum, steps.entry.get(j * m + i)),
    ),
  };
  const named = { name, sense, objectiveName, rowNames, colNames, ...data };
  return { model: withSameColumnsFixed(model, named), changed };
}

const KINDS = ["entry", "cost", "lower", "upper", "offset"] as const;
