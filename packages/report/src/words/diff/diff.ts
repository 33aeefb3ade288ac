import type { Diff, DiffPart } from "@lpsens/core";
import { roundingOf, type ChangedData } from "@lpsens/core/internal";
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
import {
  amount,
  itemsTable,
  linesOf,
  partsTable,
  sizeOfParts,
  standingOf,
  stepSentences,
} from "./split";

/** How many lines each list has by default. */
const LINES = { text: { parts: 10, items: 5, plan: 8 }, page: { parts: 15, items: 12, plan: 15 } };
const MOST_BARS = 10;
const MOST_IN_DOUBT = 0.05;

export function diffBlocks(result: Diff, report: Report, layout: Layout): Block[] {
  const { parts, reason, reasonCode } = result;
  if (!parts) return [...premisesOf(result, report), ...culpritBlocks(result, report)];
  const usual = LINES[layout.isPage ? "page" : "text"];
  const most = (list: keyof typeof usual): number => report.linesShown ?? usual[list];
  const lines = linesOf(result, most("parts"));
  const leading = leadingParts(result);
  const split = [
    chart("waterfall", (kit) => kit.waterfall(result, linesOf(result, MOST_BARS))),
    partsTable(result, lines),
    ...stepSentences(lines, leading),
    note(standingOf(result)),
    ...(parts.length > lines.length
      ? [wholeList(parts.length, "part", (length) => partsTable(result, linesOf(result, length)))]
      : []),
  ];
  return [
    ...premisesOf(result, report),
    lead(changeInWords(result)),
    ...largestInWords(result, leading),
    ...(reason
      ? [
          paragraph(
            sentence(
              `the split is ${reasonCode === "rounding" ? "in doubt" : "unfinished"}: ${reason}`,
            ),
          ),
          ...advice(report, reasonCode),
        ]
      : []),
    ...(lines.length > 0 ? split : []),
    ...itemsTable(result, most("items")),
    ...(parts.length > 0 || reason ? planChangeBlocks(result, most("plan"), layout) : []),
  ];
}

function premisesOf({ byPosition }: Diff, { title, newTitle }: Report): Block[] {
  return [
    ...(title && newTitle ? [note(`The old model is ${title}, and the new one ${newTitle}.`)] : []),
    ...(byPosition
      ? [
          note(
            "Rows or columns are matched by position, which holds only if their order is the same: see the warning.",
          ),
        ]
      : []),
  ];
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

/** The largest part that goes the way of the change, and the largest that works against it. */
function leadingParts(result: Diff): DiffPart[] {
  const {
    parts = [],
    objective = 0,
    newObjective = 0,
    reason,
    error = 0,
    unexplained = 0,
  } = result;
  // A run that was cut short may not know them.
  if (reason && error + Math.abs(unexplained) >= MOST_IN_DOUBT * sizeOfParts(result)) return [];
  const ways = newObjective < objective ? [-1, 1] : [1, -1];
  return ways.flatMap((way) => parts.find(({ value }) => way * value > 0) ?? []);
}

function largestInWords(result: Diff, leading: readonly DiffPart[]): Block[] {
  const { parts = [], reason } = result;
  if (leading.length === 0 && !reason)
    return [
      paragraph(
        parts.length > 0 ? "None of the changes matters to it." : "The two models are the same.",
      ),
    ];
  const isAlone = parts.filter(({ value }) => value !== 0).length === 1;
  return leading.map((part) => {
    const { kind, value, causes } = part;
    const cause = kind === "block" ? changeList([part as ChangedData]) : `the ${partName(part)}`;
    const which = isAlone
      ? "All of it"
      : `The largest part that ${value > 0 ? "raises" : "lowers"} it, ${amount(result, value, part)},`;
    return paragraph(
      `${which} comes from ${cause}${causes ? `, brought about by ${changeList(causes)}` : ""}.`,
    );
  });
}
