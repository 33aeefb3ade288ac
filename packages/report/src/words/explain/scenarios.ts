// The sections of `explain` for an owner whose errors are a list of scenarios.
import { maxOf } from "@lpsens/core/internal";
import { number, optimum } from "../../numbers";
import { keepFlag, suggested } from "../advice";
import { chart, figures, lead, paragraph, table, words, type Block } from "../blocks";
import { tornadoLine, TORNADO_AXIS } from "../drivers";
import { wayOut } from "../hedge/answer";
import { integersNotKept, namingHeld } from "../held";
import { valueOfParameter } from "../moves";
import { conflictBlocks, scenarioTable } from "../scenarios/outcomes";
import { MANY_SCENARIOS, spreadFindings } from "../scenarios/spread";
import type { Story } from "./story";
import { hedgeVerdict, threePlans } from "./three-plans";
import { swingsOf, tornadoNote, type Swing } from "./tornado";

export function scenarioVerdict(story: Story): { blocks: Block[]; tone: string } {
  const { result } = story;
  const { simulation } = result;
  if (!simulation) return { blocks: [], tone: "doubt" };
  const { infeasible, unbounded, kind } = simulation;
  const tone = infeasible + unbounded > 0 ? "alarm" : kind === "exact" ? "" : "doubt";
  const held =
    integersNotKept(result).length > 0 ? result : { ...result, fixedIntegers: undefined };
  const gain = hedgeVerdict(story);
  return {
    blocks: [...namingHeld(spreadFindings(simulation), held), ...(gain ? [lead(gain)] : [])],
    tone,
  };
}

export function scenarioOutlook({ result, most }: Story): Block[] {
  const { simulation, range } = result;
  if (!simulation) return [];
  const { quantiles, sd, samples, infeasible, unbounded } = simulation;
  const scenarios = range?.scenarios ?? [];
  const [low, high] = [0.05, 0.95].map((p) =>
    optimum(quantiles?.find((each) => each.probability === p)?.value ?? NaN),
  );
  const areMany = samples >= MANY_SCENARIOS;
  const which = `${infeasible + unbounded > 0 ? "Of those with an optimum, at" : "At"} least nine in ten${result.scenarioList?.weighted ? " by weight" : ""}`;
  const spread = [
    areMany && `${which} lie from ${low} to ${high}.`,
    `The standard deviation ${infeasible + unbounded > 0 ? "of the optima " : ""}is ${number(sd ?? NaN, 3)}.`,
  ];
  return [
    ...(sd ? [paragraph(spread.filter(Boolean).join(" "))] : []),
    ...scenarioTable(scenarios, result, most),
    ...conflictBlocks(scenarios, Math.ceil(most / 3)),
    ...(areMany
      ? [chart("histogram", (charts) => charts.histogram(simulation, range?.worst))]
      : []),
  ];
}

const WAYS = ["at its lowest", "at its highest"];

/** Each heading alone at its furthest values, with all else as in the model. */
export function headingBlocks(story: Story): Block[] {
  const { drivers, scenarioList } = story.result;
  const { swings: usual, windfalls } = swingsOf(story);
  const breaks = ({ sides }: Swing): number =>
    Number(sides.some(({ text }) => text === "infeasible"));
  const swings = [...usual, ...windfalls]
    .sort((a, b) => breaks(b) - breaks(a))
    .slice(0, story.most);
  if (swings.length === 0) return [];
  const spanOf = ({ driver }: Swing): string => {
    const { nominal = 0, move } =
      scenarioList?.headings.find(({ heading }) => heading === driver?.name) ?? {};
    const { low = 0, high = 0 } = driver?.range ?? {};
    return [low, high]
      .map((theta) => (move ? valueOfParameter(move, theta) : number(nominal + theta, 4)))
      .join(" to ");
  };
  const changes = ({ sides }: Swing): number[] => sides.map(({ change = 0 }) => change);
  const widest = maxOf(swings.flatMap(changes).map(Math.abs));
  const columns = [
    words("Changing only"),
    words("Over"),
    figures("Lowest (-)"),
    figures("Highest (+)"),
    words(TORNADO_AXIS),
  ];
  const rows = swings.map((swing) => [
    swing.name,
    spanOf(swing),
    ...swing.sides.map(({ text }) => text),
    tornadoLine(changes(swing), widest),
  ]);
  const some = drivers?.count === swings.length ? "each heading" : "each leading heading";
  const held = story.result.freeIntegers?.count ? "today's integers, and " : "";
  const meaning = paragraph(`With ${held}${some} alone moved as far as the scenarios take it:`);
  const labelled = swings.map((swing) => ({ ...swing, name: `${swing.name}, ${spanOf(swing)}` }));
  return [
    meaning,
    chart("tornado", (charts) => charts.tornado(labelled, WAYS), {
      otherwise: [table(columns, rows)],
    }),
    tornadoNote(swings),
  ];
}

export function scenarioAction(story: Story): Block[] {
  const { result, report } = story;
  const { kept, plan, hedge, plans, pending } = result;
  if (pending) return [];
  if (hedge && plans) return threePlans(story, hedge, plans);
  if (hedge?.kind) return wayOut(hedge, report);
  if (kept)
    return [
      paragraph("To spend the whole time limit on the kept decisions that do best, ask hedge."),
      ...suggested(report, "hedge"),
    ];
  const flag = keepFlag(plan?.firstStage ?? []);
  return [
    paragraph(
      "Name the decisions that cannot wait, such as what to build. This page then gives the values that do best over these scenarios.",
    ),
    ...(flag ? suggested(report, "explain", flag) : []),
  ];
}
