import type { Sense } from "../../model/model";
import {
  compareLimits,
  isFiniteLimit,
  type Field,
  type Limit,
  type Vector,
} from "../../numeric/field";
import { transpose, type Matrix, type SparseMatrix } from "../../numeric/sparse";

/**
 * min or max cᵀx subject to rowLower ≤ Ax ≤ rowUpper and colLower ≤ x ≤ colUpper, in a backend's
 * field. It has no names and no constant. Nobody changes its arrays once it has been solved, so a
 * backend may recognise a `matrix` it has seen and keep its work.
 */
export interface LinearProgram<T> {
  readonly sense: Sense;
  readonly cost: Vector<T>;
  readonly matrix: SparseMatrix<Vector<T>>;
  readonly rowLower: Vector<Limit<T>>;
  readonly rowUpper: Vector<Limit<T>>;
  readonly colLower: Vector<Limit<T>>;
  readonly colUpper: Vector<Limit<T>>;
}

/** Where a variable stands in a basis. `zero` is a free variable outside it. */
export const BasisStatus = { lower: 0, basic: 1, upper: 2, zero: 3 } as const;

/** One {@link BasisStatus} for each column, then one for each row's activity. */
export type Basis = Uint8Array;

const rowCopies = new WeakMap<object, unknown>();

/** The transposed matrix, which is made once for each matrix. */
export function matrixByRows<T>(
  field: Field<T>,
  { matrix, rowLower }: LinearProgram<T>,
): Matrix<T> {
  if (!rowCopies.has(matrix)) rowCopies.set(matrix, transpose(field, matrix, rowLower.length));
  return rowCopies.get(matrix) as Matrix<T>;
}

const mappedMatrices = new WeakMap<object, { field: object; matrix: unknown }>();

/** The program in another field. A matrix keeps its copy, so that a backend can recognise it. */
export function mapProgram<T, E>(
  field: Field<E>,
  program: LinearProgram<T>,
  convert: (value: T) => E,
): LinearProgram<E> {
  const all = (values: Vector<Limit<T>>): Vector<E> => {
    const mapped: Vector<Limit<E>> = field.vector(values.length);
    for (let k = 0; k < values.length; k++)
      mapped[k] = isFiniteLimit(values[k]) ? convert(values[k] as T) : (values[k] as number);
    return mapped as Vector<E>;
  };
  const { matrix } = program;
  if (mappedMatrices.get(matrix)?.field !== field) {
    mappedMatrices.set(matrix, { field, matrix: { ...matrix, value: all(matrix.value) } });
  }
  return {
    sense: program.sense,
    cost: all(program.cost),
    matrix: mappedMatrices.get(matrix)?.matrix as Matrix<E>,
    rowLower: all(program.rowLower),
    rowUpper: all(program.rowUpper),
    colLower: all(program.colLower),
    colUpper: all(program.colUpper),
  };
}

// A *variable* is a column j < n, or the activity n + i of row i.

export function lowerOf<T>(program: LinearProgram<T>, variable: number): Limit<T> {
  const n = program.cost.length;
  return variable < n ? program.colLower[variable] : program.rowLower[variable - n];
}

export function upperOf<T>(program: LinearProgram<T>, variable: number): Limit<T> {
  const n = program.cost.length;
  return variable < n ? program.colUpper[variable] : program.rowUpper[variable - n];
}

export function variableCount<T>(program: LinearProgram<T>): number {
  return program.cost.length + program.rowLower.length;
}

export function isFixed<T>(field: Field<T>, program: LinearProgram<T>, variable: number): boolean {
  return compareLimits(field, lowerOf(program, variable), upperOf(program, variable)) === 0;
}

/** A copy of a program whose bounds can be changed until it is solved. */
export function withOwnBounds<T>(program: LinearProgram<T>): LinearProgram<T> {
  const { rowLower, rowUpper, colLower, colUpper } = program;
  return {
    ...program,
    rowLower: rowLower.slice(),
    rowUpper: rowUpper.slice(),
    colLower: colLower.slice(),
    colUpper: colUpper.slice(),
  };
}

export function setBounds<T>(
  program: LinearProgram<T>,
  variable: number,
  lower: Limit<T>,
  upper: Limit<T>,
): void {
  const n = program.cost.length;
  if (variable < n) {
    program.colLower[variable] = lower;
    program.colUpper[variable] = upper;
  } else {
    program.rowLower[variable - n] = lower;
    program.rowUpper[variable - n] = upper;
  }
}

/** A variable whose lower bound is above its upper one, or −1. */
export function findCrossedBounds<T>(field: Field<T>, program: LinearProgram<T>): number {
  for (let v = 0, count = variableCount(program); v < count; v++) {
    const lower = lowerOf(program, v);
    const upper = upperOf(program, v);
    if (lower === Infinity || upper === -Infinity || compareLimits(field, lower, upper) > 0)
      return v;
  }
  return -1;
}

/** Its nonzeros, rows and columns: the work of one pass over it. */
export function sizeOf<T>(program: LinearProgram<T>): number {
  return program.matrix.index.length + variableCount(program);
}
