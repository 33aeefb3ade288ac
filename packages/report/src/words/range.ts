import type { Nominal, Range, RangeEnd, RangePoint, Scenario } from "@lpsens/core";
import { changeTo, count, optimum, roundingOf, withFraction, type Way } from "../numbers";
import type { Report } from "../report";
import { advice } from "./advice";
import {
  chart,
  facts,
  figures,
  lead,
  note,
  paragraph,
  sentence,
  table,
  words,
  type Block,
  type Fact,
  type Layout,
} from "./blocks";
import { breaksBlock } from "./breaks";
import { rateFacts } from "./derivative";
import { TRUSTED } from "./first-order";
import {
  isBracketed,
  parametersAt,
  restInWords,
  safeLevelBlocks,
  unprotectedBlocks,
  wayOf,
  worse,
  worstInWords,
} from "./guarantee";
import { replanningNote } from "./kept";
import { nameList } from "./names";
import { level, noOptimum, optimumFact, scaleOf } from "./nominal";
import { unmeasuredHint } from "./unmeasured";

export type Side = "best" | "worst";

const NOT_COMPUTED = "not computed";

/** The levels of a range, whether it was asked for one or for several. */
export function pointsOf({ curve, alpha, best, worst, objective }: Range): readonly RangePoint[] {
  const points = curve ?? (best && worst ? [{ alpha, best, worst }] : []);
  // Older stored results lack `computed`. There, a level that was not solved repeats the one before.
  const marked = (side: Side, k: number): RangeEnd => {
    const end = points[k][side];
    const isCopy = end.value === (points[k - 1]?.[side].value ?? objective);
    return isCopy && end.reason === "the time limit ran out" ? { ...end, computed: false } : end;
  };
  return points.map((point, k) => ({
    ...point,
    best: marked("best", k),
    worst: marked("worst", k),
  }));
}

/** A page shows the lower levels as part of the curve. Only a curve that was asked for has a tangent. */
function asOneCurve(range: Range): Range {
  const lower = range.lowerLevels?.map((point) =>
    range.curve ? point : { ...point, tangent: undefined },
  );
  return lower ? { ...range, curve: [...lower, ...pointsOf(range)] } : range;
}

export function rangeBlocks(found: Range, report: Report, { isPage }: Layout): Block[] {
  const range = isPage ? asOneCurve(found) : found;
  const { best, worst, curve, derivative } = range;
  if (!best || !worst) return noOptimum(range, report);
  const tickFormat = (alpha: number): string => level(alpha, scaleOf(report));
  const at = curve ? ` at α = ${tickFormat(range.alpha)}` : "";
  const ends = [...endFacts(range, best, "best"), ...endFacts(range, worst, "worst")];
  // In text the table of levels follows at once, while on a page the chart comes between.
  const details =
    curve && !isPage
      ? derivative
        ? rateFacts(derivative).slice(0, 1)
        : []
      : ends.map(([label, ...rest]): Fact => [label + at, ...rest]);
  return [
    facts([optimumFact(range), ...details]),
    ...(found === report.range ? [] : [paragraph(HELD_CERTAIN)]),
    chart("curve", (charts) => charts.curve(range, { label: "Level of error α", tickFormat })),
    ...(curve ? [curveTable(range, report)] : []),
    ...rangeFindings(range, report),
    ...rangeCaveats(range, report),
    ...(report.analysis ? [] : unmeasuredHint(range, undefined, report)),
  ];
}

const HELD_CERTAIN = "The rows with no room to move are held certain here.";

/** False when a search ended with nothing but the model's own optimum, or a lower level's. */
export function isFound({ value, kind, computed }: RangeEnd, { objective }: Nominal): boolean {
  return computed !== false && (kind !== "attained" || value !== objective);
}

/** Up or down: where an end of the range lies from the optimum. */
export function wayOfSide(side: Side, result: Nominal): Way {
  return (side === "worst" ? 1 : -1) * worse(result);
}

