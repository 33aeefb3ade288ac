import type { Explanation } from "@lpsens/core";
import { count, percent } from "../../numbers";
import { advice, keepFlag } from "../advice";
import { note, paragraph, type Block } from "../blocks";
import { worse } from "../guarantee";
import { integersNotKept } from "../held";
import { integerRows } from "../integers";
import { givenPlan } from "../kept";
import { movesAt } from "../moves";
import { nameList } from "../names";
import { otherPattern } from "../premises";
import { scenarioPremise } from "../scenarios/premise";
import type { Story } from "./story";

/** What was taken as uncertain, and what as decided. */
export function premises(story: Story): Block[] {
  const other = story.result.parameters ? "" : otherPattern(story.report);
  return [
    paragraph(uncertainty(story)),
    ...(other ? [note(other)] : []),
    ...integerBlocks(story.result),
    ...replanning(story),
  ];
}

function uncertainty(story: Story): string {
  const { scale, report, result } = story;
  if (result.scenarioList) return scenarioPremise(result.scenarioList);
  if (result.moves) {
    const ways = result.moves.every(({ range }) => range) ? "" : ", either way";
    return `Taken as uncertain${ways}: ${movesAt(result.moves, result.alpha, 2 * story.most)}.`;
  }
  const { parts, certain } = report.uncertainData ?? result.uncertain;
  if (parts.length === 0) return "Taken as uncertain: nothing.";
  const but = certain.length > 0 ? `; not ${nameList(certain)}` : "";
  if (scale === "explicit")
    return `Taken as uncertain: each number with a stated error, by up to ${story.size()}${but}.`;
  const nouns = {
    b: "limits",
    bounds: "bounds",
    c: `${story.costWord}s`,
    A: scale === "measured" ? "coefficients other than ±1" : "coefficients",
  };
  const data = Object.entries(nouns).flatMap(([part, noun]) => (parts.includes(part) ? noun : []));
  const units = scale === "absolute" ? " in their own units" : "";
  return `Taken as uncertain, by up to ${story.size()}${units}: ${nameList(data)}${but}.`;
}

function integerBlocks(result: Explanation): Block[] {
  const { fixedIntegers, freeIntegers } = result;
  if (freeIntegers?.count) {
    const word = freeIntegers.proved
      ? ""
      : ` That they are the best is the word of ${freeIntegers.solver}.`;
    const anew = `Each scenario chooses ${count(freeIntegers.count, "integer decision")} anew; the plan, its limits and its drivers are with today's.`;
    return [paragraph(anew + word)];
  }
  if (!fixedIntegers) return [];
  const values = integersNotKept(result);
  const { optimal, proved, solver, gap, certainRows } = fixedIntegers;
  const room = Number.isFinite(gap) ? `, by up to ${percent(gap, 2, 1)}` : "";
  const sentences = [
    values.length > 0 &&
      `Kept as planned: ${count(values.length, "integer decision")}. With other data, other decisions may do better.`,
    certainRows.length > 0 && `Held certain: ${integerRows(fixedIntegers)}.`,
    optimal && !proved && `That they are the best now is the word of ${solver}.`,
    !optimal && `They are not proved the best, so others may do better even now${room}.`,
  ];
  return sentences.some(Boolean) ? [paragraph(sentences.filter(Boolean).join(" "))] : [];
}

/** In bytes. */
const ROOM_FOR_KEPT = 110;

function replanning({ result, report }: Story): Block[] {
  const { kept, plan } = result;
  if (kept?.given) return [paragraph(givenPlan(result, 3))];
  if (kept) {
    const names = nameList(
      kept.values.map(({ name }) => name),
      undefined,
      ROOM_FOR_KEPT,
    );
    return [
      paragraph(
        `${integersNotKept(result).length > 0 ? "Also kept" : "Kept as planned"}: ${names}. The rest adapt once the errors show.`,
      ),
    ];
  }
  if (plan?.flux) return [];
  // What is paid for is more likely to be settled early than what is sold.
  const paid = plan?.decisions.find(({ amount }) => worse(result) * amount > 0);
  const names = plan?.firstStage ?? [paid?.family ?? ""];
  const how = {
    "command-line": `name what stays: ${keepFlag(names) ?? "--keep NAMES"}`,
    playground: "name the decisions to keep in the settings.",
    program: "name what stays in the option keep.",
  }[report.reader ?? "program"];
  return [paragraph(`This assumes that you plan again once errors show. If not, ${how}`)];
}

const SECTION_NAMES: Record<Explanation["cutShort"][number], string> = {
  plan: "whether other plans are as good",
  drivers: "what drives it",
  analysis: "what to measure and where it is fragile",
  range: "some worst cases",
  simulation: "the random trials",
  protection: "the protected plan",
  hedge: "the hedged plan",
};

/** What the report lacks, and how to get it. */
export function shortfalls({ result, report }: Story): Block[] {
  const { cutShort, pending = [], analysis } = result;
  const { verdict, reasonCode } = analysis?.derivative ?? {};
  const names = { ...SECTION_NAMES, ...(result.scenarioList && { simulation: "the scenarios" }) };
  const late = cutShort.map((key) => names[key]).join("; ");
  const texts = (blocks: readonly Block[]): string[] =>
    blocks.flatMap((block) => ("text" in block ? block.text : []));
  const lines = [
    verdict === "undecided"
      ? [
          "Whether the least error can break the model was not decided.",
          ...texts(advice(report, reasonCode === "time-limit" ? undefined : reasonCode)),
        ]
      : [],
    late ? [`Cut short: ${late}.`, ...texts(advice(report, "time-limit"))] : [],
    pending.length > 0 ? [`Not finished: ${pending.map((key) => names[key]).join("; ")}.`] : [],
  ];
  return lines.filter((line) => line.length > 0).map((line) => note(line.join(" ")));
}
