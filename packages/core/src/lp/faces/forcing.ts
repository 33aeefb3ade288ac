import type { Field } from "../../numeric/field";
import { positionsWhere, type Matrix } from "../../numeric/sparse";
import type { Terms } from "./terms";

/** The ways in which something may go without end. */
export const [UP, DOWN] = [1, 2];
const BOTH = UP | DOWN;

/**
 * The rays of a face that the signs of the matrix alone reveal, as in presolve. For Y* these are
 * forcing rows, which hold their columns at a bound; for X*, columns that can slacken their rows at
 * no cost, which holds the duals of those rows at zero. Whatever is held no longer blocks other
 * rays, so the search repeats.
 */
export class Forcing<T> {
  private whole?: { held: Uint8Array; isRay: Uint8Array };

  /**
   * @param along For each coordinate of the face, its entries; `across` is the transpose.
   * @param own The ways that are open to each coordinate, as far as it is concerned.
   * @param other The same for the sum along each line of `across`.
   */
  constructor(
    private readonly field: Field<T>,
    private readonly along: Matrix<T>,
    private readonly across: Matrix<T>,
    private readonly own: Uint8Array,
    private readonly other: Uint8Array,
  ) {}

  /** The sum of the rays ±eᵢ, over the coordinates that are allowed. */
  unitRays(isAllowed: (at: number) => boolean = () => true): Terms<T> {
    const { field, own, other } = this;
    const ray = new Map<number, T>();
    for (let at = 0; at < own.length; at++) {
      const ways = isAllowed(at) && this.waysOf(at, other);
      if (ways) ray.set(at, field.fromNumber(ways & UP ? 1 : -1));
    }
    return ray;
  }

  /**
   * The columns (for Y*) or rows (for X*) in which some ray has slack, and which it therefore
   * holds.
   */
  heldBy(ray: Terms<T>): number[] {
    const { field, along, other } = this;
    const sums = field.vector(other.length);
    for (const [at, value] of ray) {
      for (let k = along.start[at]; k < along.start[at + 1]; k++)
        sums[along.index[k]] = field.add(sums[along.index[k]], field.mul(value, along.value[k]));
    }
    return positionsWhere(other.length, (line) => {
      const sign = field.sign(sums[line]);
      return sign !== 0 && other[line] === (sign > 0 ? UP : DOWN);
    });
  }

  /** What is held by rays that are zero on some coordinates. */
  heldDespite(disturbed: readonly number[]): Uint8Array {
    const { held, isRay } = (this.whole ??= this.follow(new Set()));
    return disturbed.some((at) => isRay[at]) ? this.follow(new Set(disturbed)).held : held;
  }

  private waysOf(at: number, other: Uint8Array): number {
    const { field, along } = this;
    let ways = this.own[at];
    for (let k = along.start[at]; ways && k < along.start[at + 1]; k++) {
      const [open, sign] = [other[along.index[k]], field.sign(along.value[k])];
      if (sign !== 0) ways &= sign > 0 ? open : opposite(open);
    }
    return ways;
  }

  private follow(disturbed: ReadonlySet<number>): { held: Uint8Array; isRay: Uint8Array } {
    const { field, along, across, own } = this;
    const other = this.other.slice();
    const isRay = new Uint8Array(own.length);
    const waiting = new Set(positionsWhere(own.length, (at) => own[at] !== 0));
    for (const at of waiting) {
      waiting.delete(at);
      if (isRay[at] || disturbed.has(at) || !this.waysOf(at, other)) continue;
      isRay[at] = 1;
      for (let k = along.start[at]; k < along.start[at + 1]; k++) {
        const line = along.index[k];
        if (other[line] === BOTH || field.sign(along.value[k]) === 0) continue;
        other[line] = BOTH;
        for (let e = across.start[line]; e < across.start[line + 1]; e++)
          waiting.add(across.index[e]);
      }
    }
    return { held: other.map((ways) => Number(ways === BOTH)), isRay };
  }
}

function opposite(ways: number): number {
  return ways === UP || ways === DOWN ? BOTH - ways : ways;
}
