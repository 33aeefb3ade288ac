import type { Decision } from "./types";

type Weighed = Pick<Decision, "value" | "cost" | "family">;

/** Families take turns in the list. One with more members than this lists so many at each turn. */
const [LARGE_FAMILY, IN_A_TURN] = [10, 2];

/**
 * What a unit of each decision is of the plan. Units differ, so it is measured twice: as a share of
 * all the money that the objective counts, and of the sum of all the values.
 */
export function sharesOf(plan: readonly Weighed[]): (one: Weighed) => [number, number] {
  const total = (size: (one: Weighed) => number): number =>
    plan.reduce((sum, one) => sum + Math.abs(size(one)), 0) || 1;
  const [money, volume] = [total(({ cost = 0, value }) => cost * value), total((one) => one.value)];
  return ({ cost = 0 }) => [Math.abs(cost) / money, 1 / volume];
}

/**
 * The decisions with a nonzero `amount`, the largest share of the plan first. Large families take
 * turns, since a capacity and a store say more than ten hours of one store.
 */
export function leadingDecisions<One extends Weighed>(
  plan: readonly One[],
  amount: (one: One) => number,
): One[] {
  const shares = sharesOf(plan);
  const [sizes, taken] = [new Map<unknown, number>(), new Map<unknown, number>()];
  const next = (counts: Map<unknown, number>, { family }: One): number =>
    counts.set(family, (counts.get(family) ?? 0) + 1).get(family) as number;
  for (const one of plan) next(sizes, one);
  const isCrowded = ({ family }: One): boolean =>
    family !== undefined && (sizes.get(family) as number) > LARGE_FAMILY;
  return plan
    .filter((one) => amount(one) !== 0)
    .map((one) => ({ one, share: Math.abs(amount(one)) * shares(one).reduce((a, b) => a + b) }))
    .sort((a, b) => b.share - a.share || 0)
    .map(({ one }) => ({ one, turn: isCrowded(one) ? Math.ceil(next(taken, one) / IN_A_TURN) : 1 }))
    .sort((a, b) => a.turn - b.turn)
    .map(({ one }) => one);
}
