// The rows of a table, as any spreadsheet saves it. Every CSV file is read through here.
import type { InputError } from "@lpsens/core";
import Papa from "papaparse";
import { fault, quote } from "../text/messages";
import { tooMany } from "../limits";

const DELIMITERS = [",", ";", "\t", "|"];
const LONGEST_LINE = 2 ** 20;
/** How many lines are searched for a header. */
const HEAD_LINES = 200;

export interface Row {
  readonly cells: readonly string[];
  readonly line: number;
  /** Whether a quote is left open, or text follows a closing one. */
  readonly broken: boolean;
}

/** The first rows of a file, if this is its delimiter. */
export interface Head {
  readonly delimiter: string;
  readonly rows: readonly Row[];
}

/**
 * The start of a file under each delimiter, commas first. Each line is split by itself, so that a
 * stray quote in a title cannot swallow the header.
 *
 * @param length How many characters are looked at.
 */
export function headsOf(source: string, length: number): Head[] {
  checkLineLengths(source);
  const lines = source.slice(0, length).split("\n", HEAD_LINES);
  return DELIMITERS.map((delimiter) => {
    const rows: Row[] = [];
    lines.forEach((text, k) => forEachRow(text, delimiter, k + 1, (row) => rows.push(row)));
    return { delimiter, rows };
  });
}

/** Visits the rows under the header, or all rows where there is none. */
export function forEachRecord(
  source: string,
  { delimiter, header }: { readonly delimiter: string; readonly header?: Row },
  visit: (row: Row) => void,
): void {
  const skipped = header?.line ?? 0;
  forEachRow(dropLines(source, skipped), delimiter, skipped + 1, (row) => {
    if (row.broken) throw fault("a quote is not closed where its cell ends", row.line);
    visit(row);
  });
}

export function isComment({ cells }: Row): boolean {
  return /^(#|sep=)/.test(cells[0]);
}

/** The error for a cell under no heading, which is how an unquoted `0,5` or `x[1,2]` shows itself. */
export function strayCell(cell: string, delimiter: string, line: number): InputError {
  const advice = `put quotes around a name or number that holds ${quote(delimiter)}`;
  return fault(`${quote(cell)} is one cell too many; ${advice}`, line);
}

/** Refuses a line so long that its cells alone would fill the memory. */
function checkLineLengths(text: string): void {
  for (let start = 0, line = 1; start < text.length; line++) {
    const end = text.indexOf("\n", start) + 1 || text.length;
    if (end - start > LONGEST_LINE)
      throw fault(tooMany("characters on this line", LONGEST_LINE), line);
    start = end;
  }
}

function dropLines(text: string, count: number): string {
  let start = 0;
  for (let line = 0; line < count; line++) start = text.indexOf("\n", start) + 1 || text.length;
  return text.slice(start);
}

/** Visits the rows that are not empty. The "\r" of a CRLF is trimmed off the last cell. */
function forEachRow(
  source: string,
  delimiter: string,
  firstLine: number,
  visit: (row: Row) => void,
): void {
  // People type a space before an opening quote, and the parser would then take the quote for text.
  const text = `${source.replace(/([,;|]) {1,40}"(?=[^\s",;|])/g, '$1"')}\n`;
  let [line, at] = [firstLine, 0];
  Papa.parse<string[]>(text, {
    delimiter,
    newline: "\n",
    fastMode: false,
    step({ data, errors, meta }) {
      const cells = data.map((cell) => cell.trim());
      if (cells.some(Boolean)) visit({ cells, line, broken: errors.length > 0 });
      for (; at < meta.cursor; at++) if (text[at] === "\n") line++;
    },
  });
}
