import { isFluxModel } from "../../model/flux";
import type { Model } from "../../model/model";
import { namedColumns } from "../../model/named";
import { rangedRow } from "../../model/range-column";
import { MOST } from "../../numeric/budgets";
import type { Heading } from "../../uncertainty/scenarios/heading";
import { leadingDecisions } from "../decisions/leading";
import { aboutColumn } from "../decisions/selection";
import { withoutTotals } from "../explain/totals";
import { firstStageNames } from "../solve/first-stage";
import type { PlanAlong } from "./plan";
import type { SweptDecision } from "./types";

// Which decisions a sweep tells of.

/** In a model of no more columns than this, every one of them means something to its owner. */
const FEW = 50;

export interface Followed {
  readonly columns: readonly number[];
  /** How many of them, from the first, are told of before the rest. */
  readonly leading: number;
  readonly isSelected: boolean;
}

/**
 * The selected columns, or else those worth following: what is built, and the one whose cost moves. A model that builds
 * nothing has those that cost most followed, and a cell what enters and leaves it.
 */
export function columnsToFollow(
  model: Model,
  { kind, changes }: Heading,
  selected: readonly number[],
): Followed {
  if (selected.length > 0) return { columns: selected, leading: selected.length, isSelected: true };
  const { colNames, colLower, colUpper, matrix } = model;
  const varied = changes.flatMap((change) =>
    kind === "cost" && "column" in change ? change.column : [],
  );
  const isFlux = isFluxModel(model);
  const all = [...colNames.keys()];
  const main = isFlux
    ? all.filter((j) => matrix.start[j + 1] === matrix.start[j] + 1)
    : namedColumns(model, firstStageNames(model), "select");
  const isDecision = (j: number): boolean =>
    colLower.values[j] < colUpper.values[j] && rangedRow(model, j) === undefined;
  const leading = [...new Set([...varied, ...main, ...(model.integers ?? [])])].filter(isDecision);
  const { totals, cost } = withoutTotals(model);
  const rest =
    main.length > 0 && all.length > FEW ? [] : all.filter((j) => isDecision(j) && !totals.has(j));
  rest.sort((a, b) => Math.abs(cost[b]) - Math.abs(cost[a]));
  return {
    columns: [...new Set([...leading, ...rest])].slice(0, MOST.sweep.followed),
    leading: leading.length,
    isSelected: false,
  };
}

/** The selected decisions, or else a few that enter or leave the plan and those that move most. */
export async function decisionsAlong<T>(
  plan: PlanAlong<T>,
  model: Model,
  { columns, leading, isSelected }: Followed,
  nominal?: Float64Array,
): Promise<SweptDecision[]> {
  const { cost } = withoutTotals(model);
  const all = columns.flatMap((j, k) => {
    const extent = plan.extent(k);
    if (!extent) return [];
    const value = Math.max(-extent.least, extent.greatest);
    return { k, extent, value, ...aboutColumn(model, j), cost: cost[j] };
  });
  const ranked = leadingDecisions(all, ({ extent }) => extent.greatest - extent.least).sort(
    (a, b) => Number(b.k < leading) - Number(a.k < leading),
  );
  const { told } = MOST.sweep;
  const crossing = ranked
    .filter(({ k }) => plan.crossings(k).length > 0)
    .slice(0, isSelected ? 4 * told : told);
  const listed = new Set([...crossing, ...ranked.slice(0, told)]);
  const found: SweptDecision[] = [];
  for (const one of isSelected
    ? new Set([...ranked, ...all])
    : ranked.filter((each) => listed.has(each))) {
    const { k, name, extent } = one;
    const isTold = crossing.includes(one) || plan.crossings(k).length === 0;
    const thresholds = isTold ? await plan.thresholds(k) : undefined;
    found.push({
      name,
      ...(nominal && { nominal: nominal[k] }),
      ...extent,
      ...(thresholds && { thresholds }),
    });
  }
  return found;
}
