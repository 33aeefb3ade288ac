import { MOST } from "../../numeric/budgets";
import type { Field, Vector } from "../../numeric/field";
import { multiplyTransposed, transpose, type Matrix } from "../../numeric/sparse";
import { TOLERANCE } from "../../numeric/tolerances";
import { factorise } from "../../numeric/tracked/refined-lu";
import { NoAnswer } from "../backend/reasons";
import { restrict, type Subprogram } from "../program/blocks";
import type { LinearProgram } from "../program/program";

/**
 * A solution of Mv = 0 on some columns and rows of a program, that is nonzero wherever any is, or
 * else one that `isEnough`. It has an entry for each column of the block.
 */
export function widestLine<T>(
  field: Field<T>,
  program: LinearProgram<T>,
  { columns, rows }: Subprogram,
  isEnough: (line: Vector<T>) => boolean = () => false,
): Vector<T> {
  const equationsOn = (some: readonly number[]): Matrix<T> =>
    transpose(field, restrict(field, program, { columns: some, rows }).matrix, rows.length);
  const equations = equationsOn(columns);
  // Elimination first runs with a generous tolerance for dependent rows, which is safe since each
  // dependency is then checked.
  for (const dependent of TOLERANCE.dependent) {
    const lu = factorise(field, equations, columns.length, { dependent });
    const redundant = lu.dependentRows;
    for (let mix = 1; mix <= MOST.lineMixes; mix++) {
      const line = field.vector(columns.length);
      if (redundant.length === 0) return line;
      redundant.forEach(
        (p, k) => (line[p] = field.fromNumber(1009 + ((k * (k + mix) * 7919) % 99991))),
      );
      const excess = lu.solveTransposed(multiplyTransposed(field, equations, line));
      for (let p = 0; p < line.length; p++) line[p] = field.sub(line[p], excess[p]);
      if (
        !field.exact &&
        [...multiplyTransposed(field, equations, line)].some((sum) => field.sign(sum) !== 0)
      )
        break;
      if (redundant.length === 1 || isEnough(line)) return line;
      // No nonzero is missing if the null space on the support has the dimension of the whole one.
      const support = columns.filter((_, p) => field.sign(line[p]) !== 0);
      const { rank } = factorise(field, equationsOn(support), support.length, { dependent });
      if (support.length - rank === redundant.length) return line;
    }
  }
  throw new NoAnswer(
    "rounding",
    "some equations are so nearly dependent that only the exact backend can tell",
  );
}
