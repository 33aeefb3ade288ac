// Limits that give way, as `repair` and an infeasible plan list them.
import type { LimitChange } from "@lpsens/core";
import { addScalars, toDouble } from "@lpsens/core/internal";
import { number, percent, wholeDigits } from "../numbers";
import { figures, table, words, type Table } from "./blocks";
import { shortName } from "./names";

/** A table's line is this wide at most, with the figures beside the name. */
const LONGEST_NAME = 56;

/** The distance that a limit moves, rounded up so that it is enough. */
export function amountOf({ from, to }: Pick<LimitChange, "from" | "to">): string {
  // Subtracting doubles would leave noise, which rounding up takes for a digit.
  return number(Math.abs(toDouble(addScalars(to, -from))), 6, 1);
}

/** The new limit, rounded outwards, with four digits or more of its change. */
export function newLimit({ from, to, side }: LimitChange): string {
  const digits = to === 0 ? 6 : wholeDigits(to) - wholeDigits(to - from) + 4;
  return number(to, Math.min(Math.max(digits, 6), 17), side === "lower" ? -1 : 1);
}

/** @param title That of the new limits. */
export function changeTable(changes: readonly LimitChange[], title: string, isPage = false): Table {
  return table(
    [words("Limit"), figures("Now"), figures(title), figures("By"), figures("Share")],
    changes.map((change) => [
      isPage ? change.name : shortName(change.name, LONGEST_NAME),
      `${change.side === "lower" ? "≥" : "≤"} ${number(change.from, 10)}`,
      newLimit(change),
      amountOf(change),
      change.from === 0 ? "" : percent(change.share, 3, 1),
    ]),
  );
}
