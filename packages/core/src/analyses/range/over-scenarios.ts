import { reasonFields, type Reason } from "../../lp/backend/reasons";
import { unlessNoAnswer } from "../../lp/backend/run";
import { describeConflict } from "../../lp/no-optimum";
import { findCrossedBounds } from "../../lp/program/program";
import { findConflict } from "../../lp/solve/conflict";
import { solveProgram } from "../../lp/solve/solve";
import { variableName, type Model } from "../../model/model";
import { quote } from "../../model/suggest";
import { MOST } from "../../numeric/budgets";
import { chooseScenarios } from "../../uncertainty/scenarios/choose-scenarios";
import type { ListedScenario, ScenarioList } from "../../uncertainty/scenarios/scenario-list";
import type { RangeEnd } from "../../worst-case/types";
import { PointSolver } from "../solve/point-solver";
import {
  askOverScenarios,
  exactTheta,
  solveScenarios,
  type SolvedScenario,
  type SolvedScenarios,
} from "../solve/scenarios";
import type { Range, RangedScenario, RangeOptions } from "./types";

const ABOUT = { command: "range", pattern: "explicit", alpha: 1 } as const;

export async function rangeOverScenarios<T>(
  model: Model,
  options: RangeOptions<T>,
): Promise<Range> {
  const chosen = chooseScenarios(model, options);
  const { list } = chosen;
  const result = await askOverScenarios(chosen, model, options, async (solved, open) => {
    const points = new PointSolver(solved, list.parameters, [], open);
    return rangeOf(points, list, await solveScenarios(points, list));
  });
  return { ...result, ...ABOUT };
}

/** Every listed scenario counts here, whatever its weight. */
export async function rangeOf<T>(
  points: PointSolver<T>,
  list: ScenarioList,
  { header, found, stopped }: SolvedScenarios,
): Promise<Range> {
  const { run, doubt } = points.solved;
  const scenarios: RangedScenario[] = [];
  let told = 0;
  for (const [k, scenario] of found) {
    const isTold = scenario.status === "infeasible" && told++ < MOST.scenarios.conflicts;
    if (isTold) run.report({ phase: "finding why scenarios are infeasible" });
    const why = isTold && (await unlessNoAnswer(conflictIn(points, list.scenarios[k])));
    scenarios.push({ ...scenario, ...why });
  }
  const failed = scenarios.find(({ status }) => status === "failed");
  const gap: Reason | undefined =
    stopped ??
    (failed && {
      code: "backend-failed",
      message: `the scenario ${quote(failed.name)} could not be solved: ${failed.message}`,
    });
  const worse = header.sense === "min" ? 1 : -1;
  const valueOf = ({ status, objective }: SolvedScenario): number =>
    objective ?? (status === "infeasible" ? worse : -worse) * Infinity;
  const endTowards = (way: number): RangeEnd => {
    let end: SolvedScenario | undefined;
    for (const each of scenarios)
      if (each.status !== "failed" && (!end || way * valueOf(each) > way * valueOf(end)))
        end = each;
    if (!end)
      return {
        value: header.objective as number,
        kind: "attained",
        computed: false,
        ...reasonFields(gap),
      };
    const value = valueOf(end);
    const reason = doubt ?? (value === way * Infinity ? undefined : gap);
    return {
      ...{ value, kind: doubt ? "estimate" : reason ? "attained" : "exact", scenario: end.name },
      ...(end.rational && run.field.exact && { rational: { value: end.rational.objective } }),
      ...reasonFields(reason),
    };
  };
  run.disclose(doubt);
  const worst = endTowards(worse);
  const guarantee = worst.kind === "exact" ? worst.value : worse * Infinity;
  return {
    ...header,
    ...ABOUT,
    best: endTowards(-worse),
    worst: { ...worst, guarantee },
    scenarios,
  };
}

async function conflictIn<T>(
  { solved, lp }: PointSolver<T>,
  scenario: ListedScenario,
): Promise<Pick<RangedScenario, "conflict" | "message">> {
  const { problem, optimum } = solved;
  const run = solved.run.attempt(1, MOST.diagnosisWork);
  const { program } = lp.at(exactTheta(scenario)(run.field));
  const crossed = findCrossedBounds(run.field, program);
  if (crossed >= 0)
    return {
      message: `the lower limit of ${variableName(problem.model, crossed)} is above the upper one`,
    };
  const relaxed =
    lp.integers.length > 0 && (await solveProgram(run, program, { start: optimum.basis }));
  if (relaxed && relaxed.status !== "infeasible")
    return { message: "no point with whole values of the integers satisfies all the constraints" };
  const { reason, diagnosis } = describeConflict(
    { ...problem, program },
    await findConflict(run, program),
  );
  return { message: reason.message, conflict: diagnosis?.conflict };
}
