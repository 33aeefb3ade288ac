import { NoAnswer } from "../../lp/backend/reasons";
import type { Run } from "../../lp/backend/run";
import { describeChange, type LimitChange } from "../../lp/loosening/changes";
import { GiveWay, limitOf, SIDES, type VariableLimit } from "../../lp/loosening/give-way";
import { leastLoosening } from "../../lp/loosening/least-loosening";
import { readProblem } from "../../lp/readings";
import type { PlannedColumns } from "../../model/given-plan";
import { wasFixed, withColumnsFreed, withColumnsKept, withWrittenBounds } from "../../model/kept";
import type { Model } from "../../model/model";
import { abridged } from "../../model/name-lists";
import { toElement } from "../../numeric/literals/numbers";
import {
  addScalars,
  compareScalars,
  isIntegerScalar,
  toDouble,
  type Scalar,
} from "../../numeric/literals/scalars";
import { roundTo } from "../../numeric/rounding";
import { TOLERANCE } from "../../numeric/tolerances";
import { foldLimits, type FamilyCount } from "../../uncertainty/families/fold";

// Why a plan that the owner has brought is infeasible.

export interface PlanMisses {
  /**
   * The limits that the plan misses, with the rest adapting so that it misses least, as `repair`
   * counts that. `to` is how near it comes. Its own bounds are first, and then the largest shares.
   */
  readonly limits: readonly LimitChange[];
  /** The same, counted by family. */
  readonly families: readonly FamilyCount[];
  /** Integers to which it gives a value that is not whole. */
  readonly notWhole: readonly { readonly name: string; readonly value: number }[];
  /** Why `limits` may lack some, or be more than the least. */
  readonly reason?: string;
}

/** The model with a plan's values fixed, and its other integers free even if a solve has fixed them. */
export function withPlan(model: Model, values: PlannedColumns["values"]): Model {
  const { fixedIntegers, ...open } = model;
  return withColumnsKept(
    fixedIntegers ? withColumnsFreed(open, model.integers ?? []) : model,
    values,
  );
}

/** The integers that no plan or solve has fixed. */
export function openIntegers(model: Model): number[] {
  return (model.integers ?? []).filter((j) => !wasFixed(model, j));
}

/** What shows without a solve: the bounds that a plan's values are beyond, and those that are not whole. */
export function ownMisses(
  model: Model,
  values: PlannedColumns["values"],
): {
  readonly bounds: readonly (VariableLimit & { readonly to: Scalar })[];
  readonly notWhole: PlanMisses["notWhole"];
} {
  const written = withWrittenBounds(model);
  const integers = new Set(model.integers);
  return {
    bounds: [...values].flatMap(([variable, to]) =>
      SIDES.filter(
        (side) =>
          compareScalars(to, limitOf(written, { variable, side })) === (side === "lower" ? -1 : 1),
      ).map((side) => ({ variable, side, to })),
    ),
    notWhole: [...values]
      .filter(([j, value]) => integers.has(j) && !isIntegerScalar(value))
      .map(([j, value]) => ({ name: model.colNames[j], value: toDouble(value) })),
  };
}

/** Both lists are empty for a feasible plan. `run` needs a MIP solver if the plan leaves integers open. */
export async function planMisses<T>(
  run: Run<T>,
  model: Model,
  values: PlannedColumns["values"],
): Promise<PlanMisses> {
  const { field } = run;
  const { bounds, notWhole } = ownMisses(model, values);
  const written = new GiveWay(withWrittenBounds(model));
  const own = bounds.map(({ to, ...limit }) =>
    describeChange(field, written, { ...limit, to: toElement(field, to) }),
  );
  const planned = withPlan(model, values);
  const rules = new GiveWay(planned);
  const { program } = readProblem(field, planned, TOLERANCE.roundedData);
  const listing = (others: readonly LimitChange[], reason?: string): PlanMisses => {
    const limits = own.concat(others.toSorted((a, b) => b.share - a.share));
    const names = limits.map(({ name }) => name);
    return {
      limits,
      families: foldLimits(model, names, names),
      notWhole,
      ...(reason && { reason }),
    };
  };
  try {
    const found = await leastLoosening(run, { program, integers: openIntegers(planned) }, rules);
    if (!found.changes) return listing([], "no loosening of limits is enough");
    const others = found.changes.map((change) => describeChange(field, rules, change));
    return listing(others, run.disclose(found.notLeast).reason);
  } catch (error) {
    if (!(error instanceof NoAnswer)) throw error;
    return listing([], run.disclose(error).reason);
  }
}

const MOST_TOLD = 3;

/** A clause, such as `the plan misses demand by 20`. */
export function describeMisses({ limits, notWhole, reason }: PlanMisses): string {
  const missed = limits
    .slice(0, MOST_TOLD)
    .map(
      ({ name, from, to }) =>
        `${name} by ${roundTo(Math.abs(toDouble(addScalars(to, -from))), 6, 1)}`,
    );
  const more = limits.length > MOST_TOLD ? ` and ${limits.length - MOST_TOLD} more limits` : "";
  const clauses = [
    notWhole.length > 0 &&
      `has ${abridged(notWhole.map(({ name, value }) => `${name} = ${value}`))}, which must be whole`,
    limits.length > 0 && `misses ${missed.join(", ")}${more}`,
  ].filter(Boolean);
  return `the plan ${clauses.join(", and ") || "misses some limit"}${reason ? `; ${reason}` : ""}`;
}
