import type { Model } from "../../model/model";
import type { Level } from "../../uncertainty/levels/level";
import { buildPattern } from "../../uncertainty/patterns/build-pattern";
import type { PatternKind } from "../../uncertainty/patterns/choose-pattern";
import type { Analysis, AnalyzeOptions } from "../analyze/types";
import { prices } from "../prices/prices";
import type { Prices } from "../prices/types";
import { range } from "../range/range";
import type { Range } from "../range/types";
import type { Uncertainty } from "./uncertainty";

/** Unless a time limit is given. A page shows only the first of a large model's prices. */
const PRICES_SECONDS = 20;

/** What a page shows beside the derivative: the optimum over several levels, and the prices. */
export async function curveAndPrices(
  model: Model,
  { derivative, objective = 0 }: Analysis,
  options: AnalyzeOptions<unknown> & { readonly alpha?: Level | readonly Level[] },
  { spec, about }: Uncertainty,
): Promise<{ prices?: Prices; range?: Range; heldCertainRange?: Range }> {
  if (!derivative) return {};
  const priced = await prices(model, {
    ...options,
    timeLimit: options.timeLimit ?? PRICES_SECONDS,
  });
  // Where the least error breaks the model, the curve is drawn with the rows to blame held certain.
  const held = derivative.heldCertain;
  const certain = [
    ...(spec.certain ?? []),
    ...(held?.rows ?? []).map((row) => `row:${row}`),
    ...(held?.bounds ?? []),
  ];
  const pattern = held ? buildPattern(model, { ...spec, certain }) : options.pattern;
  const { dw } = held?.derivative ?? derivative;
  const alpha = [options.alpha ?? defaultLevels(Math.abs(objective) / dw, about.scale)].flat();
  const curve = await range(model, { ...options, pattern, alpha, lowerLevels: true });
  return { prices: priced, [held ? "heldCertainRange" : "range"]: curve };
}

const HIGHEST_LEVEL: Record<PatternKind, number> = {
  relative: 0.05,
  measured: 0.05,
  absolute: 0.05,
  explicit: 1,
};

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
