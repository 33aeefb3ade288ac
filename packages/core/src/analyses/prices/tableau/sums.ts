import { WORK } from "../../../numeric/budgets";
import { isFiniteLimit, type Field } from "../../../numeric/field";
import { doubleVectors } from "../../../numeric/sparse";
import { TOLERANCE } from "../../../numeric/tolerances";
import { errorOf, hasSixDigits, isClearTie } from "../../../numeric/tracked/tracked";
import { sideOf, type Half } from "./half";
import type { Line } from "./lines";

export type Term<T> = readonly [line: Line<T>, factor: T];

/** The interval that each entry of a sum must lie in. */
export type Limits<T> = Pick<Half<T>, "room" | "roughRoom">;

/** Checked sums of multiples of lines. */
export class Sums<T> {
  /** The work so far, in entries passed over in plain doubles. */
  effort = 0;
  /** Each entry in doubles, and more than it can be off by. */
  private readonly sum: Float64Array;
  private readonly blur: Float64Array;
  /** Zeros between sums. A variable that has a term gets −1, or its place among the close ones plus one. */
  private readonly place: Int32Array;

  constructor(
    private readonly field: Field<T>,
    length: number,
  ) {
    [this.sum, this.blur] = doubleVectors(2, length);
    this.place = new Int32Array(length);
  }

  /**
   * Whether a sum of lines is within limits. Doubles show that for most entries, and the field
   * decides those that are close to one.
   *
   * @param see Is told which limits each entry is at.
   */
  isWithin(
    terms: readonly Term<T>[],
    limits: Limits<T>,
    see?: (variable: number, sides: number) => unknown,
  ): boolean {
    const { field, sum, blur, place } = this;
    if (!terms.every(([, factor]) => hasSixDigits(field, factor))) return false;
    const listed = this.addRoughly(terms);
    const close: number[] = [];
    for (const v of listed) {
      const isClear =
        !field.exact &&
        sum[v] - blur[v] > limits.roughRoom(v, -1) &&
        sum[v] + blur[v] < limits.roughRoom(v, 1);
      if (isClear) see?.(v, 0);
      else place[v] = close.push(v);
    }
    const parts = close.map((): T[] => []);
    if (close.length > 0)
      for (const [line, factor] of terms)
        for (let at = 0; at < line.variables.length; at++) {
          const k = place[line.variables[at]];
          if (k > 0) parts[k - 1].push(field.mul(factor, line.rateAt(at)));
        }
    for (const v of listed) place[v] = 0;
    return close.every((v, k) => {
      this.effort += WORK.roughPerChecked * parts[k].length;
      let sides = 0;
      for (const way of [-1, 1]) {
        const limit = limits.room(v, way);
        if (!isFiniteLimit(limit)) continue;
        const sign = this.signBeyond(parts[k], limit);
        if (sign === undefined || sign === way) return false;
        if (sign === 0) sides |= sideOf(way);
      }
      see?.(v, sides);
      return true;
    });
  }

  /** Undefined unless it is clearly zero, or right to six digits. */
  total(terms: readonly T[]): T | undefined {
    const { field } = this;
    const sign = this.signBeyond(terms, field.zero);
    if (!sign) return sign === 0 ? field.zero : undefined;
    const total = terms.reduce((sum, term) => field.add(sum, term));
    return hasSixDigits(field, total) ? total : undefined;
  }

  /** Fills `sum` and `blur`, and returns the variables that have a term. */
  private addRoughly(terms: readonly Term<T>[]): number[] {
    const { field, sum, blur, place } = this;
    const listed: number[] = [];
    for (const [line, factor] of terms) {
      const { variables, parts } = line;
      const rough = field.toNumber(factor);
      const size = Math.abs(rough);
      const share = 2 * TOLERANCE.sixDigits * size;
      for (let at = 0; at < variables.length; at++) {
        const v = variables[at];
        if (place[v] === 0) {
          listed.push(v);
          place[v] = -1;
          sum[v] = blur[v] = 0;
        }
        sum[v] += rough * parts[at];
        blur[v] += share * Math.abs(parts[at]) + size * line.errorAt(at);
      }
      this.effort += 2 * variables.length;
    }
    return listed;
  }

  /** The sign of a sum less a limit. Undefined if that is within its error, but has not truly cancelled. */
  private signBeyond(terms: readonly T[], limit: T): number | undefined {
    const { field } = this;
    let [total, largest] = [field.neg(limit), field.zero];
    for (const term of terms) {
      total = field.add(total, term);
      if (Math.abs(field.toNumber(term)) > Math.abs(field.toNumber(largest))) largest = term;
    }
    if (!Number.isFinite(errorOf(field, total))) return undefined;
    return field.sign(total) || (isClearTie(field, total, largest) ? 0 : undefined);
  }
}
