import { BasisStatus, type Basis, type LinearProgram } from "@lpsens/core";

/**
 * Costs under which a basis is dual feasible: c′ = Aᵀy′ + d′, where y′ and d′ are its prices and
 * reduced costs with each wrong sign turned round. Zeros in their place would make ties, on which
 * the dual simplex method stalls.
 */
export function shiftedCosts(
  { sense, cost, matrix, rowLower, rowUpper, colLower, colUpper }: LinearProgram<number>,
  basis: Basis,
  { colDual, rowDual }: { colDual: Float64Array; rowDual: Float64Array },
): Float64Array {
  const way = sense === "min" ? 1 : -1;
  const shiftOf = (dual: number, status: number): number => {
    if (status === BasisStatus.zero) return -dual;
    const wrong = way * dual < 0 ? BasisStatus.lower : BasisStatus.upper;
    return status === wrong ? -2 * dual : 0;
  };
  const rowShift = rowDual.map((dual, i) =>
    rowLower[i] === rowUpper[i] ? 0 : shiftOf(dual, basis[cost.length + i]),
  );
  const { start, index, value } = matrix;
  return colDual.map((dual, j) => {
    let shifted = cost[j] + (colLower[j] === colUpper[j] ? 0 : shiftOf(dual, basis[j]));
    for (let k = start[j]; k < start[j + 1]; k++) shifted += value[k] * rowShift[index[k]];
    return shifted;
  });
}
