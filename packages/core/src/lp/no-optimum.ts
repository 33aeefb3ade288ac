import type { Model } from "../model/model";
import { abridged, listNames } from "../model/name-lists";
import { limitSign } from "../numeric/field";
import { roundTo } from "../numeric/rounding";
import { TOLERANCE } from "../numeric/tolerances";
import type { Reason } from "./backend/reasons";
import type { Problem } from "./program/problem";
import type { Conflict } from "./solve/conflict";

/** Why a model has no optimum, by name. */
export interface Diagnosis {
  /** With `infeasible`: a small set of limits that no point satisfies together. */
  readonly conflict?: {
    readonly rows: readonly { readonly name: string; readonly side: "lower" | "upper" }[];
    readonly bounds: readonly { readonly name: string; readonly side: "lower" | "upper" }[];
    /** The least total by which the limits of the model's rows must give way. */
    readonly miss: number;
    /** The same for these rows alone. It is less than `miss` only if there are other conflicts. */
    readonly ownMiss?: number;
  };
  /** With `unbounded`: variables that can move together for ever, and improve the objective. */
  readonly runaway?: readonly { readonly name: string; readonly direction: "up" | "down" }[];
}

export interface NoOptimum {
  readonly status: Exclude<Status, "optimal">;
  readonly reason: Reason;
  readonly diagnosis?: Diagnosis;
}

/** How the nominal model's solve ended. */
export type Status = "optimal" | "infeasible" | "unbounded" | "limit" | "error";

export function describeConflict<T>(
  { field, model, program }: Problem<T>,
  conflict?: Conflict,
): NoOptimum {
  const status = "infeasible";
  if (!conflict)
    return { status, reason: { code: status, message: "no point satisfies all the constraints" } };
  const n = model.colNames.length;
  const [rows, bounds] = [
    conflict.limits.filter(({ variable }) => variable >= n),
    conflict.limits.filter(({ variable }) => variable < n),
  ];
  // That variables are not negative goes without saying.
  const telling = bounds.filter(
    ({ variable, side }) => side === "upper" || limitSign(field, program.colLower[variable]) !== 0,
  );
  const named = (limits: Conflict["limits"]): NonNullable<Diagnosis["conflict"]>["rows"] =>
    limits.map(({ variable, side }) => ({
      name: model.colNames[variable] ?? model.rowNames[variable - n],
      side,
    }));
  const given =
    telling.length > 0
      ? ` within the bounds of ${abridged(named(telling).map(({ name }) => name))}`
      : "";
  const { miss, ownMiss } = conflict;
  const together = rows.length > 1 ? " together" : "";
  const message =
    `no point satisfies ${listNames(
      "row",
      model.rowNames,
      rows.map(({ variable }) => variable - n),
    )}${together}${given}; ` +
    `${rows.length > 1 ? "their limits" : "its limit"} must give way by ${amount(ownMiss)}${rows.length > 1 ? " in all" : ""}` +
    (ownMiss < miss
      ? `. The model has other conflicts too, and with those it takes ${amount(miss)}`
      : "") +
    (mayBeRounding(conflict)
      ? ", which is so little that the data may only have been rounded"
      : "");
  const diagnosis = { conflict: { rows: named(rows), bounds: named(bounds), miss, ownMiss } };
  return { status, reason: { code: status, message }, diagnosis };
}

export function mayBeRounding({ miss, share }: Conflict): boolean {
  const { printed, solved } = TOLERANCE.printedData.miss;
  return share <= printed || (share <= solved && miss <= TOLERANCE.backend);
}

export const WITHIN_ROUNDING =
  "that is within the rounding of its data, so it is analysed as the tight model that they stand for";

export function tightModelWarning({ rowNames }: Model, conflict: Conflict): string {
  return (
    `as typed, the model is infeasible by ${amount(conflict.miss)} in ${listNames("row", rowNames, conflict.allRows)}; ` +
    WITHIN_ROUNDING
  );
}

/** Rounded up, so that giving way by this much is enough. */
function amount(miss: number): number {
  return roundTo(miss, 3, 1);
}

export function describeUnbounded(
  { colNames }: Model,
  edge: readonly { column: number; sign: number }[] = [],
): NoOptimum {
  const status = "unbounded";
  const runaway = edge.map(
    ({ column, sign }) =>
      ({ name: colNames[column], direction: sign > 0 ? "up" : "down" }) as const,
  );
  const moves = (["up", "down"] as const).flatMap((way) => {
    const names = runaway.filter(({ direction }) => direction === way).map(({ name }) => name);
    return names.length > 0
      ? `${abridged(names)} ${way === "up" ? "rise" : "fall"}${names.length > 1 ? "" : "s"}`
      : [];
  });
  const message = `the objective can improve without end${edge.length > 0 ? `, as ${moves.join(" and ")}` : ""}`;
  return {
    status,
    reason: { code: status, message },
    ...(edge.length > 0 && { diagnosis: { runaway } }),
  };
}
