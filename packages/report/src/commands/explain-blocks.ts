import { answer, chart, group, subheading, type Block } from "../words/blocks";
import { actionBlocks } from "../words/explain/action";
import { measureBlocks } from "../words/explain/measure";
import { heldOf, outlookBlocks, pointAtLevel, typicalEnds } from "../words/explain/outlook";
import { planBlocks } from "../words/explain/plan";
import { premises, shortfalls } from "../words/explain/premises";
import {
  headingBlocks,
  scenarioAction,
  scenarioOutlook,
  scenarioVerdict,
} from "../words/explain/scenarios";
import { outlookTitle, section, TITLES, withoutOptimum } from "../words/explain/sections";
import type { Outlook, Story } from "../words/explain/story";
import { abruptBlocks, swingsOf, tornadoNote, tornadoTable } from "../words/explain/tornado";
import { verdictOf } from "../words/explain/verdict";

export function explanationBlocks(story: Story): Block[] {
  if (story.result.status !== "optimal") return withoutOptimum(story);
  if (story.result.scenarioList) return overScenarios(story);
  const { blocks, tone } = verdictOf(story);
  return [
    answer([...blocks, ...premises(story), ...shortfalls(story)], tone),
    ...section(TITLES.plan, planBlocks(story)),
    ...section(TITLES.drivers, [...tornado(story), ...abruptBlocks(story)]),
    group("outlook", section(outlookTitle(story), outlookBlocks(story))),
    ...outlookCharts(story),
    ...section(TITLES.measure, measureBlocks(story)),
    ...section(TITLES.action, actionBlocks(story)),
  ];
}

function overScenarios(story: Story): Block[] {
  const { blocks, tone } = scenarioVerdict(story);
  return [
    answer([...blocks, ...premises(story), ...shortfalls(story)], tone),
    ...section(TITLES.plan, planBlocks(story)),
    ...section("How far off may it be, over the scenarios?", scenarioOutlook(story)),
    ...section(TITLES.drivers, [...headingBlocks(story), ...abruptBlocks(story)]),
    ...section(TITLES.action, scenarioAction(story)),
  ];
}

function tornado(story: Story): Block[] {
  const swings = swingsOf(story).swings.slice(0, story.most);
  if (swings.length === 0) return tornadoTable(story);
  const ways = [story.moved(-1), story.moved(1)];
  const around = { intro: [tornadoNote(swings)], otherwise: tornadoTable(story) };
  return [chart("tornado", (charts) => charts.tornado(swings, ways), around)];
}

function outlookCharts(story: Story): Block[] {
  const { outlook, sampled, result } = story;
  const [{ range }, { simulation }] = [outlook, sampled];
  const titled = (title: string, of: Outlook): { intro: Block[] } => ({
    intro: [subheading(of === result ? title : `${title}, with ${heldOf(story)} held certain`)],
  });
  const axis = { label: "Size of the errors", tickFormat: (alpha: number) => story.brief(alpha) };
  return [
    chart(
      "histogram",
      (charts) =>
        simulation &&
        typicalEnds(simulation) &&
        charts.histogram(simulation, pointAtLevel(story, sampled)?.worst),
      titled("Random errors beside the worst", sampled),
    ),
    chart(
      "curve",
      (charts) => range && charts.curve(range, axis, ["worst"]),
      titled("As the errors grow", outlook),
    ),
  ];
}
