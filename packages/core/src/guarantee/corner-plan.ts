import { ILL_CONDITIONED, NoAnswer } from "../lp/backend/reasons";
import type { Run } from "../lp/backend/run";
import { holdsEquations } from "../lp/basis/vertex";
import { ProgramBuilder } from "../lp/program/builder";
import type { LinearProgram } from "../lp/program/program";
import { solveProgram } from "../lp/solve/solve";
import { compareLimits, type Limit } from "../numeric/field";
import type { BoxSolution } from "./guarantees";

/**
 * The plan with the best worst cost over some corners of the data: one copy of the model for each,
 * all sharing the decided columns, and a box around the copies. Undefined when there is none.
 *
 * It holds between the corners too, where a mix of their solutions is feasible.
 */
export async function cornerPlan<T>(
  run: Run<T>,
  corners: readonly { readonly program: LinearProgram<T>; readonly shift: T }[],
  decided: readonly number[],
): Promise<BoxSolution<T> | undefined> {
  const { field } = run;
  const builder = new ProgramBuilder(field);
  const free = (cost = field.zero): number => builder.addColumn(cost, -Infinity, Infinity);
  const atLeast = (larger: number, smaller: number): void => {
    const row = builder.addRow(field.zero, Infinity);
    builder.set(row, larger, field.one);
    builder.set(row, smaller, field.neg(field.one));
  };
  const isDecided = new Set(decided);
  const worst = free(field.one);
  const isShared = (j: number): boolean => corners.length === 1 || isDecided.has(j);
  const tightest = (side: "colLower" | "colUpper", j: number, way: number): Limit<T> =>
    corners
      .map(({ program }) => program[side][j])
      .reduce((a, b) => (way * compareLimits(field, a, b) >= 0 ? a : b));
  const least = Int32Array.from(corners[0].program.cost, (_, j) =>
    isShared(j)
      ? builder.addColumn(field.zero, tightest("colLower", j, 1), tightest("colUpper", j, -1))
      : free(),
  );
  const greatest = least.map((column, j) => (isShared(j) ? column : free()));
  for (const { program, shift } of corners) {
    const { cost, matrix, rowLower, rowUpper, colLower, colUpper } = program;
    const rows = Array.from(rowLower, (lower, i) => builder.addRow(lower, rowUpper[i]));
    const total = builder.addRow(shift, Infinity);
    builder.set(total, worst, field.one);
    for (let j = 0; j < cost.length; j++) {
      const column = isShared(j)
        ? least[j]
        : builder.addColumn(field.zero, colLower[j], colUpper[j]);
      builder.set(total, column, field.neg(cost[j]));
      for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++)
        builder.set(rows[matrix.index[k]], column, matrix.value[k]);
      if (isShared(j)) continue;
      atLeast(column, least[j]);
      atLeast(greatest[j], column);
    }
  }
  const program = builder.build();
  const solved = await solveProgram(run, program);
  if (solved.status === "infeasible") return undefined;
  if (solved.status !== "optimal" || !holdsEquations(field, program, solved))
    throw new NoAnswer(ILL_CONDITIONED.code, ILL_CONDITIONED.message);
  return { program, least, greatest, vertex: solved, split: [], worstCost: worst };
}
