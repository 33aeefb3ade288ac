import type { Diff } from "@lpsens/core";
import type { ChangedValue } from "@lpsens/core/internal";
import { count, number, signed } from "../../numbers";
import {
  figures,
  heading,
  note,
  paragraph,
  table,
  wholeList,
  words,
  type Block,
  type Layout,
  type Table,
} from "../blocks";
import { shortName } from "../names";
import { apart } from "./changes";

/** How the plan moved: by default with the hours of one thing added up. */
export function planChangeBlocks(result: Diff, most: number, { by }: Layout): Block[] {
  const { changes, totals = [], nearest, added, removed } = result;
  if (!changes) return [];
  if (changes.length === 0) return [paragraph("The old plan is still optimal.")];
  const listed = by === "column" || totals.length === 0 ? changes : totals;
  const [isNew, isGone] = [added, removed].map(({ columns }) => new Set(columns));
  const tableOf = (entries: readonly (ChangedValue & { count?: number })[]): Table =>
    table(
      [words("Decision"), ...["Old", "New", "Change"].map(figures), words("")],
      entries.map(({ name, from, to, count: size = 1 }) => [
        shortName(name),
        ...apart(from, to),
        signed(to - from, 4),
        size > 1
          ? `sum of ${number(size)}`
          : isNew.has(name)
            ? "added"
            : isGone.has(name)
              ? "removed"
              : "",
      ]),
    );
  const which = listed.length > most ? "; these are the largest changes" : "";
  const ties = nearest
    ? "Of the new optima, this is the nearest to the old plan."
    : "Some changes may only be ties: the new optimum that is nearest to the old plan was not found.";
  return [
    heading("How the plan moved"),
    ...(most > 0 ? [tableOf(listed.slice(0, most))] : []),
    note(`${count(changes.length, "decision differs", "decisions differ")}${which}. ${ties}`),
    ...(listed === changes && changes.length <= most
      ? []
      : [wholeList(changes.length, "change", (length) => tableOf(changes.slice(0, length)))]),
  ];
}
