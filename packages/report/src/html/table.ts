// A page has no scripts, and paper does not scroll. So each table states the width that it needs,
// and where there is less, the style sheet stacks it: each line as its name, then labelled figures.
import { maxOf } from "@lpsens/core/internal";
import { printable } from "../printable";
import { typeWidth } from "../type-width";
import type { Column, Table } from "../words/blocks";
import { escape, LONGEST_WORD, prose, wrappable } from "./inline";

export function tableMarkup(table: Table): string {
  const { columns, rows } = table;
  // A line is named by its first cell, or by a figure or two, such as a share, and the words after them.
  const words = columns.slice(0, 3).findIndex(({ title, numeric }) => title && !numeric);
  const naming = 1 + Math.max(words, 0);
  const attributes = columns.map(({ title, numeric }, k) => {
    if (k >= naming && !title) return ' class="remark"';
    return (numeric ? ' class="n"' : "") + (k < naming ? "" : ` data-label="${escape(title)}"`);
  });
  const titles = columns.map(({ title }, k) => `<th${attributes[k]}>${prose(title)}</th>`);
  const cell = (text: string, k: number): string => `<td${attributes[k]}>${wrappable(text)}</td>`;
  const lines = rows.map((row) => `<tr>${row.map(cell).join("")}</tr>`);
  return `<div class="table" style="--needs:${widthOf(table)}"><table><thead><tr>${titles.join("")}</tr></thead><tbody>\n${lines.join("\n")}\n</tbody></table></div>`;
}

/** In widths of a digit: the space between two columns, and a letter of a bold title. */
const GAP = 1.5;
const BOLD = 1.1;

/** The least width at which the table reads well, in widths of a digit. */
function widthOf({ columns, rows }: Table): number {
  const widths = columns.map((column, k) =>
    maxOf(
      rows.map((row) => cellWidth(printable(row[k] ?? ""), column)),
      BOLD * Math.min(maxOf(column.title.split(" ").map(typeWidth)), LONGEST_WORD),
    ),
  );
  return Math.ceil(widths.reduce((sum, width) => sum + width + GAP, -GAP));
}

/** Figures stay on one line. Words wrap, but not in a column too narrow to read. */
function cellWidth(text: string, { numeric }: Column): number {
  return numeric ? typeWidth(text) : Math.min(typeWidth(text), LONGEST_WORD);
}
