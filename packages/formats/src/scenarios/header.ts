// A table of scenarios has no fixed headings, so its header is told from a title by its shape.
import { LABEL_HEADING, maxOf } from "@lpsens/core/internal";
import { looksLikeAmount } from "../csv/local-numbers";
import { headsOf, isComment, type Head, type Row } from "../csv/rows";

export const WEIGHT = /^(weights?|probabilit(y|ies))$/i;
export const MODEL = /^model$/i;
const DATUM = /^(cost|rhs):/i;

/** Room for a few of the longest lines. */
const HEAD_LENGTH = 2 ** 22;

export interface Layout {
  readonly delimiter: string;
  readonly header: Row;
}

/** The delimiter is the one under which most rows have the header's number of cells. */
export function findHeader(source: string): Layout | undefined {
  let best: (Layout & { score: number }) | undefined;
  // Commas win no tie, because they also occur in names and as decimal marks.
  for (const head of headsOf(source, HEAD_LENGTH).toReversed()) {
    const header = headerOf(head);
    if (!header) continue;
    const { length } = header.cells;
    const fitOf = ({ line, cells }: Row): number =>
      line <= header.line || cells.length < 2 ? 0 : cells.length === length ? 2 : 1;
    const score = length < 2 ? 0 : head.rows.reduce((sum, row) => sum + fitOf(row), 1);
    if (!best || score > best.score) best = { delimiter: head.delimiter, header, score };
  }
  // A lone column shows no delimiter, and a tab implies no decimal mark.
  return best?.score === 0 ? { ...best, delimiter: "\t" } : best;
}

/** A row of words as wide as the table: one with a usual heading, or else the last above the numbers. */
function headerOf(head: Head): Row | undefined {
  const rows = head.rows.filter(
    (row) => !isComment(row) || (row.cells[0] === "#" && widthOf(row) > 1),
  );
  const hasNumber = ({ cells }: Row): boolean => cells.some(isNumber);
  const isUsual = ({ cells }: Row): boolean =>
    cells.some(
      (cell) =>
        cell !== "" && [WEIGHT, MODEL, LABEL_HEADING, DATUM].some((word) => word.test(cell)),
    );
  const data = rows.filter(hasNumber);
  const width = maxOf((data.length > 0 ? data : rows.slice(-1)).map(widthOf), 0);
  const widthWithin = (row: Row): number => Math.min(widthOf(row), width);
  const wordy = rows.filter(
    (row) => !hasNumber(row) || (isUsual(row) && widthOf(row) >= width && width > 2),
  );
  const widest = maxOf(wordy.map(widthWithin), 0);
  const full = wordy.filter((row) => widthWithin(row) === widest);
  // Rows and columns may have numbers for names.
  if (widest < Math.min(width, 2))
    return rows.find((row) => widthOf(row) > 1 && !isNumber(row.cells[0])) ?? rows[0];
  const end =
    data.find((row) => row.line > full[0].line && widthOf(row) >= widest)?.line ?? Infinity;
  const above = full.filter(({ line }) => line < end);
  return above.findLast(isUsual) ?? (data.length > 0 ? above.at(-1) : above[0]);
}

function widthOf({ cells }: Row): number {
  return cells.findLastIndex(Boolean) + 1;
}

/** Not a name that starts with a digit, such as `2nd_shift`. */
export function isNumber(cell: string): boolean {
  return looksLikeAmount(cell) && !/[a-df-z_]/i.test(cell);
}
