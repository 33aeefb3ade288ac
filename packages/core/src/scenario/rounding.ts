// At a round level, data often reach zero or each other exactly. Doubles must not overshoot.
import { isFiniteLimit, type Field, type Limit, type Vector } from "../field";
import { TOLERANCE } from "../tolerances";

/** datum + change, where 0.3 − 0.1 × 3 is zero and not a small number of the wrong sign. */
export function moved<T>(field: Field<T>, datum: T, change: T): T {
  const sum = field.add(datum, change);
  if (field.exact) return sum;
  const cancels =
    Math.abs(field.toNumber(sum)) <= TOLERANCE.cancelled * Math.abs(field.toNumber(datum));
  return cancels ? field.zero : sum;
}

/** Makes limits meet where only rounding has crossed them. Overwrites `rowUpper`. */
export function uncrossed<T>(
  field: Field<T>,
  rowLower: Vector<Limit<T>>,
  rowUpper: Vector<Limit<T>>,
): { rowLower: Vector<Limit<T>>; rowUpper: Vector<Limit<T>> } {
  for (let i = 0; i < rowLower.length && !field.exact; i++) {
    const [lower, upper] = [rowLower[i], rowUpper[i]];
    if (!isFiniteLimit(lower) || !isFiniteLimit(upper) || field.compare(lower, upper) <= 0)
      continue;
    if (field.sign(moved(field, lower, field.neg(upper))) === 0) rowUpper[i] = lower;
  }
  return { rowLower, rowUpper };
}
