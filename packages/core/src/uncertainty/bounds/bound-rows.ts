// An uncertain bound is a row with the certain coefficient 1. So every method works on a model that
// has such rows after its own, and only results need to tell the two kinds apart.
import { BasisStatus, type Basis } from "../../lp/program/program";
import { BOUND_PREFIX } from "../../model/axis";
import { wasFixed, withWrittenBounds } from "../../model/kept";
import { isOuterProduct, type Model, type Pattern, type Radii } from "../../model/model";
import {
  NumbersBuilder,
  scalarAt,
  tabulateNumbers,
  type Numbers,
} from "../../numeric/literals/numbers";
import {
  absScalar,
  compareScalars,
  multiplyScalars,
  type Scalar,
} from "../../numeric/literals/scalars";
import { positionsWhere } from "../../numeric/sparse";
import { hasBounds } from "../patterns/build-pattern";
import { writtenRadii } from "../patterns/written-radii";

/** The rows that stand for bounds: one for each of `columns`, after the rows of `original`. */
export interface BoundRows {
  readonly original: Model;
  readonly columns: readonly number[];
}

interface LiftedModel extends Model {
  readonly boundRows?: BoundRows;
}

export function boundRowsOf(model: LiftedModel): BoundRows {
  return model.boundRows ?? { original: model, columns: [] };
}

/** Rows by name, in the model's order, with those that stand for bounds apart. */
export function nameRows(
  model: Model,
  positions: readonly number[],
): { rows: string[]; bounds?: string[] } {
  const m = boundRowsOf(model).original.rowNames.length;
  const sorted = positions.toSorted((a, b) => a - b);
  const [rows, bounds] = [sorted.filter((i) => i < m), sorted.filter((i) => i >= m)].map((some) =>
    some.map((i) => model.rowNames[i]),
  );
  return { rows, ...(bounds.length > 0 && { bounds }) };
}

/** The columns that have an uncertain bound, in the order of their rows. */
export function uncertainlyBounded(model: Model, radii: Radii): number[] {
  return positionsWhere(model.colNames.length, (j) =>
    SIDES.some((side) => boundRadius(model, radii, side, j) !== 0),
  );
}

const SIDES = ["colLower", "colUpper"] as const;
type BoundSide = (typeof SIDES)[number];

function boundRadius(model: Model, radii: Radii, side: BoundSide, j: number): Scalar {
  const given = radii[side];
  return given && Number.isFinite(model[side].values[j]) ? scalarAt(given, j) : 0;
}

/**
 * The same uncertain model with each uncertain bound moved from its column to a row `bound:NAME`.
 * A bound that cannot pass zero up to `level` leaves the bound 0 behind, which never binds but
 * spares the column being split by sign.
 */
export function withBoundRows(
  model: Model,
  pattern: Pattern,
  level: Scalar,
): { model: Model; pattern: Pattern } {
  if (!hasBounds(pattern)) return { model, pattern };
  const written = withWrittenBounds(model);
  const radii = writtenRadii(written, pattern);
  const columns = uncertainlyBounded(written, radii);
  if (columns.length === 0) return { model, pattern: radii };

  const radius = (side: BoundSide, j: number): Scalar => boundRadius(written, radii, side, j);
  const moved = columns.map((column): MovedBound => {
    const [lower, upper] = SIDES.map((side) => radius(side, column) !== 0);
    return { column, side: lower && upper ? "both" : lower ? "lower" : "upper" };
  });
  const keepsSign = (side: BoundSide, j: number): boolean =>
    Math.sign(model[side].values[j]) === (side === "colLower" ? 1 : -1) &&
    compareScalars(multiplyScalars(level, radius(side, j)), absScalar(scalarAt(model[side], j))) <=
      0;
  const { cost, matrix } = radii;
  return {
    model: moveBoundsToRows(model, moved, keepsSign),
    pattern: {
      cost,
      matrix: isOuterProduct(matrix)
        ? { ...matrix, rowFactor: appended(matrix.rowFactor, columns, () => 0) }
        : matrix,
      rowLower: appended(radii.rowLower, columns, (j) => radius("colLower", j)),
      rowUpper: appended(radii.rowUpper, columns, (j) => radius("colUpper", j)),
    },
  };
}

/** The bounds of a column that one row takes over. */
export interface MovedBound {
  readonly column: number;
  readonly side: "lower" | "upper" | "both";
}

/**
 * A column that was fixed afterwards stays fixed, and its row has the bounds as written.
 *
 * @param moved In the order of the columns.
 */
export function moveBoundsToRows(
  model: Model,
  moved: readonly MovedBound[],
  leavesZero?: (side: BoundSide, column: number) => boolean,
): LiftedModel {
  const columns = moved.map(({ column }) => column);
  const written = withWrittenBounds(model);
  const split = (rows: Numbers, side: BoundSide): Numbers[] => {
    const [none, other] = side === "colLower" ? [-Infinity, "upper"] : [Infinity, "lower"];
    const gone = new Set(moved.filter((each) => each.side !== other).map(({ column }) => column));
    return [
      appended(rows, moved, (each) =>
        each.side === other ? none : scalarAt(written[side], each.column),
      ),
      tabulateNumbers(model.colNames.length, (j) =>
        !gone.has(j) || wasFixed(model, j)
          ? scalarAt(model[side], j)
          : leavesZero?.(side, j)
            ? 0
            : none,
      ),
    ];
  };
  const [rowLower, colLower] = split(model.rowLower, "colLower");
  const [rowUpper, colUpper] = split(model.rowUpper, "colUpper");
  return {
    ...model,
    ...{ rowLower, rowUpper, colLower, colUpper },
    rowNames: [...model.rowNames, ...columns.map((j) => BOUND_PREFIX + model.colNames[j])],
    matrix: withUnitRows(model, columns),
    uncertainty: undefined,
    boundRows: { original: model, columns },
  };
}

function appended<Item>(
  numbers: Numbers,
  items: readonly Item[],
  at: (item: Item) => Scalar,
): Numbers {
  const m = numbers.values.length;
  return tabulateNumbers(m + items.length, (i) =>
    i < m ? scalarAt(numbers, i) : at(items[i - m]),
  );
}

function withUnitRows({ matrix, rowNames }: Model, columns: readonly number[]): Model["matrix"] {
  const start = new Int32Array(matrix.start.length);
  const index = new Int32Array(matrix.index.length + columns.length);
  const value = new NumbersBuilder(index.length);
  const add = (row: number, entry: Scalar): void => {
    index[value.length] = row;
    value.push(entry);
  };
  for (let j = 0, added = 0; j < start.length - 1; j++) {
    for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
      add(matrix.index[k], scalarAt(matrix.value, k));
    }
    while (columns[added] === j) add(rowNames.length + added++, 1);
    start[j + 1] = value.length;
  }
  return { start, index, value: value.finish() };
}

/** The basis of the original model that a basis with rows of bounds stands for. */
export function withoutBoundRows(lifted: Model, basis: Basis): Basis {
  const { original, columns } = boundRowsOf(lifted);
  const own = basis.slice(0, original.colNames.length + original.rowNames.length);
  columns.forEach((j, k) => {
    if (basis[own.length + k] !== BasisStatus.basic) own[j] = basis[own.length + k];
  });
  return own;
}
