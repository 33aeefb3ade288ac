import type { Driver, Drivers, Together } from "@lpsens/core";
import { changesAtEnds, maxOf } from "@lpsens/core/internal";
import { count, number, type Way } from "../numbers";
import type { Report } from "../report";
import { advice, suggested } from "./advice";
import {
  chart,
  facts,
  figures,
  heading,
  lead,
  note,
  paragraph,
  sentence,
  table,
  words,
  type Block,
  type Layout,
} from "./blocks";
import { pointBlocks } from "./driver-points";
import { shownDrivers, Steps } from "./driver-steps";
import { valueOfParameter } from "./moves";
import { shortName } from "./names";
import { noOptimum, optimumFact } from "./nominal";

const MOST_SENTENCES = 4;
/** Characters to each side of a tornado's axis. */
const ARM = 10;
export const TORNADO_AXIS = `${"falls ".padStart(ARM)}| rises`;

const FOR_MORE: Record<NonNullable<Report["reader"]>, string> = {
  "command-line": "For the rest, add --top all.",
  playground: "The CSV has them all.",
  program: "For the rest, leave out the option top and set the report's listsAllDrivers.",
};

export function driversBlocks(drivers: Drivers, report: Report, layout: Layout): Block[] {
  if (!drivers.parameters) return noOptimum(drivers, report);
  return [
    facts([optimumFact(drivers)]),
    ...driverFindings(drivers, report),
    chart("tornado", (charts) => charts.driversTornado(drivers, report)),
    ...driverDetails(drivers, report, layout),
  ];
}

/** The steepest few in words, then all of them together. */
function driverFindings(drivers: Drivers, report: Report): Block[] {
  const { together, count: total } = drivers;
  if (!together || !total)
    return [lead("No number of the model is uncertain, so nothing drives the optimum.")];
  const steps = new Steps(drivers, report);
  const [first, ...rest] = shownDrivers(drivers, report)
    .finite.filter((driver) => changesAtEnds(driver).some((change) => change !== 0))
    .slice(0, MOST_SENTENCES)
    .map((driver) => effectOf(driver, steps, drivers));
  return [
    ...(first ? [lead(first)] : []),
    ...rest.map(paragraph),
    lead(togetherSentence(together, total, steps)),
    ...(drivers.moves ? suggested(report, "range", "--alpha", number(steps.size)) : []),
  ];
}

function driverDetails(drivers: Drivers, report: Report, { isPage }: Layout): Block[] {
  const { parameters = [], together } = drivers;
  const steps = new Steps(drivers, report);
  const { finite, infinite } = shownDrivers(drivers, report);
  const shown = [...finite, ...infinite];
  const doubted = parameters.filter(({ kind }) => kind !== "exact");
  const columns = [words("Parameter"), ...steps.ways.map(figures)];
  const cells = (driver: Driver): string[] => [
    driver.name,
    ...changesAtEnds(driver).map((rate) => steps.signed(steps.size * rate)),
  ];
  const remark = ({ kind, left, right }: Driver): string =>
    [Math.abs(left - right) > 1e-6 * Math.abs(left) && "kink", kind !== "exact" && kind]
      .filter(Boolean)
      .join(", ");
  const widest = maxOf(finite.flatMap(changesAtEnds).map(Math.abs));
  return [
    ...(finite.length > 0
      ? [
          heading("How the optimum changes"),
          table(
            [...columns, words(TORNADO_AXIS), words("")],
            finite.map((driver) => [
              ...cells(driver),
              isPage ? "" : tornadoLine(changesAtEnds(driver), widest),
              remark(driver),
            ]),
          ),
        ]
      : []),
    ...(infinite.length > 0
      ? [
          heading("Where the least change breaks it"),
          table(
            [...columns, words("")],
            infinite.map((driver) => [
              ...cells(driver),
              driver.kind === "exact" ? "" : driver.kind,
            ]),
          ),
          note("∞: the optimum jumps at once, or the model turns infeasible or unbounded."),
        ]
      : []),
    ...pointBlocks(shown, steps),
    ...restNote(drivers, new Set(shown), report),
    ...(finite.some((driver) => remark(driver).startsWith("kink"))
      ? [
          note(
            "At a kink the two sides differ, and a solver's duals show just one value between them.",
          ),
        ]
      : []),
    ...meaningOfSteps(drivers, steps),
    ...(doubted.length === 0
      ? [note("All slopes are exact; the changes shown follow their tangents.")]
      : []),
    ...[...new Set(doubted.map(({ reason }) => reason))].map((reason) => {
      const some = count(
        doubted.filter((driver) => driver.reason === reason).length,
        "parameter has",
        "parameters have",
      );
      return note(sentence(`${some} only an estimate: ${reason}`));
    }),
    ...(together?.reason
      ? [note(sentence(`the worst case of all together is not exact: ${together.reason}`))]
      : []),
    ...advice(
      report,
      together?.reasonCode,
      doubted.map(({ reasonCode }) => reasonCode),
    ),
  ];
}

