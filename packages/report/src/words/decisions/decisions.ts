import type { Decision, Decisions } from "@lpsens/core";
import { count, number, optimum, percent } from "../../numbers";
import type { Report } from "../../report";
import { advice } from "../advice";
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
  wholeList,
  words,
  type Block,
  type Table,
} from "../blocks";
import { worse } from "../guarantee";
import { HELD_REMARKS, heldColumns } from "../held";
import { noOptimum, optimumFact } from "../nominal";
import { firmDecisions, freeDecisions, neededFluxes } from "./order";
import { closestChoice, otherwiseTable } from "./otherwise";

/** Lines in each table by default. The firm decisions get fewer where many are free. */
const USUAL_LINES = 10;

const FOR_MORE: Record<NonNullable<Report["reader"]>, string> = {
  "command-line": "For the rest, add --top all, --select NAMES or --csv.",
  playground: "The CSV has them all.",
  program: "For the rest, set the report's decisionsShown to Infinity.",
};

export function decisionsBlocks(result: Decisions, report: Report): Block[] {
  if (!result.decisions) return noOptimum(result, report);
  return [
    facts([optimumFact(result)]),
    ...closestChoice(result),
    ...fluxFindings(result),
    ...decisionFindings(result),
    chart("decisions", (charts) => charts.rangeBars(result)),
    ...decisionDetails(result, report),
  ];
}

const are = (amount: number): string => `${number(amount)} ${amount === 1 ? "is" : "are"}`;

/** Such as `optimal plan`, for the plans that the ranges cover. */
function planWords({ within }: Decisions): string {
  if (within === Infinity) return "feasible plan";
  return within > 0 ? `plan within ${percent(within, 6)} of the optimum` : "optimal plan";
}

function fluxFindings(result: Decisions): Block[] {
  const { decisions = [], complete } = result;
  const needed = neededFluxes(result).length;
  if (needed === 0) return [];
  const all = count(decisions.length, "flux", "fluxes");
  const some = (amount: number): string => `${complete ? "" : "at least "}${are(amount)}`;
  const blocked = decisions.filter(({ firm, value }) => firm && value === 0).length;
  const rest = blocked > 0 ? `, and ${some(blocked)} zero in every one` : "";
  return [lead(`Of ${all}, ${some(needed)} nonzero in every ${planWords(result)}${rest}.`)];
}

function decisionFindings(result: Decisions): Block[] {
  const { decisions = [], within, objective = 0, sense, by } = result;
  const howMany = (is: (one: Decision) => unknown): number => decisions.filter(is).length;
  const [firm, free] = [howMany(({ firm }) => firm), howMany(({ firm }) => firm === false)];
  const open = decisions.length - firm - free;
  const all = count(decisions.length, by === "family" ? "total" : "decision");
  const kept = result.fixedIntegers ? " with those integer decisions" : "";
  const worst = objective + worse(result) * within * Math.abs(objective);
  const fixed = howMany((one) => one.fixed);
  const unbounded = howMany(({ lower, upper }) => lower === -Infinity || upper === Infinity);
  const sentences = [
    `A firm one is the same in every ${planWords(result)}${kept}${
      within > 0 && within < Infinity
        ? `, which means ${optimum(worst)} or ${sense === "min" ? "less" : "more"}`
        : ""
    }.`,
    by === "column" && firm === result.size.columns && "So there is just one such plan.",
    fixed > 0 && `Of the firm ones, ${are(fixed)} fixed in advance.`,
    unbounded > 0 && `Of the free ones, ${are(unbounded)} unbounded.`,
  ];
  const rest = open > 0 ? `, and ${are(open)} not known yet` : "";
  return [
    lead(
      firm > 1 && firm === decisions.length
        ? `All ${all} are firm.`
        : `Of ${all}, ${are(firm)} firm${rest ? "," : " and"} ${are(free)} free${rest}.`,
    ),
    paragraph(sentences.filter(Boolean).join(" ")),
  ];
}

