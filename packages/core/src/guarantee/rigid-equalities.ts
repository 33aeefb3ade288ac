import type { Run } from "../lp/backend/run";
import { ProgramBuilder } from "../lp/program/builder";
import { isFixed, matrixByRows } from "../lp/program/program";
import { solveProgram } from "../lp/solve/solve";
import { toElement } from "../numeric/literals/numbers";
import { positionsWhere } from "../numeric/sparse";
import type { UncertainProblem } from "../uncertainty/radii/radii";

/** The rows err by this many different shares of their radii, so that their errors do not cancel. */
const SHARES = 7;

/**
 * Whether the equalities rule out every plan at every level, as a balance does whose suppliers are
 * all decided beforehand. A plan meets both b and b + αδ with the same decided values, so the other
 * columns must solve A d = δ in the equalities. This asks whether no d does, for one δ within the radii.
 */
export async function areEqualitiesRigid<T>(
  run: Run<T>,
  { field, program, radii }: UncertainProblem<T>,
  decided: readonly number[],
): Promise<boolean> {
  const n = program.cost.length;
  const equalities = positionsWhere(program.rowLower.length, (i) => isFixed(field, program, n + i));
  const errors = equalities.map((i, k) => {
    const [lower, upper] = [radii.rowLower[i], radii.rowUpper[i]];
    const radius = field.compare(lower, upper) < 0 ? lower : upper;
    return field.mul(radius, toElement(field, (1 + (k % SHARES)) / 8));
  });
  if (decided.length === 0 || errors.every((error) => field.sign(error) === 0)) return false;

  const builder = new ProgramBuilder(field);
  const isDecided = new Set(decided);
  for (let j = 0; j < n; j++) {
    if (isDecided.has(j) || isFixed(field, program, j))
      builder.addColumn(field.zero, field.zero, field.zero);
    else builder.addColumn(field.zero, -Infinity, Infinity);
  }
  const { start, index, value } = matrixByRows(field, program);
  for (const [k, i] of equalities.entries()) {
    const row = builder.addRow(errors[k], errors[k]);
    for (let at = start[i]; at < start[i + 1]; at++) builder.set(row, index[at], value[at]);
  }
  return (await solveProgram(run, builder.build())).status === "infeasible";
}
