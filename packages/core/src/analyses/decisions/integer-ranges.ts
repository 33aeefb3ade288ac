import { IllConditioned } from "../../lp/backend/reasons";
import { WAYS, type Way } from "../../lp/faces/terms";
import { withRow } from "../../lp/program/added-rows";
import { setBounds, withOwnBounds, type LinearProgram } from "../../lp/program/program";
import {
  compareLimits,
  isFiniteLimit,
  limitSign,
  shiftLimit,
  type Limit,
  type Vector,
} from "../../numeric/field";
import type { Minimum, NearPlans } from "./near-plans";
import { crowdOf, type Extent } from "./ranges";
import type { Sum } from "./selection";

/** One end of a sum's range, as a move from today's plan. */
interface End<T> {
  readonly sum: Sum;
  readonly way: Way;
  /** The bounds of its columns allow no more than this. */
  readonly room: Limit<T>;
  /** The furthest that some plan has been seen to go. */
  reach: Limit<T>;
  isFound: boolean;
}

/**
 * Ranges over plans whose integers may differ. In general each end is an integer program of its own.
 * But every plan that is seen counts for all the ends, and one that reaches a bound needs no search.
 */
export class IntegerRanges<T> {
  private readonly ends: End<T>[][];
  private readonly program: LinearProgram<T>;

  /**
   * @param inner How far each sum moves with today's integers.
   * @param firm Integers that are known to be the same in all the plans.
   */
  constructor(
    private readonly plans: NearPlans<T>,
    sums: readonly Sum[],
    inner: readonly Extent<T>[],
    firm: Iterable<number>,
  ) {
    const { field, today, cap } = plans;
    const program = withOwnBounds(plans.program);
    for (const j of firm) setBounds(program, j, today[j], today[j]);
    this.program = isFiniteLimit(cap)
      ? withRow(field, program, program.cost, -Infinity, cap)
      : program;
    this.ends = sums.map((sum, k) =>
      WAYS.map((way) => {
        const room = this.moveOf(sum, way < 0 ? program.colLower : program.colUpper);
        const reach = (way < 0 ? inner[k].down : inner[k].up) ?? field.zero;
        return { sum, way, room, reach, isFound: compareLimits(field, reach, room) === 0 };
      }),
    );
  }

  /** What is known so far. */
  extents(): Extent<T>[] {
    return this.ends.map((both) => {
      const [down, up] = both.map(({ isFound, reach }) => (isFound ? reach : undefined));
      return { down, up, isFree: both.some((end) => this.hasMoved(end)) };
    });
  }

  /** Takes in a plan within the cap. */
  see(plan: Vector<T>): void {
    const { field } = this.plans;
    for (const end of this.open()) {
      const move = this.moveOf(end.sum, plan);
      if (compareLimits(field, move, end.reach) === end.way) end.reach = move;
      end.isFound = compareLimits(field, end.reach, end.room) === 0;
    }
  }

  /** Throws `NoAnswer` at the first search that does not end. */
  async find(): Promise<void> {
    await this.findIdle();
    const crowd = crowdOf(this.ends.map(([{ sum }]) => sum));
    const open = this.open().sort((a, b) => crowd(a.sum) - crowd(b.sum));
    for (const [done, end] of open.entries()) {
      this.plans.run.report({ phase: "ranging the decisions", done, total: open.length });
      if (end.isFound) continue;
      const { plan } = await this.furthest([end]);
      if (!plan) end.reach = end.way * Infinity;
      end.isFound = true;
    }
  }

  /** Most columns at a bound stay there. Pushing them all at once shows that, or finds one that leaves. */
  private async findIdle(): Promise<void> {
    const { plans } = this;
    let idle = this.open().filter(({ sum, way }) =>
      sum.columns.every((j) => plans.onlyWay(j) === way),
    );
    while ((idle = idle.filter((end) => !this.hasMoved(end))).length > 0) {
      plans.run.report({ phase: "finding the firm decisions" });
      if (!(await this.furthest(idle)).plan) return;
      if (idle.some((end) => this.hasMoved(end))) continue;
      for (const end of idle) end.isFound = true;
      return;
    }
  }

  /** Has no plan if the ends together go on without limit. */
  private async furthest(ends: readonly End<T>[]): Promise<Minimum<T>> {
    const { plans } = this;
    const cost = plans.direction(
      ends.flatMap(({ sum, way }) => sum.columns.map((j) => [j, -way] as const)),
    );
    const found = await plans.minimum({ ...this.program, cost });
    // Today's plan is feasible.
    if (found.value === Infinity) throw new IllConditioned();
    if (found.plan) this.see(found.plan);
    return found;
  }

  private open(): End<T>[] {
    return this.ends.flat().filter(({ isFound }) => !isFound);
  }

  private hasMoved({ reach }: End<T>): boolean {
    return limitSign(this.plans.field, reach) !== 0;
  }

  private moveOf({ columns }: Sum, to: Vector<Limit<T>>): Limit<T> {
    const { field, today } = this.plans;
    const moves = columns.map((j) => shiftLimit(field, to[j], today[j]));
    const endless = moves.find((move) => !isFiniteLimit(move));
    return endless ?? (moves as T[]).reduce((sum, move) => field.add(sum, move));
  }
}
