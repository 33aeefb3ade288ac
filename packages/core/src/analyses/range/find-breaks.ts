import type { IntervalProgram } from "../../derivative/finding/finding";
import { breaksAtOnce, leastBreak } from "./breaks";
import { leastBreakOfParameters } from "./parameter-breaks";
import type { Levels, LevelsQuestion } from "./levels";
import type { Breaks } from "./types";
import { worstCase } from "./worst";

/** A conflict that the worst optimum does not lead to may show at this many times the level. */
const BEYOND = 4;

/** The least level found that can be infeasible, up to the highest of a sweep. */
export async function findBreaks<T>(
  interval: IntervalProgram<T>,
  { points, last, reach }: Levels<T>,
  { first, corners }: LevelsQuestion<T>,
): Promise<Breaks | undefined> {
  const { run, problem, optimum, doubt } = interval;
  const search = { run, problem, optimum, reach };
  let { level, worst } = last;
  if (corners) {
    const theta = worst.value === Infinity && worst.theta;
    return theta ? leastBreakOfParameters(search, corners, { level, theta }) : undefined;
  }
  if (worst.value === Infinity) {
    if (first?.derivative.verdict === "turns-infeasible") return breaksAtOnce(search, first, level);
  } else if (worst.gap?.code === "too-many-signs" && worst.bound === undefined) {
    level *= BEYOND;
    const alpha = problem.field.fromNumber(level);
    worst = await worstCase(
      { ...search, run: run.share(1 / 2), alpha, reach: 0 },
      undefined,
      worst,
    );
  }
  const { value, signs } = worst;
  if (value !== Infinity || !signs) return undefined;
  return leastBreak(search, { level, signs }, points[points.length - 1].alpha, doubt);
}
