import { unlessNoAnswer } from "../../lp/backend/run";
import { refuseAt } from "../../model/errors";
import { plannedColumns, type PlannedColumns } from "../../model/given-plan";
import type { Model } from "../../model/model";
import { abridged } from "../../model/name-lists";
import type { Hedging } from "../../two-stage/hedge-search";
import { describeEnd } from "../../worst-case/describe";
import { planMisses } from "../solve/plan-misses";
import type { SolvedModel } from "../solve/solved-model";
import type { Hedge, HedgeOptions } from "./types";

// With the option `plan`, the owner's values take the place of today's optimal ones.

export function givenPlanOf(
  model: Model,
  { plan, keep, fixIntegers }: HedgeOptions<unknown>,
): PlannedColumns | undefined {
  if (plan === undefined) return undefined;
  const planned = plannedColumns(model, plan, keep);
  const fixed = fixIntegers ? (model.integers ?? []).filter((j) => planned.values.has(j)) : [];
  if (fixed.length > 0)
    refuseAt(
      "plan",
      `it sets ${abridged(fixed.map((j) => model.colNames[j]))}, which fixing the integers leaves no choice of`,
    );
  return planned;
}

/** The plan's optimum on the data as written, as every command gives it, and the limits that it misses there. */
export async function judgeGivenPlan<T>(
  model: Model,
  { run, header }: SolvedModel<T>,
  { recourse, today }: Hedging<T>,
  { values }: PlannedColumns,
): Promise<Pick<Hedge, "objective" | "freeObjective" | "missed" | "rational">> {
  const reaction = await unlessNoAnswer(recourse.solve(run, { plan: today }, {}));
  const freeObjective = header.objective;
  if (!reaction) return { objective: undefined, freeObjective, rational: undefined };
  const { value: objective, rational } = describeEnd(run, recourse.stages.problem, reaction);
  return {
    ...{ objective, freeObjective },
    rational: header.rational && { objective: rational?.value ?? String(objective) },
    ...(reaction.value === Infinity && { missed: await planMisses(run, model, values) }),
  };
}
