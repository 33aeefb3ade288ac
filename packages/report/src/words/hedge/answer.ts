import type { Hedge } from "@lpsens/core";
import { count, number, optimum, percent, roundingOf, roundTo, shareOf } from "../../numbers";
import type { Report } from "../../report";
import { advice, suggested } from "../advice";
import { lead, paragraph, sentence, type Block } from "../blocks";
import { worse } from "../guarantee";
import { andList, shortName } from "../names";
import { changeOf } from "../protected-plan";
import {
  byMeasure,
  figureOf,
  gainOf,
  isInfeasible,
  meanOf,
  namesOf,
  overWhat,
  type HedgedScenario,
} from "./terms";

type Decision = NonNullable<Hedge["plan"]>[number];

/** The decisions that the plan changes, those that move the most money first. */
export function changesOf({ plan = [] }: Hedge): Decision[] {
  const size = ({ value, nominal }: Decision): number => Math.abs(value - nominal);
  const money = (entry: Decision): number => size(entry) * Math.abs(entry.cost);
  return plan
    .filter((entry) => size(entry) > 0)
    .sort((a, b) => money(b) - money(a) || size(b) - size(a));
}

/** What to change, what that gains, and what knowing the future would gain beyond it. */
export function hedgeFindings(hedge: Hedge, report: Report): Block[] {
  const { plan, kind, value, reason, reasonCode } = hedge;
  const more = advice(report, reasonCode);
  if (!plan && kind) return [lead(noPlan(hedge)), ...wayOut(hedge, report), ...more];
  if (!plan || value === undefined) {
    const what = plan ? "A plan was found, but not judged on fresh draws" : "No plan was found";
    return [lead(`${what}: ${reason}.`), ...sentences(todayFails(hedge)), ...more];
  }
  return [
    lead(verdict(hedge, value)),
    ...sentences(todayFails(hedge), planFails(hedge), standing(hedge), foresightGain(hedge, value)),
    ...more,
  ];
}

function sentences(...texts: (string | undefined)[]): Block[] {
  return texts.flatMap((text) => (text ? paragraph(text) : []));
}

function verdict(hedge: Hedge, value: number): string {
  const { today = NaN, kind, sampling: { valueError, gainError } = {} } = hedge;
  const error = valueError ? ` ± ${number(roundTo(valueError, 2))}` : "";
  const over = `Over ${overWhat(hedge)}`;
  const gives = Number.isFinite(value)
    ? `gives ${figureOf(value, hedge, valueError)}${error} ${byMeasure(hedge)}`
    : withoutMeasure(hedge, value);
  if (changesOf(hedge).length === 0) {
    const isBest = kind === "exact" || (hedge.sampling && !hedge.reason);
    return `${isBest ? "Keep today's plan" : "No better plan than today's was found"}. ${over}, it ${gives}.`;
  }
  const start = `${whatToChange(hedge)}. ${over}, that ${gives}`;
  if (!Number.isFinite(today) || !Number.isFinite(value)) return `${start}.`;
  const way = worse(hedge) * (today - value) >= 0 ? "better" : "worse";
  return `${start}, which is ${gainOf(value, today, hedge, gainError)} ${way} than today's plan.`;
}

function withoutMeasure(hedge: Hedge, value: number): string {
  const { scenarios } = hedge;
  const failing = scenarios.filter(({ hedged }) => hedged === value).length;
  const rest = meanOf(scenarios, ({ hedged }) => (Number.isFinite(hedged) ? hedged : undefined));
  const others =
    rest === undefined
      ? ""
      : `, and gives about ${number(roundTo(rest, 4))} on average in the others`;
  return `is ${figureOf(value, hedge)} in ${number(failing)}${others}`;
}

const MOST_SPELLED = 3;
/** In letters. Longer names read better in the table. */
const LONGEST_SPELLED = 24;

function whatToChange(hedge: Hedge): string {
  const changes = changesOf(hedge);
  const total = hedge.plan?.length ?? 0;
  if (changes.length > MOST_SPELLED || changes.some(({ name }) => name.length > LONGEST_SPELLED)) {
    const some =
      changes.length === total
        ? total > 1
          ? "all "
          : "the "
        : `${number(changes.length)} of the `;
    const [first] = changes;
    const most = changes.length > 1 && first.cost !== 0;
    const aboveAll = most
      ? `, above all ${shortName(first.name)} (${changeOf({ ...first, rounded: undefined })})`
      : "";
    return `Change ${some}${count(total, "kept decision")} as below${aboveAll}`;
  }
  const steps = changes.map(
    (entry) =>
      `${entry.value > entry.nominal ? "raise" : "lower"} ${entry.name} to ${printedValue(entry)}`,
  );
  return sentence(andList(steps)).slice(0, -1);
}

