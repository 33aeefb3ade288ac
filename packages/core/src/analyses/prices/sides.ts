import type { Reason } from "../../lp/backend/reasons";
import type { Run } from "../../lp/backend/run";
import type { Vertex } from "../../lp/basis/vertex";
import type { End } from "../../lp/faces/ends";
import type { Way } from "../../lp/faces/terms";
import type { Basis } from "../../lp/program/program";
import { optimumOf } from "../../lp/solve/solve";
import { MOST } from "../../numeric/budgets";
import {
  compareLimits,
  isFiniteLimit,
  limitSign,
  type Field,
  type Limit,
} from "../../numeric/field";
import type { Shift } from "./parametric-walk";
import type { PriceGroup } from "./price-groups";
import { widestShift } from "./widest-shift";

/** What is known of the minimising program's optimum on one side of one datum. */
export interface Side<T> {
  readonly datum: number;
  readonly direction: Way;
  /** How far the slope is from the nominal vertex's. Absent until it is known. */
  move?: Limit<T>;
  /**
   * How far the slope is known to hold. Absent until pivots from the optimal basis have been tried.
   */
  shift?: Shift<T>;
}

/** Both sides of some data of a group, filled in from the cheapest source that settles them. */
export class Sides<T> {
  /** The left side of the k-th datum is at 2k, and its right side at 2k + 1. */
  readonly all: readonly Side<T>[];
  private readonly vertices: Vertex<T>[] = [];
  private start: Basis;

  constructor(
    private readonly field: Field<T>,
    private readonly group: PriceGroup<T>,
    data: readonly number[],
  ) {
    this.start = group.system.basis;
    this.all = Array.from({ length: 2 * data.length }, (_, k) => ({
      datum: data[k >> 1],
      direction: k % 2 === 0 ? -1 : 1,
    }));
    if (data.length > MOST.prices.shareWithoutFace * group.system.program.rowLower.length)
      this.collect(this.all);
  }

  slope({ datum, move }: Side<T>): Limit<T> | undefined {
    const { field } = this;
    if (move === undefined || !isFiniteLimit(move)) return move;
    return field.add(this.group.slopes.value[datum], move as T);
  }

  /** No LP: a few pivots mostly show the slope and its whole interval. */
  askBasis(run: Run<T>, side: Side<T>, { slopeOnly = false } = {}): Promise<void> {
    const { move, shift, work } = this.group.walk(side.datum, side.direction, slopeOnly);
    side.move ??= move;
    const applies =
      move !== undefined && compareLimits(this.field, move, side.move as Limit<T>) === 0;
    side.shift = applies ? shift : { distance: this.field.zero, isWhole: false };
    return run.checkpoint(work);
  }

  /** Returns why some slope was not found. */
  async findSlopes(run: Run<T>): Promise<Reason | undefined> {
    const open = this.all.filter(({ move }) => move === undefined).reverse();
    if (open.length === 0) return undefined;
    const ends = open.map((side) => this.endOf(side));
    return this.group
      .face()
      .ends.find(run, ends, "finding the slopes")
      .finally(() => this.collect(open));
  }

  /**
   * Finds an interval. That takes one LP where the slope is the nominal vertex's; for any other
   * slope, a vertex that has it must be found first.
   */
  async findInterval(run: Run<T>, side: Side<T>): Promise<void> {
    const { field, group } = this;
    const isNominal = limitSign(field, side.move as Limit<T>) === 0;
    const system = isNominal ? group.system : group.systemAt(await this.vertexWith(run, side));
    const { distance, basis } = await widestShift(run, system, group.byRow, side, this.start);
    this.start = basis;
    // A true slope holds over some interval, so an empty one means that rounding hid a tie.
    if (limitSign(field, distance) > 0) side.shift = { distance, isWhole: true };
  }

  /** A vertex of Y* or X* with a side's slope. One vertex often has the slopes of many sides. */
  private async vertexWith(run: Run<T>, side: Side<T>): Promise<Vertex<T>> {
    const { field, vertices } = this;
    const slope = this.slope(side) as T;
    const known = vertices.find(({ value }) => field.compare(value[side.datum], slope) === 0);
    if (known) return known;
    const { program, basis } = this.group.slopes;
    const cost = field.vector(program.cost.length);
    cost[side.datum] = field.fromNumber(-this.endOf(side).way);
    const vertex = await optimumOf(run, { ...program, cost }, { start: basis });
    if (vertices.unshift(vertex) > MOST.prices.vertices) vertices.pop();
    return vertex;
  }

  private collect(sides: readonly Side<T>[]): void {
    for (const side of sides) {
      side.move ??= this.group.face().ends.known(this.endOf(side));
      if (side.move !== undefined && !isFiniteLimit(side.move)) {
        side.shift = { distance: this.field.zero, isWhole: true };
      }
    }
  }

  private endOf({ datum, direction }: Side<T>): End {
    return { at: datum, way: direction === this.group.curvature ? 1 : -1 };
  }
}
