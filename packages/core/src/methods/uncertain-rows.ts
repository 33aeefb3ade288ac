import { positionsWhere, vectorOf } from "../linalg/sparse";
import { limitSign } from "../lp/bounds";
import { rowWeights, type UncertainProblem } from "../model/uncertainty";

/** The rows with a limit whose data can move, on columns that are not fixed at zero. */
export interface UncertainRows {
  readonly all: readonly number[];
  /** Those with an uncertain coefficient. */
  readonly inMatrix: ReadonlySet<number>;
}

export function uncertainRows<T>(problem: UncertainProblem<T>): UncertainRows {
  const { field, program, radii } = problem;
  const isZero = (j: number): boolean =>
    limitSign(field, program.colLower[j]) === 0 && limitSign(field, program.colUpper[j]) === 0;
  const weights = rowWeights(
    problem,
    vectorOf(field, program.cost.length, (j) => (isZero(j) ? field.zero : field.one)),
  );
  const all = positionsWhere(
    weights.length,
    (i) =>
      (program.rowLower[i] !== -Infinity || program.rowUpper[i] !== Infinity) &&
      [weights, radii.rowLower, radii.rowUpper].some((radius) => field.sign(radius[i]) > 0),
  );
  return { all, inMatrix: new Set(all.filter((i) => field.sign(weights[i]) > 0)) };
}
