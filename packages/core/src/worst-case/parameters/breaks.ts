import type { IntervalProgram } from "../../derivative/finding/finding";
import { NoAnswer, type Reason } from "../../lp/backend/reasons";
import { unlessNoAnswer, type Run } from "../../lp/backend/run";
import { elasticProgram } from "../../lp/program/certificates";
import { findCrossedBounds, type LinearProgram } from "../../lp/program/program";
import { findConflict } from "../../lp/solve/conflict";
import { optimumOf } from "../../lp/solve/solve";
import { MOST, SHARE } from "../../numeric/budgets";
import { limitSign } from "../../numeric/field";
import { toDouble } from "../../numeric/literals/scalars";
import { hasSixDigits } from "../../numeric/tracked/tracked";
import type { Direction } from "../../uncertainty/parameters/direction";
import { nameLimits, stepAbove, stepBelow, UNSETTLED, type Limits } from "../break-levels";
import { doubtAt, searchAt, type ParameterPoint } from "../search";
import type { Breaks } from "../types";
import type { ParameterBox } from "./box";
import { furthestCorner } from "./walk";

/** No level below this share of the first is tried. */
const LEAST = 1e-9;
/** Until a level is feasible, each one tried is this share of the last. */
const STEP_DOWN = 1 / 16;

/**
 * The least level at which parameters in the proportions of `from` are found to be infeasible, by
 * bisection. The worst case just below it proves it the least, or shows where to go on.
 */
export async function leastBreakAlong<T>(
  box: ParameterBox<T>,
  interval: IntervalProgram<T>,
  from: ParameterPoint,
  maxSolves: number,
): Promise<Breaks> {
  const { run } = interval;
  run.report({ phase: "finding the level at which the model breaks" });
  const most = run.share(SHARE.breaks);
  let [level, position] = [toDouble(from.level), from.position];
  const thetaAt = (at: number): T[] => box.thetaAt({ level: at, position });
  const programAt = (at: number): LinearProgram<T> => box.lp.at(thetaAt(at)).program;
  let isAtOnce = box.shapes.some(({ crosses }) => crosses !== 0);
  let gap: Reason | undefined = UNSETTLED;
  try {
    for (let round = 0; round < MOST.breakScenarios && !isAtOnce; round++) {
      let [feasible, start] = [0, box.optimum.basis];
      while (feasible < stepBelow(level) && level > LEAST * toDouble(from.level)) {
        const middle = feasible > 0 ? (feasible + level) / 2 : STEP_DOWN * level;
        const next = Math.min(stepAbove(middle), stepBelow(level));
        const { solved } = await box.lp.solve(most, thetaAt(next), start);
        if (solved.status === "infeasible") level = next;
        else feasible = next;
        if (solved.status === "optimal") start = solved.basis;
      }
      if (feasible === 0) break;
      const below = await furthestCorner(box, searchAt(interval, most, feasible, maxSolves), 1);
      if (below.value !== Infinity || !below.point) {
        gap = below.gap;
        break;
      }
      [level, position] = [feasible, below.point.position];
    }
    isAtOnce ||= gap === UNSETTLED && (await beginsAtZero(most, box, thetaAt(level)));
  } catch (error) {
    if (!(error instanceof NoAnswer)) throw error;
    gap = error;
  }
  const doubt = isAtOnce ? interval.doubt : doubtAt(interval, level);
  if (isAtOnce) gap = undefined;
  return {
    alpha: isAtOnce ? 0 : level,
    ...nameLimits(box.lp.problem.model, await limitsInConflict(run, programAt(level))),
    kind: doubt ? "estimate" : gap ? "attained" : "exact",
    ...run.disclose(doubt ?? gap),
  };
}

/**
 * Where only limits move, the least violation is convex along a ray and 0 at its start. If it is
 * half as large halfway to θ, it is therefore linear, and positive however small the step.
 */
async function beginsAtZero<T>(run: Run<T>, { lp }: ParameterBox<T>, theta: T[]): Promise<boolean> {
  const { field } = run;
  const movesMatrix = (direction: Direction<T>, k: number): boolean =>
    field.sign(theta[k]) !== 0 && direction.some(({ of }) => of === "entry");
  if (lp.directions.some(movesMatrix)) return false;
  const violations: T[] = [];
  for (const share of [field.one, field.fromNumber(0.5)]) {
    const { program } = lp.at(theta.map((value) => field.mul(share, value)));
    if (findCrossedBounds(field, program) >= 0) return false;
    violations.push((await optimumOf(run, elasticProgram(field, program).program)).objective);
  }
  const [whole, half] = violations;
  const isClear = field.sign(half) > 0 && hasSixDigits(field, half);
  return isClear && field.compare(whole, field.add(half, half)) === 0;
}

/** That a variable is not negative goes without saying, so such bounds are left out. */
async function limitsInConflict<T>(run: Run<T>, program: LinearProgram<T>): Promise<Limits> {
  const n = program.cost.length;
  const crossed = findCrossedBounds(run.field, program);
  const limits =
    crossed >= 0
      ? [{ variable: crossed, side: "upper" }]
      : ((await unlessNoAnswer(findConflict(run, program)))?.limits ?? []);
  const isTelling = ({ variable: j, side }: (typeof limits)[number]): boolean =>
    j < n && (side === "upper" || limitSign(run.field, program.colLower[j]) !== 0);
  return {
    rows: limits.filter(({ variable }) => variable >= n).map(({ variable }) => variable - n),
    columns: limits.filter(isTelling).map(({ variable }) => variable),
  };
}
