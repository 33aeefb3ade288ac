import type { IntervalProgram } from "../../derivative/finding/finding";
import { Guarantees } from "../../guarantee/guarantees";
import { safeLevel } from "../../guarantee/safe-level";
import { MOST, SHARE } from "../../numeric/budgets";
import { toElement } from "../../numeric/literals/numbers";
import { toDouble, type Scalar } from "../../numeric/literals/scalars";
import { inViewOfSafeLevel, stepBelow } from "../range/breaks";
import type { Corners } from "../range/corners";
import { findBreaks } from "../range/find-breaks";
import { unprotectedOf } from "../range/held-certain";
import { describeEnd, startingDerivative } from "../range/search";
import { atLevels } from "../range/levels";
import type { Protection } from "./types";

/** Why no plan was found: data that rule one out, what is in the way, and the level at which one does. */
export async function obstacles<T>(
  interval: IntervalProgram<T>,
  corners: Corners<T> | undefined,
  guarantees: Guarantees<T>,
  level: Scalar,
  decided: readonly number[],
): Promise<Pick<Protection, "breaks" | "safeUpTo" | "inTheWay">> {
  const { run, problem, optimum } = interval;
  const stage = { ...interval, run: run.share(SHARE.attained) };
  const first = corners ? undefined : await startingDerivative(stage);
  const question = { levels: [level], first, corners, withBest: false, withGuarantee: false };
  const breaks = await findBreaks(stage, await atLevels(stage, question), question);
  const highest = breaks ? (breaks.alpha > 0 ? stepBelow(breaks.alpha) : 0) : toDouble(level);
  const brief = run.share(SHARE.safeLevel, MOST.guarantee.safeLevelWork);
  const safeUpTo = await safeLevel(brief, guarantees, 0, highest, !breaks);
  const held = await unprotectedOf(interval, level, first, decided);
  const alpha = toElement(problem.field, level);
  const rest = held && new Guarantees(held.problem, optimum, decided);
  const { guarantee } =
    (await rest?.at(run.share(SHARE.guarantee), alpha, { value: optimum.objective })) ?? {};
  const value = guarantee
    ? problem.field.add(
        guarantee.vertex.objective,
        corners?.constantAt(alpha) ?? problem.field.zero,
      )
    : Infinity;
  return {
    ...(breaks && { breaks: inViewOfSafeLevel(breaks, safeUpTo) }),
    safeUpTo,
    ...(held && { inTheWay: { ...held.names, guarantee: describeEnd(interval, { value }).value } }),
  };
}
