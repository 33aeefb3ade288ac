import type { Simulation } from "@lpsens/core";
import { number, percent } from "../numbers";
import { figures, heading, note, table, words, type Block } from "./blocks";

const MOST_SHOWN = 20;

/** A line for each selected variable. Of many, those that have the largest means. */
export function selectedBlocks({
  selected = [],
  uniqueValues,
  scenarioList,
  draws,
  kind,
}: Simulation): Block[] {
  const all = selected.filter(({ mean }) => mean !== undefined);
  if (all.length === 0) return [];
  const shown =
    all.length <= MOST_SHOWN
      ? all
      : all
          .filter(({ nonzeroShare }) => nonzeroShare)
          .sort((a, b) => Math.abs(b.mean ?? 0) - Math.abs(a.mean ?? 0))
          .slice(0, MOST_SHOWN);
  const idle = all.filter(({ nonzeroShare }) => nonzeroShare === 0).length;
  const noun = scenarioList ? "scenarios" : "samples";
  const digits = kind === "exact" ? 6 : 3;
  const notes = [
    shown.length < all.length &&
      `Of the ${number(all.length)} selected, ${number(idle)} are always 0${shown.length > 0 ? ", and these have the largest means" : ""}. The CSV has them all.`,
    draws.some(({ values }) => !values) && `Only the ${noun} that have an optimum count here.`,
    !scenarioList && "The means and shares are estimates.",
    uniqueValues === false &&
      "The optimum is not unique, so these are the values of one optimal plan; others differ.",
    uniqueValues === undefined &&
      "Where the optimum is not unique, these are the values of one optimal plan.",
  ].filter(Boolean);
  const columns = [words("Variable"), ...["Mean", "Least", "Greatest", "Not 0 in"].map(figures)];
  const rows = shown.map(
    ({ name, mean = NaN, least = NaN, greatest = NaN, nonzeroShare = NaN }) => [
      name,
      number(mean, least === greatest ? 6 : digits),
      number(least),
      number(greatest),
      percent(nonzeroShare, 3),
    ],
  );
  return [
    heading(`The selected variables over the ${noun}`),
    ...(rows.length > 0 ? [table(columns, rows)] : []),
    ...(notes.length > 0 ? [note(notes.join(" "))] : []),
  ];
}
