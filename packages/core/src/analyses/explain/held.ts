import { BOUND_PREFIX } from "../../model/axis";
import { withWrittenBounds } from "../../model/kept";
import type { Model } from "../../model/model";
import type { Scalar } from "../../numeric/literals/scalars";
import { withFixedBoundRows } from "../../parametric/parametric-lp";
import { foldLimits } from "../../uncertainty/families/fold";
import { pointsOf } from "../drivers/points";
import { radiiErrors, type Errors } from "../solve/errors";
import type { SolvedModel } from "../solve/solved-model";
import type { HeldOutlook } from "./types";

export type Held = Pick<HeldOutlook, "bounds" | "families" | "asOne"> & {
  readonly rows: readonly string[];
};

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
    const slopes = { left: NaN, right: NaN };
    found.push({ name, points: await pointsOf(run, lifted, { changes }, slopes, [level]) });
  }
  return found;
}
