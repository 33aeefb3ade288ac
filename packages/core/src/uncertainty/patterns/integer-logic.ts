// A row of integers alone, such as a + b ≤ 1, and the bounds of a binary state logic rather than
// measurements. So a named pattern gives them no radius. A radius that someone wrote still counts.
import { rowsOfIntegers } from "../../model/integers";
import {
  isNamedPattern,
  isOuterProduct,
  type Model,
  type Pattern,
  type Radii,
} from "../../model/model";
import { scalarAt, tabulateNumbers, type Numbers } from "../../numeric/literals/numbers";

export function withLogicCertain(model: Model, radii: Radii): Radii {
  if (!model.integers?.length) return radii;
  const [rows, integers] = [new Set(rowsOfIntegers(model)), new Set(model.integers)];
  const without = (numbers: Numbers, isCertain: (k: number) => boolean): Numbers =>
    tabulateNumbers(numbers.values.length, (k) => (isCertain(k) ? 0 : scalarAt(numbers, k)));
  const ofRows = (numbers: Numbers): Numbers => without(numbers, (i) => rows.has(i));
  const ofBounds = (numbers: Numbers): Numbers => without(numbers, (j) => integers.has(j));
  const { matrix, colLower, colUpper } = radii;
  return {
    cost: radii.cost,
    matrix: isOuterProduct(matrix)
      ? { ...matrix, rowFactor: ofRows(matrix.rowFactor) }
      : { ...matrix, value: without(matrix.value, (k) => rows.has(matrix.index[k])) },
    rowLower: ofRows(radii.rowLower),
    rowUpper: ofRows(radii.rowUpper),
    ...(colLower && { colLower: ofBounds(colLower) }),
    ...(colUpper && { colUpper: ofBounds(colUpper) }),
  };
}

/** The rows of integers alone in which no datum has a radius. */
export function certainRowsOfIntegers(model: Model, pattern: Pattern): number[] {
  if (isNamedPattern(pattern)) return rowsOfIntegers(model);
  const { matrix, rowLower, rowUpper } = pattern;
  const hasRadius = isOuterProduct(matrix)
    ? new Set(model.rowNames.flatMap((_, i) => (matrix.rowFactor.values[i] === 0 ? [] : i)))
    : new Set(matrix.index.filter((_, k) => matrix.value.values[k] !== 0));
  const moves = (radius: Numbers, limit: Numbers, i: number): boolean =>
    radius.values[i] !== 0 && Number.isFinite(limit.values[i]);
  return rowsOfIntegers(model).filter(
    (i) =>
      !hasRadius.has(i) &&
      !moves(rowLower, model.rowLower, i) &&
      !moves(rowUpper, model.rowUpper, i),
  );
}
