import { isFixed } from "../../lp/program/program";
import { isFiniteLimit, limitSign } from "../../numeric/field";
import { positionsWhere } from "../../numeric/sparse";
import type { UncertainProblem } from "./radii";

/** The rows with a limit whose data can move, on columns that are not fixed at zero. */
export interface UncertainRows {
  readonly all: readonly number[];
  /** Those whose worst data depend on which side binds: equalities, and ranged rows with an uncertain coefficient. */
  readonly twoSided: readonly number[];
}

export function uncertainRows<T>(problem: UncertainProblem<T>): UncertainRows {
  const { field, program, radii } = problem;
  const isZero = (j: number): boolean =>
    limitSign(field, program.colLower[j]) === 0 && limitSign(field, program.colUpper[j]) === 0;
  const hasRadius = radii.matrix.rowsOn((j) => !isZero(j));
  const all = positionsWhere(
    hasRadius.length,
    (i) =>
      (program.rowLower[i] !== -Infinity || program.rowUpper[i] !== Infinity) &&
      (hasRadius[i] === 1 ||
        [radii.rowLower, radii.rowUpper].some((radius) => field.sign(radius[i]) > 0)),
  );
  const twoSided = all.filter(
    (i) =>
      isFiniteLimit(program.rowLower[i]) &&
      isFiniteLimit(program.rowUpper[i]) &&
      (hasRadius[i] === 1 || isFixed(field, program, program.cost.length + i)),
  );
  return { all, twoSided };
}
