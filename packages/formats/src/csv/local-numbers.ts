// Spreadsheets write numbers as their locale does: 0,5 or 1.234,5 or 1 234,5 or 5 %.
import { fault, quote } from "../text/messages";

type Mark = "." | ",";

/** One mark and then three digits: a decimal in one locale, thousands in another. */
const AMBIGUOUS = /^[+-]?[1-9]\d{0,2}([.,])\d{3}%?$/;
const GROUPED = {
  ".": /^[+-]?[1-9]\d{0,2}(?:[, '’]\d{2,3})*[, '’]\d{3}(?:\.\d*)?%?$/,
  ",": /^[+-]?[1-9]\d{0,2}(?:[. '’]\d{3})+(?:,\d*)?%?$/,
};

export interface Cell {
  readonly text: string;
  readonly line: number;
}

/** The amounts of one file with decimal points. The file's clear cases settle its unclear ones. */
export function withDecimalPoints(cells: readonly Cell[], delimiter: string): string[] {
  const texts = cells.map(({ text }) => tidy(text));
  const marks = new Set(texts.map(clearMark));
  marks.delete(undefined);
  const [shown] = marks.size === 1 ? marks : [];
  const usual = marks.size > 1 ? undefined : delimiter === ";" ? "," : ".";
  return texts.map((text, k) => {
    const doubtful = AMBIGUOUS.exec(text)?.[1];
    if (doubtful && !shown && doubtful !== usual) {
      const [whole, decimal] = [text.replace(doubtful, ""), text.replace(/(?=%?$)/, "0")];
      throw fault(
        `${quote(text)} could be thousands or a decimal; write ${whole} or ${decimal}`,
        cells[k].line,
      );
    }
    const mark = clearMark(text) ?? shown ?? usual ?? ".";
    const digits = GROUPED[mark].test(text)
      ? text.replace(mark === "." ? /[, '’]/g : /[. '’]/g, "")
      : text;
    return mark === "," && /^[^,.]*,[^,.]*$/.test(digits) ? digits.replace(",", ".") : digits;
  });
}

function tidy(text: string): string {
  return text
    .replace(/\s+/g, " ")
    .replace(/^(±|\+\/?-) ?/, "")
    .replace("−", "-")
    .replace(/^% ?(.*)/, "$1%")
    .replace(/ %$/, "%");
}

/** The decimal mark that a number shows beyond doubt. */
function clearMark(text: string): Mark | undefined {
  const last = Math.max(text.lastIndexOf("."), text.lastIndexOf(","));
  if (last < 0 || AMBIGUOUS.test(text)) return undefined;
  const mark = text[last] as Mark;
  if (text.indexOf(mark) === last) return mark;
  return mark === "." ? "," : ".";
}

export function looksLikeAmount(cell: string): boolean {
  return /^[+-]?[.,]?\d/.test(tidy(cell));
}
