import type { Scalar } from "@lpsens/core";
import { isBlank } from "../text/decode";
import { fault } from "../text/messages";
import { isDigit, parseInfinity, parseNumber, shortDecimal } from "../text/number";

const MOST_FIELDS = 8;
const [DOLLAR, STAR, POINT] = [36, 42, 46];
/** Where the six fields of fixed MPS start and end, counted from 0. */
const FIXED_FIELDS = [
  [1, 3],
  [4, 12],
  [14, 22],
  [24, 36],
  [39, 47],
  [49, 61],
];
/** Punched cards carried a serial number from here on. */
const CARD_WIDTH = 72;

/** A cursor over the lines of an MPS file. Fields are positions in the text, not copies. */
export class Lines {
  /** Counted from 1. */
  number = 0;
  /** How many fields the line has; never more than 8. */
  count = 0;
  private start = 0;
  private end = -1;
  private readonly starts = new Int32Array(MOST_FIELDS);
  private readonly ends = new Int32Array(MOST_FIELDS);

  constructor(private readonly text: string) {}

  /** Moves to the next line that is not blank and splits it at blanks; false at the end. */
  next(): boolean {
    const { text, starts, ends } = this;
    while (this.end + 1 < text.length) {
      const start = this.end + 1;
      const newline = text.indexOf("\n", start);
      const end = newline < 0 ? text.length : newline;
      let count = 0;
      for (let at = start; at < end && count < MOST_FIELDS; at++) {
        if (isBlank(text.charCodeAt(at))) continue;
        starts[count] = at;
        while (++at < end && !isBlank(text.charCodeAt(at)));
        ends[count++] = at;
      }
      this.number++;
      this.start = start;
      this.end = end;
      this.count = count;
      if (count > 0) return true;
    }
    return false;
  }

  /** Splits the line again, by position. A blank name between other fields is an empty field. */
  splitFixed(): void {
    let at = this.start;
    this.count = 0;
    for (const [field, [from, to]] of FIXED_FIELDS.entries()) {
      let [start, end] = [this.start + from, Math.min(this.start + to, this.end)];
      this.requireBlank(at, start);
      at = this.start + to;
      while (start < end && isBlank(this.text.charCodeAt(start))) start++;
      while (start < end && isBlank(this.text.charCodeAt(end - 1))) end--;
      if (start >= end && field !== 1) continue;
      this.starts[this.count] = start;
      this.ends[this.count++] = Math.max(start, end);
      if ((field === 2 || field === 4) && this.opensComment(this.count - 1)) return;
    }
    this.requireBlank(at, this.start + CARD_WIDTH);
  }

  /** Splits the line again from the field `first` on, at two spaces, as one may be in a name. */
  splitWide(first: number): void {
    const { text, starts, ends } = this;
    if (this.count <= first) return;
    let at = starts[first];
    for (this.count = first; at < this.end && this.count < MOST_FIELDS; at++) {
      if (isBlank(text.charCodeAt(at))) continue;
      starts[this.count] = at;
      const isText = (k: number): boolean => k < this.end && !isBlank(text.charCodeAt(k));
      while (isText(++at) || (text[at] === " " && isText(at + 1)));
      ends[this.count++] = at;
    }
  }

  get indented(): boolean {
    return this.starts[0] > this.start;
  }

  /** A star in the first column, or standing alone as the first word. */
  get isComment(): boolean {
    const starred = this.text.charCodeAt(this.starts[0]) === STAR;
    return starred && (!this.indented || this.ends[0] === this.starts[0] + 1);
  }

  /** A quick test that tells a marker from most lines of numbers. */
  get endsWithWord(): boolean {
    const code = this.text.charCodeAt(this.ends[this.count - 1] - 1);
    return !isDigit(code) && code !== POINT;
  }

  /** Whether a field starts with the `$` of a trailing comment, if it is not a name. */
  opensComment(field: number): boolean {
    return field < this.count && this.text.charCodeAt(this.starts[field]) === DOLLAR;
  }

  field(field: number): string {
    return this.text.slice(this.starts[field], this.ends[field]);
  }

  /** The line from this field on. */
  rest(field: number): string {
    return field < this.count ? this.text.slice(this.starts[field], this.end).trimEnd() : "";
  }

  value(field: number): Scalar {
    const value = shortDecimal(this.text, this.starts[field], this.ends[field]);
    return Number.isNaN(value) ? parseNumber(this.field(field), this.number) : value;
  }

  /** A value that may be infinite. */
  limit(field: number): Scalar {
    const value = shortDecimal(this.text, this.starts[field], this.ends[field]);
    return Number.isNaN(value) ? (parseInfinity(this.field(field)) ?? this.value(field)) : value;
  }

  private requireBlank(from: number, to: number): void {
    for (let at = from; at < Math.min(to, this.end); at++) {
      if (isBlank(this.text.charCodeAt(at))) continue;
      const place = { line: this.number, column: at - this.start + 1 };
      throw fault("this text lies outside the fields of fixed MPS", place);
    }
  }
}
