import type { Model, Radii } from "../../model/model";
import { tabulateNumbers, type Numbers } from "../../numeric/literals/numbers";
import {
  absScalar,
  addScalars,
  multiplyScalars,
  type Scalar,
} from "../../numeric/literals/scalars";
import type { Change, Parameter } from "./parameter";
import { radiusOf } from "./ranges";

/** The radii Σₖ rₖ|Dₖ|, which hold all that parameters within ±rₖ can do, but for the constant. */
export function enclosingRadii(
  model: Model,
  parameters: readonly Parameter[],
  sizeOf: (parameter: Parameter) => Scalar = radiusOf,
): Radii {
  const [m, n] = [model.rowNames.length, model.colNames.length];
  const found = {
    entry: new Map<number, Scalar>(),
    cost: new Map<number, Scalar>(),
    lower: new Map<number, Scalar>(),
    upper: new Map<number, Scalar>(),
  };
  for (const parameter of parameters) {
    const size = sizeOf(parameter);
    for (const change of parameter.changes) {
      if (change.of === "offset") continue;
      const [sums, at] = [found[change.of], placeOf(change, m)];
      sums.set(at, addScalars(sums.get(at) ?? 0, multiplyScalars(size, absScalar(change.by))));
    }
  }
  const radii = (of: keyof typeof found, first: number, length: number): Numbers =>
    tabulateNumbers(length, (k) => found[of].get(first + k) ?? 0);
  const cells = Float64Array.from(found.entry.keys()).sort();
  const start = new Int32Array(n + 1);
  for (const cell of cells) start[Math.floor(cell / m) + 1]++;
  for (let j = 0; j < n; j++) start[j + 1] += start[j];
  const value = tabulateNumbers(cells.length, (k) => found.entry.get(cells[k]) as Scalar);
  return {
    matrix: { start, index: Int32Array.from(cells, (cell) => cell % m), value },
    cost: radii("cost", 0, n),
    colLower: radii("lower", 0, n),
    colUpper: radii("upper", 0, n),
    rowLower: radii("lower", n, m),
    rowUpper: radii("upper", n, m),
  };
}

/** A number for each datum, among the data of its kind in a model of `m` rows. */
export function placeOf(change: Change<unknown>, m: number): number {
  if (change.of === "entry") return change.column * m + change.row;
  return change.of === "offset" ? 0 : change.of === "cost" ? change.column : change.variable;
}
