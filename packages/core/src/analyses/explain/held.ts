import { modelObjective } from "../../lp/program/problem";
import { BOUND_PREFIX, RHS_NAME } from "../../model/axis";
import { withWrittenBounds } from "../../model/kept";
import type { Model } from "../../model/model";
import { MOST } from "../../numeric/budgets";
import type { Scalar } from "../../numeric/literals/scalars";
import { roundingOf } from "../../numeric/rounding";
import { withFixedBoundRows } from "../../parametric/parametric-lp";
import { familiesOf } from "../../uncertainty/families/families";
import { foldLimits } from "../../uncertainty/families/fold";
import { buildParameters } from "../../uncertainty/parameters/build-parameters";
import { pointsOf } from "../drivers/points";
import { radiiErrors, type Errors } from "../solve/errors";
import type { SolvedModel } from "../solve/solved-model";
import type { HeldOutlook } from "./types";

export type Held = Pick<HeldOutlook, "bounds" | "families" | "asOne" | "asParameter"> & {
  readonly rows: readonly string[];
};

const NO_SLOPES = { left: NaN, right: NaN };

export function joinHeld(model: Model, more: Held, before?: Held): Held {
  const rows = [...new Set([...(before?.rows ?? []), ...more.rows])];
  const bounds = [...new Set([...(before?.bounds ?? []), ...(more.bounds ?? [])])];
  return { rows, ...(bounds.length > 0 && { bounds }), families: foldLimits(model, rows, bounds) };
}

export function withHeldCertain(
  model: Model,
  { pattern }: Errors,
  { rows, bounds = [] }: Held,
): Errors {
  const certain = [...rows.map((row) => `row:${row}`), ...bounds];
  return radiiErrors(withWrittenBounds(model), { pattern, certain });
}

/**
 * What is held certain cannot err number by number, but may well as a whole: all demands can rise.
 * So this solves again with all the held limits scaled together, and with all the coefficients.
 */
export async function heldAsOne<T>(
  solved: SolvedModel<T>,
  errors: Errors,
  { rows, bounds = [] }: Held,
  level: Scalar,
): Promise<HeldOutlook["asOne"]> {
  const { problem, run } = solved;
  const { rowNames, colNames } = problem.model;
  const [heldRows, heldBounds] = [new Set(rows), new Set(bounds)];
  const isHeld = (v: number): boolean =>
    v < colNames.length
      ? heldBounds.has(BOUND_PREFIX + colNames[v])
      : heldRows.has(rowNames[v - colNames.length]);
  const all = errors.groups().flatMap(({ changes }) => changes);
  const parts = [
    ["limits", all.filter((change) => "variable" in change && isHeld(change.variable))],
    ["coefficients", all.filter((change) => "row" in change && heldRows.has(rowNames[change.row]))],
  ] as const;
  const found = [];
  for (const [name, changes] of parts) {
    if (changes.length === 0) continue;
    const lifted = withFixedBoundRows(solved, [{ changes }]);
    found.push({ name, points: await pointsOf(run, lifted, { changes }, NO_SLOPES, [level]) });
  }
  return found;
}

/**
 * Holding demands certain takes out the main risk, where it is only their errors one by one that
 * break the model. This finds the held limits that can err together instead, as a rule would name
 * them: the family that weighs most, or else all, since supplies must rise with the demands.
 */
export async function heldAsParameter<T>(
  solved: SolvedModel<T>,
  { rows }: Held,
  level: Scalar,
): Promise<HeldOutlook["asParameter"]> {
  const { problem, optimum, run } = solved;
  const { field, model } = problem;
  const { labels, of } = familiesOf(model.rowNames);
  const isHeld = new Set(rows);
  const weights = new Map<string, number>();
  model.rowNames.forEach((name, i) => {
    const limit = [model.rowLower, model.rowUpper]
      .map(({ values }) => values[i])
      .find(Number.isFinite);
    if (!isHeld.has(name) || !limit) return;
    const weight = Math.abs(limit * field.toNumber(optimum.dual[model.colNames.length + i]));
    weights.set(labels[of[i]], (weights.get(labels[of[i]]) ?? 0) + weight);
  });
  const all = [...weights].sort((a, b) => b[1] - a[1]).map(([label]) => label);
  const nominal = field.toNumber(modelObjective(problem, optimum.objective));
  const worse = model.sense === "min" ? 1 : -1;
  const isFew = all.length > 1 && all.length <= MOST.heldFamilies;
  for (const families of [all.slice(0, 1), isFew ? all : []]) {
    if (families.length === 0) continue;
    const rules = families.map((row) => ({
      parameter: "held",
      row,
      column: RHS_NAME,
      change: "100%",
    }));
    const [parameter] = buildParameters(withWrittenBounds(model), rules);
    const points = await pointsOf(run, solved, parameter, NO_SLOPES, [level]);
    if (points.some(({ kind }) => kind !== "exact")) continue;
    const harms = points.some(
      ({ objective = NaN }) => worse * (objective - nominal) > roundingOf(nominal),
    );
    return harms ? { rows: families, points } : undefined;
  }
  return undefined;
}