function decisionDetails(result: Decisions, report: Report): Block[] {
  const { decisions = [], by, reason, reasonCode } = result;
  const { decisionsShown: most = USUAL_LINES, reader = "program" } = report;
  const noun = by === "family" ? "totals" : "decisions";
  const free = freeDecisions(result);
  const firm = firmDecisions(result);
  const families = familyTable(decisions, [...free, ...firm]);
  const needed = new Set(neededFluxes(result));
  const others = (list: readonly Decision[]): Decision[] => list.filter((one) => !needed.has(one));
  const [freeTitle, firmTitle] = needed.size > 0 ? ["Other free", "Other firm"] : ["Free", "Firm"];
  const parts = [
    ["How close each choice is", otherwiseTable(result), most],
    ["Fluxes that cannot be zero", rangeTable([...needed]), most],
    ["By family", families, most],
    [
      `${freeTitle} ${free.every((one) => one.firm === false) ? "" : "or unfinished "}${noun}`,
      rangeTable(others(free)),
      most,
    ],
    [
      `${firmTitle} ${noun}`,
      valueTable(others(firm), result),
      // The fluxes that are left are all zero.
      report.decisionsShown ?? (needed.size > 0 ? 0 : Math.max(most / 2, most - free.length)),
    ],
  ] as const;
  const measure = needed.size > 0 ? "" : " as a share of the plan's cost and size";
  const kinds = new Set(decisions.map(({ kind }) => kind));
  const isExact = [...kinds].every((kind) => kind === "exact");
  const lack = isExact ? "not every integer has been tried" : "not every range is exact";
  return [
    ...parts.flatMap(([title, { columns, rows }, shown]) => {
      const part = shown < rows.length ? ` (${number(shown)} of ${number(rows.length)})` : "";
      const lines = rows.slice(0, shown);
      return lines.length > 0 ? [heading(title + part), table(columns, lines)] : [];
    }),
    ...(free.length > most
      ? [wholeList(free.length, "range", (lines) => rangeTable(free.slice(0, lines)))]
      : []),
    ...(free.length > 1
      ? [note("Each range is found by itself: one plan may not reach the ends of several at once.")]
      : []),
    ...(result.freeIntegers?.count && free.length > 0
      ? [note("With integers, there may be values between the two ends that no such plan has.")]
      : []),
    ...(parts.some(([, { rows }, shown]) => rows.length > shown)
      ? [note(`Shown are the largest${measure}. ${FOR_MORE[reader]}`)]
      : []),
    ...(kinds.has("unfinished") ? [note("The ends marked ? were not found.")] : []),
    note(reason ? sentence(`${lack}: ${reason}`) : "All ranges are exact."),
    ...advice(report, reasonCode),
  ];
}

export function nameOf({ name, count: members, size }: Decision): string {
  return members === undefined
    ? name
    : `${members === size ? "all " : ""}${number(members)} of ${name}`;
}

export const endOf = (end: number | undefined): string => (end === undefined ? "?" : number(end));

const remarkOn = ({ kind }: Decision): string => (kind === "estimate" ? kind : "");

function rangeTable(decisions: readonly Decision[]): Table {
  return table(
    [words("Decision"), figures("Least"), figures("This plan"), figures("Greatest"), words("")],
    decisions.map((one) => [
      nameOf(one),
      ...[one.lower, one.value, one.upper].map(endOf),
      remarkOn(one),
    ]),
  );
}

function valueTable(decisions: readonly Decision[], result: Decisions): Table {
  const held = heldColumns(result);
  const whyFixed = ({ name }: Decision): string => {
    const why = held.get(name);
    return why ? HELD_REMARKS[why] : "fixed";
  };
  return table(
    [words("Decision"), figures("Value"), words("")],
    decisions.map((one) => [
      nameOf(one),
      number(one.value),
      remarkOn(one) || (one.fixed ? whyFixed(one) : ""),
    ]),
  );
}

/** Empty unless the list is long and has several families. They come in the order of `leading`. */
function familyTable(decisions: readonly Decision[], leading: readonly Decision[]): Table {
  const counts = new Map<string, number[]>();
  for (const { family, firm } of decisions.length > 2 * USUAL_LINES ? leading : []) {
    if (family === undefined) continue;
    if (!counts.has(family)) counts.set(family, [0, 0, 0]);
    (counts.get(family) as number[])[firm === undefined ? 2 : Number(!firm)]++;
  }
  const rows = Array.from(counts, ([family, [firm, free, open]]) => [
    ...[family, number(firm), number(free)],
    open > 0 ? number(open) : "",
  ]);
  return table(
    [words("Family"), figures("Firm"), figures("Free"), figures("Not known")],
    rows.length > 1 ? rows : [],
  );
}
