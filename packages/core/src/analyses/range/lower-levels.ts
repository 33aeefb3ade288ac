import type { Run } from "../../lp/backend/run";
import { MOST } from "../../numeric/budgets";
import { toDouble, type Scalar } from "../../numeric/literals/scalars";
import type { WorstCase } from "../../worst-case/record";
import type { Nominal } from "../solve/types";

/**
 * One level says little of those below it, so a small model is searched at some of them too: below
 * a break, if it has one. Gives the levels that it has added to the record.
 */
export async function searchLowerLevels<T>(
  run: Run<T>,
  record: WorstCase<T>,
  level: Scalar,
  { rows, nonzeros }: Nominal["size"],
): Promise<number[]> {
  const { shares, largest, work } = MOST.lowerLevels;
  const { kind, guarantee } = record.describeWorst(run.apart(), level);
  const highest = record.breaks?.alpha ?? toDouble(level);
  // A search that has found no guarantee is costly at each level, and likely to find none again.
  const isSettled = kind === "exact" || Number.isFinite(guarantee);
  if (!isSettled || highest === 0 || rows + nonzeros > largest) return [];
  const levels = shares.map((share) => Number((share * highest).toPrecision(3)));
  const aside = run.attempt(1, work).apart();
  await record.search(aside, levels, { withBest: true });
  if (levels.some((lower) => record.worstAt(lower).value === Infinity))
    await record.findBreaks(aside);
  return levels;
}
