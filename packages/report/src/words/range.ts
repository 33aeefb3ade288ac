import type { Nominal, Range, RangeEnd, RangePoint, Scenario } from "@lpsens/core";
import { count, optimum, shareOf, signed, withFraction } from "../numbers";
import type { Report } from "../report";
import { facts, figures, lead, note, paragraph, sentence, table, words } from "./blocks";
import type { Block, Fact } from "./blocks";
import { rateFacts } from "./derivative";
import { level, meaningOfAlpha, noOptimum, optimumFact, scaleOf } from "./nominal";

type Side = "best" | "worst";

/** The levels of a range, whether it was asked for one or for several. */
export function pointsOf({ curve, alpha, best, worst }: Range): readonly RangePoint[] {
  return curve ?? (best && worst ? [{ alpha, best, worst }] : []);
}

export function rangeBlocks(range: Range, report: Report): Block[] {
  const { best, worst, curve, derivative } = range;
  if (!best || !worst) return noOptimum(range);
  const figures = curve
    ? [
        facts([optimumFact(range), ...(derivative ? rateFacts(derivative).slice(0, 1) : [])]),
        curveTable(range, report),
      ]
    : [
        facts([
          optimumFact(range),
          ...endFacts(range, best, "best"),
          ...endFacts(range, worst, "worst"),
        ]),
      ];
  return [
    ...figures,
    ...rangeFindings(range, report),
    ...rangeCaveats(range),
    note(meaningOfAlpha(report)),
  ];
}

function endValue({ value, rational }: RangeEnd, { sense }: Nominal, fraction = true): string {
  if (Number.isFinite(value))
    return withFraction(optimum(value), fraction ? rational?.value : undefined);
  return value > 0 === (sense === "min") ? "infeasible" : "unbounded";
}

function endKind({ kind }: RangeEnd, side: Side): string {
  return kind === "attained" ? `at least this ${side === "best" ? "good" : "bad"}` : kind;
}

function change({ value }: RangeEnd, { objective = NaN }: Nominal): string {
  const share = shareOf(value - objective, objective);
  return share === undefined ? "" : `${signed(100 * share, 3)}%`;
}

function endFacts(result: Nominal, end: RangeEnd, side: Side): Fact[] {
  const remarks = [endKind(end, side), change(end, result)].filter(Boolean);
  return [[side === "best" ? "Best" : "Worst", endValue(end, result), remarks.join(", ")]];
}

export function curveTable(range: Range, report: Report): Block {
  const cells = (end: RangeEnd, side: Side): string[] => [
    endValue(end, range, false),
    change(end, range),
    endKind(end, side),
  ];
  const columns = (title: string): ReturnType<typeof words>[] => [
    figures(title),
    figures("Change"),
    words(""),
  ];
  return table(
    [figures("α"), ...columns("Best"), ...columns("Worst"), figures("Tangent")],
    pointsOf(range).map(({ alpha, best, worst, tangent }) => [
      level(alpha, scaleOf(report)),
      ...cells(best, "best"),
      ...cells(worst, "worst"),
      tangent === undefined ? "" : optimum(tangent),
    ]),
  );
}

export function rangeFindings(range: Range, report: Report): Block[] {
  const last = pointsOf(range).at(-1);
  if (!last) return [];
  const show = (alpha: number): string => `α = ${level(alpha, scaleOf(report))}`;
  const trust = range.curve && tangentTrust(range, show);
  return [
    lead(`At ${show(last.alpha)}, ${harm(last.worst, range)}.`),
    ...(trust ? [paragraph(trust)] : []),
  ];
}

function harm({ value, kind }: RangeEnd, result: Nominal): string {
  const can = kind === "estimate" ? "seem able to" : "can";
  const end = endValue({ value, kind }, result);
  if (!Number.isFinite(value)) return `errors in the data ${can} make the model ${end}`;
  const hedge = { exact: "", attained: ", and perhaps further", estimate: " (an estimate)" }[kind];
  const start = optimum(result.objective ?? NaN);
  return `errors in the data ${can} take the optimum from ${start} to ${end}${hedge}`;
}

/** How near the tangent's loss must be to the worst loss found, as a share of the latter. */
const TRUSTED = 0.1;

function tangentTrust(range: Range, show: (alpha: number) => string): string | undefined {
  const { objective = NaN } = range;
  const points = pointsOf(range).filter(({ alpha, tangent }) => alpha > 0 && tangent !== undefined);
  if (points.length === 0) return undefined;
  const rounding = 1e-9 * Math.abs(objective);
  const firstOff = points.findIndex(({ worst: { value }, tangent = NaN }) => {
    const allowed = TRUSTED * Math.abs(value - objective) + rounding;
    return !(Number.isFinite(value) && Math.abs(value - tangent) <= allowed);
  });
  const loss = points.every(({ worst }) => worst.kind === "exact")
    ? "worst loss"
    : "worst loss found";
  const near = `The tangent, α × d_w, is within ${100 * TRUSTED}% of the ${loss}`;
  if (firstOff < 0) return `${near} at each of these levels.`;
  const off = show(points[firstOff].alpha);
  if (firstOff > 0) return `${near} up to ${show(points[firstOff - 1].alpha)}, but not at ${off}.`;
  return `Already at ${off} the tangent, α × d_w, is more than ${100 * TRUSTED}% off the ${loss}.`;
}

export function rangeCaveats(range: Range): Block[] {
  return caveats(pointsOf(range).flatMap(({ best, worst }) => [best, worst]));
}

function caveats(ends: readonly RangeEnd[]): Block[] {
  const reasons = new Set(ends.flatMap(({ reason }) => reason ?? []));
  return [...reasons].map((reason) => note(sentence(`Where not exact: ${reason}`)));
}

export function scenarioBlocks(scenario: Scenario, report: Report): Block[] {
  const { worst, alpha, changed = 0 } = scenario;
  if (!worst) return noOptimum(scenario);
  return [
    facts([
      optimumFact(scenario),
      ...endFacts(scenario, worst, "worst"),
      ["Changed", count(changed, "datum", "data")],
    ]),
    lead(`At α = ${level(alpha, scaleOf(report))}, ${harm(worst, scenario)}.`),
    ...caveats([worst]),
    note(meaningOfAlpha(report)),
  ];
}
