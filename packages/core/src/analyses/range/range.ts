import type { Run } from "../../lp/backend/run";
import type { Model } from "../../model/model";
import { toDouble, type Scalar } from "../../numeric/literals/scalars";
import { parseLevels, type Level } from "../../uncertainty/levels/level";
import { uncertainRows } from "../../uncertainty/radii/uncertain-rows";
import { WorstCase } from "../../worst-case/record";
import type { RangePoint, Unprotected } from "../../worst-case/types";
import type { UncertaintySet } from "../../worst-case/uncertainty-set";
import { askUnder } from "../solve/ask-under";
import { certainBoundsOf } from "../solve/certain-bounds";
import { chooseErrors, type Errors } from "../solve/errors";
import type { Nominal } from "../solve/types";
import { searchLowerLevels } from "./lower-levels";
import { rangeOverScenarios } from "./over-scenarios";
import type { Range, RangeOptions } from "./types";

/**
 * The best and the worst optimum when each datum may move by α × its radius, or each parameter by
 * α; with a list of levels, a curve of them beside the derivative's tangent. Or the best and the
 * worst of some `scenarios`.
 *
 * Trouble with the model or the backend is told in the result. Only bad arguments (`InputError`)
 * and a fired `signal` reject.
 */
export async function range<T>(model: Model, options: RangeOptions<T>): Promise<Range> {
  if (options?.scenarios !== undefined) return rangeOverScenarios(model, options);
  const errors = chooseErrors(model, options);
  const levels = parseLevels(options?.alpha as Level);
  const highest = levels[levels.length - 1];
  const result = await askUnder(errors, model, options, async (solved) => {
    const { run, header } = solved;
    const set = errors.around(solved, highest);
    const isCurve = Array.isArray(options.alpha);
    if (isCurve || uncertainRows(set.interval.problem).twoSided.length > 0)
      await set.findDerivative(run);
    const record = new WorstCase(set);
    await record.search(run, levels, { withBest: true });
    await record.findBreaks(run);
    await record.findSafeLevel(run);
    const { reasonCode } = record.describeWorst(run.apart(), highest);
    const isOpen = record.safeUpTo < toDouble(highest) && reasonCode !== "time-limit";
    const heldCertain =
      isOpen && options.heldCertain !== false && (await worstOfRest(set, run, highest));
    const addsLevels = options.lowerLevels && levels.length === 1;
    const lower = addsLevels ? await searchLowerLevels(run, record, highest, header.size) : [];
    const lowerLevels = record.curve(run.apart(), lower).filter(isComputed);
    const { curve, derivative, ...ends } = rangeIn(
      record,
      header,
      errors,
      record.curve(run, levels),
    );
    return {
      ...ends,
      ...(heldCertain && { heldCertain }),
      ...certainBoundsOf(solved, errors.pattern),
      ...(isCurve && { curve, derivative }),
      ...(lowerLevels.length > 0 && { lowerLevels }),
    };
  });
  return { ...result, command: "range", ...errors.about, alpha: toDouble(highest) };
}

/** The range that some points of the record's curve make. */
export function rangeIn<T>(
  record: WorstCase<T>,
  header: Nominal,
  { about }: Errors,
  curve: readonly RangePoint[],
): Range {
  const { alpha, best, worst } = curve[curve.length - 1];
  const { safeUpTo, breaks, set } = record;
  return {
    ...header,
    command: "range",
    ...{ ...about, alpha, best, worst, safeUpTo, curve },
    ...(breaks && { breaks }),
    ...(set.derivative && { derivative: set.derivative.derivative }),
    warnings: [...header.warnings, ...warningsOn(curve)],
  };
}

export function isComputed({ worst }: RangePoint): boolean {
  return worst.computed !== false;
}

/** What cannot be protected at a level, and the worst case with that held certain. */
async function worstOfRest<T>(
  set: UncertaintySet<T>,
  run: Run<T>,
  level: Scalar,
): Promise<Unprotected | undefined> {
  const held = await set.holdCertain(run, level);
  if (!held) return undefined;
  const record = new WorstCase(held.rest);
  await record.search(run, [level]);
  return { ...held.names, worst: record.describeWorst(run, level) };
}

function warningsOn(curve: readonly RangePoint[]): string[] {
  return (["worst", "best"] as const).flatMap((side) => {
    const missing = curve.filter((point) => point[side].computed === false);
    if (missing.length === 0) return [];
    const levels = missing.map(({ alpha }) => alpha).join(", ");
    return `the ${side} case was not computed at α = ${levels}: ${missing[0][side].reason}`;
  });
}
