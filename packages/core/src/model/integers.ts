import type { Model } from "./model";

/** The rows that have entries, and all of them in integer columns. They state logic, not data. */
export function rowsOfIntegers({ integers = [], matrix, rowNames, colNames }: Model): number[] {
  if (integers.length === 0) return [];
  const isInteger = new Set(integers);
  const [hasInteger, hasOther] = [0, 1].map(() => new Uint8Array(rowNames.length));
  for (let j = 0; j < colNames.length; j++) {
    const marks = isInteger.has(j) ? hasInteger : hasOther;
    for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
      if (matrix.value.values[k] !== 0) marks[matrix.index[k]] = 1;
    }
  }
  return [...rowNames.keys()].filter((i) => hasInteger[i] && !hasOther[i]);
}
