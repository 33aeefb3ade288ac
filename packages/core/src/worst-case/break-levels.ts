import type { Reason } from "../lp/backend/reasons";
import { BOUND_PREFIX } from "../model/axis";
import type { Model } from "../model/model";
import { nameRows } from "../uncertainty/bounds/bound-rows";
import type { Breaks } from "./types";

/** The levels at which a model breaks are tried, and reported, as decimals of this many digits. */
const DIGITS = 6;

export const UNSETTLED: Reason = {
  code: "method",
  message: "the search for the least level did not settle",
};

export function stepBelow(level: number): number {
  const rounded = Number(level.toPrecision(DIGITS));
  return rounded < level ? rounded : moved(rounded, -1);
}

export function stepAbove(level: number): number {
  const rounded = Number(level.toPrecision(DIGITS));
  return rounded > level ? rounded : moved(rounded, 1);
}

function moved(level: number, steps: number): number {
  const [mantissa, exponent] = level.toExponential(DIGITS - 1).split("e");
  return Number(`${Number(mantissa.replace(".", "")) + steps}e${Number(exponent) - DIGITS + 1}`);
}

/** Rows, and columns whose bounds take part, that are proved infeasible together. */
export interface Limits {
  readonly rows: readonly number[];
  readonly columns: readonly number[];
}

export function nameLimits(
  model: Model,
  limits: Limits | undefined,
): Pick<Breaks, "rows" | "bounds"> {
  const { rows, bounds: ofRows = [] } = nameRows(model, limits?.rows ?? []);
  const ofColumns = limits?.columns.map((j) => BOUND_PREFIX + model.colNames[j]) ?? [];
  const bounds = [...new Set([...ofRows, ...ofColumns])];
  return { rows, ...(bounds.length > 0 && { bounds }) };
}
