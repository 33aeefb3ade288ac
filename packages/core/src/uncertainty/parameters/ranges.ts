import {
  addScalars,
  compareScalars,
  multiplyScalars,
  negateScalar,
  toDouble,
  type Scalar,
} from "../../numeric/literals/scalars";
import type { Parameter } from "./parameter";

type Ranged = Pick<Parameter, "range">;

const SYMMETRIC = { low: -1, high: 1 };

/** The high end of a parameter's range for a positive `way`, and else the low one. */
export function endOf({ range = SYMMETRIC }: Ranged, way: number): Scalar {
  return way > 0 ? range.high : range.low;
}

export function rangeInDoubles({
  low,
  high,
}: NonNullable<Parameter["range"]>): Record<"low" | "high", number> {
  return { low: toDouble(low), high: toDouble(high) };
}

export function midpointOf({ range = SYMMETRIC }: Ranged): Scalar {
  return multiplyScalars(0.5, addScalars(range.low, range.high));
}

export function halfWidthOf({ range = SYMMETRIC }: Ranged): Scalar {
  return multiplyScalars(0.5, addScalars(range.high, negateScalar(range.low)));
}

/** How far from 0 the parameter can go. */
export function radiusOf({ range = SYMMETRIC }: Ranged): Scalar {
  const down = negateScalar(range.low);
  return compareScalars(down, range.high) > 0 ? down : range.high;
}
