import type { Sweep } from "@lpsens/core";
import { maxOf } from "@lpsens/core/internal";
import { changeTo, count, number, optimum } from "../../numbers";
import type { Report } from "../../report";
import { advice, towardsRepair } from "../advice";
import {
  chart,
  facts,
  figures,
  heading,
  note,
  table,
  wholeList,
  words,
  type Block,
  type Table,
} from "../blocks";
import { shortName } from "../names";
import { noOptimum, optimumFact } from "../nominal";
import { changeAt, digitsOf, variedPremise } from "./axis";
import { sweepFindings } from "./findings";
import { planBlocks } from "./plan";

const USUAL_LINES = 12;
/** More selected variables than this would not fit beside the optimum. */
const MOST_COLUMNS = 4;

export function sweepBlocks(result: Sweep, report: Report): Block[] {
  const { points, vary, status, reasonCode } = result;
  if (!points) return noOptimum(result, report);
  const { linesShown: most = USUAL_LINES } = report;
  const shown = leadingPoints(result, most);
  const part =
    shown.length < points.length ? ` (${number(shown.length)} of ${number(points.length)})` : "";
  return [
    note(variedPremise(vary)),
    ...(status === "optimal" ? [facts([optimumFact(result)])] : []),
    ...sweepFindings(result),
    chart("sweep", (charts) => charts.sweepCurve(result)),
    ...planBlocks(result, report),
    ...(shown.length > 0
      ? [heading(`The optimum along the way${part}`), pointTable(result, shown)]
      : []),
    ...(part
      ? [
          wholeList(points.length, "point", (lines) =>
            pointTable(result, [...points.keys()].slice(0, lines)),
          ),
        ]
      : []),
    note(
      [
        standing(result),
        part && `Shown are the sharpest bends. ${FOR_MORE[report.reader ?? "program"]}`,
      ]
        .join(" ")
        .trim(),
    ),
    ...advice(report, reasonCode),
    ...(points.every((each) => each.status === "infeasible") && status === "infeasible"
      ? towardsRepair(report)
      : []),
  ];
}

const FOR_MORE = {
  "command-line": "For the rest, add --top all or --csv.",
  playground: "The CSV has them all.",
  program: "For the rest, set the report's linesShown to Infinity.",
};

function standing({ kind, reason, reasonCode, points = [], pieces = [] }: Sweep): string {
  const howMany = (...kinds: string[]): number =>
    pieces.filter((each) => kinds.includes(each.kind)).length;
  if (kind === "unfinished") {
    const attained =
      howMany("attained") > 0
        ? " On the pieces marked attained, other integer values may do better."
        : "";
    return `This is unfinished: ${reason}. It may lack breakpoints, switches and ends.${attained}`;
  }
  if (points.every(({ status }) => status !== "optimal"))
    return kind === "exact" ? "This is exact." : "There may be an optimum between the points.";
  if (reasonCode === "method")
    return `The points are solved exactly. Straight lines between them are an estimate, to about 0.1%: ${reason}.`;
  if (kind === "estimate") return `This is an estimate: ${reason}.`;
  const breakpoints = Math.max(pieces.length - 1 - howMany("switch"), 0);
  const jumps = howMany("switch") > 0 ? " A jump has a point on either side." : "";
  return `This is exact, with ${breakpoints > 0 ? count(breakpoints, "breakpoint") : "no breakpoint"}: from one point to the next, the optimum is a straight line.${jumps}`;
}

/**
 * The positions of the points that give the curve its shape: its ends and jumps, and then each time
 * the point that is furthest from the lines through those so far.
 */
function leadingPoints({ points = [], pieces = [] }: Sweep, most: number): number[] {
  const isInner = (k: number): boolean =>
    pieces[k - 1]?.slope !== undefined && pieces[k]?.slope !== undefined;
  const isUnknown = (k: number): boolean =>
    pieces[k - 1]?.kind === "unfinished" || pieces[k]?.kind === "unfinished";
  if (points.length <= most) return [...points.keys()];
  const isEnd = (k: number): boolean => k === 0 || k === points.length - 1;
  const mayGo = (k: number): boolean =>
    !isEnd(k) && points[k].objective !== undefined && (isInner(k) || isUnknown(k));
  const shown = [...points.keys()].filter((k) => !mayGo(k));
  if (shown.length > most) return shown.slice(0, most);
  const distance = (k: number): number => {
    const after = shown.findIndex((other) => other > k);
    const [a, b, point] = [points[shown[after - 1]], points[shown[after]], points[k]];
    const [from = 0, to = 0, value = 0] = [a, b, point].map(({ objective }) => objective);
    return Math.abs(from + ((to - from) * (point.at - a.at)) / (b.at - a.at) - value);
  };
  while (shown.length < most) {
    const rest = [...points.keys()].filter((k) => !shown.includes(k));
    const distances = rest.map(distance);
    shown.push(rest[distances.indexOf(maxOf(distances))]);
    shown.sort((a, b) => a - b);
  }
  return shown;
}

function pointTable(result: Sweep, shown: readonly number[]): Table {
  const { vary, points = [], pieces = [], selected = [], objective } = result;
  const names = selected.length <= MOST_COLUMNS ? selected : [];
  const titles = [
    "Value",
    "Change",
    "Optimum",
    "From today",
    "Slope after",
    ...names.map((name) => shortName(name, 30)),
  ];
  const rows = shown.map((k) => {
    const { at, status, objective: value, values } = points[k];
    const { kind, slope, status: next } = pieces[k] ?? {};
    // The far side of a jump would look like the near one.
    const twin = [k - 1, k + 1].find((other) => pieces[Math.min(k, other)]?.kind === "switch");
    let digits = digitsOf(vary);
    while (
      twin !== undefined &&
      digits < 17 &&
      number(at, digits) === number(points[twin].at, digits)
    )
      digits++;
    return [
      number(at, digits),
      changeAt(vary, at) ?? "",
      value === undefined ? status : optimum(value),
      value === undefined || objective === undefined ? "" : changeTo(value, objective),
      slope === undefined ? "" : number(slope, kind === "estimate" ? 3 : 6),
      ...names.map((name) => (values ? number(values[name]) : "")),
      kind === "unfinished"
        ? "then not known"
        : kind === "attained"
          ? kind
          : next && next !== status && next !== "optimal"
            ? `then ${next}`
            : "",
    ];
  });
  return table([...titles.map(figures), words("")], rows);
}
