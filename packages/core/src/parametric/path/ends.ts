import type { Run } from "../../lp/backend/run";
import { elasticProgram } from "../../lp/program/certificates";
import { dualProgram } from "../../lp/program/dual";
import { BasisStatus, variableCount, type Basis } from "../../lp/program/program";
import { solveProgram } from "../../lp/solve/solve";
import { MOST } from "../../numeric/budgets";
import { isFiniteLimit, limitSign } from "../../numeric/field";
import { TOLERANCE } from "../../numeric/tolerances";
import type { Change } from "../../uncertainty/parameters/parameter";
import { withLimitsAsRows, withParameterColumn, type ProgramInMotion } from "./moved-limits";
import { middleOf, Path } from "./path";
import type { Interval, PathPoint } from "./pieces";
import { evenSteps } from "./stretches";

// Where a path has an optimum at all.

/**
 * How far from `inside` towards `outside` the program stays feasible, where only limits move, or
 * bounded, where only costs do: costs are the limits of the dual. It is one LP, with θ as a column.
 * Undefined if it is nowhere so between the two.
 *
 * @param start A basis of the path's program at `inside`.
 */
export async function furthestTowards<T>(
  run: Run<T>,
  path: Path<T>,
  inside: T,
  outside: T,
  start?: Basis,
): Promise<T | undefined> {
  await run.checkpoint();
  const { field } = path;
  const isUp = field.compare(outside, inside) > 0;
  const isDual = path.shape === "concave";
  const [low, high] = isUp ? [inside, outside] : [outside, inside];
  const region = withParameterColumn(field, isDual ? dualOf(path) : path, low, high);
  const theta = region.cost.length - 1;
  const cost = field.vector(theta + 1);
  cost[theta] = isUp ? field.neg(field.one) : field.one;
  const near =
    !isDual && start?.length === variableCount(region) - 1
      ? Uint8Array.from([
          ...start.subarray(0, theta),
          isUp ? BasisStatus.lower : BasisStatus.upper,
          ...start.subarray(theta),
        ])
      : undefined;
  const solved = await solveProgram(run, { ...region, cost }, { start: near });
  return solved.status === "optimal" ? solved.value[theta] : undefined;
}

function dualOf<T>({ field, program, direction }: Path<T>): ProgramInMotion<T> {
  const dual = dualProgram(field, program);
  const moves = direction.flatMap((change) => {
    if (change.of !== "cost") return [];
    const { column, by } = change;
    const sides = [
      ...(isFiniteLimit(dual.rowLower[column]) ? (["lower"] as const) : []),
      ...(isFiniteLimit(dual.rowUpper[column]) ? (["upper"] as const) : []),
    ];
    return sides.map((of) => ({ of, by, variable: dual.cost.length + column }));
  });
  return { program: dual, direction: moves };
}

/**
 * A θ at which a curved path is feasible, perhaps only in a narrow window. The least violation of the
 * rows is a path too, and each of its valleys between the even steps is followed to its bottom.
 */
export async function findFeasible<T>(
  run: Run<T>,
  path: Path<T>,
  range: Interval<T>,
): Promise<T | undefined> {
  const { field } = path;
  const violation = violationOf(path);
  const slopeAt = ({ tangent }: PathPoint<T>): number => field.sign(tangent?.slope ?? field.zero);
  const isFeasible = ({ value }: PathPoint<T>): boolean => limitSign(field, value) === 0;
  let last: PathPoint<T> | undefined;
  for (const at of evenSteps(field, ...range, MOST.sweep.steps).sort(field.compare)) {
    let [left, right] = [last, (last = await violation.solve(run, at, last?.basis))];
    if (isFeasible(right)) return at;
    const step = path.step(TOLERANCE.path.end, at, range);
    while (left && slopeAt(left) < 0 && slopeAt(right) > 0) {
      const middle = middleOf(field, left.at, right.at);
      if (middle === undefined || field.toNumber(field.sub(right.at, left.at)) <= step) break;
      const point: PathPoint<T> = await violation.solve(run, middle, left.basis);
      if (isFeasible(point)) return middle;
      [left, right] = slopeAt(point) < 0 ? [point, right] : [left, point];
    }
  }
  return undefined;
}

function violationOf<T>(path: Path<T>): Path<T> {
  const { field } = path;
  // Limits that cross would make even the elastic program infeasible.
  const { program, direction } = withLimitsAsRows(field, path, () => true);
  const elastic = elasticProgram(field, program).program;
  const added = elastic.cost.length - program.cost.length;
  const moves = direction.flatMap((change): Change<T> | [] => {
    if ("variable" in change) return { ...change, variable: change.variable + added };
    return change.of === "entry" ? change : [];
  });
  return new Path(field, { program: elastic, direction: moves }, [], {
    ...path.shared,
    followed: [],
  });
}
