import type { Analysis, Contributors, Derivative } from "@lpsens/core";
import { chart, fold, heading, note, paragraph, type Block, type Layout } from "./blocks";
import { contributorNotes, contributorTable, share, withShortNames } from "./contributors";

/** With fewer rows and columns than this, an owner knows each datum by name. */
const LEAST_LARGE = 50;

/** On a large model each datum is a tiny share of d_w, while a few blocks are most of it. */
export function leadsWithBlocks({ size }: Analysis, { structured }: Contributors): boolean {
  return structured === true && size.rows + size.columns >= LEAST_LARGE;
}

/** On a page, the blocks beyond these are only in a fold. */
const MOST_OPEN_BLOCKS = 8;

/** The split that was asked for, with whole names, or else the one that suits the model. */
export function blameBlocks(
  analysis: Analysis,
  { contributors }: Derivative,
  { by, isPage }: Layout,
): Block[] {
  if (!contributors || by === "model") return [];
  const shown = by || isPage ? contributors : withShortNames(contributors);
  const hasBlocks = by === undefined && leadsWithBlocks(analysis, contributors);
  const table = contributorTable(shown, by ?? "datum");
  if (table.rows.length === 0) return [];
  const blocks = contributorTable(shown, "family");
  const leading = isPage ? { ...blocks, rows: blocks.rows.slice(0, MOST_OPEN_BLOCKS) } : blocks;
  const held = analysis.derivative?.heldCertain ? ", with those rows held certain" : "";
  const splitBy = (summary: string, split: "datum" | "family" | "row" | "column"): Block =>
    fold(summary, () => [contributorTable(contributors, split)]);
  return [
    heading("What to measure better first"),
    ...(hasBlocks ? [leading, heading("The largest single data")] : []),
    chart("contributors", (charts) => charts.contributorBars(contributors), {
      intro: [paragraph(`Each bar is one number's share of the worst-case loss${held}.`)],
      otherwise: [table],
    }),
    ...(by === "family" && !contributors.structured ? [note(NO_FAMILIES)] : []),
    ...(by === undefined && !hasBlocks && !isPage ? thinlySpread(contributors) : []),
    ...contributorNotes(contributors, by),
    splitBy("The largest, as a table", "datum"),
    ...(contributors.structured ? [splitBy("By family", "family")] : []),
    splitBy("By row", "row"),
    splitBy("By column", "column"),
  ];
}

const NO_FAMILIES = "These names show few families, so the split by datum may say more.";

/** Below this share, measuring the listed data better would change little. */
const LITTLE = 0.1;

function thinlySpread({ data }: Contributors): Block[] {
  const listed = data.reduce((sum, datum) => sum + datum.share, 0);
  if (listed >= LITTLE) return [];
  return [note(`That is only ${share(listed)} of d_w, which is spread over many data.`)];
}
