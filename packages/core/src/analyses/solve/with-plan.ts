import { Run, type RunOptions } from "../../lp/backend/run";
import { plannedColumns, type GivenPlan, type PlannedColumns } from "../../model/given-plan";
import type { Model } from "../../model/model";
import { toDouble } from "../../numeric/literals/scalars";
import { leftToAdapt } from "./first-stage";
import { describeMisses, ownMisses, planMisses, withPlan } from "./plan-misses";
import { solveModel, timeLimits, type SolvedModel, type Unsolved } from "./solved-model";
import type { Kept, Nominal } from "./types";

type Solved = SolvedModel<unknown> | Unsolved;

/**
 * `solveModel` with the decisions of the option `plan` fixed. The model is also solved without
 * them, which tells what the plan costs, and whether it is the plan that is infeasible.
 */
export async function solveWithPlan(
  given: Model,
  { plan, keep, basis, ...options }: RunOptions<unknown>,
  slack?: number,
): Promise<Solved> {
  const { values, warnings } = plannedColumns(given, plan as GivenPlan, keep);
  const free = await settled(await solveModel(given, { ...options, basis }));
  if (free.status === "infeasible") return free;
  const { freeObjective, warning } = freeOptimum(free);
  const columns = [...values.keys()];
  const kept = keptAsGiven(given, values);
  const asked = { ...options, fixIntegers: options.fixIntegers ?? Boolean(given.fixedIntegers) };
  const headerOf = (header: Nominal): Nominal => ({
    ...header,
    ...(freeObjective !== undefined && { freeObjective }),
    warnings: [
      ...new Set([
        ...free.header.warnings,
        ...header.warnings,
        ...warnings,
        ...(warning ? [warning] : []),
      ]),
    ],
  });

  const missing = async ({ run }: Solved): Promise<Unsolved> => {
    const { schemaVersion, sense, size } = free.header;
    const stage = new Run(asked, timeLimits(options)[1]).on(run.solver);
    const missed = await planMisses(stage, given, values);
    const status = "infeasible";
    const about = {
      message: describeMisses(missed),
      reasonCode: status,
      missed,
      warnings: [],
    } as const;
    return {
      status,
      run: stage,
      header: headerOf({ schemaVersion, backend: run.solver.name, status, sense, size, ...about }),
    };
  };
  const judged = async (solved: Solved): Promise<Solved> => {
    if (solved.status === "infeasible") return missing(solved);
    const header = headerOf(solved.header);
    if (solved.status !== "optimal") return { ...solved, header };
    return {
      ...solved,
      header: { ...header, kept, warnings: header.warnings.concat(leftToAdapt(given, columns)) },
    };
  };

  const { bounds, notWhole } = ownMisses(given, values);
  const isOffItself = bounds.length + notWhole.length > 0;
  const solved = isOffItself ? free : await solveModel(withPlan(given, values), asked, slack);
  const judge = isOffItself ? missing : judged;
  const { inFractions } = solved;
  let again: Promise<Solved> | undefined;
  return {
    ...(await judge(solved)),
    inFractions: inFractions && (() => (again ??= inFractions().then(judge))),
  };
}

export function keptAsGiven({ colNames }: Model, values: PlannedColumns["values"]): Kept {
  return {
    values: Array.from(values, ([j, value]) => ({ name: colNames[j], value: toDouble(value) })),
    given: true,
  };
}

/** In fractions, where doubles have left it open. */
async function settled(solved: Solved): Promise<Solved> {
  const isOpen = solved.status === "optimal" ? solved.doubt : solved.status === "error";
  const exact = isOpen && (await solved.inFractions?.().catch(() => undefined));
  return exact && exact.status !== "limit" && exact.status !== "error" ? exact : solved;
}

function freeOptimum(free: Solved): { freeObjective?: number; warning?: string } {
  const { sense, objective, fixedIntegers, message } = free.header;
  if (free.status === "unbounded") return { freeObjective: sense === "min" ? -Infinity : Infinity };
  const why = free.status === "optimal" ? (free.doubt?.message ?? fixedIntegers?.stopped) : message;
  return why
    ? { warning: `the optimum without the plan is not known: ${why}` }
    : { freeObjective: objective };
}