function wayAt(side: Side, end: RangeEnd, result: Nominal): Way {
  return (side === "worst" ? 1 : -1) * wayOf(end, result);
}

function endValue(end: RangeEnd, result: Nominal, side: Side): string {
  const { value, rational } = end;
  if (!Number.isFinite(value)) return value * worse(result) > 0 ? "infeasible" : "unbounded";
  return withFraction(optimum(value, wayAt(side, end, result)), rational?.value);
}

function endKind({ kind }: RangeEnd, side: Side): string {
  return kind === "attained" ? `at least this ${side === "best" ? "good" : "bad"}` : kind;
}

function change(end: RangeEnd, result: Nominal, side: Side, digits = 4): string {
  if (!Number.isFinite(end.value)) return "";
  return changeTo(end.value, result.objective ?? NaN, digits, wayAt(side, end, result));
}

function endFacts(result: Nominal, end: RangeEnd, side: Side): Fact[] {
  const label = side === "best" ? "Best" : isBracketed(end) ? "Worst found" : "Worst";
  if (end.computed === false) return [[label, NOT_COMPUTED]];
  const remarks = [endKind(end, side), change(end, result, side)].filter(Boolean);
  const own: Fact = [label, endValue(end, result, side), remarks.join(", ")];
  if (!isBracketed(end)) return [own];
  const bound = { value: end.guarantee as number, kind: "exact" } as const;
  const remark = `guaranteed, ${change(bound, result, side)}`;
  return [own, ["At worst", endValue(bound, result, side), remark]];
}

function curveTable(range: Range, report: Report): Block {
  const cells = (end: RangeEnd, side: Side): string[] =>
    !isFound(end, range)
      ? [end.computed === false ? NOT_COMPUTED : "not found", "", ""]
      : [
          endValue({ ...end, rational: undefined }, range, side),
          change(end, range, side, 3),
          endKind(end, side),
        ];
  const columns = (title: string): ReturnType<typeof words>[] => [
    figures(title),
    figures("Change"),
    words(""),
  ];
  return table(
    [
      figures("α"),
      ...columns("Best"),
      ...columns("Worst"),
      figures("Guarantee"),
      figures("Tangent"),
    ],
    pointsOf(range).map(({ alpha, best, worst, tangent }) => [
      level(alpha, scaleOf(report)),
      ...cells(best, "best"),
      ...cells(worst, "worst"),
      isBracketed(worst) ? optimum(worst.guarantee as number, worse(range)) : "",
      tangent === undefined ? "" : optimum(tangent),
    ]),
  );
}

function rangeFindings(range: Range, report: Report): Block[] {
  const scale = scaleOf(report);
  const points = pointsOf(range);
  const last = points.findLast(({ worst }) => worst.computed !== false);
  const missing = points.filter(({ worst }) => worst.computed === false);
  const show = (alpha: number): string => `α = ${level(alpha, scale)}`;
  const held = range.heldCertain;
  const trust = range.curve && tangentTrust(range, show);
  const levels = nameList(missing.map(({ alpha }) => level(alpha, scale)));
  const beyond = last === points.at(-1) ? "" : ", and may be far worse";
  const untold = `The worst case was not computed at α = ${levels}${beyond}.`;
  // In a report of `analyze`, the hint and --list-held give the derivative's rows, not this range's.
  const own = report.analysis ? { range } : report;
  return [
    ...(last ? [lead(`At ${show(last.alpha)}, ${harm(last.worst, range)}.`)] : []),
    ...(missing.length > 0 ? [lead(untold)] : []),
    ...(last ? atParameters(last.worst, range) : []),
    ...(range.breaks ? [breaksBlock(range.breaks, scale)] : []),
    ...safeLevelBlocks(range, scale),
    ...(trust ? [paragraph(trust)] : []),
    ...(held ? unprotectedBlocks(held, restInWords(held, range), own) : []),
    ...replanningNote(range, report),
  ];
}

