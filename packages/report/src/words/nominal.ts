import type { Nominal, PatternKind, Status } from "@lpsens/core";
import { count, number, optimum, percent, withFraction, type Way } from "../numbers";
import type { Report } from "../report";
import { nominalOf, resultsOf } from "../result";
import { advice, towardsRepair } from "./advice";
import { lead, note, paragraph, sentence, type Block, type Fact } from "./blocks";
import { missedBlocks } from "./missed";

export function describeModel({ sense, size }: Nominal): string {
  const sizes = [count(size.rows, "row"), count(size.columns, "column")];
  return `${sense === "min" ? "minimise" : "maximise"}, ${sizes.join(", ")}, ${count(size.nonzeros, "nonzero")}`;
}

export function optimumFact({ objective = NaN, rational }: Nominal): Fact {
  return ["Optimum", withFraction(optimum(objective), rational?.objective)];
}

const NO_OPTIMUM: Record<Status, string> = {
  optimal: "There is no result",
  infeasible: "The model is infeasible",
  unbounded: "The model is unbounded",
  limit: "The model was not solved in time",
  error: "The backend could not solve the model",
};

export function noOptimum(result: Nominal, report: Report): Block[] {
  const { status, message, missed } = result;
  if (missed) return missedBlocks(result, missed, report);
  return [
    lead(sentence(NO_OPTIMUM[status] + (message ? `: ${message}` : ""))),
    ...whatNext(result, report),
  ];
}

function whatNext({ status, reasonCode }: Nominal, report: Report): Block[] {
  if (status === "infeasible") return towardsRepair(report);
  if (status === "unbounded")
    return [paragraph("Without an optimum there is no sensitivity to measure.")];
  return advice(report, reasonCode ?? (status === "limit" ? "time-limit" : "backend-failed"));
}

export function settledNote(result: Nominal | undefined): Block[] {
  if (!result?.settled) return [];
  const { from, reason } = result.settled;
  return [note(`This was settled in exact fractions, because ${from} left it open (${reason}).`)];
}

export function scaleOf(report: Report): PatternKind {
  const results: readonly (Nominal & { pattern?: PatternKind })[] = resultsOf(report);
  const { moves, pattern = "relative" } = results.find((each) => each.moves ?? each.pattern) ?? {};
  return moves ? "explicit" : (report.scale ?? report.explanation?.uncertain.scale ?? pattern);
}

const MEANINGS: Record<PatternKind, string> = {
  relative: "α times its own size (α = 0.01 is 1%)",
  measured: "α times its own size (α = 0.01 is 1%), bounds too, but not the ±1 that only add up",
  absolute: "α in its own units, zeros included",
  explicit: "α times its radius",
};

export function meaningOfAlpha(report: Report): string {
  const meaning = nominalOf(report)?.boundsOnly
    ? "α times its own size if it is a bound; the matrix of a flux model is certain"
    : MEANINGS[scaleOf(report)];
  return report.uncertainty ?? `At level α, each datum may be off by ${meaning}.`;
}

export function level(alpha: number, scale: PatternKind, way: Way = 0): string {
  return scale === "relative" || scale === "measured"
    ? percent(alpha, 6, way)
    : number(alpha, 6, way);
}
