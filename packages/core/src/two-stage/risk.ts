import type { ProgramBuilder } from "../lp/program/builder";
import { compareLimits, isFiniteLimit, type Field, type Limit } from "../numeric/field";
import { toElement } from "../numeric/literals/numbers";
import type { Scalar } from "../numeric/literals/scalars";
import type { ListedScenario } from "../uncertainty/scenarios/scenario-list";

/**
 * What a plan is judged by: the mean over the worst share of the scenarios (CVaR). The share 1 is
 * the plain mean, and 0 stands for the worst scenario.
 */
export class Risk<T> {
  private readonly share: T;
  readonly weights: readonly T[];
  readonly isMean: boolean;

  constructor(
    private readonly field: Field<T>,
    share: Scalar,
    scenarios: readonly Pick<ListedScenario, "weight">[],
  ) {
    this.share = toElement(field, share);
    this.weights = scenarios.map(({ weight }) => toElement(field, weight));
    this.isMean = share === 1;
  }

  /** Of minima. One infeasible scenario makes it infinite, whatever its weight. */
  of(values: readonly Limit<T>[]): Limit<T> {
    const { field, share, weights } = this;
    const worstFirst = [...values.keys()].sort((a, b) =>
      compareLimits(field, values[b], values[a]),
    );
    const worst = values[worstFirst[0]];
    if (worst === Infinity || field.sign(share) === 0) return worst;
    let [sum, left] = [field.zero, share];
    for (const s of worstFirst) {
      const weight = field.compare(weights[s], left) < 0 ? weights[s] : left;
      if (field.sign(weight) === 0) continue;
      if (!isFiniteLimit(values[s])) return -Infinity;
      sum = field.add(sum, field.mul(weight, values[s] as T));
      left = field.sub(left, weight);
    }
    return field.div(sum, share);
  }

  /**
   * Makes the measure the objective of an LP, as Rockafellar and Uryasev do:
   *
   *     min t + Σ pₛuₛ / share   with   t + uₛ ≥ Qₛ, uₛ ≥ 0.
   *
   * The mean needs no t, and the worst scenario no u. Gives for each scenario the columns whose sum
   * the caller must keep above its Qₛ.
   */
  addTo(builder: ProgramBuilder<T>): number[][] {
    const { field, share, weights } = this;
    if (this.isMean)
      return weights.map((weight) => [builder.addColumn(weight, -Infinity, Infinity)]);
    const t = builder.addColumn(field.one, -Infinity, Infinity);
    if (field.sign(share) === 0) return weights.map(() => [t]);
    return weights.map((p) => [t, builder.addColumn(field.div(p, share), field.zero, Infinity)]);
  }
}
