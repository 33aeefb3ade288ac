import { maxOf } from "@lpsens/core/internal";
import { printable } from "./printable";
import type { Fact, PlainBlock, Table } from "./words/blocks";

type Typeface = Record<"bold" | "dim", (text: string) => string>;

export function typeface(styled?: boolean): Typeface {
  const style = (code: number) => (text: string) =>
    styled && text ? `\x1b[${code}m${text}\x1b[22m` : text;
  return { bold: style(1), dim: style(2) };
}

export function lines(block: PlainBlock, type: Typeface, width = Infinity): string[] {
  if (block.type === "facts") return factLines(block.facts, type, width);
  if (block.type === "table") return tableLines(block, type);
  const text = printable(block.text);
  // A command is never wrapped: it must survive copying.
  if (block.type === "command") return [`  ${text}`];
  if (block.type === "paragraph") return wrap(text, width);
  return wrap(text, width).map(block.type === "note" ? type.dim : type.bold);
}

function factLines(facts: readonly Fact[], type: Typeface, width: number): string[] {
  const labels = widest(facts.map(([label]) => label));
  const values = widest(facts.flatMap(([, value, remark]) => (remark ? value : [])));
  return facts.flatMap(([label, value, remark]) => {
    const start = `  ${label.padEnd(labels)}  `;
    if (remark) return `${start}${value.padEnd(values)}  ${type.dim(printable(remark))}`;
    return wrap(printable(value), width - start.length).map(
      (line, k) => (k === 0 ? start : " ".repeat(start.length)) + line,
    );
  });
}

/** One very long name must not push every other line across the screen. */
const WIDEST_COLUMN = 60;

/** The column of the longest names goes last, where it can be ragged without bending the rest. */
function withLongNamesLast(table: Table): Table {
  const widths = table.columns.map((_, k) => widest(table.rows.map((row) => printable(row[k]))));
  const long = widths.indexOf(maxOf(widths, WIDEST_COLUMN + 1));
  if (long < 0) return table;
  const moved = <Cell>(cells: readonly Cell[]): Cell[] => [
    ...cells.toSpliced(long, 1),
    cells[long],
  ];
  return { ...table, columns: moved(table.columns), rows: table.rows.map(moved) };
}

function tableLines(table: Table, type: Typeface): string[] {
  const { columns, rows } = withLongNamesLast(table);
  const cells = [columns.map(({ title }) => title), ...rows].map((row) => row.map(printable));
  const widths = columns.map((_, k) => Math.min(widest(cells.map((row) => row[k])), WIDEST_COLUMN));
  const pad = (cell: string, k: number): string => {
    const space = " ".repeat(Math.max(0, widths[k] - widthOf(cell)));
    return columns[k].numeric ? space + cell : cell + space;
  };
  const [titles, ...body] = cells.map((row) => `  ${row.map(pad).join("  ")}`.trimEnd());
  return [type.dim(titles), ...body];
}

function widest(texts: readonly string[]): number {
  return texts.reduce((most, text) => Math.max(most, widthOf(text)), 0);
}

/** Combining accents take no cell, and East Asian letters take two. */
function widthOf(text: string): number {
  const accents = text.match(/[\u0300-\u036f]/g)?.length ?? 0;
  const wide = text.match(/[\u2e80-\ua4cf\uac00-\ud7a3\uff01-\uff60]/g)?.length ?? 0;
  return text.length - accents + wide;
}

function wrap(text: string, width: number): string[] {
  const wrapped: string[] = [];
  for (const word of text.split(/(?<!×) /)) {
    const last = wrapped.at(-1);
    if (last === undefined || last.length + word.length >= width) wrapped.push(word);
    else wrapped[wrapped.length - 1] += ` ${word}`;
  }
  return wrapped;
}
