import { AT_BOTH, AT_LOWER, AT_UPPER } from "../../../lp/basis/vertex";
import {
  compareLimits,
  isFiniteLimit,
  shiftLimit,
  type Field,
  type Limit,
  type Vector,
} from "../../../numeric/field";
import { doubleVectors } from "../../../numeric/sparse";
import { errorOf } from "../../../numeric/tracked/tracked";

/** The bit of the limit that lies in a direction. */
export function sideOf(way: number): number {
  return way > 0 ? AT_UPPER : AT_LOWER;
}

/**
 * The values or the reduced costs of an optimal vertex, with how far each can move and stay
 * complementary to the other half. One more variable, the last, is free: it is the datum's shift.
 */
export class Half<T> {
  /** `room` in doubles, where only no room is 0. */
  readonly down: Float64Array;
  readonly up: Float64Array;
  /** For each variable, the sides on which it has room. */
  readonly open: Uint8Array;
  private readonly error: Float64Array;

  /**
   * @param opposite For each variable, the limits that the other half is at.
   * @param limitOf A variable's limit in a direction, given those.
   */
  constructor(
    private readonly field: Field<T>,
    private readonly start: Vector<T>,
    private readonly opposite: Uint8Array,
    private readonly limitOf: (variable: number, way: number, opposite: number) => Limit<T>,
  ) {
    [this.down, this.up, this.error] = doubleVectors(3, start.length + 1);
    this.open = new Uint8Array(start.length + 1);
    for (let v = 0; v <= start.length; v++) this.measure(v);
  }

  /** The furthest move in a direction. */
  room(v: number, way: number): Limit<T> {
    const { field, start } = this;
    if (v === start.length) return way * Infinity;
    const limit = this.limitOf(v, way, this.opposite[v]);
    return compareLimits(field, limit, start[v]) === 0
      ? field.zero
      : shiftLimit(field, limit, start[v]);
  }

  /** No more than `room`, in doubles. */
  roughRoom(v: number, way: number): number {
    return way > 0 ? this.up[v] - this.error[v] : this.down[v] + this.error[v];
  }

  /** The limits that a variable starts at. */
  tight(v: number): number {
    return AT_BOTH ^ this.open[v];
  }

  /** Does some work with the other half at another point, where some variables are at other limits. */
  against<R>(tight: ReadonlyMap<number, number>, work: () => R): R {
    const before = Array.from(tight.keys(), (v) => [v, this.opposite[v]] as const);
    const place = (entries: Iterable<readonly [number, number]>): void => {
      for (const [v, sides] of entries) {
        this.opposite[v] = sides;
        this.measure(v);
      }
    };
    place(tight);
    try {
      return work();
    } finally {
      place(before);
    }
  }

  private measure(v: number): void {
    const { field } = this;
    const [down, up] = [this.room(v, -1), this.room(v, 1)];
    this.down[v] = this.inDoubles(down);
    this.up[v] = this.inDoubles(up);
    this.error[v] = Math.max(errorOf(field, down), errorOf(field, up));
    this.open[v] = (this.down[v] === 0 ? 0 : AT_LOWER) | (this.up[v] === 0 ? 0 : AT_UPPER);
  }

  private inDoubles(room: Limit<T>): number {
    const { field } = this;
    if (!isFiniteLimit(room)) return room;
    return field.toNumber(room) || field.sign(room) * Number.MIN_VALUE;
  }
}