function effectOf(driver: Driver, steps: Steps, { moves }: Drivers): string {
  const [less, more] = changesAtEnds(driver);
  const isLess = Math.abs(less) > Math.abs(more) * (1 + 1e-6);
  const change = steps.size * (isLess ? less : more);
  const [worse, better] = steps.isMin ? ["costs", "saves"] : ["loses", "gains"];
  const verb = `${change > 0 === steps.isMin ? worse : better}${driver.kind === "exact" ? "" : " an estimated"}`;
  const [way, subject] = [steps.ways[isLess ? 0 : 1], subjectOf(driver)];
  const { low = -1, high = 1 } = driver.range ?? {};
  const move = moves?.find(({ name }) => name === driver.name);
  const cause = steps.hasRanges
    ? `By its tangent, ${subject} at ${valueOfParameter(move, isLess ? low : high)}`
    : !driver.block
      ? `${way} of ${subject}`
      : steps.isRelative
        ? `Multiplying ${subject} by ${way.slice(2)}`
        : `Moving ${subject} ${way}`;
  return `${cause} ${verb} ${steps.spelled(Math.abs(change))}.`;
}

function subjectOf({ name, block }: Driver): string {
  if (!block) return shortName(name);
  const [row, column] = [block.row ?? "", block.column ?? ""].map((label) => shortName(label));
  const plural = /[*?]/.test(row + column) ? "s" : "";
  return {
    A: `the coefficient${plural} of ${column} in ${row}`,
    b: `the right-hand side${plural} of ${row}`,
    c: `the cost${plural} of ${column}`,
    bounds: `the bounds of ${column}`,
  }[block.part];
}

function togetherSentence(
  { lower, upper, kind, estimate }: Together,
  total: number,
  steps: Steps,
): string {
  const all = total === 1 ? "it" : total === 2 ? "both" : `all ${number(total)}`;
  const start = `With ${all} ${steps.hasRanges ? "anywhere from low to high" : `off by up to ${steps.step}`}`;
  const perhaps = kind === "estimate" ? "probably " : "";
  if (lower === Infinity)
    return `${start}, the optimum can ${perhaps}jump, or the model turn infeasible, however small the errors.`;
  if (upper === 0) return `${start}, the optimum ${perhaps}gets no worse, to first order.`;
  const loss = (rate: number, way: Way = 0): string => steps.spelled(steps.size * rate, way);
  const likely =
    estimate !== undefined && estimate > lower ? `, and by an estimated ${loss(estimate)}` : "";
  const amount =
    lower === upper
      ? loss(lower)
      : upper === Infinity
        ? `at least ${loss(lower, -1)}${likely}`
        : `between ${loss(lower, -1)} and ${loss(upper, 1)}`;
  return `${start}, the tangent ${perhaps}says a loss of ${amount}; the true worst may differ.`;
}

/** `-` draws the change for less of the parameter, `+` that for more, and `±` both. */
export function tornadoLine(changes: readonly number[], widest: number): string {
  const [less, more] = changes.map(
    (change) => Math.sign(change) * Math.max(1, Math.round((ARM * Math.abs(change)) / widest)),
  );
  return Array.from({ length: 2 * ARM + 1 }, (_, k) => {
    const covers = (length: number): number =>
      Number((k - ARM) / length > 0 && (k - ARM) / length <= 1);
    return k === ARM ? "|" : " -+±"[covers(less) + 2 * covers(more)];
  }).join("");
}

function restNote(
  { parameters = [], count: total = 0 }: Drivers,
  shown: ReadonlySet<Driver>,
  { reader = "program" }: Report,
): Block[] {
  const rest = parameters.filter((driver) => !shown.has(driver));
  const idle = rest.filter(
    ({ kind, left, right }) => kind === "exact" && left === 0 && right === 0,
  );
  const breaking = rest.filter(({ left, right }) => !Number.isFinite(left + right));
  const smaller = total - shown.size - idle.length - breaking.length;
  const parts = [
    breaking.length > 0 && `${number(breaking.length)} more with an infinite slope`,
    smaller > 0 && `${number(smaller)} with less effect`,
    idle.length > 0 && `${number(idle.length)} with no slope on either side`,
  ].filter(Boolean);
  return parts.length > 0 ? [note(`Not shown: ${parts.join(", ")}. ${FOR_MORE[reader]}`)] : [];
}

function meaningOfSteps({ pattern }: Drivers, { isRelative }: Steps): Block[] {
  const moves = isRelative
    ? "scales one block of numbers"
    : "moves one block of numbers by its radii";
  return pattern ? [note(`Each parameter ${moves}, as a whole.`)] : [];
}
