import { asReason, type Reason } from "../../lp/backend/reasons";
import { MOST } from "../../numeric/budgets";
import { Alternatives } from "./alternatives";
import { IntegerRanges } from "./integer-ranges";
import type { Minimum, NearPlans } from "./near-plans";
import type { Ranges } from "./ranges";
import type { Sum } from "./selection";

export interface RangesWithIntegers<T> extends Ranges<T> {
  /** For some integer columns, the best plan with any other value. */
  readonly otherwise?: ReadonlyMap<number, Minimum<T>>;
}

/**
 * The next best values of the integers, and then the ranges. Often no other integers are within the
 * cap, and the ranges are those of the LP that today's leave.
 *
 * @param rangesOfLP Finds those.
 * @param isSelected Whether the user named the sums, and so wants every integer among them tried.
 */
export async function rangesWithIntegers<T>(
  plans: NearPlans<T>,
  sums: readonly Sum[],
  isSelected: boolean,
  rangesOfLP: () => Promise<Ranges<T>>,
): Promise<RangesWithIntegers<T>> {
  let trouble: Reason | undefined;
  const attempt = <R>(work: Promise<R>): Promise<R | undefined> =>
    work.catch((error: unknown) => {
      const reason = asReason(error);
      trouble ??= reason;
      return undefined;
    });
  const isInteger = new Set(plans.integers);
  const asked = sums.flatMap(({ columns }) =>
    columns.length === 1 && isInteger.has(columns[0]) ? columns : [],
  );
  const count = Math.min(asked.length, isSelected ? Infinity : MOST.otherwise);
  const alternatives = new Alternatives(plans);
  plans.run.report({ phase: "finding the next best integer values" });
  await attempt(alternatives.findBest(asked, count));
  const otherwise = new Map([...alternatives.best].slice(0, count));

  const areFirm = await attempt(alternatives.areAllFirm());
  const inner = await rangesOfLP();
  if (areFirm) return { ...inner, otherwise, trouble: trouble ?? inner.trouble };
  const ranges = new IntegerRanges(plans, sums, inner.moves, alternatives.firm);
  for (const plan of alternatives.near) ranges.see(plan);
  await attempt(ranges.find());
  return { moves: ranges.extents(), otherwise, trouble };
}