/** With all the digits with which it was checked. */
export function printedValue({ nominal, value, rounded }: Omit<Decision, "cost">): string {
  if (value === nominal) return number(value);
  return rounded === undefined ? number(value, 12) : number(rounded, 15);
}

function todayFails(hedge: Hedge): string | undefined {
  const failing = hedge.scenarios.filter(({ today }) => isInfeasible(today, hedge));
  const corners = hedge.sampling?.corners.filter(({ breaksToday }) => breaksToday) ?? [];
  if (failing.length > 0) return `Today's plan is infeasible ${where(failing, hedge)}.`;
  if (corners.length === 0) return undefined;
  return `Today's plan is infeasible at ${namesOf(corners, hedge)}, which no draw reached. The new plan holds there too.`;
}

function planFails(hedge: Hedge): string | undefined {
  if (!isInfeasible(hedge.value, hedge)) return undefined;
  return "The new plan is feasible in all the draws that chose it. More samples make a failure rarer, and protect rules it out.";
}

function where(some: readonly HedgedScenario[], hedge: Hedge): string {
  const { over, scenarios, scenarioList } = hedge;
  if (over === "corners") return `at ${namesOf(some, hedge)}`;
  const part = `in ${number(some.length)} of the ${count(scenarios.length, over === "draws" ? "draw" : "scenario")}`;
  if (over === "draws") return part;
  const weight = some.reduce((sum, each) => sum + each.weight, 0);
  return `${part}${scenarioList?.weighted ? ` (${percent(weight, 3)} of the weight)` : ""}: ${namesOf(some, hedge)}`;
}

/** Whether a new plan's gain on fresh draws may be chance. */
export function isWithinError(hedge: Hedge): boolean {
  const { value = NaN, today = NaN, sampling: { gainError = NaN } = {} } = hedge;
  return changesOf(hedge).length > 0 && Math.abs(today - value) <= 2 * gainError;
}

/** How far the plan is known to be the best, and its gain to be real. */
function standing(hedge: Hedge): string | undefined {
  const { kind, reason, sampling, value = NaN, bound = NaN } = hedge;
  if (sampling) {
    return [
      "These are estimates, with their standard errors.",
      isWithinError(hedge) &&
        "The difference from today's plan is within two of them, so it may be chance: draw more samples before you act.",
      reason && `The search ended early, so another plan may do better: ${reason}.`,
    ]
      .filter(Boolean)
      .join(" ");
  }
  if (kind === "exact") return undefined;
  if (kind === "estimate") return `These are estimates: ${reason}.`;
  const share = shareOf(Math.abs(value - bound), value);
  const room =
    share === undefined || !Number.isFinite(share)
      ? ""
      : `, which is ${percent(share, 2, 1)} better`;
  const limit = Number.isFinite(bound)
    ? ` None can beat ${optimum(bound, -worse(hedge))}${room}.`
    : "";
  return `Another plan may do better: ${reason}.${limit}`;
}

function foresightGain(hedge: Hedge, value: number): string | undefined {
  const { foresight, reason, reasonCode, kind } = hedge;
  if (foresight === undefined)
    return kind === "exact" && reasonCode
      ? `What knowing the future would gain is not known: ${reason}.`
      : undefined;
  if (!Number.isFinite(value) || !Number.isFinite(foresight)) return undefined;
  if (Math.abs(value - foresight) <= roundingOf(value))
    return "Knowing the future would gain nothing more.";
  const gain = hedge.sampling
    ? `about ${gainOf(roundTo(Math.abs(value - foresight), 2) + value, value, hedge)}`
    : gainOf(foresight, value, hedge);
  return `Knowing the future before you decide would gain ${gain} more, so no forecast is worth more than that.`;
}

export function noPlan(hedge: Hedge): string {
  const { inConflict = [], over, kind, reason } = hedge;
  const all = over === "scenarios" ? overWhat(hedge) : "these errors";
  const start = `No plan ${kind === "exact" ? "suits" : "seems to suit"} all ${all.replace(/^the /, "")}`;
  if (inConflict.length === 0)
    return `${start}${reason ? `; which of them conflict is not known: ${reason}` : ""}.`;
  const names = namesOf(inConflict, hedge);
  return inConflict.length === 1
    ? `${start}: ${names} is infeasible whatever is decided.`
    : `${start}: ${names} cannot be met with the same kept decisions.`;
}

export function wayOut({ inConflict = [], over }: Hedge, report: Report): Block[] {
  const fewer = inConflict.length > 1 ? "let some kept decision adapt, " : "";
  const drop =
    over === "scenarios" ? "leave out what you need not plan for" : "allow smaller errors";
  const text = sentence(
    `${fewer}${drop}, or give the model a way to fall short at a price, such as unmet demand`,
  );
  const why = over === "scenarios" && inConflict.length === 1 ? suggested(report, "range") : [];
  return [
    paragraph(text),
    ...(why.length > 0 ? [paragraph("For the limits that conflict there:"), ...why] : []),
  ];
}