function atParameters(worst: RangeEnd, result: Nominal): Block[] {
  const values = parametersAt(worst, result.moves);
  return values ? [paragraph(`The worst found is with ${values}.`)] : [];
}

function harm(worst: RangeEnd, result: Nominal): string {
  const { value, kind, computed } = worst;
  if (computed === false) return `the worst case was ${NOT_COMPUTED}`;
  if (isBracketed(worst)) return `the worst case is ${worstInWords(worst, result)}`;
  if (!isFound({ value, kind }, result))
    return "no worse optimum was found, though there may be one";
  const can = kind === "estimate" ? "seem able to" : "can";
  const end = endValue({ value, kind }, result, "worst");
  if (!Number.isFinite(value)) return `errors in the data ${can} make the model ${end}`;
  const hedge = { exact: "", attained: ", and perhaps further", estimate: " (an estimate)" }[kind];
  const start = optimum(result.objective ?? NaN);
  return `errors in the data ${can} take the optimum from ${start} to ${end}${hedge}`;
}

/** An attained loss bounds the worst from below, so it can only show that the tangent understates it. */
function tangentFit(
  { worst, tangent = NaN }: RangePoint,
  result: Nominal,
): "near" | "off" | "open" {
  const { objective = NaN, sense } = result;
  if (worst.computed === false) return "open";
  const allowed = TRUSTED * Math.abs(worst.value - objective) + roundingOf(objective);
  if (Number.isFinite(worst.value) && Math.abs(worst.value - tangent) <= allowed) return "near";
  const isWorse = worst.value > tangent === (sense === "min");
  return worst.kind === "exact" || isWorse ? "off" : "open";
}

function tangentTrust(range: Range, show: (alpha: number) => string): string | undefined {
  const points = pointsOf(range).filter(({ alpha, tangent }) => alpha > 0 && tangent !== undefined);
  if (points.length === 0) return undefined;
  const first = points.findIndex((point) => tangentFit(point, range) !== "near");
  const found = points.every(({ worst }) => worst.kind === "exact") ? "" : " found";
  const within = `within ${100 * TRUSTED}% of the worst loss${found}`;
  if (first < 0) return `The tangent, α × d_w, is ${within} at each of these levels.`;
  const off = tangentFit(points[first], range) === "off" ? show(points[first].alpha) : undefined;
  if (first === 0) return off && `Already at ${off} the tangent, α × d_w, is not ${within}.`;
  const upTo = show(points[first - 1].alpha);
  return `The tangent, α × d_w, is ${within} up to ${upTo}${off ? `, but not at ${off}` : ""}.`;
}

function rangeCaveats(range: Range, report: Report): Block[] {
  return caveats(
    [...pointsOf(range).flatMap(({ best, worst }) => [best, worst]), range.breaks ?? {}],
    report,
  );
}

export function caveats(
  ends: readonly Pick<RangeEnd, "reason" | "reasonCode">[],
  report: Report,
): Block[] {
  const reasons = new Set(ends.flatMap(({ reason }) => reason ?? []));
  return [
    ...[...reasons].map((reason) => note(sentence(`Where not exact: ${reason}`))),
    ...advice(
      report,
      ends.map(({ reasonCode }) => reasonCode),
    ),
  ];
}

export function scenarioBlocks(scenario: Scenario, report: Report): Block[] {
  const { worst, alpha, changed = 0 } = scenario;
  if (!worst) return noOptimum(scenario, report);
  return [
    facts([
      optimumFact(scenario),
      ...endFacts(scenario, worst, "worst"),
      ["Changed", count(changed, "datum", "data")],
    ]),
    lead(`At α = ${level(alpha, scaleOf(report))}, ${harm(worst, scenario)}.`),
    ...atParameters(worst, scenario),
    ...caveats([worst], report),
  ];
}
