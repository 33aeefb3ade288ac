import type { ChangedData, Diff, DiffPart } from "@lpsens/core";
import { roundingOf } from "@lpsens/core/internal";
import { number, optimum, percent, shareOf } from "../../numbers";
import type { Report } from "../../report";
import { advice } from "../advice";
import {
  chart,
  lead,
  note,
  paragraph,
  sentence,
  wholeList,
  type Block,
  type Layout,
} from "../blocks";
import { apart, changeList, partName } from "./changes";
import { culpritBlocks } from "./no-optimum";
import { planChangeBlocks } from "./plan";
import { amount, itemsTable, linesOf, partsTable, standingOf, stepSentences } from "./split";

/** How many lines each list has by default. */
const LINES = { text: { parts: 10, items: 5, plan: 8 }, page: { parts: 15, items: 12, plan: 15 } };
const MOST_BARS = 10;

export function diffBlocks(result: Diff, report: Report, layout: Layout): Block[] {
  const { parts, reason, reasonCode } = result;
  if (!parts) return [...namesOf(report), ...culpritBlocks(result, report)];
  const usual = LINES[layout.isPage ? "page" : "text"];
  const most = (list: keyof typeof usual): number => report.linesShown ?? usual[list];
  const lines = linesOf(result, most("parts"));
  const split = [
    chart("waterfall", (kit) => kit.waterfall(result, linesOf(result, MOST_BARS))),
    partsTable(result, lines),
    ...stepSentences(lines),
    note(standingOf(result)),
    ...(parts.length > lines.length
      ? [wholeList(parts.length, "part", (length) => partsTable(result, linesOf(result, length)))]
      : []),
  ];
  return [
    ...namesOf(report),
    lead(changeInWords(result)),
    ...largestInWords(result),
    ...(reason
      ? [paragraph(sentence(`the split is unfinished: ${reason}`)), ...advice(report, reasonCode)]
      : []),
    ...(lines.length > 0 ? split : []),
    ...itemsTable(result, most("items")),
    ...(parts.length > 0 || reason ? planChangeBlocks(result, most("plan"), layout) : []),
  ];
}

function namesOf({ title, newTitle }: Report): Block[] {
  return title && newTitle ? [note(`The old model is ${title}, and the new one ${newTitle}.`)] : [];
}

function changeInWords({ objective = NaN, newObjective = NaN, sense, newModel }: Diff): string {
  const change = newObjective - objective;
  if (Math.abs(change) <= roundingOf(objective))
    return `The optimum stays at ${optimum(objective)}.`;
  const share = shareOf(change, objective);
  const by =
    number(Math.abs(change)) + (share === undefined ? "" : ` (${percent(Math.abs(share), 3)})`);
  const verdict =
    sense !== newModel.sense
      ? ""
      : change > 0 === (sense === "min")
        ? ", which is worse"
        : ", which is better";
  const ends =
    optimum(objective) === optimum(newObjective)
      ? apart(objective, newObjective)
      : [optimum(objective), optimum(newObjective)];
  return `The optimum ${change > 0 ? "rises" : "falls"} by ${by}, from ${ends[0]} to ${ends[1]}${verdict}.`;
}

/** The largest part, and the largest that works against it. */
function largestInWords(result: Diff): Block[] {
  const { parts = [], reason } = result;
  const [largest] = parts;
  if (reason) return [];
  if (!largest) return [paragraph("The two models are the same.")];
  if (largest.value === 0) return [paragraph("None of the changes matters to it.")];
  const against = parts.find(({ value }) => value * largest.value < 0);
  const cause = (part: DiffPart): string => {
    if (part.kind === "block") return changeList([part as ChangedData]);
    if (part.kind === "gap") return "a stretch of the way that has no optimum";
    return partName(part) + (part.causes ? `, brought about by ${changeList(part.causes)}` : "");
  };
  const isAll = parts.every((part) => part === largest || part.value === 0);
  const sentences = [
    isAll
      ? `All of it comes from ${cause(largest)}.`
      : `The largest part, ${amount(result, largest.value, largest)}, comes from ${cause(largest)}.`,
    against &&
      `The largest the other way, ${amount(result, against.value, against)}, comes from ${cause(against)}.`,
  ];
  return [paragraph(sentences.filter(Boolean).join(" "))];
}
