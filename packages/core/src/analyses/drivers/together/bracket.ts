import { ILL_CONDITIONED, NoAnswer, type Reason } from "../../../lp/backend/reasons";
import type { Run } from "../../../lp/backend/run";
import type { OptimalSets } from "../../../lp/faces/optimal-sets";
import { NO_TERMS, type Terms } from "../../../lp/faces/terms";
import { MOST } from "../../../numeric/budgets";
import { compareLimits, type Limit } from "../../../numeric/field";
import { hasSixDigits } from "../../../numeric/tracked/tracked";
import { rateOf, type Rate } from "../first-order/rate";
import { boundsSlope } from "../first-order/ray-condition";
import { RAYS, settledSlope, slopeByMaxMin, type Slope } from "../first-order/slope";
import { bestPrimal } from "./best-primal";
import { endTowards, type RangedRate } from "./ranged-rate";
import { worstDual } from "./worst-dual";

const BOTH_MOVE: Reason = {
  code: "method",
  message:
    "neither the optimal solution nor its prices are unique, or the prices have too many signs to search",
};

/** together = max over Y* of min over X* of Σ max(lowₖ·gₖ, highₖ·gₖ), between bounds that are proved. */
export class Bracket<T> {
  lower: Limit<T>;
  upper: Limit<T> = Infinity;
  /** The formula's value, whether or not it is proved to be a bound. */
  estimate?: T;
  private obstacle?: Reason;

  /** @param singles The slopes towards the ends of the parameters, each alone. */
  constructor(
    private readonly sets: OptimalSets<T>,
    private readonly rates: readonly RangedRate<T>[],
    singles: readonly Slope<T>[],
  ) {
    this.lower = sets.field.zero;
    for (const slope of singles) this.learn(slope);
  }

  get isClosed(): boolean {
    return compareLimits(this.sets.field, this.lower, this.upper) >= 0;
  }

  /** Why it is open. */
  get reason(): Reason {
    return this.obstacle ?? BOTH_MOVE;
  }

  async narrow(run: Run<T>): Promise<void> {
    const { field } = this.sets;
    try {
      if (!this.isClosed) await this.alternate(run);
      const count = this.rates.length;
      for (
        let code = 0;
        count <= MOST.together.corners && code < 3 ** count && !this.isClosed;
        code++
      ) {
        const signs = this.rates.map((_, k) => (Math.floor(code / 3 ** k) % 3) - 1);
        if (signs.filter(Boolean).length > 1)
          await this.tryAt(
            run,
            signs.map((sign, k) => endTowards(field, this.rates[k], sign)),
          );
      }
    } catch (error) {
      if (!(error instanceof NoAnswer)) throw error;
      this.obstacle = error;
    }
  }

  /** Any x gives an upper bound and any y a lower one, so each is chosen against the other. */
  private async alternate(run: Run<T>): Promise<void> {
    const { rates, sets } = this;
    const { field } = sets;
    let x: Terms<T> = NO_TERMS;
    let last: Limit<T> = Infinity;
    for (let round = 0; round < MOST.together.rounds; round++) {
      const { y, upper } = await worstDual(run, sets, rates, x);
      if (compareLimits(field, upper, this.upper) < 0) {
        if (!hasSixDigits(field, upper)) this.obstacle = ILL_CONDITIONED;
        else if (await boundsSlope(run, sets, "above", rates, { x, y })) this.upper = upper;
        else this.obstacle ??= RAYS;
      }
      if (
        this.isClosed ||
        (round > 0 && compareLimits(field, upper, last) >= 0 && upper !== Infinity)
      )
        return;
      last = upper;
      const { value, theta, ...best } = await bestPrimal(run, sets, rates, y);
      if (this.estimate === undefined || field.compare(value, this.estimate) > 0) {
        this.estimate = value;
        const rate = this.combined(theta);
        // The formula leaves out what is gained where the two limits of an equality part.
        if (
          rate.splits.length === 0 &&
          (await boundsSlope(run, sets, "below", [rate], { x: best.x, y }))
        ) {
          this.learn({ value, doubt: hasSixDigits(field, value) ? undefined : ILL_CONDITIONED });
        } else await this.tryAt(run, theta);
      }
      if (
        this.isClosed ||
        field.compare(value, upper === Infinity ? field.neg(field.one) : (upper as T)) === 0
      )
        return;
      if (best.x.size + x.size === 0) return;
      x = best.x;
    }
  }

  private combined(theta: readonly T[]): Rate<T> {
    const { sets } = this;
    const { field } = sets;
    return rateOf(
      sets,
      this.rates.flatMap(({ direction }, k) =>
        field.sign(theta[k]) === 0
          ? []
          : direction.map((change) => ({ ...change, by: field.mul(theta[k], change.by) })),
      ),
    );
  }

  private async tryAt(run: Run<T>, theta: readonly T[]): Promise<void> {
    const { sets } = this;
    const rate = this.combined(theta);
    this.learn(await settledSlope(run, sets, rate, 1, await slopeByMaxMin(run, sets, rate, 1)));
  }

  private learn({ value, doubt }: Slope<T>): void {
    if (doubt) this.obstacle = doubt === RAYS ? (this.obstacle ?? doubt) : doubt;
    else if (compareLimits(this.sets.field, value, this.lower) > 0) this.lower = value;
  }
}
