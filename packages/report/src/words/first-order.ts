import type { Derivative, PatternKind, Range } from "@lpsens/core";
import { number, percent, roundingOf, shareOf, type Way } from "../numbers";
import { lead, paragraph, type Block } from "./blocks";

/** How near the tangent's loss must be to a loss that was solved for, as a share of the latter. */
export const TRUSTED = 0.1;

type Show = (value: number, way: Way) => string;

/** A multiple of d_w, worded so that it cannot be taken for more than it is. */
export function hedged({ kind, dw, upper }: Derivative, show: Show): string {
  if (kind === "exact") return show(dw, 0);
  if (kind === "estimate") return `about ${show(dw, 0)}`;
  if (kind === "upper-bound") return `at most ${show(dw, 1)}`;
  return upper === Infinity ? `at least ${show(dw, -1)}` : `${show(dw, -1)} to ${show(upper, 1)}`;
}

function errorOf(alpha: number, scale: PatternKind): string {
  const share = percent(alpha, 6);
  if (scale === "relative") return `a ${share} error in the data`;
  if (scale === "measured") return `a ${share} error in the measured data`;
  if (scale === "absolute") return `an error of ${number(alpha)} in the data`;
  const size = alpha === 1 ? "as large as" : `of ${share} of`;
  return `an error ${size} the radii (α = ${number(alpha)})`;
}

/** A finite rate in plain words. It quotes a level only if the worst scenario was solved there. */
export function firstOrder(
  derivative: Derivative,
  objective: number,
  scale: PatternKind,
  breaks: boolean,
): Block[] {
  const { trial, dw, upper } = derivative;
  const rate =
    upper === 0
      ? "To first order, errors in the data cannot worsen the optimum."
      : `For very small errors, the optimum can worsen by ${hedged(derivative, (value, way) => number(value, 4, way))} per unit of α.`;
  if (!trial) return [lead(rate)];

  const { alpha, status, loss = NaN } = trial;
  const error = errorOf(alpha, scale);
  if (breaks) {
    const text = `Already ${error} can make the model infeasible.`;
    return [lead(text), paragraph(`${rate} That rate gives out before this level.`)];
  }
  const withShare = (say: (show: Show) => string, size: number): string =>
    say((value, way) => number(value, 4, way)) +
    (shareOf(size, objective) === undefined
      ? ""
      : `, or ${say((value, way) => percent(value / Math.abs(objective), 2, way))}`);
  const tangent = withShare(
    (show) => hedged(derivative, (value, way) => show(alpha * value, way)),
    alpha * dw,
  );
  const fit = trialFit(derivative, objective);
  if (fit === "near")
    return [
      lead(upper === 0 ? rate : `To first order, ${error} can worsen the optimum by ${tangent}.`),
    ];

  const found = withShare((show) => show(loss, 0), loss);
  if (fit === "worse") {
    return [
      lead(`Already ${error} can worsen the optimum by ${found}, and perhaps by more.`),
      paragraph(`The rate d_w holds only for smaller errors: here it would give ${tangent}.`),
    ];
  }
  const outcome =
    status === "unbounded" ? "is unbounded" : loss > 0 ? `loses only ${found}` : "loses nothing";
  return [
    lead(rate),
    paragraph(
      `That rate does not last: with ${error}, its scenario ${outcome}. Other data may do more harm there.`,
    ),
  ];
}

/** The trial solves one scenario only, and a range may have found an infeasible one at its level. */
export function breaksAtTrial({ trial }: Derivative, range: Range | undefined): boolean {
  if (!trial) return false;
  return trial.status === "infeasible" || (range?.breaks?.alpha ?? Infinity) <= trial.alpha;
}

/** How the loss at the level that was tried compares with the tangent's. */
export function trialFit(
  { trial, dw, upper, kind }: Derivative,
  objective: number,
): "near" | "worse" | "better" | undefined {
  if (!trial) return undefined;
  const { alpha, status, loss } = trial;
  if (loss === undefined) return status === "infeasible" ? "worse" : "better";
  const allowed = TRUSTED * Math.abs(loss) + roundingOf(objective);
  if (loss > alpha * (kind === "bracket" ? upper : dw) + allowed) return "worse";
  return loss < alpha * dw - allowed && kind !== "upper-bound" ? "better" : "near";
}
