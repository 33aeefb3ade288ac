import type { Field, Vector } from "./field";

/**
 * A matrix by columns: column j holds the entries `start[j]` to `start[j + 1] − 1`.
 * Within a column the rows come in any order, each at most once.
 */
export interface SparseMatrix<Values> {
  readonly start: Int32Array;
  /** The row of each entry. */
  readonly index: Int32Array;
  readonly value: Values;
}

/** The matrix with entries `rowFactor[i] × colFactor[j]`, which is never written out. */
export interface OuterProduct<Values> {
  readonly rowFactor: Values;
  readonly colFactor: Values;
}

export type Matrix<T> = SparseMatrix<Vector<T>>;

export function columnCount(matrix: SparseMatrix<unknown>): number {
  return matrix.start.length - 1;
}

export function transpose<T>(field: Field<T>, matrix: Matrix<T>, rowCount: number): Matrix<T> {
  const start = new Int32Array(rowCount + 1);
  const entries = matrix.index.length;
  for (let k = 0; k < entries; k++) start[matrix.index[k] + 1]++;
  for (let i = 0; i < rowCount; i++) start[i + 1] += start[i];
  const next = start.slice();
  const index = new Int32Array(entries);
  const value = field.vector(entries);
  for (let j = 0, k = 0; k < entries; j++) {
    for (const end = matrix.start[j + 1]; k < end; k++) {
      const at = next[matrix.index[k]]++;
      index[at] = j;
      value[at] = matrix.value[k];
    }
  }
  return { start, index, value };
}

/** Ax. Entries of x beyond the columns of A are ignored. */
export function multiply<T>(
  field: Field<T>,
  matrix: Matrix<T>,
  rowCount: number,
  x: Vector<T>,
): Vector<T> {
  const { start, index, value } = matrix;
  const product = field.vector(rowCount);
  for (let j = 0; j < start.length - 1; j++) {
    if (field.sign(x[j]) === 0) continue;
    for (let k = start[j]; k < start[j + 1]; k++) {
      product[index[k]] = field.add(product[index[k]], field.mul(value[k], x[j]));
    }
  }
  return product;
}

/** Aᵀy. */
export function multiplyTransposed<T>(field: Field<T>, matrix: Matrix<T>, y: Vector<T>): Vector<T> {
  const product = field.vector(columnCount(matrix));
  for (let j = 0; j < product.length; j++) product[j] = columnDot(field, matrix, j, y);
  return product;
}

/** Entry j of Aᵀy. */
export function columnDot<T>(
  field: Field<T>,
  { start, index, value }: Matrix<T>,
  j: number,
  y: Vector<T>,
): T {
  const atOnce = field.sparseDot?.(value, index, start[j], start[j + 1], y);
  if (atOnce !== undefined) return atOnce;
  let sum = field.zero;
  for (let k = start[j]; k < start[j + 1]; k++) {
    const weight = y[index[k]];
    if (field.sign(weight) !== 0) sum = field.add(sum, field.mul(value[k], weight));
  }
  return sum;
}

/** aᵀb over the length of a. */
export function dot<T>(field: Field<T>, a: Vector<T>, b: Vector<T>): T {
  let sum = field.zero;
  for (let k = 0; k < a.length; k++) {
    if (field.sign(a[k]) !== 0 && field.sign(b[k]) !== 0) {
      sum = field.add(sum, field.mul(a[k], b[k]));
    }
  }
  return sum;
}

export function vectorOf<T>(
  field: Field<T>,
  length: number,
  entry: (position: number) => T,
): Vector<T> {
  const vector = field.vector(length);
  for (let k = 0; k < length; k++) vector[k] = entry(k);
  return vector;
}

/** V8 keeps up to this many doubles on its heap, with no buffer. */
const UNBUFFERED = 8;

/** Vectors of zeros. They share one buffer, since each buffer costs as much as a pass over a short one. */
export function doubleVectors(count: number, length: number): Float64Array[] {
  const all = length > UNBUFFERED ? new Float64Array(count * length) : undefined;
  const vectors: Float64Array[] = [];
  for (let k = 0; k < count; k++)
    vectors.push(all?.subarray(k * length, (k + 1) * length) ?? new Float64Array(length));
  return vectors;
}

export function largestSize(vector: Float64Array, below = Infinity): number {
  let largest = 0;
  for (let k = 0; k < vector.length; k++) {
    const size = Math.abs(vector[k]);
    if (size > largest && size < below) largest = size;
  }
  return largest;
}

/** The vector itself if it has no negative entry, as most solutions have not. */
export function absolute<T>(field: Field<T>, vector: Vector<T>): Vector<T> {
  let sizes = vector;
  for (let k = 0; k < vector.length; k++) {
    const size = field.abs(vector[k]);
    if (size === vector[k]) continue;
    if (sizes === vector) sizes = vector.slice();
    sizes[k] = size;
  }
  return sizes;
}

/** The chosen columns of [A  −I]: variable n + i is the activity of row i. */
export function gatherVariables<T>(
  field: Field<T>,
  matrix: Matrix<T>,
  variables: ArrayLike<number>,
): Matrix<T> {
  const n = columnCount(matrix);
  const start = new Int32Array(variables.length + 1);
  for (let p = 0; p < variables.length; p++) {
    const j = variables[p];
    start[p + 1] = start[p] + (j < n ? matrix.start[j + 1] - matrix.start[j] : 1);
  }
  const index = new Int32Array(start[variables.length]);
  const value = field.vector(index.length);
  const minusOne = field.neg(field.one);
  for (let p = 0, at = 0; p < variables.length; p++) {
    const j = variables[p];
    if (j >= n) {
      index[at] = j - n;
      value[at++] = minusOne;
      continue;
    }
    for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
      index[at] = matrix.index[k];
      value[at++] = matrix.value[k];
    }
  }
  return { start, index, value };
}

/** The positions below `length` that pass a test. */
export function positionsWhere(length: number, test: (position: number) => boolean): number[] {
  const positions: number[] = [];
  for (let k = 0; k < length; k++) if (test(k)) positions.push(k);
  return positions;
}

/** The Euclidean norm, safe from overflow. */
export function euclideanNorm<T>(field: Field<T>, vector: Vector<T>): number {
  let largest = 0;
  let sum = 0;
  for (let k = 0; k < vector.length; k++) {
    const size = field.toNumber(vector[k]);
    if (size > largest) {
      sum = sum * (largest / size) ** 2 + 1;
      largest = size;
    } else if (size > 0) sum += (size / largest) * (size / largest);
  }
  return largest * Math.sqrt(sum);
}

export function emptyMatrix<Values>(columns: number, value: Values): SparseMatrix<Values> {
  return { start: new Int32Array(columns + 1), index: new Int32Array(0), value };
}

export function filterEntries<T>(
  field: Field<T>,
  matrix: Matrix<T>,
  isKept: (row: number, column: number) => boolean,
): Matrix<T> {
  const start = new Int32Array(matrix.start.length);
  const kept: number[] = [];
  for (let j = 0; j < columnCount(matrix); j++) {
    for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++)
      if (isKept(matrix.index[k], j)) kept.push(k);
    start[j + 1] = kept.length;
  }
  const index = new Int32Array(kept.length).map((_, p) => matrix.index[kept[p]]);
  return { start, index, value: vectorOf(field, kept.length, (p) => matrix.value[kept[p]]) };
}
