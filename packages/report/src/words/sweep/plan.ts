import type { Sweep, SweptDecision } from "@lpsens/core";
import { count, number, roundTo } from "../../numbers";
import type { Report } from "../../report";
import { chart, figures, heading, note, paragraph, table, words, type Block } from "../blocks";
import { changeList } from "../integer-changes";
import { shortName } from "../names";
import { digitsOf, valueAt } from "./axis";

type Threshold = NonNullable<SweptDecision["thresholds"]>[number];
type Switch = NonNullable<Sweep["switches"]>[number];

const USUAL_LINES = 8;

/** Where the plan changes: the switches of the integers, what enters and leaves, and what moves most. */
export function planBlocks(result: Sweep, report: Report): Block[] {
  const { decisions = [], switches = [], selected, uniqueValues, points = [] } = result;
  const { decisionsShown: most = report.linesShown ?? USUAL_LINES } = report;
  if (points.filter(({ status }) => status === "optimal").length < 2) return [];
  const isAtSwitch = ({ before, after }: Threshold): boolean =>
    switches.some((each) => each.before <= after && before <= each.after);
  const entering = decisions.filter(({ thresholds = [] }) =>
    selected ? thresholds.length > 0 : !thresholds.every(isAtSwitch),
  );
  const isTold = switches.length > 0 || decisions.length > 0;
  const notes = [
    switches.length > most &&
      `These are the first ${number(most)} of ${count(switches.length, "switch", "switches")}.`,
    result.switches?.length === 0 &&
      result.kind === "exact" &&
      "The same integer values are the best throughout.",
    isTold &&
      (!uniqueValues || switches.length > 0) &&
      "Where several plans are optimal, this is one of them.",
    !selected &&
      `To draw any decision along the way, name it in ${SELECT[report.reader ?? "program"]}.`,
  ].filter(Boolean);
  return [
    heading("Where the plan changes"),
    ...switches.slice(0, most).map((each) => paragraph(switchSentence(result, each))),
    ...entering.slice(0, most).map((each) => paragraph(thresholdSentence(result, each))),
    ...(isTold ? [] : [paragraph("None of the main decisions changes.")]),
    chart("sweepPlan", (charts) => charts.planLines(result)),
    ...(decisions.length > 0 && most > 0 ? [decisionTable(result, decisions.slice(0, most))] : []),
    ...(notes.length > 0 ? [note(notes.join(" "))] : []),
  ];
}

const SELECT = {
  "command-line": "--select",
  playground: "the selection",
  program: "the option select",
};

function switchSentence(result: Sweep, at: Switch): string {
  const { vary, points = [] } = result;
  const { before, after, changes } = at;
  const what = `the integers switch: ${changeList(changes)}`;
  if (before === after) return `At ${valueAt(vary, before)}, ${what}.`;
  const jump = jumpAt(result, at);
  if (!jump) return `Between ${valueAt(vary, before)} and ${valueAt(vary, after)}, ${what}.`;
  const [from, to] = [before, after].map(
    (side) => points.find((point) => point.at === side)?.objective as number,
  );
  const size = ` The optimum jumps from ${number(from, 5)} to ${number(to, 5)}.`;
  const isLarge = Math.abs(to - from) > SMALLEST_JUMP * Math.abs(from);
  return `${jump.isAbove ? "Above" : "At"} ${jump.place}, ${what}.${isLarge ? size : ""}`;
}

/** Where a jump between two neighbouring points is: at the better one, since that holds at the switch itself. */
function jumpAt(
  { vary, points = [], pieces = [], sense }: Sweep,
  { before, after }: Pick<Switch, "before" | "after">,
): { place: string; isAbove: boolean } | undefined {
  const k = pieces.findIndex(
    ({ from, to, kind }) => kind === "switch" && from === before && to === after,
  );
  if (k < 0) return undefined;
  const [from, to] = [points[k].objective as number, points[k + 1].objective as number];
  const isAbove = from < to === (sense === "min");
  return { isAbove, place: isAbove ? valueAt(vary, before, -1) : valueAt(vary, after, 1) };
}

/** A smaller share of the optimum may be only its slope between the two sides. */
const SMALLEST_JUMP = 1e-4;

/** Such as `solar is in the plan only below 63.2.` */
function thresholdSentence(result: Sweep, { name, thresholds = [] }: SweptDecision): string {
  const { vary } = result;
  const places = thresholds.map(({ before, after }) => {
    if (before === after) return valueAt(vary, before);
    const jump = jumpAt(result, { before, after });
    if (jump) return jump.place;
    const isNarrow = after - before <= (vary.high - vary.low) / 1000;
    return isNarrow
      ? `about ${valueAt(vary, roundTo((before + after) / 2, digitsOf(vary) - 2))}`
      : `a value between ${valueAt(vary, before)} and ${valueAt(vary, after)}`;
  });
  const spans = thresholds.flatMap(({ enters }, k) => {
    if (!enters) return k === 0 ? `below ${places[k]}` : [];
    return k + 1 < places.length ? `from ${places[k]} to ${places[k + 1]}` : `above ${places[k]}`;
  });
  return `${shortName(name)} is in the plan only ${spans.join(", and ")}.`;
}

function decisionTable({ vary, points = [] }: Sweep, decisions: readonly SweptDecision[]): Block {
  const solved = points.filter(({ status }) => status === "optimal");
  const [first, last] = [solved[0], solved[solved.length - 1]].map(
    ({ at }) => `At ${number(at, digitsOf(vary))}`,
  );
  return table(
    [words("Decision"), ...[first, "Today", last, "Least", "Greatest"].map(figures)],
    decisions.map(({ name, first, nominal, last, least, greatest }) => [
      shortName(name),
      ...[first, nominal, last].map((value) => (value === undefined ? "" : number(value))),
      // An extreme is worth a cell only if it is between the ends.
      number(least) === number(Math.min(first, last)) ? "" : number(least),
      number(greatest) === number(Math.max(first, last)) ? "" : number(greatest),
    ]),
  );
}
