import { matrixByRows } from "../../lp/program/program";
import { isFiniteLimit, limitSign } from "../../numeric/field";
import type { UncertainProblem } from "./radii";
import { uncertainRows } from "./uncertain-rows";

const known = new WeakMap<object, Int8Array>();

/**
 * For each column, −1 if it is never positive whatever the errors, +1 if it is never negative, and
 * 0 if it may be either. Bounds say so, and so does a certain inequality on that column alone:
 * PyPSA leaves its variables free, and writes x ≥ 0 as a row.
 */
export function columnSigns<T>(problem: UncertainProblem<T>): Int8Array {
  if (!known.has(problem)) known.set(problem, findSigns(problem));
  return known.get(problem) as Int8Array;
}

function findSigns<T>(problem: UncertainProblem<T>): Int8Array {
  const { field, program } = problem;
  const { colLower, colUpper, rowLower, rowUpper } = program;
  const signs = new Int8Array(colLower.length).map((_, j) =>
    limitSign(field, colUpper[j]) <= 0 ? -1 : Number(limitSign(field, colLower[j]) >= 0),
  );
  if (!signs.includes(0)) return signs;
  const { start, index, value } = matrixByRows(field, program);
  let uncertain: Set<number> | undefined;
  for (let i = 0; i < rowLower.length; i++) {
    const k = start[i];
    if (start[i + 1] !== k + 1 || signs[index[k]] !== 0) continue;
    const side = Number(isFiniteLimit(rowLower[i])) - Number(isFiniteLimit(rowUpper[i]));
    if (side === 0 || side * limitSign(field, side > 0 ? rowLower[i] : rowUpper[i]) < 0) continue;
    uncertain ??= new Set(uncertainRows(problem).all);
    if (!uncertain.has(i)) signs[index[k]] = side * field.sign(value[k]);
  }
  return signs;
}
