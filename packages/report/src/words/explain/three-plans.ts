// Today's values of the kept decisions beside the hedged and the protected ones.
import type { Explanation, Hedge, RangeEnd } from "@lpsens/core";
import { count, number, optimum, roundTo } from "../../numbers";
import { suggested } from "../advice";
import { figures, note, paragraph, table, words, type Block } from "../blocks";
import { isBracketed, wayOf, worse } from "../guarantee";
import { changesOf, isWithinError, noPlan, printedValue } from "../hedge/answer";
import { figureOf, gainOf, isInfeasible } from "../hedge/terms";
import { integersNotKept } from "../held";
import { shortNames } from "../names";
import type { Story } from "./story";

type Plan = NonNullable<Explanation["plans"]>[number];

const TITLES = { today: "Today", hedged: "Hedged", protected: "Protected" };
const LONGEST_NAME = 40;

/** For the verdict: what the hedged values gain. */
export function hedgeVerdict({ result }: Story): string | undefined {
  const held = integersNotKept(result).length > 0 ? ", with the other integers held fixed." : ".";
  return gainInWords(result)?.replace(/\.$/, held);
}

function gainInWords({ hedge, plans }: Explanation): string | undefined {
  if (hedge?.kind && !hedge.plan) return noPlan(hedge);
  const { today = NaN, value = NaN, sampling, kind } = hedge ?? {};
  if (!hedge || !plans || !Number.isFinite(value)) return undefined;
  if (!Number.isFinite(today))
    return `The hedged values below stay feasible, and give ${sampling ? "about " : ""}${figureOf(value, hedge, sampling?.valueError)} on average.`;
  const isCutShort = sampling ? hedge.reason !== undefined : kind !== "exact";
  if (changesOf(hedge).length === 0 || isWithinError(hedge) || worse(hedge) * (today - value) < 0)
    return isCutShort || sampling
      ? "No values were found that clearly do better on average."
      : "On average, no other values of them do better.";
  return `The hedged values below do ${gainOf(value, today, hedge, sampling?.gainError)} better on average.`;
}

export function threePlans(story: Story, hedge: Hedge, all: readonly Plan[]): Block[] {
  const [today, hedged, safest] = all;
  // A hedged plan that is also the best at worst leaves no choice to make.
  const isOne =
    safest?.values.every(({ value }, p) => value === hedged.values[p].value) ||
    (safest?.worst?.scenario !== undefined &&
      worstCell(story, safest.worst) === worstCell(story, hedged.worst));
  const plans = isOne ? [today, hedged] : all;
  const changed = largestChanges(hedge, plans);
  const shown = changed.length > story.most + 3 ? changed.slice(0, story.most + 2) : changed;
  const names = shortNames(
    shown.map((p) => today.values[p].name),
    story.room(LONGEST_NAME),
  );
  const cell = ({ values }: Plan, p: number): string =>
    printedValue({ ...values[p], nominal: today.values[p].value });
  const rest = changed.length - shown.length;
  const worstOver = hedge.sampling ? "Optimum at worst" : "In the worst scenario";
  return [
    paragraph(choice(hedge, plans, isOne)),
    table(
      [words("Decide now"), ...plans.map(({ name }) => figures(TITLES[name]))],
      [
        ...shown.map((p, k) => [names[k], ...plans.map((plan) => cell(plan, p))]),
        ...(rest > 0 ? [[`… ${number(rest)} more`, ...plans.map(() => "")]] : []),
        ["Optimum on average", ...plans.map(({ mean }) => meanCell(hedge, mean))],
        [worstOver, ...plans.map(({ worst }) => worstCell(story, worst))],
      ],
    ),
    ...basis(hedge),
    ...commands(story, hedge, rest > 0 && plans.length > 2),
  ];
}

function choice(hedge: Hedge, plans: readonly Plan[], isOne: boolean): string {
  const { kind, sampling, reason } = hedge;
  const isBest = sampling ? reason === undefined : kind === "exact";
  const start =
    changesOf(hedge).length === 0
      ? "Keep today's values"
      : `Take the hedged values${isBest ? "" : ", the best found in the time,"}`;
  if (isOne) return `${start} both for the average and for the worst case.`;
  const chance = isWithinError(hedge) ? " (their gain may be chance)" : "";
  const or = plans.length > 2 ? ", or the protected ones if the worst case matters most" : "";
  return `${start} for the average${chance}${or}.`;
}

/** The positions of the decisions in which the plans differ, those that move the most money first. */
function largestChanges({ plan = [] }: Hedge, [today, ...others]: readonly Plan[]): number[] {
  const size = (p: number): number =>
    others.reduce((sum, { values }) => sum + Math.abs(values[p].value - today.values[p].value), 0);
  const money = (p: number): number => size(p) * Math.abs(plan[p].cost);
  return [...plan.keys()]
    .filter((p) => size(p) > 0)
    .sort((a, b) => money(b) - money(a) || size(b) - size(a));
}

function meanCell(hedge: Hedge, mean: number | undefined): string {
  if (mean === undefined) return "not known";
  return isInfeasible(mean, hedge) ? "can fail" : figureOf(mean, hedge, hedge.sampling?.valueError);
}

function worstCell(story: Story, worst: RangeEnd | undefined): string {
  if (!worst || worst.computed === false) return "not known";
  const { value, kind, guarantee = NaN } = worst;
  if (!Number.isFinite(value)) return story.isWorse(value) ? "infeasible" : "unbounded";
  if (worst.scenario !== undefined) return optimum(value);
  if (isBracketed(worst)) return `no worse than ${optimum(guarantee, worse(story.result))}`;
  const figure = optimum(value, wayOf(worst, story.result));
  return { exact: figure, attained: `${figure} or worse`, estimate: `about ${figure}` }[kind];
}

function basis({ sampling }: Hedge): Block[] {
  if (!sampling) return [];
  const { samples, valueError } = sampling;
  const error = valueError ? `; the hedged one is ± ${number(roundTo(valueError, 2))}` : "";
  return [note(`The averages are estimates from ${count(samples, "fresh draw")}${error}.`)];
}

function commands(story: Story, { sampling }: Hedge, withProtected: boolean): Block[] {
  const { report, result, levelFlag } = story;
  const isGiven = report.commands?.hedge?.some((word) => word.startsWith("--samples"));
  const draws = sampling && !isGiven ? ` --samples ${sampling.samples}` : "";
  const line = sampling
    ? suggested(report, "hedge", levelFlag + draws)
    : suggested(report, "hedge");
  if (line.length === 0) return [];
  const isAnew =
    integersNotKept(result).length > 0 && !report.commands?.hedge?.includes("--fix-integers");
  return [
    ...(isAnew ? [paragraph("To let the other integers adapt as well:")] : []),
    ...line,
    ...(withProtected && !story.isTerse
      ? sampling
        ? suggested(report, "protect", levelFlag, "--csv")
        : suggested(report, "hedge", "--risk worst")
      : []),
  ];
}
