import { IllConditioned } from "../../lp/backend/reasons";
import { WAYS, type Way } from "../../lp/faces/terms";
import { withRow } from "../../lp/program/added-rows";
import { compareLimits, type Vector } from "../../numeric/field";
import { dot } from "../../numeric/sparse";
import type { Minimum, NearPlans } from "./near-plans";

/**
 * The best plans with other integer values than today's, x̄. For the integers S that are at a bound,
 *
 *     min cᵀx  subject to  Σ |xⱼ − x̄ⱼ| ≥ 1 over S
 *
 * is one integer program. Its plan is the best alternative for each integer that it changes, and no
 * other in S has a better one. Those leave S, so the closest choices come first. An integer between
 * its bounds needs a search for each side.
 */
export class Alternatives<T> {
  /** For each integer, the best plan with any other value of it. */
  readonly best = new Map<number, Minimum<T>>();
  /** The integers that no plan within the cap changes. */
  readonly firm = new Set<number>();
  /** Plans within the cap, other than today's. */
  readonly near: Vector<T>[] = [];

  constructor(private readonly plans: NearPlans<T>) {}

  /** Goes on until so many of these integers have their best alternative. */
  async findBest(columns: readonly number[], count: number): Promise<void> {
    while (this.best.size < count) await this.findNext(columns.filter((j) => !this.best.has(j)));
  }

  /** Whether all plans within the cap have today's integers. */
  async areAllFirm(): Promise<boolean> {
    const { integers } = this.plans;
    while (this.near.length === 0 && this.firm.size < integers.length)
      await this.findNext(integers.filter((j) => !this.firm.has(j)));
    return this.near.length === 0;
  }

  private async findNext(columns: readonly number[]): Promise<void> {
    const { plans } = this;
    const { field, today, cap } = plans;
    const atBounds = columns.filter((j) => plans.onlyWay(j));
    const asked = atBounds.length > 0 ? atBounds : [columns[0]];
    const directions =
      atBounds.length > 0
        ? [plans.direction(atBounds.map((j) => [j, plans.onlyWay(j) as Way]))]
        : WAYS.map((way) => plans.direction([[columns[0], way]]));
    let next: Minimum<T> = { value: Infinity };
    for (const away of directions) {
      const least = field.add(dot(field, away, today), field.one);
      const found = await plans.minimum(withRow(field, plans.program, away, least, Infinity));
      if (compareLimits(field, found.value, next.value) < 0) next = found;
    }
    const { plan, value } = next;
    const changed = asked.filter((j) => !plan || field.compare(plan[j], today[j]) !== 0);
    // The model has an optimum, so no part of it is unbounded.
    if (changed.length === 0 || value === -Infinity) throw new IllConditioned();
    for (const j of changed) this.best.set(j, next);
    if (plan && compareLimits(field, value, cap) <= 0) this.near.push(plan);
    else for (const j of asked) this.firm.add(j);
  }
}
