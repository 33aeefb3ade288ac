import type {
  BlockContribution,
  Contribution,
  Contributors,
  DatumContribution,
} from "@lpsens/core";
import { number } from "../numbers";
import type { Split } from "../report";
import { figures, note, table, words, type Block, type Table } from "./blocks";
import { shortName } from "./names";

const PARTS = {
  A: "coefficients (A)",
  b: "right-hand sides (b)",
  c: "costs (c)",
  bounds: "bounds",
};
const SIDES = { lower: "lower bound", upper: "upper bound", both: "fixed value" };

/** A datum's name, in two parts between which a line may break. */
export function datumWords({ part, row, column, side }: DatumContribution): [string, string] {
  if (side) return [`${SIDES[side]} of`, `${column}`];
  if (part === "A") return [`${column}`, `in ${row}`];
  return part === "b" ? ["right-hand side of", `${row}`] : ["cost of", `${column}`];
}

export function datumName(datum: DatumContribution): string {
  return datumWords(datum).join(" ");
}

const BLOCKS = { b: "right-hand side", c: "cost", bounds: "bound" };

export function blockName({
  part,
  row,
  column,
}: Pick<BlockContribution, "part" | "row" | "column">): string {
  if (part === "A") return `${column} in ${row}`;
  const label = row ?? column ?? "";
  return `${BLOCKS[part]}${/[*?]/.test(label) ? "s" : ""} of ${label}`;
}

/** The same with each name cut to a length that a default report has room for. */
export function withShortNames(contributors: Contributors): Contributors {
  const shortened = <Named extends { row?: string; column?: string }>(named: Named): Named => ({
    ...named,
    row: named.row && shortName(named.row),
    column: named.column && shortName(named.column),
  });
  const { data, blocks } = contributors;
  return { ...contributors, data: data.map(shortened), blocks: blocks?.map(shortened) };
}

/** The contributors to show, by name. Those that add nothing are not to blame. */
export function splitBy(contributors: Contributors, by: Exclude<Split, "model">): Contribution[] {
  const { data, rows, columns, parts } = contributors;
  const total = parts.A + parts.b + parts.c + (parts.bounds ?? 0);
  const lists = {
    datum: () => data.map((datum) => ({ ...datum, name: datumName(datum) })),
    row: () => rows,
    column: () => columns,
    family: () => contributors.blocks ?? [],
    part: () =>
      (["A", "b", "c", "bounds"] as const).map((part) => ({
        name: PARTS[part],
        value: parts[part] ?? 0,
        share: (parts[part] ?? 0) / total,
      })),
  };
  return lists[by]().filter(({ value }) => value !== 0);
}

export function share(fraction: number): string {
  return fraction > 0 && fraction < 0.0005 ? "<0.1%" : `${(100 * fraction).toFixed(1)}%`;
}

/** With several optimal plans, one datum alone may do no harm, since another plan avoids it. */
export function directionTitle({ unique }: Contributors): string {
  return unique ? "Hurts if" : "At worst";
}

export function direction({ harmful }: DatumContribution): string {
  return harmful === "up" ? "higher" : "lower";
}

export function contributorTable(contributors: Contributors, by: Exclude<Split, "model">): Table {
  if (by === "family") {
    return table(
      [figures("Share"), figures("Of d_w"), words("Block")],
      (contributors.blocks ?? []).map((block) => [
        share(block.share),
        number(block.value, 5),
        blockName(block),
      ]),
    );
  }
  if (by !== "datum") {
    return table(
      [figures("Share"), figures("Of d_w"), words(by[0].toUpperCase() + by.slice(1))],
      splitBy(contributors, by).map((each) => [
        share(each.share),
        number(each.value, 5),
        each.name,
      ]),
    );
  }
  return table(
    [figures("Share"), words("Datum"), figures("Value"), words(directionTitle(contributors))],
    contributors.data
      .filter(({ value }) => value !== 0)
      .map((datum) => [
        share(datum.share),
        datumName(datum),
        number(datum.nominal),
        direction(datum),
      ]),
  );
}

export function contributorNotes(contributors: Contributors, by: Split = "datum"): Block[] {
  const parts = splitBy(contributors, "part").map((part) => `${part.name} ${share(part.share)}`);
  const several =
    "The optimum is degenerate, so this split may be one of several, and a datum alone may not hurt.";
  return [
    ...(by === "part" ? [] : [note(`In all: ${parts.join(", ")}.`)]),
    ...(contributors.unique ? [] : [note(several)]),
  ];
}
