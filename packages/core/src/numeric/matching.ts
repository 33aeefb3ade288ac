import { positionsWhere, type SparseMatrix } from "./sparse";

/**
 * For a square nonsingular matrix, the column matched to each row, such that every pair is an
 * entry. Depth-first augmenting paths with look-ahead (Pothen and Fan); it reads no values.
 */
export function perfectMatching({ start, index }: SparseMatrix<unknown>): Int32Array {
  const size = start.length - 1;
  const columnOfRow = new Int32Array(size).fill(-1);
  const visitedIn = new Int32Array(size);
  const lookAhead = start.slice();
  const next = new Int32Array(size);
  const path = new Int32Array(size);

  const augment = (from: number, phase: number): boolean => {
    path[0] = from;
    next[from] = start[from];
    for (let depth = 0; depth >= 0;) {
      const column = path[depth];
      const end = start[column + 1];
      while (lookAhead[column] < end && columnOfRow[index[lookAhead[column]]] >= 0) {
        lookAhead[column]++;
      }
      if (lookAhead[column] < end) {
        columnOfRow[index[lookAhead[column]]] = column;
        while (depth-- > 0) columnOfRow[index[next[path[depth]] - 1]] = path[depth];
        return true;
      }
      while (next[column] < end && visitedIn[index[next[column]]] === phase) next[column]++;
      if (next[column] === end) {
        depth--;
        continue;
      }
      const row = index[next[column]++];
      visitedIn[row] = phase;
      path[++depth] = columnOfRow[row];
      next[path[depth]] = start[path[depth]];
    }
    return false;
  };

  // Singletons first: they have no choice, and most of a basis is singletons.
  const isSingleton = (column: number): boolean => start[column + 1] - start[column] === 1;
  let unmatched = positionsWhere(size, isSingleton).concat(
    positionsWhere(size, (column) => !isSingleton(column)),
  );
  for (let phase = 1, before = Infinity; unmatched.length < before; phase++) {
    before = unmatched.length;
    unmatched = unmatched.filter((column) => !augment(column, phase));
  }
  return columnOfRow;
}
