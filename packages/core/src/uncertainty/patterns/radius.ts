import { InputError, type Place } from "../../model/errors";
import { quote } from "../../model/suggest";
import {
  absScalar,
  compareScalars,
  fitsDouble,
  multiplyScalars,
  parseScalar,
  toDouble,
  type Scalar,
} from "../../numeric/literals/scalars";

/** What a rule gives: `size` itself, or that share of the datum. */
export interface Amount {
  readonly size: Scalar;
  readonly relative: boolean;
  readonly place: Place;
}

/** An amount of 0 or more. A share is one of |datum|. */
export type Radius = Amount;

export const RADII_ARE_SYMMETRIC =
  "a radius is the same either way. For a lopsided error, give parameters in place of a pattern, with the header parameter,row,column,low,high and a line such as price,cost,beef,-5%,40%";

/** Such as `-5%..40%`, `-5 to 40`, `+40%/-5%` or `[-5, 40]`. */
const RANGE =
  /[\d%] ?(\.\.|…|to|–|:|;|, ?[+-]|, |\/ ?[+-]|-) ?[+-]?\.?\d|%[/, ]+[+-]?\.?\d|^[[(].*,/;

const LONGEST = 2000;
const HUGE_EXPONENT = /e[+-]?0*[1-9]\d{3}/i;

export function parseAmount(written: Scalar, noun: string, place: Place): Amount {
  const text = String(written).trim();
  const relative = text.endsWith("%");
  const digits = relative ? text.slice(0, -1).trimEnd() : text;
  const outOfRange = (): InputError =>
    new InputError(`the ${noun} ${quote(text)} is too long, too large or too close to zero`, place);
  if (digits.length > LONGEST || HUGE_EXPONENT.test(digits)) throw outOfRange();
  const value = parseScalar(digits);
  if (value === undefined) {
    throw new InputError(`expected a ${noun} such as 5% or 0.2, but found ${quote(text)}`, place);
  }
  if (!fitsDouble(value)) throw outOfRange();
  return { size: relative ? multiplyScalars(value, 0.01) : value, relative, place };
}

export function parseRadius(written: Scalar, place: Place): Radius {
  const text = String(written).trim();
  if (RANGE.test(text))
    throw new InputError(`${quote(text)} is a range, but ${RADII_ARE_SYMMETRIC}`, place);
  const radius = parseAmount(written, "radius", place);
  if (compareScalars(radius.size, 0) >= 0) return radius;
  const fault = `a radius cannot be negative, but this is ${quote(text)}`;
  throw new InputError(`${fault}; ${RADII_ARE_SYMMETRIC}`, place);
}

export function amountOf({ size, relative, place }: Amount, datum: Scalar): Scalar {
  if (!relative) return size;
  const amount = multiplyScalars(size, datum);
  if (fitsDouble(amount)) return amount;
  throw new InputError(`this share of ${toDouble(datum)} is beyond the range of doubles`, place);
}

export function radiusOf(radius: Radius, datum: Scalar): Scalar {
  return absScalar(amountOf(radius, datum));
}
