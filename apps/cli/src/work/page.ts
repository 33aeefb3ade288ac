import { buildPattern, prices, range } from "@lpsens/core";
import type { AnalyzeOptions, Derivative, Model, PatternKind } from "@lpsens/core";
import type { Report } from "@lpsens/report";
import type { Settings } from "../args/settings";
import type { Uncertainty } from "./uncertainty";

export type Options = AnalyzeOptions<unknown>;

/** How many contributors a page lists. */
export const PAGE_TOP = 25;
/** Unless --time-limit is given. A page shows only the steepest of a large model's prices. */
const PRICES_SECONDS = 20;

/** Adds to an analysis the curve and the prices that a page shows, where they are not there yet. */
export async function pageOf(
  model: Model,
  report: Report,
  options: Options,
  { spec, words }: Uncertainty,
  { levels }: Pick<Settings, "levels">,
): Promise<Report> {
  const { derivative, objective = 0 } = report.analysis ?? {};
  if (!derivative) return report;
  const brief = { ...options, timeLimit: options.timeLimit ?? PRICES_SECONDS };
  const withPrices = { ...report, prices: report.prices ?? (await prices(model, brief)) };
  if (report.range) return withPrices;
  // A curve that is infeasible from the start would show nothing.
  const held = derivative.heldCertain;
  const certain = [...(spec.certain ?? []), ...(held?.rows ?? []).map((row) => `row:${row}`)];
  const pattern = held ? buildPattern(model, { ...spec, certain }) : options.pattern;
  const { dw } = held?.derivative ?? derivative;
  const alpha = levels.length > 0 ? levels : defaultLevels(Math.abs(objective) / dw, words.scale);
  const curve = await range(model, { ...options, pattern, alpha });
  return held ? { ...withPrices, heldCertainRange: curve } : { ...withPrices, range: curve };
}

const HIGHEST_LEVEL: Record<PatternKind, number> = { relative: 0.05, absolute: 0.05, explicit: 1 };

/**
 * Round levels up to where the tangent has lost about half of the optimum.
 * @param wholeLoss The level at which the tangent has lost all of it.
 */
function defaultLevels(wholeLoss: number, scale: PatternKind): number[] {
  const highest = HIGHEST_LEVEL[scale];
  const wanted = wholeLoss > 1e-9 * highest ? Math.min(wholeLoss / 2, highest) : highest;
  const [mantissa, exponent] = wanted.toExponential().split("e").map(Number);
  const top = [5, 2].find((round) => round <= mantissa) ?? 1;
  return [1, 2, 4, 6, 8, 10].map((tenths) => Number(`${top * tenths}e${exponent - 1}`));
}

/** The report with no more contributors than were asked for, though its page has more. */
export function withTop(report: Report, top: number): Report {
  const trim = (derivative: Derivative): Derivative => {
    const { contributors: all, heldCertain: held } = derivative;
    const contributors = all && {
      ...all,
      data: all.data.slice(0, top),
      rows: all.rows.slice(0, top),
      columns: all.columns.slice(0, top),
    };
    return {
      ...derivative,
      contributors,
      heldCertain: held && { ...held, derivative: trim(held.derivative) },
    };
  };
  const { analysis } = report;
  return analysis?.derivative
    ? { ...report, analysis: { ...analysis, derivative: trim(analysis.derivative) } }
    : report;
}
