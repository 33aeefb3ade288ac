import type { FoundDerivative } from "../../derivative/derivative";
import type { IntervalProgram } from "../../derivative/finding/finding";
import { METHODS } from "../../derivative/methods/index";
import { NoAnswer, type Reason } from "../../lp/backend/reasons";
import { unlessNoAnswer } from "../../lp/backend/run";
import { OptimalSets } from "../../lp/faces/optimal-sets";
import { setBounds, withOwnBounds } from "../../lp/program/program";
import { optimumOf } from "../../lp/solve/solve";
import { MOST, SHARE } from "../../numeric/budgets";
import { limitSign } from "../../numeric/field";
import { positionsWhere } from "../../numeric/sparse";
import { holdRowsCertain } from "../../uncertainty/radii/transform";
import { nameLimits, stepAbove, stepBelow, UNSETTLED, type Limits } from "../break-levels";
import { doubtAt, searchAt } from "../search";
import type { Breaks } from "../types";
import { Conflicts, type ScenarioConflict } from "./conflicts";
import { worstScenario } from "./worst";

/** Newton's step overshoots by little, so the next try is this share of the way back. */
const BACK = 1 / 8;

/** The conflict behind a break at any error is first sought at this level, where few others have begun. */
const TINY = 1e-7;
/** Each further level is this share of the one before. */
const STEP_DOWN = 1e-3;

/** Errors of any size can make the model infeasible, as they do at `level`. */
export async function breaksAtOnce<T>(
  interval: IntervalProgram<T>,
  { finding, derivative }: FoundDerivative<T>,
  level: number,
): Promise<Breaks> {
  const { run, problem, optimum } = interval;
  const signs = finding.scenario?.signs ?? new Int8Array(problem.program.rowLower.length);
  const stage = run.share(SHARE.conflict);
  const conflicts = new Conflicts(stage, problem, finding.scenario?.near ?? optimum);
  const lasting = async (): Promise<Limits | undefined> => {
    let conflict =
      (await conflicts.at(Math.min(level, TINY), signs)) ?? (await conflicts.at(level, signs));
    // A conflict at a small level may still have begun above 0, so each is tested on its own rows.
    for (let round = 0; conflict && round < MOST.breakScenarios; round++) {
      const limits = await conflicts.limitsOf(conflict);
      if (!limits || (await turnInfeasibleAtOnce({ ...interval, run: stage }, limits)))
        return limits;
      conflict = await conflicts.at(STEP_DOWN * conflict.level, signs);
    }
    return undefined;
  };
  const kind = derivative.kind === "exact" ? "exact" : "estimate";
  return { alpha: 0, ...nameLimits(problem.model, await unlessNoAnswer(lasting())), kind };
}

/**
 * The least level at which some scenario is infeasible, from one that is at `from.level`.
 *
 * Newton's method on the least violation, with s ← sgn y after each step, finds where one conflict
 * begins. The worst case just below that level then proves it the least, or shows another conflict.
 *
 * @param highest Levels above this are of no interest, and give undefined.
 */
export async function leastBreak<T>(
  interval: IntervalProgram<T>,
  from: { readonly level: number; readonly signs: Int8Array },
  highest: number,
  maxSolves: number,
): Promise<Breaks | undefined> {
  const { run, problem, optimum } = interval;
  run.report({ phase: "finding the level at which the model breaks" });
  const most = run.share(SHARE.breaks);
  const descent = new Descent(new Conflicts(most, problem, optimum), from.level);
  let gap: Reason | undefined = UNSETTLED;
  let { signs } = from;
  try {
    for (let round = 0; round < MOST.breakScenarios && (await descent.descend(signs)); round++) {
      if (descent.level > highest) break;
      const level = stepBelow(descent.level);
      const search = searchAt(interval, most, level, maxSolves);
      const below = await worstScenario(search, { from: descent.least?.signs });
      if (below.value !== Infinity || !below.signs) {
        gap = below.gap;
        break;
      }
      descent.level = level;
      signs = below.signs;
    }
  } catch (error) {
    if (!(error instanceof NoAnswer)) throw error;
    gap = error;
  }
  const { level: alpha, least } = descent;
  if (alpha > highest) return undefined;
  const conflicts = new Conflicts(run, problem, optimum);
  // The search may have ended on a level whose violation it had not yet measured.
  const conflict =
    least?.level === alpha ? least : await unlessNoAnswer(conflicts.at(alpha, signs));
  const doubt = doubtAt(interval, alpha);
  return {
    alpha,
    ...nameLimits(problem.model, conflict && (await conflicts.limitsOf(conflict))),
    kind: doubt ? "estimate" : gap ? "attained" : "exact",
    ...run.disclose(doubt ?? gap),
  };
}

class Descent<T> {
  /** The violation at the least level where one was measured. */
  least: ScenarioConflict<T> | undefined;

  /** @param level The least level known to be infeasible. */
  constructor(
    private readonly conflicts: Conflicts<T>,
    public level: number,
  ) {}

  /** True once the scenario, as its signs have become, is feasible one step below `level`. */
  async descend(signs: Int8Array): Promise<boolean> {
    let feasible = 0;
    let misses = 0;
    let next = this.level;
    for (let step = 0; step < MOST.breakSteps; step++) {
      const found = await this.conflicts.at(next, signs);
      if (found) {
        const hasTurned = found.rows.some((i) => found.signs[i] !== signs[i]);
        [this.least, this.level, signs, misses] = [found, next, found.signs, 0];
        if (hasTurned) {
          feasible = 0;
          continue;
        }
      } else if (step === 0) return false;
      else [feasible, misses] = [next, misses + 1];
      const highest = stepBelow(this.level);
      if (feasible >= highest) return true;
      const share = misses > 1 ? 1 / 2 : BACK;
      const aim =
        found && found.onset > feasible ? found.onset : feasible + share * (this.level - feasible);
      next = Math.min(stepAbove(aim), highest);
    }
    return false;
  }
}

/** Whether the least error can make some limits infeasible together, with all others taken away. */
async function turnInfeasibleAtOnce<T>(
  interval: IntervalProgram<T>,
  { rows, columns }: Limits,
): Promise<boolean> {
  const { run, problem: whole } = interval;
  const { field } = whole;
  const n = whole.program.cost.length;
  const [isRow, isColumn] = [new Set(rows), new Set(columns)];
  const others = positionsWhere(whole.program.rowLower.length, (i) => !isRow.has(i));
  const program = { ...withOwnBounds(whole.program), cost: field.vector(n) };
  for (const i of others) setBounds(program, n + i, -Infinity, Infinity);
  for (const j of positionsWhere(n, (j) => !isColumn.has(j))) {
    const lower = limitSign(field, program.colLower[j]) >= 0 ? field.zero : -Infinity;
    const upper = limitSign(field, program.colUpper[j]) <= 0 ? field.zero : Infinity;
    setBounds(program, j, lower, upper);
  }
  const { radii } = holdRowsCertain(whole, others);
  const problem = { ...whole, program, radii: { ...radii, cost: program.cost } };
  const optimum = await optimumOf(run, program);
  const sets = new OptimalSets(field, program, optimum);
  const { verdict } = await METHODS.auto({ ...interval, problem, optimum, sets, options: {} });
  return verdict === "turns-infeasible";
}
