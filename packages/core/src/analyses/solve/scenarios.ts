// The one way in which `simulate`, `range` and `explain` solve a list of scenarios.
import { OutOfTime, type Reason } from "../../lp/backend/reasons";
import { unlessOutOfTime, type RunOptions } from "../../lp/backend/run";
import type { Basis } from "../../lp/program/program";
import type { Model } from "../../model/model";
import { MOST } from "../../numeric/budgets";
import { minOf } from "../../numeric/extremes";
import { toElement } from "../../numeric/literals/numbers";
import { toDouble } from "../../numeric/literals/scalars";
import type { Team } from "../../two-stage/team";
import type { ChosenScenarios } from "../../uncertainty/scenarios/choose-scenarios";
import type { ListedScenario, ScenarioList } from "../../uncertainty/scenarios/scenario-list";
import { askWithFreeIntegers, withProof, type OpenProblem } from "./free-integers";
import type { Outcome, PointSolver, Theta } from "./point-solver";
import type { SolvedModel } from "./solved-model";
import type { Nominal } from "./types";

/** One of several workers takes the parts whose position leaves `index` when divided by `of`. */
export interface Share {
  readonly index: number;
  readonly of: number;
  /** For work that is shared out as it comes. */
  readonly team?: Team;
}

export const WHOLE: Share = { index: 0, of: 1 };

export interface SolvedScenario extends Outcome {
  readonly name: string;
  /** Those of all scenarios add up to 1. */
  readonly weight: number;
}

export interface SolvedScenarios {
  /** That of the solved model, with no more proved of the integers than holds in every scenario. */
  readonly header: Nominal;
  /** By position in the list, in order. */
  readonly found: ReadonlyMap<number, SolvedScenario>;
  /** Whether every scenario has one value for each selected column. Absent if that is not known. */
  readonly uniqueValues?: boolean;
  /** Why some of this share are missing. */
  readonly stopped?: Reason;
}

/** `ask`, for a question about scenarios. Integers are chosen anew in each, unless they are fixed. */
export async function askOverScenarios<Result extends Nominal>(
  { about, warnings }: ChosenScenarios,
  model: Model,
  options: RunOptions<unknown>,
  query: <T>(solved: SolvedModel<T>, open: OpenProblem<T>) => Promise<Result>,
): Promise<Nominal & Partial<Result>> {
  const result = await askWithFreeIntegers(model, options, (solved, open) => {
    const { fixedIntegers, ...rest } = solved.header;
    const header = {
      ...{ ...rest, ...about, warnings: rest.warnings.concat(warnings) },
      // Scenarios say what changes, so no row is held certain on their behalf.
      ...(fixedIntegers && { fixedIntegers: { ...fixedIntegers, certainRows: [] } }),
    };
    return query({ ...solved, header }, open);
  });
  return { ...result, ...about };
}

export function exactTheta({ theta }: ListedScenario): Theta {
  return (field) => theta.map((value) => (value === 0 ? field.zero : toElement(field, value)));
}

/**
 * Solves each scenario from the basis of the nearest one before it in its batch, or from the
 * nominal one. Workers take whole batches, so each scenario has the same start however they are shared.
 */
export async function solveScenarios<T>(
  points: PointSolver<T>,
  { scenarios }: ScenarioList,
  share = WHOLE,
): Promise<SolvedScenarios> {
  const { run, header, optimum } = points.solved;
  const total = scenarios.length;
  const size = Math.min(MOST.scenarios.batch, Math.ceil(total / MOST.scenarios.batch));
  const scales = scalesOf(scenarios);
  const found = new Map<number, SolvedScenario>();
  const uniqueness = new Set<boolean | undefined>();
  let starts: Start[] = [];
  let [isProved, stopped]: [boolean, Reason?] = [true];
  for (const [done, scenario] of scenarios.entries()) {
    if (Math.floor(done / size) % share.of !== share.index) continue;
    run.report({ phase: "solving the scenarios", done, total });
    const at = scales.map((scale, k) => toDouble(scenario.theta[k]) / scale);
    if (done % size === 0) starts = [{ at: at.map(() => 0), basis: optimum.basis }];
    const solving = run
      .checkpoint()
      .then(() => points.solve(exactTheta(scenario), nearest(starts, at)));
    const point = await unlessOutOfTime(solving);
    if (!point) {
      run.disclose((stopped = new OutOfTime()));
      break;
    }
    const { outcome, basis, proved = true, hasUniqueValues } = point;
    found.set(done, { name: scenario.name, weight: toDouble(scenario.weight), ...outcome });
    if (basis) starts.push({ at, basis });
    isProved &&= proved;
    if (outcome.values && !uniqueness.has(false)) uniqueness.add(await hasUniqueValues?.());
  }
  return {
    header: withProof(header, isProved),
    ...{ found, uniqueValues: allOf([...uniqueness]), stopped },
  };
}

/** False if any is, and else undefined if any is. */
export function allOf(answers: readonly (boolean | undefined)[]): boolean | undefined {
  return answers.includes(false) ? false : answers.includes(undefined) ? undefined : true;
}

interface Start {
  readonly at: Float64Array;
  readonly basis: Basis;
}

/** The largest size of each parameter, so that their units do not decide what is near. */
function scalesOf(scenarios: readonly ListedScenario[]): Float64Array {
  const scales = new Float64Array(scenarios[0].theta.length);
  for (const { theta } of scenarios)
    theta.forEach((value, k) => (scales[k] = Math.max(scales[k], Math.abs(toDouble(value)))));
  return scales.map((scale) => scale || 1);
}

function nearest(starts: readonly Start[], to: Float64Array): Basis {
  const distances = starts.map(({ at }) =>
    at.reduce((sum, value, k) => sum + (value - to[k]) ** 2, 0),
  );
  return starts[distances.indexOf(minOf(distances))].basis;
}
