import { BOUND_PREFIX } from "../../model/axis";
import type { Model } from "../../model/model";
import type { Field } from "../../numeric/field";
import { scalarAt, tabulateNumbers, toElement, type Numbers } from "../../numeric/literals/numbers";
import { toDouble, type Scalar } from "../../numeric/literals/scalars";
import { wholeDigits } from "../../numeric/rounding";
import { TOLERANCE } from "../../numeric/tolerances";
import { errorOf } from "../../numeric/tracked/tracked";
import type { Problem } from "../program/problem";
import { hasRoundedData } from "../readings";
import { limitOf, type GiveWay, type Side, type VariableLimit } from "./give-way";
import type { Loosened } from "./least-loosening";

// A loosening as its model's owner needs it: by name, in short decimals, and written into the model.

/** A limit that gives way. Of an equality only this side does, so it becomes a range. */
export interface LimitChange {
  /** A row, or `bound:NAME` for a column. */
  readonly name: string;
  readonly side: "lower" | "upper";
  readonly from: number;
  /** Rounded outwards in its tenth digit or later, so that it is enough as it stands. */
  readonly to: number;
  /** The change as a share of the limit's size. A limit of 0 has the size of the terms that it limits. */
  readonly share: number;
  /** From an exact backend: the least value that is enough. */
  readonly rational?: { readonly to: string };
}

/** A new limit has at least these many digits of its own, and of its distance from the old one. */
const DIGITS = { own: 10, change: 7, most: 17 };

export function limitName({ colNames, rowNames }: Model, variable: number): string {
  const n = colNames.length;
  return variable < n ? BOUND_PREFIX + colNames[variable] : rowNames[variable - n];
}

export function describeChange<T>(
  field: Field<T>,
  rules: GiveWay,
  change: Loosened<T>,
): LimitChange {
  const { model } = rules;
  const from = limitOf(model, change);
  const by = distanceOf(field, model, change);
  return {
    name: limitName(model, change.variable),
    side: change.side,
    from: toDouble(from),
    to: roundedOutwards(field, change, by),
    share: by / toDouble(rules.size(change)),
    ...(field.exact && { rational: { to: field.format(change.to) } }),
  };
}

/** @param clearsTies Whether to go beyond a round value that is equal only within its error. */
function roundedOutwards<T>(
  field: Field<T>,
  { to, side }: Loosened<T>,
  by: number,
  clearsTies = false,
): number {
  const near = field.toNumber(to) + 0;
  if (near === 0) return 0;
  const way = side === "lower" ? -1 : 1;
  const needed = wholeDigits(near) - wholeDigits(by) + DIGITS.change;
  const digits = Math.min(Math.max(DIGITS.own, needed), DIGITS.most);
  const unit = Math.max(10 ** (wholeDigits(near) - digits), Number.EPSILON * Math.abs(near));
  const rounded = Number(near.toPrecision(digits));
  const beyond = way * field.compare(field.fromNumber(rounded), to);
  const isShort = beyond < 0 || (beyond === 0 && clearsTies);
  return isShort ? Number((rounded + way * unit).toPrecision(digits)) : rounded;
}

/**
 * The new limits for a file. With a demand written as 1870.0000000000002, a round limit is enough
 * as meant, but not for an exact solver, so it goes out by one more unit of its last digit.
 */
export function limitsToWrite<T>(
  problem: Problem<T>,
  changes: readonly Loosened<T>[],
): (VariableLimit & { readonly to: number })[] {
  const { field, model } = problem;
  const isRounded = hasRoundedData(problem);
  return changes.map((change) => {
    const clearsTies =
      isRounded &&
      errorOf(field, change.to) >
        (TOLERANCE.roundedData.error / 2) * Math.abs(field.toNumber(change.to));
    return {
      ...change,
      to: roundedOutwards(field, change, distanceOf(field, model, change), clearsTies),
    };
  });
}

function distanceOf<T>(field: Field<T>, model: Model, change: Loosened<T>): number {
  return Math.abs(field.toNumber(field.sub(change.to, toElement(field, limitOf(model, change)))));
}

/** The model with some limits at other values. */
export function withLimits(
  model: Model,
  changes: readonly (VariableLimit & { readonly to: Scalar })[],
): Model {
  const n = model.colNames.length;
  const changed = (limits: Numbers, side: Side, first: number): Numbers => {
    const values = new Map(
      changes
        .filter((each) => each.side === side)
        .map(({ variable, to }) => [variable - first, to]),
    );
    return tabulateNumbers(limits.values.length, (k) => values.get(k) ?? scalarAt(limits, k));
  };
  return {
    ...model,
    colLower: changed(model.colLower, "lower", 0),
    colUpper: changed(model.colUpper, "upper", 0),
    rowLower: changed(model.rowLower, "lower", n),
    rowUpper: changed(model.rowUpper, "upper", n),
  };
}
