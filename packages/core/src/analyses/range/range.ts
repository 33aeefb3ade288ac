import { intervalProgramOf, type IntervalProgram } from "../../derivative/finding/finding";
import type { Guarantees } from "../../guarantee/guarantees";
import { safeLevel } from "../../guarantee/safe-level";
import type { Model } from "../../model/model";
import { MOST, SHARE } from "../../numeric/budgets";
import { toDouble } from "../../numeric/literals/scalars";
import { unwatched } from "../../numeric/tracked/watched";
import { parseLevels } from "../../uncertainty/levels/level";
import { uncertainRows } from "../../uncertainty/radii/uncertain-rows";
import { ask } from "../solve/ask";
import { certainBoundsOf } from "../solve/certain-bounds";
import { aboutErrors, chooseErrors } from "../solve/errors";
import { inViewOfSafeLevel, stepBelow } from "./breaks";
import { Corners } from "./corners";
import { findBreaks } from "./find-breaks";
import { withUnprotectedHeld } from "./held-certain";
import { describeWorst, startingDerivative } from "./search";
import { atLevels, type LevelsQuestion } from "./levels";
import type { Breaks, Range, RangeOptions, RangePoint } from "./types";

/**
 * The best and the worst optimum when each datum may move by α × its radius, or each parameter by
 * α; with a list of levels, a curve of them beside the derivative's tangent.
 *
 * Trouble with the model or the backend is told in the result. Only bad arguments (`InputError`)
 * and a fired `signal` reject.
 */
export async function range<T>(model: Model, options: RangeOptions<T>): Promise<Range> {
  const errors = chooseErrors(model, options);
  const levels = parseLevels(options?.alpha);
  const highest = levels[levels.length - 1];
  const result = await ask(model, options, async (solved) => {
    const interval = intervalProgramOf(solved, errors.pattern, {}, highest);
    const corners = errors.parameters && new Corners(solved, errors.parameters);
    const isCurve = Array.isArray(options.alpha);
    const needsDerivative = isCurve || uncertainRows(interval.problem).twoSided.length > 0;
    const first = needsDerivative && !corners ? await startingDerivative(interval) : undefined;
    const withHeld = options.heldCertain !== false && !corners;
    const question = { levels, first, corners, withBest: true, withHeld };
    const { curve, ...ends } = await rangeOf(interval, question);
    return {
      ...solved.header,
      ...ends,
      ...certainBoundsOf(solved, errors.pattern),
      ...(isCurve && { curve, derivative: first?.derivative }),
      warnings: [...solved.header.warnings, ...errors.warnings, ...ends.warnings],
    };
  });
  return { ...result, command: "range", ...aboutErrors(errors), alpha: toDouble(highest) };
}

export interface RangeQuestion<T> extends LevelsQuestion<T> {
  /** Where no guarantee is found, goes on to what cannot be protected and the worst case of the rest. */
  readonly withHeld?: boolean;
  /** False takes `safeUpTo` from the levels asked, with no search between them. */
  readonly withSafeLevel?: boolean;
}

export type RangeEnds = Pick<
  Range,
  "alpha" | "best" | "worst" | "breaks" | "safeUpTo" | "heldCertain" | "curve" | "warnings"
>;

/** @param interval With `corners`, its radii are those that enclose the parameters. */
export async function rangeOf<T>(
  interval: IntervalProgram<T>,
  question: RangeQuestion<T>,
): Promise<RangeEnds> {
  const swept = await atLevels(interval, question);
  const isBroken = swept.last.worst.value === Infinity && !question.corners;
  const first = question.first ?? (isBroken ? await startingDerivative(interval) : undefined);
  // That search closes in on a tie, so its close calls say nothing of the model.
  const breaks = await unwatched(interval.run.field, () =>
    findBreaks(interval, swept, { ...question, first }),
  );
  const curve = swept.points.map((point) => brokenFrom(breaks, interval, point));
  const { alpha, best, worst } = curve[curve.length - 1];
  const safe = await safeUpTo(
    interval,
    curve,
    breaks,
    question.withSafeLevel === false ? undefined : swept.guarantees,
  );
  const level = question.levels[question.levels.length - 1];
  const needsHeld = question.withHeld && safe.safeUpTo < alpha && worst.reasonCode !== "time-limit";
  const held = needsHeld ? await withUnprotectedHeld(interval, level, first) : undefined;
  const warnings = warningsOn(curve, question.withBest);
  return {
    alpha,
    best,
    worst,
    ...safe,
    ...(held && { heldCertain: held }),
    curve,
    warnings,
  };
}

/** The search for a break can find infeasible data that the search at a level missed. */
function brokenFrom<T>(
  breaks: Breaks | undefined,
  interval: IntervalProgram<T>,
  point: RangePoint,
): RangePoint {
  const isMissed =
    breaks && point.alpha > 0 && point.alpha >= breaks.alpha && Number.isFinite(point.worst.value);
  if (!isMissed) return point;
  return { ...point, worst: describeWorst(interval, { value: Infinity, doubt: interval.doubt }) };
}

async function safeUpTo<T>(
  { run, doubt }: IntervalProgram<T>,
  curve: readonly RangePoint[],
  breaks: Breaks | undefined,
  guarantees: Guarantees<T> | undefined,
): Promise<{ safeUpTo: number; breaks?: Breaks }> {
  const known = curve.findLast(({ worst }) => Number.isFinite(worst.guarantee))?.alpha ?? 0;
  const highest = curve[curve.length - 1].alpha;
  const below = breaks && (breaks.alpha > 0 ? stepBelow(breaks.alpha) : 0);
  if (breaks?.kind === "exact") return { safeUpTo: Math.max(known, below as number), breaks };
  const stage = run.share(SHARE.safeLevel, MOST.guarantee.safeLevelWork);
  const safe =
    doubt || !guarantees || known === highest
      ? known
      : await safeLevel(stage, guarantees, known, below ?? highest, !breaks);
  return { safeUpTo: safe, ...(breaks && { breaks: inViewOfSafeLevel(breaks, safe) }) };
}

function warningsOn(curve: readonly RangePoint[], withBest: boolean): string[] {
  const asked = withBest ? (["worst", "best"] as const) : (["worst"] as const);
  return asked.flatMap((side) => {
    const missing = curve.filter((point) => point[side].computed === false);
    if (missing.length === 0) return [];
    const levels = missing.map(({ alpha }) => alpha).join(", ");
    return `the ${side} case was not computed at α = ${levels}: ${missing[0][side].reason}`;
  });
}
