import type * as ChartKit from "../charts";
import type { Figure } from "../charts/figure";
import type { Charts } from "../html/options";
import { count, number } from "../numbers";
import type { Split } from "../report";

/** A piece of a report. The words are chosen once, and then set as text or as HTML. */
export type Block = PlainBlock | Chart | Fold | Group;

/** What text and a page both show. */
export type PlainBlock =
  | {
      readonly type: "heading" | "subheading" | "lead" | "paragraph" | "note";
      readonly text: string;
    }
  /** A line may break between its `words`. */
  | { readonly type: "command"; readonly text: string; readonly words?: readonly string[] }
  | { readonly type: "facts"; readonly facts: readonly Fact[] }
  | Table;

export interface Chart {
  readonly type: "chart";
  /** Its key in the result of `toCharts`. */
  readonly name: keyof Charts;
  /** Gives nothing where there is nothing to draw. */
  draw(charts: typeof ChartKit): Figure | undefined;
  /** What stands above the drawing, and only with it. */
  readonly intro?: readonly Block[];
  /** What stands in its place in text, and on a page where there is nothing to draw. */
  readonly otherwise?: readonly Block[];
}

/** What a page opens on a click. Text leaves it out, and so never builds its blocks. */
export interface Fold {
  readonly type: "fold";
  readonly summary: string;
  blocks(): readonly Block[];
}

/** Blocks that a page sets in one style, which is a class of `STYLE`. */
export interface Group {
  readonly type: "group";
  readonly style: string;
  readonly blocks: readonly Block[];
}

/** Where the blocks will be set. A page has room for whole names, and folds for long lists. */
export interface Layout {
  readonly isPage: boolean;
  /** How text splits d_w. */
  readonly by?: Split;
}

export type Fact = readonly [label: string, value: string, remark?: string];

export interface Table {
  readonly type: "table";
  readonly columns: readonly Column[];
  readonly rows: readonly (readonly string[])[];
}

export interface Column {
  readonly title: string;
  readonly numeric?: boolean;
}

export const heading = (text: string): Block => ({ type: "heading", text });
/** The finding, in a sentence. */
export const lead = (text: string): Block => ({ type: "lead", text });
export const paragraph = (text: string): Block => ({ type: "paragraph", text });
export const note = (text: string): Block => ({ type: "note", text });
export const facts = (list: readonly Fact[]): Block => ({ type: "facts", facts: list });
export const words = (title: string): Column => ({ title });
export const figures = (title: string): Column => ({ title, numeric: true });

export const subheading = (text: string): Block => ({ type: "subheading", text });
export const group = (style: string, blocks: readonly Block[]): Group => ({
  type: "group",
  style,
  blocks,
});

/** The answer, which a page puts first and in a box. The tone is `alarm`, `doubt` or none. */
export const answer = (blocks: readonly Block[], tone = ""): Group =>
  group(`verdict ${tone}`.trim(), blocks);
export const isAnswer = (block: Block): boolean =>
  block.type === "group" && block.style.startsWith("verdict");

export function chart(
  name: Chart["name"],
  draw: Chart["draw"],
  more?: Pick<Chart, "intro" | "otherwise">,
): Chart {
  return { type: "chart", name, draw, ...more };
}

export const fold = (summary: string, blocks: Fold["blocks"]): Fold => ({
  type: "fold",
  summary,
  blocks,
});

/** Keeps a page small enough to mail. */
const MOST_FOLDED = 10_000;

/** A long list in a fold. `tableOf` gives at most that many of its lines. */
export function wholeList(length: number, noun: string, tableOf: (most: number) => Table): Fold {
  const which = length > MOST_FOLDED ? `${number(MOST_FOLDED)} of` : "All";
  return fold(`${which} ${count(length, noun)}`, () => [tableOf(MOST_FOLDED)]);
}

/** The blocks as text shows them. */
export function plainBlocks(blocks: readonly Block[]): PlainBlock[] {
  return blocks.flatMap((block) => {
    if (block.type === "group") return plainBlocks(block.blocks);
    if (block.type === "chart") return plainBlocks(block.otherwise ?? []);
    return block.type === "fold" ? [] : block;
  });
}

/** Columns with nothing in them are left out. */
export function table(columns: readonly Column[], rows: Table["rows"]): Table {
  const used = columns.map((_, k) => rows.some((row) => row[k]));
  const keep = <Cell>(cells: readonly Cell[]): Cell[] => cells.filter((_, k) => used[k]);
  return { type: "table", columns: keep(columns), rows: rows.map(keep) };
}

/** A clause of a result, such as its `reason`, as a sentence. */
export function sentence(clause: string): string {
  const text = /^[a-z]+[ ,]/.test(clause) ? clause[0].toUpperCase() + clause.slice(1) : clause;
  return text.endsWith(".") ? text : `${text}.`;
}
