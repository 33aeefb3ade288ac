import { InputError, type GivenValue } from "@lpsens/core";
import { looksLikeAmount, withDecimalPoints } from "./csv/local-numbers";
import { forEachRecord, headsOf, isComment, strayCell, type Row } from "./csv/rows";
import { LIMITS, tooMany } from "./limits";
import { isNumber } from "./scenarios/header";
import { decodeText } from "./text/decode";
import { needingContents } from "./text/file-name";
import { fault, quote } from "./text/messages";

/** For the two headings, the spellings from the most to the least sure. */
const NAME = [/^name$/i, /^(names|variables?|columns?|decisions?)$/i];
const VALUE = [/^value$/i, /^(values|amount|level)$/i];
/** How much of a file is searched for its header. */
const HEAD_LENGTH = 2 ** 16;
/** Our own tables put an apostrophe before a name that a spreadsheet would take for a formula. */
const ESCAPED = /^'(?=\s*[=+\-@＝＋－＠])/;

interface Layout {
  readonly delimiter: string;
  readonly header?: Row;
  readonly nameAt: number;
  readonly valueAt: number;
}

/**
 * Reads the option `plan` from the contents of a CSV file with the columns `name` and `value`, as
 * any spreadsheet saves it. Other columns are ignored, but for the marks in the tables of lpsens:
 * the lines that are `kept` count, or failing that those that are `decided` now. Each value
 * remembers its line, since only the model can tell that a name is wrong.
 *
 * @throws InputError with the cause and the line of the first fault.
 */
export function readPlan(input: Uint8Array | ArrayBuffer | string): GivenValue[] {
  return needingContents("readPlan", input, () => {
    const source = decodeText(input);
    const layout = findLayout(source);
    const records = recordsOf(source, layout);
    if (records.length === 0) throw new InputError("the plan has no lines with a name and a value");
    const cells = records.map(({ cells, line }) => ({ text: cells[layout.valueAt] ?? "", line }));
    const values = withDecimalPoints(cells, layout.delimiter);
    const marked = markedAmong(records, layout);
    return records.map((record, k) => ({
      name: record.cells[layout.nameAt].replace(ESCAPED, ""),
      value: values[k],
      ...(marked.has(record) && { kept: true }),
      place: { line: record.line },
    }));
  });
}

function findLayout(source: string): Layout {
  const heads = headsOf(source, HEAD_LENGTH);
  for (const { delimiter, rows } of heads) {
    for (const header of rows) {
      const [nameAt, valueAt] = [NAME, VALUE].map((words) => positionIn(header, words));
      if (nameAt < 0 || valueAt < 0) continue;
      const early = rows.find((row) => row.line < header.line && isPair(row, nameAt, valueAt));
      if (early) throw fault("this value stands above the header", early.line);
      for (const title of [header.cells[nameAt], header.cells[valueAt]])
        if (header.cells.filter((cell) => cell.toLowerCase() === title.toLowerCase()).length > 1)
          throw fault(`the header has ${quote(title)} more than once`, header.line);
      return { delimiter, header, nameAt, valueAt };
    }
  }
  // Commas come last here, because they also occur in names and as decimal marks.
  for (const { delimiter, rows } of heads.reverse()) {
    const first = rows.find((row) => !isComment(row));
    if (first && isPair(first, 0, 1)) return { delimiter, nameAt: 0, valueAt: 1 };
  }
  const found = /\S.*/.exec(source)?.[0].trim();
  throw fault(
    `expected a header with name and value, but the file ${found ? `starts with ${quote(found)}` : "is empty"}`,
    1,
  );
}

/** −1 where there is none. */
function positionIn({ cells }: Row, words: readonly RegExp[]): number {
  return words.map((word) => cells.findIndex((cell) => word.test(cell))).find((k) => k >= 0) ?? -1;
}

function isPair(row: Row, nameAt: number, valueAt: number): boolean {
  return !isComment(row) && !!row.cells[nameAt] && isNumber(row.cells[valueAt] ?? "");
}

function recordsOf(source: string, layout: Layout): Row[] {
  const { header, delimiter, nameAt, valueAt } = layout;
  // The table of --solution lists rows too.
  const partAt = header ? positionIn(header, [/^part$/]) : -1;
  const records: Row[] = [];
  forEachRecord(source, layout, (record) => {
    const { cells, line } = record;
    const [name, value = ""] = [cells[nameAt], cells[valueAt]];
    if ((!name && !value) || cells[partAt] === "row") return;
    if (isComment(record) && !looksLikeAmount(value)) return;
    const stray = cells.find((cell, k) => cell !== "" && k > valueAt && !header?.cells[k]);
    if (stray !== undefined) throw strayCell(stray, delimiter, line);
    if (!name) throw fault(`the value ${quote(value)} has no name`, line);
    if (value.length > LIMITS.digits)
      throw fault(tooMany("digits in this value", LIMITS.digits), line);
    if (records.push(record) > LIMITS.items) throw fault(tooMany("values", LIMITS.items), line);
  });
  return records;
}

/** Spreadsheets write true and false in the language of their locale. */
const YES = /^(true|yes|y|x|1|wahr|vrai|verdadero|vero|waar)$/i;
const NO = /^(false|no|n|0|falsch|faux|falso|onwaar|)$/i;

function markedAmong(records: readonly Row[], { header }: Layout): Set<Row> {
  const [keptAt, decidedAt] = [/^kept$/i, /^decided$/i].map((word) =>
    header ? positionIn(header, [word]) : -1,
  );
  const kept = records.filter(({ cells: { [keptAt]: mark = "" }, line }) => {
    if (YES.test(mark) || NO.test(mark)) return YES.test(mark);
    throw fault(`expected true or false under "kept", but found ${quote(mark)}`, line);
  });
  return new Set(
    kept.length > 0 ? kept : records.filter(({ cells }) => /^now$/i.test(cells[decidedAt] ?? "")),
  );
}
