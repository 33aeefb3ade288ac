import type { Model } from "../../model/model";
import { range } from "../range/range";
import type { Range, RangeOptions } from "../range/types";

/** The levels that a page adds below that of a range: shares of it, up to the `largest` number of rows and nonzeros. */
const LOWER_LEVELS = {
  shares: [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9],
  largest: 20_000,
  seconds: 10,
} as const;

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
  if (!isSettled || highest === 0 || size.rows + size.nonzeros > LOWER_LEVELS.largest) return found;
  const lower = await range(model, {
    ...options,
    alpha: LOWER_LEVELS.shares.map((share) => (share * highest).toPrecision(3)),
    timeLimit: options.timeLimit ?? LOWER_LEVELS.seconds,
    heldCertain: false,
  });
  // With less time, the search for integers may have ended at another plan.
  if (!lower.curve || lower.objective !== found.objective) return found;
  const points = lower.curve
    .filter((point) => point.worst.computed !== false)
    .map((point) => (curve ? point : { ...point, tangent: undefined }));
  return { ...found, curve: [...points, ...(curve ?? [{ alpha, best, worst }])] };
}
