import type { Place, Scalar } from "@lpsens/core";
import { RADII_ARE_SYMMETRIC } from "@lpsens/core/internal";
import { forEachRecord, headsOf, isComment, strayCell, type Row } from "../csv/rows";
import { LIMITS, tooMany } from "../limits";
import { fault, quote, type Warnings } from "../text/messages";
import { looksLikeAmount, withDecimalPoints } from "../csv/local-numbers";

const HEADERS = {
  parameter: /^(param|parameters?|drivers?)$/i,
  row: /^(rows?|constraints?)$/i,
  column: /^(col|columns?|var|variables?)$/i,
  radius: /^(radius|radii|uncertainty|tolerance)$/i,
  change: /^(changes?|delta)$/i,
  distribution: /^(distributions?|dist)$/i,
  low: /^low$/i,
  high: /^high$/i,
};
/** How much of a file is searched for its header. */
const HEAD_LENGTH = 2 ** 16;

export const ENDS = ["low", "high"] as const;

type Field = keyof typeof HEADERS;
type Fields = readonly Field[];

/** What a rule consists of. */
export interface Form {
  /** Some names, and last an amount. */
  readonly fields: Fields;
  /** A word that may follow. */
  readonly optional?: Field;
  /** Whether `low` and `high` may be given, also in place of the amount. */
  readonly hasRange?: boolean;
}

export interface WrittenRule {
  readonly names: readonly string[];
  /** Empty where a range stands in its place. */
  readonly amount: Scalar;
  readonly low?: Scalar;
  readonly high?: Scalar;
  /** The optional field; empty where it is left out. */
  readonly word: string;
  readonly place: Place;
}

interface Layout {
  readonly delimiter: string;
  /** Where each field stands. The amount may be missing, at −1. */
  readonly positions: readonly number[];
  readonly header?: Row;
}

/** The rules of a table with these fields, as any spreadsheet saves it. */
export function readCsvRules(source: string, form: Form, warnings: Warnings): WrittenRule[] {
  const { fields, optional, hasRange } = form;
  const layout = findLayout(source, form);
  // Without a header the word follows the amount.
  const wordAt = !optional
    ? -1
    : layout.header
      ? positionOf(layout.header, optional)
      : fields.length;
  const endsAt = ENDS.map((end) =>
    hasRange && layout.header ? positionOf(layout.header, end) : -1,
  );
  const amountsAt = [layout.positions[fields.length - 1], ...endsAt];
  warnOfUnread(layout, [wordAt, ...endsAt], form, warnings);
  const found: { names: string[]; texts: string[]; word: string; line: number }[] = [];
  forEachRecord(source, layout, (record) => {
    const { cells, line } = record;
    const names = layout.positions.slice(0, -1).map((position) => cells[position] ?? "");
    const texts = amountsAt.map((position) => cells[position] ?? "");
    if (names.concat(texts).join("") === "" || (isComment(record) && !texts.some(looksLikeAmount)))
      return;
    checkWidth(
      record,
      layout,
      wordAt,
      endsAt.every((at) => at < 0),
    );
    if (texts[0] === "" && !hasRange) throw fault(`the ${fields.at(-1)} is missing`, line);
    if (found.length === LIMITS.items) throw fault(tooMany("rules", LIMITS.items), line);
    found.push({ names, texts, word: cells[wordAt] ?? "", line });
  });
  const written = found.flatMap(({ texts, line }) => texts.map((text) => ({ text, line })));
  const amounts = withDecimalPoints(written, layout.delimiter);
  return found.map(({ names, word, line }, k) => {
    const [amount, low, high] = amounts.slice(amountsAt.length * k, amountsAt.length * (k + 1));
    return { names, amount, ...(low && { low }), ...(high && { high }), word, place: { line } };
  });
}

/** −1 where there is none. */
function positionOf(header: Row, field: Field): number {
  checkOnce(header, [field]);
  return header.cells.findIndex((cell) => HEADERS[field].test(cell));
}

function isEnd(title: string): boolean {
  return ENDS.some((end) => HEADERS[end].test(title));
}

