import type { Sweep, SweptDecision } from "@lpsens/core";
import { count, number, roundTo } from "../../numbers";
import type { Report } from "../../report";
import { chart, figures, heading, note, paragraph, table, words, type Block } from "../blocks";
import { shortName } from "../names";
import { digitsOf, valueAt } from "./axis";

type Threshold = NonNullable<SweptDecision["thresholds"]>[number];
type Switch = NonNullable<Sweep["switches"]>[number];

const USUAL_LINES = 8;
const MOST_CHANGES = 3;

/** Where the plan changes: the switches of the integers, what enters and leaves, and what moves most. */
export function planBlocks(result: Sweep, report: Report): Block[] {
  const { decisions = [], switches = [], selected, uniqueValues, points = [] } = result;
  const { linesShown: most = USUAL_LINES } = report;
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

function switchSentence(
  { vary, points = [], sense }: Sweep,
  { before, after, changes }: Switch,
): string {
  const told = changes
    .slice(0, MOST_CHANGES)
    .map(({ name, from, to }) => `${shortName(name)} from ${number(from)} to ${number(to)}`);
  if (changes.length > told.length) told.push(`${number(changes.length - told.length)} more`);
  const last = told.pop();
  const what = `the integers switch: ${told.length > 0 ? `${told.join(", ")} and ` : ""}${last}`;
  const [first, next] = [before, after].map((at) => points.findIndex((point) => point.at === at));
  if (first === next) return `At ${valueAt(vary, before)}, ${what}.`;
  if (next > first + 1)
    return `Between ${valueAt(vary, before)} and ${valueAt(vary, after)}, ${what}.`;
  const [from, to] = [first, next].map((k) => points[k].objective as number);
  // The better side is the one that holds at the switch itself.
  const place =
    from < to === (sense === "min")
      ? `Above ${valueAt(vary, before, -1)}`
      : `At ${valueAt(vary, after, 1)}`;
  const [a, b] = [number(from, 5), number(to, 5)];
  const jumps = Math.abs(to - from) > SMALLEST_JUMP * Math.abs(from);
  return `${place}, ${what}.${jumps ? ` The optimum jumps from ${a} to ${b}.` : ""}`;
}

/** A smaller share of the optimum may be only its slope between the two sides. */
const SMALLEST_JUMP = 1e-4;

/** Such as `solar is in the plan only below 63.2.` */
function thresholdSentence({ vary }: Sweep, { name, thresholds = [] }: SweptDecision): string {
  const places = thresholds.map(({ before, after }) => {
    if (before === after) return valueAt(vary, before);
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
