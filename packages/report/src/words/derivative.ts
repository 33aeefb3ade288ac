import type { Analysis, Degeneracy, Derivative, Kind, PatternKind, Witness } from "@lpsens/core";
import { count, number, optimum, percent, shareOf, withFraction } from "../numbers";
import type { Report } from "../report";
import { lead, paragraph, sentence, type Block, type Fact } from "./blocks";
import { conflictBlocks } from "./conflict";
import { breaksAtTrial, firstOrder, hedged, trialFit } from "./first-order";

export const KINDS: Record<Kind, string> = {
  exact: "exact",
  bracket: "bracket",
  "upper-bound": "upper bound",
  estimate: "estimate",
};

/** d_w, or what stands in its place. */
export function rateOf(derivative: Derivative): string {
  const { verdict, kind, rational } = derivative;
  if (verdict === "jump" || verdict === "turns-infeasible") return "∞";
  const fraction = kind === "bracket" ? undefined : rational?.dw;
  return hedged(derivative, (value, way) => withFraction(number(value, 7, way), fraction));
}

export function rateFacts(derivative: Derivative): Fact[] {
  const { verdict, dw, dr, jump = NaN, rational } = derivative;
  const kind = KINDS[derivative.kind];
  if (verdict === "undecided") {
    return [
      ["d_w", "undecided"],
      ["d_w(B)", rateOf(derivative), "estimate, from one basis"],
    ];
  }
  if (verdict === "finite") {
    const known = dw > 0 ? derivative : { ...derivative, upper: Infinity };
    const relative = hedged(known, (value, way) => number(dw > 0 ? (value / dw) * dr : dr, 5, way));
    return [
      ["d_w", rateOf(derivative), kind],
      ["d_r", relative, kind],
    ];
  }
  const size: Fact = ["Jump", withFraction(number(jump, 7), rational?.jump), kind];
  return [["Verdict", verdict, kind], ...(verdict === "jump" ? [size] : [])];
}

export function degeneracyFact({ primal, dual }: Degeneracy): Fact {
  const ties = [
    ...(primal > 0 ? [`${count(primal, "basic variable")} at a bound`] : []),
    ...(dual > 0 ? [count(dual, "zero reduced cost")] : []),
  ];
  return ["Degenerate", ties.length > 0 ? "yes" : "no", ties.join(", ")];
}

export function checkFacts(derivative: Derivative): Fact[] {
  return [...witnessFacts(derivative), ...trialFacts(derivative)];
}

function trialFacts({ trial }: Derivative): Fact[] {
  if (!trial) return [];
  const { alpha, status, objective } = trial;
  const outcome = objective === undefined ? status : optimum(objective);
  return [["Tried", outcome, `the same scenario at α = ${number(alpha)}`]];
}

function witnessFacts({ witness, verdict }: Derivative): Fact[] {
  if (!witness) return [];
  const solved = witness.status !== "limit" && witness.status !== "error";
  const other = !solved ? "not completed" : witness.inconclusive ? "cannot tell" : "DISAGREES";
  const outcome = witness.agrees ? "agrees" : other;
  const scenario = `the worst scenario, re-solved at α = ${number(witness.alpha)},`;
  return [["Check", outcome, `${scenario} ${seen(witness, verdict === "jump")}`]];
}

function seen({ status, alpha, slope = NaN }: Witness, isJump: boolean): string {
  if (status === "limit") return "ran out of time";
  if (status === "error") return "defeated the backend";
  if (status !== "optimal") return `is ${status}`;
  return isJump ? `is worse by ${number(slope * alpha, 7)}` : `has slope ${number(slope, 7)}`;
}

/** The verdict in plain words, and why it is less than exact if it is. */
export function meaning(
  derivative: Derivative,
  objective: number,
  scale: PatternKind,
  { certainBounds, range }: Pick<Analysis, "certainBounds"> & Pick<Report, "range">,
): Block[] {
  const { verdict, kind, reason, jump = NaN } = derivative;
  if (verdict === "undecided") {
    const estimate = "The one-basis estimate may be far from the true d_w, on either side.";
    return [lead(sentence(`No verdict: ${reason ?? "the method failed"}`)), paragraph(estimate)];
  }
  const caveat = reason && [paragraph(sentence(`${LESS_THAN_EXACT[kind]}: ${reason}`))];
  const breaks = breaksAtTrial(derivative, range);
  const isHarmless =
    derivative.upper === 0 && !breaks && trialFit(derivative, objective) !== "worse";
  if (verdict === "finite" && isHarmless && certainBounds)
    return [lead(BOUNDS_HOLD_IT), ...(caveat || [])];
  if (verdict === "finite")
    return [...firstOrder(derivative, objective, scale, breaks), ...(caveat || [])];
  const share = shareOf(jump, objective);
  const harm =
    verdict === "jump"
      ? `worsen the optimum by ${optimum(jump)}${share ? `, or ${percent(share)}` : ""}`
      : "make the model infeasible";
  return [
    lead(`An error in the data, however small, can ${harm}.`),
    ...(caveat || []),
    ...conflictBlocks(derivative),
  ];
}

const BOUNDS_HOLD_IT =
  "To first order these data cost nothing, but the optimum rests on bounds, which are left out.";

const LESS_THAN_EXACT: Record<Kind, string> = {
  exact: "Note",
  bracket: "This is only a bracket",
  "upper-bound": "This is only an upper bound",
  estimate: "This is only an estimate",
};
