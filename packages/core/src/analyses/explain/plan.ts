import { isConstantColumn } from "../../model/constant-column";
import { isFluxModel } from "../../model/flux";
import { rowsOfIntegers } from "../../model/integers";
import { isKept } from "../../model/kept";
import type { Model } from "../../model/model";
import { rangedRow } from "../../model/range-column";
import { SHARE } from "../../numeric/budgets";
import { toDouble } from "../../numeric/literals/scalars";
import { familiesOf } from "../../uncertainty/families/families";
import { decisionsOf } from "../decisions/decisions";
import type { PlannedValue } from "../protect/types";
import { firstStageNames } from "../solve/first-stage";
import { solutionOf } from "../solve/solution";
import type { Solution } from "../solve/types";
import { bindingLimits } from "./limits";
import { isShare, type ExplainQuestion, type Stages } from "./stages";
import { withoutTotals } from "./totals";
import type { Plan } from "./types";

const LISTED = 10;
const LEAST_STAND_IN = 100;

export async function planOf<T>(
  stages: Stages<T>,
  question: Pick<ExplainQuestion, "top" | "scale" | "level">,
): Promise<Plan> {
  const { top = LISTED, scale, level } = question;
  const { model } = stages.solved.problem;
  const solution =
    stages.solution ?? (await stages.runAnyway("plan", SHARE.explain.plan, solutionOf));
  const { kind, uniqueValues, uniqueDuals, columns } = solution;
  if (kind === "exact" && uniqueValues === undefined) stages.cutShort.add("plan");
  const largest = largestDecisions(model, solution).slice(0, top);
  const ranged =
    stages.effort.depth === "thorough" ? [...columns.keys()] : largest.map(({ j }) => j);
  const { decisions: ranges = [], complete } = uniqueValues
    ? {}
    : await decisionsOf(stages.aside(SHARE.explain.aside), {
        columns: ranged.sort((a, b) => a - b),
      });
  const rangeOf = new Map(ranges.map((range) => [range.name, range]));
  const { labels, of, structured } = familiesOf(model.colNames);
  const tightIntegerRows = isShare(scale)
    ? tightRowsOfIntegers(model, solution, toDouble(level))
    : [];
  const firstStage = firstStageNames(model);
  return {
    ...{ kind, uniqueValues, uniqueDuals },
    ...(isFluxModel(model) && { flux: true }),
    used: columns.filter(({ value }) => value !== 0).length,
    ...(complete &&
      ranges.length === columns.length && { free: ranges.filter(({ firm }) => !firm).length }),
    decisions: largest.map(({ j, amount }) => {
      const { name, value } = columns[j];
      const { kind, lower, upper } = rangeOf.get(name) ?? {};
      const family = structured && labels[of[j]] !== name && { family: labels[of[j]] };
      return { name, value, amount, ...(kind === "exact" && { lower, upper }), ...family };
    }),
    ...(await bindingLimits(stages.aside(SHARE.explain.aside), solution, top)),
    ...(firstStage.length > 0 && { firstStage }),
    ...(tightIntegerRows.length > 0 && { tightIntegerRows }),
  };
}

/** By what they add to the optimum. Of a cell's other fluxes, those that enter or leave it say most. */
function largestDecisions(model: Model, solution: Solution): { j: number; amount: number }[] {
  const { colLower, colUpper, matrix } = model;
  const isFlux = isFluxModel(model);
  const { totals, cost } = isFlux
    ? { totals: new Set(), cost: model.cost.values }
    : withoutTotals(model);
  const integers = new Set(model.integers);
  const isGiven = (j: number): boolean =>
    (colLower.values[j] === colUpper.values[j] && !integers.has(j) && !isKept(model, j)) ||
    isConstantColumn(model, j);
  // A cycle of flow that costs nothing may run up to a stand-in bound such as 1000, and is no decision.
  const far = solution.uniqueValues ? Infinity : standInBound(model);
  return solution.columns
    .flatMap(({ value }, j) => {
      const mayCircle = cost[j] === 0 && Math.abs(value) > far / 2;
      const isAccount = totals.has(j) || rangedRow(model, j) !== undefined;
      if (value === 0 || mayCircle || isAccount || isGiven(j)) return [];
      const isExchange = Number(isFlux && matrix.start[j + 1] === matrix.start[j] + 1);
      return { j, amount: cost[j] * value + 0, isExchange, size: Math.abs(value) };
    })
    .sort(
      (a, b) =>
        Math.abs(b.amount) - Math.abs(a.amount) || b.isExchange - a.isExchange || b.size - a.size,
    );
}

/** The kept decisions that a protected plan changes, then the others, by the cost of the change. */
export function largestChanges(
  model: Model,
  plan: readonly PlannedValue[],
  top = LISTED,
): PlannedValue[] {
  const { totals, cost } = withoutTotals(model);
  return plan
    .flatMap((entry, j) => {
      const { nominal, value, lower, upper, kept } = entry;
      const change = Math.max(upper - nominal, nominal - lower);
      if (change === 0 || (!kept && (totals.has(j) || rangedRow(model, j) !== undefined)))
        return [];
      return {
        entry,
        change,
        isKept: Number(kept ?? false),
        amount: Math.abs(cost[j] * (value - nominal)),
      };
    })
    .sort((a, b) => b.isKept - a.isKept || b.amount - a.amount || b.change - a.change)
    .slice(0, top)
    .map(({ entry }) => entry);
}

/** A large upper bound that most variables share, as 1000 in metabolic models; or else Infinity. */
export function standInBound({ colUpper: { values } }: Model): number {
  const median = values.toSorted()[values.length >> 1];
  const isShared = 2 * values.filter((bound) => bound === median).length > values.length;
  return isShared && median >= LEAST_STAND_IN ? median : Infinity;
}

/** Those that weigh the integers, and have less room than errors of this share would take. */
function tightRowsOfIntegers(model: Model, { rows, columns }: Solution, share: number): string[] {
  const { start, index, value } = model.matrix;
  const weighed = new Map<number, number>();
  for (const j of model.integers ?? []) {
    for (let k = start[j]; k < start[j + 1]; k++) {
      const size = Math.abs(value.values[k]);
      if (size !== 1)
        weighed.set(index[k], (weighed.get(index[k]) ?? 0) + size * Math.abs(columns[j].value));
    }
  }
  const isTight = (i: number): boolean =>
    [model.rowLower.values[i], model.rowUpper.values[i]].some(
      (limit) =>
        Math.abs(limit - rows[i].activity) < share * (Math.abs(limit) + (weighed.get(i) ?? NaN)),
    );
  return rowsOfIntegers(model)
    .filter(isTight)
    .map((i) => rows[i].name);
}
