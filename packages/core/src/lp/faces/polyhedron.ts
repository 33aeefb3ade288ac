import {
  compareLimits,
  isFiniteLimit,
  limitSign,
  limitVector,
  type Field,
  type Limit,
  type Vector,
} from "../../numeric/field";
import { emptyMatrix, filterEntries, positionsWhere, type Matrix } from "../../numeric/sparse";
import { extremeActivity } from "../program/activity";
import { restrict } from "../program/blocks";
import { matrixByRows, withOwnBounds, type LinearProgram } from "../program/program";
import { canMove, impliedBounds, type ImpliedBounds } from "./propagate";
import { withoutZeros, type Terms } from "./terms";

/**
 * A set of solutions, as the moves from a known one that stay in it. Only coordinates that may
 * move are kept, so it is usually far smaller than the model, and zero is feasible.
 */
export interface Polyhedron<T> {
  /** Its costs are zero. */
  readonly moves: LinearProgram<T>;
  /** The model's column (in X*) or row (in Y*) that each column of `moves` moves. */
  readonly origin: readonly number[];
  readonly outerBounds: ImpliedBounds<T>;
  /** A smaller polyhedron with the same rays. */
  readonly rays?: Polyhedron<T>;
}

/** A point of `moves`, by the model's coordinates. */
export function moveOn<T>(
  field: Field<T>,
  { origin }: Polyhedron<T>,
  valueOf: (column: number) => T,
): Terms<T> {
  return withoutZeros(field, new Map(origin.map((at, p) => [at, valueOf(p)])));
}

/** The polyhedron with no rows: the box of the outer bounds. */
export function boxOf<T>(
  field: Field<T>,
  origin: readonly number[],
  outerBounds: ImpliedBounds<T>,
): Polyhedron<T> {
  const [none, cost] = [field.vector(0), field.vector(origin.length)];
  const matrix = emptyMatrix(origin.length, none);
  const limits = {
    rowLower: none,
    rowUpper: none,
    colLower: outerBounds.lower,
    colUpper: outerBounds.upper,
  };
  return { moves: { sense: "min", cost, matrix, ...limits }, origin, outerBounds };
}

export function singlePoint<T>(field: Field<T>): Polyhedron<T> {
  return boxOf(field, [], { lower: field.vector(0), upper: field.vector(0) });
}

/** Drops the columns that cannot move after all, and the rows that bounds can stand in for. */
export function simplify<T>(
  field: Field<T>,
  raw: LinearProgram<T>,
  origin: readonly number[],
): Polyhedron<T> {
  // Only limits that the origin is at can hold a column there, and those take no arithmetic.
  const held = impliedBounds(field, coneAtOrigin(field, raw));
  const program = withoutConstants(field, raw, held);
  const columns = positionsWhere(origin.length, (j) => canMove(field, held, j));
  const inUse = new Uint8Array(raw.rowLower.length);
  for (const row of program.matrix.index) inUse[row] = 1;
  const rows = positionsWhere(inUse.length, (row) => inUse[row] === 1);
  return polyhedronOf(
    field,
    restrict(field, program, { columns, rows }),
    columns.map((j) => origin[j]),
  );
}

/** Many questions need no outer bounds, so they are found at the first that does. */
function polyhedronOf<T>(
  field: Field<T>,
  moves: LinearProgram<T>,
  origin: readonly number[],
): Polyhedron<T> {
  let outerBounds: ImpliedBounds<T> | undefined;
  return {
    moves,
    origin,
    get outerBounds() {
      return (outerBounds ??= impliedBounds(field, moves));
    },
  };
}

/** The program without its limits and bounds that are not zero. */
function coneAtOrigin<T>(field: Field<T>, program: LinearProgram<T>): LinearProgram<T> {
  const zerosOf = (limits: Vector<Limit<T>>, open: number): Vector<Limit<T>> =>
    limitVector(field, limits.length, (k) =>
      limitSign(field, limits[k]) === 0 ? field.zero : open,
    );
  return {
    ...program,
    rowLower: zerosOf(program.rowLower, -Infinity),
    rowUpper: zerosOf(program.rowUpper, Infinity),
    colLower: zerosOf(program.colLower, -Infinity),
    colUpper: zerosOf(program.colUpper, Infinity),
  };
}

/** The same moves, with no entries in the columns that cannot move or the rows that bounds imply. */
export function withoutConstants<T>(
  field: Field<T>,
  raw: LinearProgram<T>,
  outerBounds: ImpliedBounds<T>,
): LinearProgram<T> {
  const byRow = matrixByRows(field, raw);
  const n = raw.cost.length;
  const moving = new Uint8Array(n).map((_, j) => Number(canMove(field, outerBounds, j)));
  const program = withOwnBounds(raw);
  for (let j = 0; j < n; j++) {
    if (limitSign(field, outerBounds.lower[j]) === 0) program.colLower[j] = field.zero;
    if (limitSign(field, outerBounds.upper[j]) === 0) program.colUpper[j] = field.zero;
  }
  const isKept = new Uint8Array(raw.rowLower.length)
    .map((_, row) => Number(!absorbSingleton(field, program, byRow, moving, row)))
    .map((kept, row) => Number(kept === 1 && canBind(field, program, byRow, row)));
  return {
    ...program,
    matrix: filterEntries(field, raw.matrix, (row, j) => moving[j] === 1 && isKept[row] === 1),
  };
}

/** Turns a row with at most one moving column into bounds. False when it has more. */
function absorbSingleton<T>(
  field: Field<T>,
  program: LinearProgram<T>,
  byRow: Matrix<T>,
  moving: Uint8Array,
  row: number,
): boolean {
  let only = -1;
  for (let k = byRow.start[row]; k < byRow.start[row + 1]; k++) {
    if (!moving[byRow.index[k]]) continue;
    if (only >= 0) return false;
    only = k;
  }
  if (only < 0) return true;
  const { rowLower, rowUpper } = program;
  narrowColumn(field, program, byRow.index[only], byRow.value[only], rowLower[row], rowUpper[row]);
  return true;
}

/** Narrows the bounds of column j so that `entry` times its move lies between two limits. */
export function narrowColumn<T>(
  field: Field<T>,
  { colLower, colUpper }: LinearProgram<T>,
  j: number,
  entry: T,
  least: Limit<T>,
  most: Limit<T>,
): void {
  const [from, to] = field.sign(entry) > 0 ? [least, most] : [most, least];
  const lower = isFiniteLimit(from) ? field.div(from, entry) : -Infinity;
  const upper = isFiniteLimit(to) ? field.div(to, entry) : Infinity;
  if (compareLimits(field, lower, colLower[j]) > 0) colLower[j] = lower;
  if (compareLimits(field, upper, colUpper[j]) < 0) colUpper[j] = upper;
}

/** Whether some point within the column bounds breaks the row. */
function canBind<T>(
  field: Field<T>,
  program: LinearProgram<T>,
  byRow: Matrix<T>,
  row: number,
): boolean {
  const breaks = (side: number, limit: Limit<T>): boolean =>
    isFiniteLimit(limit) &&
    compareLimits(field, extremeActivity(field, program, byRow, row, side), limit) === side;
  return breaks(1, program.rowUpper[row]) || breaks(-1, program.rowLower[row]);
}
