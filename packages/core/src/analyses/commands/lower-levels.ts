import type { Model } from "../../model/model";
import { MOST } from "../../numeric/budgets";
import { range } from "../range/range";
import type { Range, RangeOptions } from "../range/types";

/**
 * For a page: a range at one level says little of the levels below it, so where that is cheap,
 * its curve gains some. What was found at the level itself stands as it is.
 */
export async function withLowerLevels(
  model: Model,
  found: Range,
  options: RangeOptions<unknown>,
): Promise<Range> {
  const { alpha, best, worst, breaks, size, curve, scenarioList } = found;
  if (!best || !worst || scenarioList || (curve && curve.length > 1)) return found;
  // Where the worst case is open, a lower level might turn out worse than what was reported.
  const isSettled = worst.kind === "exact" || Number.isFinite(worst.guarantee);
  const highest = breaks?.alpha ?? alpha;
  if (!isSettled || highest === 0 || size.rows + size.nonzeros > MOST.lowerLevels.largest)
    return found;
  const lower = await range(model, {
    ...options,
    alpha: MOST.lowerLevels.shares.map((share) => (share * highest).toPrecision(3)),
    timeLimit: options.timeLimit ?? MOST.lowerLevels.seconds,
    heldCertain: false,
  });
  // With less time, the search for integers may have ended at another plan.
  if (!lower.curve || lower.objective !== found.objective) return found;
  const points = lower.curve
    .filter((point) => point.worst.computed !== false)
    .map((point) => (curve ? point : { ...point, tangent: undefined }));
  return { ...found, curve: [...points, ...(curve ?? [{ alpha, best, worst }])] };
}
