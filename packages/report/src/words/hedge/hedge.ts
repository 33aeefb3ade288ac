import type { Hedge } from "@lpsens/core";
import { maxOf } from "@lpsens/core/internal";
import { count, number, percent, roundingOf } from "../../numbers";
import type { Report } from "../../report";
import {
  answer,
  chart,
  figures,
  heading,
  note,
  paragraph,
  table,
  wholeList,
  words,
  type Block,
  type Table,
} from "../blocks";
import { worse } from "../guarantee";
import { faultsOf, missedLimits } from "../missed";
import { shortName } from "../names";
import { noOptimum } from "../nominal";
import { changeOf } from "../protected-plan";
import { changesOf, hedgeFindings, printedValue } from "./answer";
import { followedBlocks } from "./selected";
import { figureOf, isInfeasible, labelOf, meanOf, type HedgedScenario } from "./terms";

const MOST_SHOWN = { changes: 20, scenarios: 10 };

export function hedgeBlocks(hedge: Hedge, report: Report): Block[] {
  if (hedge.status !== "optimal") return noOptimum(hedge, report);
  const { linesShown } = report;
  const { missed } = hedge;
  return [
    ...givenPlanBlocks(hedge),
    answer(hedgeFindings(hedge, report), hedge.plan ? "" : "alarm"),
    ...planBlocks(hedge, linesShown ?? MOST_SHOWN.changes),
    ...measureBlocks(hedge),
    chart("distributions", (charts) => charts.distributions(hedge)),
    ...scenarioBlocks(
      hedge,
      hedge.over === "draws" ? MOST_SHOWN.scenarios / 2 : (linesShown ?? MOST_SHOWN.scenarios),
    ),
    ...followedBlocks(hedge),
    ...(missed && missed.limits.length > 1
      ? [heading("The limits that your plan misses"), ...missedLimits(missed, report)]
      : []),
  ];
}

function givenPlanBlocks({ freeObjective, missed }: Hedge): Block[] {
  if (freeObjective === undefined) return [];
  const fault = missed ? ` On the data as written it is infeasible${faultsOf(missed)}.` : "";
  return [paragraph(`Today's plan is the one that you gave.${fault}`)];
}

function planBlocks(hedge: Hedge, most: number): Block[] {
  const { plan = [] } = hedge;
  const changes = changesOf(hedge);
  const tableOf = (entries: typeof plan, nameIn: (name: string) => string): Table =>
    table(
      [words("Decide now"), ...["Today", "Hedged", "Change"].map(figures)],
      entries.map((entry) => [
        nameIn(entry.name),
        number(entry.nominal),
        printedValue(entry),
        changeOf({ ...entry, rounded: undefined }),
      ]),
    );
  const notes = [
    changes.length > most && `And ${number(changes.length - most)} more; the CSV has them all.`,
    changes.some(({ rounded }) => rounded === undefined) &&
      "Rounding these values may break a limit; the CSV has them in full.",
  ].filter(Boolean);
  return [
    ...(changes.length > 0 && most > 0 ? [tableOf(changes.slice(0, most), shortName)] : []),
    ...(notes.length > 0 ? [note(notes.join(" "))] : []),
    ...(plan.length > Math.min(changes.length, most)
      ? [wholeList(plan.length, "kept decision", (limit) => tableOf(plan.slice(0, limit), String))]
      : []),
  ];
}

const PLANS = { today: "Today's plan", hedged: "Hedged plan", foresight: "With foresight" };
type Plan = keyof typeof PLANS;

/** What a plan gains by one measure it may lose by another, so the mean and the worst stand side by side. */
function measureBlocks(hedge: Hedge): Block[] {
  const { risk, over, scenarios, sampling } = hedge;
  if (!hedge.plan) return [];
  const rows = (Object.keys(PLANS) as Plan[]).flatMap((plan) => {
    const measure = hedge[plan === "hedged" ? "value" : plan];
    if (measure === undefined) return [];
    const losses = scenarios.map((each) => worse(hedge) * (each[plan] ?? NaN));
    const worst = worse(hedge) * maxOf(losses);
    const mean = isInfeasible(worst, hedge) ? worst : meanOf(scenarios, (each) => each[plan]);
    const cells = [
      over === "corners" ? undefined : mean,
      typeof risk === "number" ? measure : undefined,
      worst,
    ];
    return [[PLANS[plan], ...cells.map((cell) => figureOf(cell, hedge, sampling?.valueError))]];
  });
  const titles = [
    "On average",
    `Worst ${percent(Number(risk), 6)}`,
    over === "draws" ? "Worst draw" : "At worst",
  ];
  return [table([words("Optimum"), ...titles.map(figures)], rows)];
}

/** From the worst for today's plan to the best. */
export function worstTodayFirst(hedge: Hedge): HedgedScenario[] {
  const by = (plan: Plan, a: HedgedScenario, b: HedgedScenario): number =>
    worse(hedge) * ((b[plan] ?? 0) - (a[plan] ?? 0));
  return hedge.scenarios.toSorted((a, b) => by("today", a, b) || by("hedged", a, b) || 0);
}

function scenarioBlocks(hedge: Hedge, most: number): Block[] {
  const all = worstTodayFirst(hedge).filter(({ today }) => today !== undefined);
  if (all.length === 0) return [];
  const noun = { scenarios: "scenario", draws: "draw", corners: "corner" }[hedge.over];
  const rowOf = (each: HedgedScenario): string[] => [
    each.at ? labelOf(each, hedge) : shortName(each.name, 40),
    hedge.scenarioList?.weighted ? percent(each.weight, 3) : "",
    ...[each.today, each.hedged, each.foresight].map((value) => figureOf(value, hedge)),
  ];
  const tableOf = (rows: readonly string[][]): Table =>
    table(
      [words(`Worst ${noun} first`), ...["Weight", ...Object.values(PLANS)].map(figures)],
      rows,
    );
  const compared = all.filter(
    ({ today, hedged }) => Number.isFinite(hedged) && Number.isFinite(today),
  );
  const losing = compared.filter(
    ({ today = NaN, hedged = NaN }) => worse(hedge) * (hedged - today) > roundingOf(today),
  );
  const price =
    losing.length > 0 && hedge.over !== "corners"
      ? [
          note(
            `In ${number(losing.length)} of the ${count(all.length, noun)}, today's plan would have done better.`,
          ),
        ]
      : [];
  if (all.length <= most + 2) return [tableOf(all.map(rowOf)), ...price];
  const gap = [`… ${number(all.length - most - 1)} more`, "", "", "", ""];
  return [
    tableOf([...all.slice(0, most).map(rowOf), gap, ...all.slice(-1).map(rowOf)]),
    ...price,
    wholeList(all.length, noun, (limit) => tableOf(all.slice(0, limit).map(rowOf))),
  ];
}

export function methodOfHedge({ solvedBy, sampling, over }: Hedge): string[] {
  return [
    solvedBy === "extensive" &&
      "All scenarios were solved as one program, with a copy of the adapting variables for each.",
    solvedBy === "decomposition" &&
      "The scenarios were solved one by one (Benders' decomposition), and every cut that the bound rests on was checked.",
    over === "corners" &&
      "Corners of the parameters' ranges were added until none was worse for the plan.",
    sampling &&
      `${count(sampling.samples, `${sampling.distribution} draw`)} chose the plan, and as many others judged it, with the seed ${sampling.seed}.`,
  ].filter((text) => typeof text === "string");
}
