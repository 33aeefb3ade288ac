import type { Sweep, SweepPoint } from "@lpsens/core";
import { maxOf, minOf } from "@lpsens/core/internal";
import { changeTo, count, number, optimum, roundingOf } from "../../numbers";
import { lead, paragraph, type Block } from "../blocks";
import { valueAt, variedName } from "./axis";

/** The answer: how the optimum goes, where there is none, and what holds around today's value. */
export function sweepFindings(result: Sweep): Block[] {
  const { vary, points = [], status, kept } = result;
  const solved = points.filter(({ objective }) => objective !== undefined);
  const gaps = (["infeasible", "unbounded"] as const).flatMap((each) => without(result, each));
  const what = kept ? "the model with your plan" : "the model";
  const own = status === "optimal" ? [] : [paragraph(`As it stands, ${what} is ${status}.`)];
  if (solved.length === 0) {
    const none = `No optimum was found for ${variedName(vary)} from ${valueAt(vary, vary.low)} to ${valueAt(vary, vary.high)}.`;
    return gaps.length > 0 ? [...gaps.map(lead), ...own] : [lead(none), ...own];
  }
  return [lead(course(result, solved)), ...gaps.map(lead), ...own, ...aroundToday(result)];
}

function course(
  { vary, points = [], sense, kind, objective }: Sweep,
  solved: readonly SweepPoint[],
): string {
  const values = solved.map((point) => point.objective as number);
  const [first, last] = [solved[0], solved[solved.length - 1]];
  const told = (value: number): string => {
    const change = objective === undefined ? "0" : changeTo(value, objective);
    return optimum(value) + (change === "0" ? "" : ` (${change})`);
  };
  if (first === last)
    return `With ${variedName(vary)} at ${valueAt(vary, first.at)}, the optimum is ${told(values[0])}.`;
  const [from, to] = [
    valueAt(vary, first.at, Number(first !== points[0])),
    valueAt(vary, last.at, -Number(last !== points.at(-1))),
  ];
  const start = `As ${variedName(vary)} goes from ${from} to ${to}, the optimum`;
  const steps = values
    .slice(1)
    .map((value, k) => (Math.abs(value - values[k]) > roundingOf(value) ? value - values[k] : 0));
  const [rises, falls] = [steps.some((step) => step > 0), steps.some((step) => step < 0)];
  if (!rises && !falls)
    return `${start} ${kind === "unfinished" ? "was found to be" : "stays at"} ${told(values[0])}.`;
  const ends = `from ${told(values[0])} to ${told(values[values.length - 1])}`;
  if (!rises || !falls) return `${start} ${rises ? "rises" : "falls"} ${ends}.`;
  const turns = [minOf(values), maxOf(values)].flatMap((value, k) => {
    if (value === values[0] || value === values.at(-1)) return [];
    const word = (k === 0) === (sense === "min") ? "best" : "worst";
    return `${word} ${kind === "exact" ? "at" : "near"} ${valueAt(vary, solved[values.indexOf(value)].at)}, with ${told(value)}`;
  });
  return `${start} goes ${ends}, ${turns.length > 0 ? `and is ${turns.join(", and ")}` : "with ups and downs"}.`;
}

const MOST_INTERVALS = 4;

/** Such as `The model is infeasible above 12.5.` Each end is rounded away from the interval, so that it has an optimum. */
function without(
  { vary, points = [], pieces = [], kind }: Sweep,
  status: "infeasible" | "unbounded",
): string[] {
  const runs: [number, number][] = [];
  const extend = (from: number, to: number): void => {
    if (runs.at(-1)?.[1] === from) runs[runs.length - 1][1] = to;
    else runs.push([from, to]);
  };
  points.forEach((point, k) => {
    const piece = pieces[k];
    const isNear =
      piece?.kind === "switch" && [point, points[k + 1]].some((end) => end.status === status);
    if (piece?.status === status || isNear) extend(k, k + 1);
    else if (point.status === status) extend(k, k);
  });
  if (runs.length === 0) return [];
  const told = runs.slice(0, MOST_INTERVALS).map(([from, to]) => {
    const [a, b] = [points[from], points[to]];
    const [isFirst, isLast] = [
      a.at === vary.low && a.status === status,
      b.at === vary.high && b.status === status,
    ];
    if (from === to) return `at ${valueAt(vary, a.at)}`;
    if (isFirst && isLast)
      return `${kind === "exact" ? "at every value" : "at every value that was tried"} from ${valueAt(vary, a.at)} to ${valueAt(vary, b.at)}`;
    if (isFirst) return `below ${valueAt(vary, b.at, 1)}`;
    return isLast
      ? `above ${valueAt(vary, a.at, -1)}`
      : `between ${valueAt(vary, a.at, -1)} and ${valueAt(vary, b.at, 1)}`;
  });
  if (runs.length > told.length)
    told.push(`on ${count(runs.length - told.length, "more interval")}`);
  return [`The model is ${status} with ${variedName(vary)} ${told.join(", and ")}.`];
}

function aroundToday({ vary, pieces = [], status }: Sweep): Block[] {
  // At an end of a piece, today's plan may be one that holds only on the other side.
  const piece = pieces.find(({ from, to }) => from < vary.nominal && vary.nominal < to);
  if (status !== "optimal" || piece?.kind !== "exact" || piece.slope === undefined) return [];
  const span = `from ${valueAt(vary, piece.from, 1)} to ${valueAt(vary, piece.to, -1)}`;
  const effect =
    piece.slope === 0
      ? "the optimum stays the same"
      : `each unit more ${piece.slope > 0 ? "raises" : "lowers"} the optimum by ${number(Math.abs(piece.slope))}`;
  const movesCosts = vary.kind === "cost" || vary.move?.part === "c";
  return [
    paragraph(
      movesCosts
        ? `Today's plan stays optimal ${span}, where ${effect}.`
        : `Around today's value, ${span}, ${effect}.`,
    ),
  ];
}
