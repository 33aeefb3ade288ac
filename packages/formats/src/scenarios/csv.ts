import type { Scalar, ScenarioSource } from "@lpsens/core";
import { LABEL_HEADING } from "@lpsens/core/internal";
import { withDecimalPoints, type Cell } from "../csv/local-numbers";
import { forEachRecord, isComment, strayCell, type Row } from "../csv/rows";
import { LIMITS, tooMany } from "../limits";
import { fault, quote } from "../text/messages";
import { findHeader, isNumber, MODEL, WEIGHT, type Layout } from "./header";

/** A scenario whose export is still a path. */
export type WrittenScenario = Omit<ScenarioSource, "model"> & { readonly model?: string };

export function readCsvScenarios(source: string): WrittenScenario[] {
  const layout = findHeader(source);
  if (!layout) return [];
  const { cells: titles, line } = layout.header;
  checkTitles(layout.header);
  const [weightAt, modelAt] = [WEIGHT, MODEL].map((word) =>
    titles.findIndex((title) => word.test(title)),
  );
  const others = [...titles.keys()].filter((k) => k !== weightAt && k !== modelAt);
  const records = recordsOf(source, layout);
  // A table need not start in a sheet's first column.
  const start = titles.findIndex(
    (title, k) => title !== "" || records.some(({ cells }) => cells[k]),
  );
  const firstAt = others.includes(start) ? start : -1;
  const valuesAt = others.filter((k) => k > start && titles[k] !== "");
  for (const record of records) checkCells(record, layout, start);

  // Labels such as dates have marks of their own, which say nothing of the numbers.
  const mayBeValues =
    !LABEL_HEADING.test(titles[firstAt] ?? "") &&
    records.every(({ cells }) => !/\d[./-]\d+[./-]\d|\d-\d/.test(cells[firstAt] ?? "")) &&
    records.some(({ cells }) => isNumber(cells[firstAt] ?? ""));
  const numbers = numbersOf(
    records,
    [weightAt, ...valuesAt],
    mayBeValues ? firstAt : -1,
    layout.delimiter,
  );
  const header = {
    ...{ place: { line }, values: valuesAt.map((k) => titles[k]) },
    ...{ first: titles[firstAt], weight: titles[weightAt], model: titles[modelAt] },
  };
  return records.map(({ cells, line }, k) => {
    const [weight, ...values] = numbers[k];
    const [name, first] = [cells[firstAt], values.pop()];
    const given = header.values.flatMap((title, at): [string, Scalar][] =>
      values[at] ? [[title, values[at]]] : [],
    );
    return {
      ...(name && { name }),
      ...(weight && { weight }),
      values: Object.fromEntries(given),
      ...(cells[modelAt] && { model: cells[modelAt] }),
      ...(first && first !== name && { firstValue: first }),
      ...{ place: { line }, header },
    };
  });
}

function checkTitles({ cells, line }: Row): void {
  if (cells.every((cell) => cell === "" || isNumber(cell)))
    throw fault(
      `expected a header such as scenario,weight,demand, but found ${quote(cells.join(" "))}`,
      line,
    );
  const seen = new Map<string, string>();
  for (const title of cells.filter(Boolean)) {
    const key = WEIGHT.test(title) ? "weight" : MODEL.test(title) ? "model" : title;
    const earlier = seen.get(key);
    if (earlier === title) throw fault(`the header has ${quote(title)} more than once`, line);
    if (earlier) throw fault(`${quote(earlier)} and ${quote(title)} both give the ${key}`, line);
    seen.set(key, title);
  }
}

/** A label such as `#3` or `#3 dry`, or a spreadsheet's `#DIV/0!`. */
const NO_COMMENT = /^#(\d.*|N\/A|[A-Z/0]+[!?])$/;

function recordsOf(source: string, layout: Layout): Row[] {
  const records: Row[] = [];
  const { length } = layout.header.cells;
  forEachRecord(source, layout, (record) => {
    if (isComment(record) && !NO_COMMENT.test(record.cells[0])) return;
    const count = records.push(record);
    if (count > LIMITS.scenarios) throw fault(tooMany("scenarios", LIMITS.scenarios), record.line);
    if (count * length > LIMITS.items) throw fault(tooMany("cells", LIMITS.items), record.line);
  });
  return records;
}

function checkCells({ cells, line }: Row, { header, delimiter }: Layout, start: number): void {
  const stray = cells.find((cell, k) => cell !== "" && k > start && !header.cells[k]);
  if (stray !== undefined) throw strayCell(stray, delimiter, line);
  const both = cells.find((cell, k) => k > start && /^(±|\+\/?-)/.test(cell));
  if (both) throw fault(`${quote(both)} is two values; give each a scenario of its own`, line);
}

/** For each record, its cells at `positions` and then the one at `firstAt`, with decimal points. */
function numbersOf(
  records: readonly Row[],
  positions: readonly number[],
  firstAt: number,
  delimiter: string,
): string[][] {
  const cellsAt = (at: readonly number[]): Cell[] =>
    records.flatMap(({ cells, line }) => at.map((k) => ({ text: cells[k] ?? "", line })));
  const all = [...positions, firstAt];
  const texts = withDecimalPoints(cellsAt(all), delimiter);
  return records.map((_, k) => texts.slice(k * all.length, (k + 1) * all.length));
}
