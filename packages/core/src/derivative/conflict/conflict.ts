import { NoAnswer } from "../../lp/backend/reasons";
import type { Vertex } from "../../lp/basis/vertex";
import { OptimalSets } from "../../lp/faces/optimal-sets";
import { setBounds, withOwnBounds } from "../../lp/program/program";
import { MOST, SHARE } from "../../numeric/budgets";
import { limitRadius, type UncertainProblem } from "../../uncertainty/radii/radii";
import type { Conflict } from "../finding/conflict-types";
import type { Finding, IntervalProgram } from "../finding/finding";
import { describeRay, mayBeZero } from "./describe-ray";
import { smallestRay } from "./smallest-ray";

/** One conflict behind a `jump` or `turns-infeasible`, if one is found in time. */
export async function conflictBehind<T>(
  interval: IntervalProgram<T>,
  { verdict, blamed, scenario, lastPlan }: Finding<T>,
): Promise<Conflict | undefined> {
  if (!blamed || !scenario || !lastPlan) return undefined;
  const { problem, sets } = interval;
  const { signs } = scenario;
  const run = interval.run.attempt(SHARE.conflict, MOST.asideWork);
  // Before the model turns infeasible, its plan has already left the columns that it could.
  const plan = verdict === "jump" ? sets.vertex : lastPlan;
  const among = async (
    limits: OptimalSets<T>,
    wanted: readonly number[],
  ): Promise<Conflict | undefined> => {
    const weights = await smallestRay(run, limits, signs, new Set(wanted));
    return weights && describeRay(problem, limits.program, weights, plan.value);
  };
  try {
    for (const wanted of gravestFirst(problem, blamed, signs, plan)) {
      const conflict =
        (await among(sets, wanted)) ??
        (await among(withColumnsShut(problem, blamed, signs, lastPlan), wanted));
      if (conflict) return conflict;
    }
  } catch (error) {
    if (!(error instanceof NoAnswer)) throw error;
  }
  return undefined;
}

/** Errors in rows that are not to blame also force columns to 0, which can close a way out. */
function withColumnsShut<T>(
  problem: UncertainProblem<T>,
  blamed: readonly number[],
  signs: Int8Array,
  lastPlan: Vertex<T>,
): OptimalSets<T> {
  const { field } = problem;
  const others = signs.slice();
  for (const i of blamed) others[i] = 0;
  const isExposed = problem.radii.matrix.columnsOn((i) => others[i] !== 0);
  const program = withOwnBounds(problem.program);
  for (let j = 0; j < isExposed.length; j++) {
    if (!isExposed[j] || field.sign(lastPlan.value[j]) !== 0) continue;
    setBounds(program, j, field.zero, field.zero);
  }
  return new OptimalSets(field, program, lastPlan);
}

/**
 * The rows to blame, after those of them that do the surest harm: with an uncertain limit, with an
 * uncertain coefficient on a column that may not be 0, or with one on a column that the plan earns by.
 */
function gravestFirst<T>(
  problem: UncertainProblem<T>,
  blamed: readonly number[],
  signs: Int8Array,
  plan: Vertex<T>,
): (readonly number[])[] {
  const { field, radii, program } = problem;
  const exposing = (matters: (column: number) => boolean): number[] => {
    const hasRadius = radii.matrix.rowsOn(matters);
    return blamed.filter((i) => hasRadius[i]);
  };
  const grave = [
    blamed.filter((i) => field.sign(limitRadius(radii, i, signs[i])) > 0),
    exposing((j) => !mayBeZero(problem, j)),
    exposing((j) => field.sign(program.cost[j]) * field.sign(plan.value[j]) < 0),
  ].filter(({ length }) => length > 0);
  const whole = grave.findIndex(({ length }) => length === blamed.length);
  return [...(whole < 0 ? grave : grave.slice(0, whole)), blamed];
}
