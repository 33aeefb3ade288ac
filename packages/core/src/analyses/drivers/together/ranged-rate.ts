import type { Field } from "../../../numeric/field";
import type { Rate } from "../first-order/rate";

/** The rate g of a parameter in [low, high]. The most that it adds is h(g) = max(low·g, high·g). */
export interface RangedRate<T> extends Rate<T> {
  readonly low: T;
  readonly high: T;
}

/** The end of the range on the side of `sign`, or 0. */
export function endTowards<T>(field: Field<T>, { low, high }: RangedRate<T>, sign: number): T {
  return sign === 0 ? field.zero : sign > 0 ? high : low;
}