function warnOfUnread(
  { header, positions }: Layout,
  others: readonly number[],
  { fields, optional, hasRange }: Form,
  warnings: Warnings,
): void {
  header?.cells.forEach((title, k) => {
    if (others.includes(k) || positions.includes(k) || /^(description)?$/i.test(title)) return;
    const known = [...fields, optional ?? [], hasRange ? ENDS : [], "description"]
      .flat()
      .join(", ");
    const isLopsided = isEnd(title) && fields.includes("radius");
    const why = isLopsided ? RADII_ARE_SYMMETRIC : `the known ones are ${known}`;
    const message = `the column ${quote(title)} is ignored; ${why}`;
    warnings.add("columns ignored", message, header.line);
  });
}

function findLayout(source: string, { fields, hasRange }: Form): Layout {
  const tables = headsOf(source, HEAD_LENGTH);
  let lopsided: Row | undefined;
  for (const { delimiter, rows } of tables) {
    for (const header of rows) {
      const positions = fields.map((field) =>
        header.cells.findIndex((cell) => HEADERS[field].test(cell)),
      );
      if (positions.slice(0, -1).includes(-1)) continue;
      const endAt = header.cells.findIndex(isEnd);
      if (!positions.includes(-1) || (hasRange && endAt >= 0)) {
        checkHeader(
          header,
          rows,
          positions.map((at) => (at < 0 ? endAt : at)),
          fields,
        );
        return { delimiter, positions, header };
      }
      if (endAt >= 0 && fields.includes("radius")) lopsided ??= header;
    }
  }
  if (lopsided) throw fault(`this header has a range, but ${RADII_ARE_SYMMETRIC}`, lopsided.line);
  // Commas come last here, because they also occur in names and as decimal marks.
  for (const { delimiter, rows } of tables.reverse()) {
    const first = rows.find((row) => !isComment(row));
    if (first && looksLikeAmount(first.cells[fields.length - 1] ?? ""))
      return { delimiter, positions: [...fields.keys()] };
  }
  const found = quote(/\S.*/.exec(source)?.[0].trim() ?? "");
  throw fault(
    `expected a header with ${fields.slice(0, -1).join(", ")} and ${fields.at(-1)}, but the file starts with ${found}`,
    1,
  );
}

/** A title above the header is skipped, but a rule there would be lost. */
function checkHeader(
  header: Row,
  rows: readonly Row[],
  positions: readonly number[],
  fields: Fields,
): void {
  const isRule = ({ cells }: Row): boolean =>
    /^[+-]?[\d.,]+ ?%?$/.test(cells[positions[fields.length - 1]] ?? "") &&
    positions.every((position) => !!cells[position]);
  const early = rows.find((row) => row.line < header.line && isRule(row) && !isComment(row));
  if (early) throw fault("this rule stands above the header", early.line);
  checkOnce(header, fields);
}

function checkOnce(header: Row, fields: Fields): void {
  const twice = fields.find(
    (field) => header.cells.filter((cell) => HEADERS[field].test(cell)).length > 1,
  );
  if (twice) throw fault(`the header names the ${twice} more than once`, header.line);
}

/** @param isAlone Whether no other amount may follow that of the rule. */
function checkWidth(
  { cells, line }: Row,
  { header, delimiter, positions }: Layout,
  wordAt: number,
  isAlone: boolean,
): void {
  const amount = positions[positions.length - 1];
  const unnamed = (k: number): boolean =>
    header ? !header.cells[k] : k !== wordAt || !/^\p{L}+$/u.test(cells[k]);
  const stray = cells.findIndex((cell, k) => cell !== "" && unnamed(k) && k > amount);
  const splitNumber =
    isAlone &&
    delimiter === "," &&
    /^[+−-]?\d+$/.test(cells[amount]) &&
    /^\d+ ?%$/.test(cells[amount + 1] ?? "");
  if (stray < 0 && !splitNumber) return;
  throw strayCell(cells[stray < 0 ? amount + 1 : stray], delimiter, line);
}
