import { BasisStatus, type Basis, type SparseMatrix, type Vector } from "@lpsens/core";

/** [A  f₁I  f₂I …] for the given factors. */
export function withUnitColumns<T>(
  { start, index, value }: SparseMatrix<Vector<T>>,
  rows: number,
  factors: readonly T[],
): SparseMatrix<T[]> {
  const entries = start[start.length - 1];
  const added = Array.from({ length: rows * factors.length }, (_, k) => k);
  return {
    start: Int32Array.from([...start, ...added.map((k) => entries + k + 1)]),
    index: Int32Array.from([...index.subarray(0, entries), ...added.map((k) => k % rows)]),
    value: [...value].slice(0, entries).concat(added.map((k) => factors[Math.floor(k / rows)])),
  };
}

/**
 * Makes a row's activity basic in `basis` wherever a variable after the columns of `wide` is. Those
 * come in runs of one for each row, and each is parallel to its row's activity.
 */
export function foldUnitColumns(basis: Basis, wide: Basis, rows: number): Basis {
  const cols = basis.length - rows;
  for (let j = cols; j < wide.length; j++) {
    if (wide[j] === BasisStatus.basic) basis[cols + ((j - cols) % rows)] = BasisStatus.basic;
  }
  return basis;
}
