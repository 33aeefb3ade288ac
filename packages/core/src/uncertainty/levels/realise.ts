import { refuseAt } from "../../model/errors";
import { withSameColumnsFixed, withWrittenBounds } from "../../model/kept";
import { isOuterProduct, type Model, type Pattern, type Radii } from "../../model/model";
import { MOST } from "../../numeric/budgets";
import {
  NumbersBuilder,
  scalarAt,
  tabulateNumbers,
  type Numbers,
} from "../../numeric/literals/numbers";
import {
  addScalars,
  compareScalars,
  multiplyScalars,
  negateScalar,
  toDouble,
  type Scalar,
} from "../../numeric/literals/scalars";
import type { SparseMatrix } from "../../numeric/sparse";
import { uncertainlyBounded } from "../bounds/bound-rows";
import { writtenRadii } from "../patterns/written-radii";

/** A scenario in the model's own terms: Aᵢⱼ moves by −α sᵢ tⱼ AΔᵢⱼ, and cⱼ by α tⱼ cΔⱼ for `min`. */
export interface Moves {
  readonly alpha: Scalar;
  /** s for the rows with two limits, then for the rows of bounds. The others take their own worst sign. */
  readonly signs: Int8Array;
  /** t. */
  readonly fractions: readonly Scalar[];
}

/** A pattern's radii as exact numbers. Refuses one that would fill in too much of the matrix. */
export function exactRadii(model: Model, pattern: Pattern): Radii {
  const radii = writtenRadii(model, pattern);
  if (!isOuterProduct(radii.matrix)) return radii;
  const [rows, columns] = [radii.matrix.rowFactor, radii.matrix.colFactor].map(
    ({ values }) => values.filter((value) => value > 0).length,
  );
  if (rows * columns <= MOST.outerProduct.filled) return radii;
  refuseAt(
    "pattern",
    `this pattern moves all ${rows} × ${columns} coefficients, zeros included, and a scenario ` +
      `holds at most ${MOST.outerProduct.filled}; use a pattern that leaves the zeros alone`,
  );
}

/** The model with its data moved, in exact arithmetic, and how many of them changed. */
export function realise(
  given: Model,
  radii: Radii,
  { alpha, signs, fractions }: Moves,
): { model: Model; changed: number } {
  const model = withWrittenBounds(given);
  const { name, sense, objectiveName, rowNames, colNames, offset } = model;
  const rowSigns = signs.slice(0, rowNames.length).map((sign, i) => {
    const hasLower = Number(model.rowLower.values[i] > -Infinity);
    const hasUpper = Number(model.rowUpper.values[i] < Infinity);
    return hasLower && hasUpper ? sign : hasLower - hasUpper;
  });
  const steps = fractions.map((fraction) => multiplyScalars(alpha, fraction));
  let changed = 0;
  const move: Move = (datum, radius, step, sign) => {
    if (radius === 0 || step === 0 || sign === 0 || Math.abs(toDouble(datum)) === Infinity) {
      return datum;
    }
    changed++;
    const moved = addScalars(datum, multiplyScalars(sign > 0 ? step : negateScalar(step), radius));
    if (Number.isFinite(toDouble(moved))) return moved;
    refuseAt("alpha", "moves a datum beyond the range of doubles");
  };

  /** An equality moves by its sign, and other limits inward. */
  const moveLimits = (kind: "row" | "col", signOf: (position: number) => number): Numbers[] => {
    const [lower, upper] = [model[`${kind}Lower`], model[`${kind}Upper`]];
    const radius = (side: "Lower" | "Upper", k: number): Scalar => {
      const given = radii[`${kind}${side}`];
      return given ? scalarAt(given, k) : 0;
    };
    const isEquality = (k: number): boolean =>
      compareScalars(scalarAt(lower, k), scalarAt(upper, k)) === 0;
    const moved = tabulateNumbers(lower.values.length, (k) =>
      move(scalarAt(lower, k), radius("Lower", k), alpha, isEquality(k) ? signOf(k) : 1),
    );
    return [
      moved,
      tabulateNumbers(lower.values.length, (k) =>
        isEquality(k)
          ? scalarAt(moved, k)
          : move(scalarAt(upper, k), radius("Upper", k), alpha, -1),
      ),
    ];
  };
  const [rowLower, rowUpper] = moveLimits("row", (i) => rowSigns[i]);
  const boundSigns = new Int8Array(colNames.length);
  uncertainlyBounded(model, radii).forEach((j, k) => (boundSigns[j] = signs[rowNames.length + k]));
  const [colLower, colUpper] = moveLimits("col", (j) => boundSigns[j]);
  const cost = tabulateNumbers(colNames.length, (j) =>
    move(scalarAt(model.cost, j), scalarAt(radii.cost, j), steps[j], sense === "min" ? 1 : -1),
  );
  const matrix = moveMatrix(model.matrix, radii.matrix, (datum, radius, i, j) =>
    move(datum, radius, steps[j], -rowSigns[i]),
  );
  const certain = { name, sense, objectiveName, rowNames, colNames, offset, colLower, colUpper };
  const moved = { ...certain, cost, matrix, rowLower, rowUpper };
  return { model: withSameColumnsFixed(given, moved), changed };
}

/** datum + sign × step × radius. */
type Move = (datum: Scalar, radius: Scalar, step: Scalar, sign: number) => Scalar;

export function moveMatrix(
  matrix: SparseMatrix<Numbers>,
  radii: Radii["matrix"],
  move: (datum: Scalar, radius: Scalar, row: number, column: number) => Scalar,
): SparseMatrix<Numbers> {
  const start = new Int32Array(matrix.start.length);
  const index: number[] = [];
  const value = new NumbersBuilder(matrix.index.length);
  const radiiOf = columnsOf(radii);
  const dataOf = columnsOf(matrix);
  for (let j = 0; j < start.length - 1; j++) {
    const column = new Map(dataOf(j));
    for (const [i, radius] of radiiOf(j)) column.set(i, move(column.get(i) ?? 0, radius, i, j));
    for (const [i, entry] of column) {
      if (entry === 0) continue;
      index.push(i);
      value.push(entry);
    }
    start[j + 1] = index.length;
  }
  return { start, index: Int32Array.from(index), value: value.finish() };
}

export function columnsOf(
  matrix: Radii["matrix"],
): (column: number) => [row: number, entry: Scalar][] {
  if (!isOuterProduct(matrix)) {
    const { start, index, value } = matrix;
    return (j) =>
      Array.from(index.subarray(start[j], start[j + 1]), (i, p) => [
        i,
        scalarAt(value, start[j] + p),
      ]);
  }
  const { rowFactor, colFactor } = matrix;
  const rows = [...rowFactor.values.keys()].filter((i) => rowFactor.values[i] > 0);
  return (j) =>
    colFactor.values[j] > 0
      ? rows.map((i) => [i, multiplyScalars(scalarAt(rowFactor, i), scalarAt(colFactor, j))])
      : [];
}
