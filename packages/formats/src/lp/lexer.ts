import type { InputError, Scalar } from "@lpsens/core";
import { isBlank } from "../text/decode";
import { fault, quote } from "../text/messages";
import { isDigit, parseNumber, shortDecimal } from "../text/number";
import { writerOf, type Writer } from "../tools/writer";
import { ScipNames } from "./scip";

export type Relation = "<=" | ">=" | "=";
/** `other` is a character that starts no token. */
type Kind =
  Relation | "name" | "number" | "+" | "-" | ":" | "*" | "^" | "[" | "->" | "other" | "end";

/**
 * What ends a name: in `cplex` also a sign, a relation or a colon; in `spaced` only white space.
 * `gurobi` is `spaced` in a file that Gurobi wrote, and which therefore has its layout. In `scip`
 * the layout alone ends a name, which may hold spaces.
 */
export type Dialect = "cplex" | "spaced" | "gurobi" | "scip";

export interface Token {
  readonly kind: Kind;
  readonly start: number;
  readonly end: number;
  readonly line: number;
  /** Counted from 1. */
  readonly column: number;
  /** The first token on its line. */
  readonly first: boolean;
}

const [NEWLINE, STAR, POINT, SLASH, COLON] = [10, 42, 46, 47, 58];
const [OPEN, BACKSLASH, CLOSE] = [91, 92, 93];
const LONGEST_SUBSCRIPT = 255;
const LOOSE_LABEL = /[^\s:<>=+\\[]{1,255}(?=[ \t]{0,255}:)/y;
/** Older releases of Gurobi leave the spaces in a row's name. A row starts in the second column. */
const LABEL_WITH_SPACES = /(?:(?! [<>]?= )[^\n:\\]){1,255}(?=:\s)/y;
/** `[0,1]`, and not the start of a quadratic part. */
const BRACKETED_NAME = /\[[^\s*^[\]]{1,255}\]/y;

const ENDS_NAME = new Uint8Array(128);
for (const character of "+-*^<>=:\\") ENDS_NAME[character.charCodeAt(0)] = 1;

/** Signs that end a name: − ≤ ≥. A dash does not, since `Oslo–Bergen` is one word. */
function isTypographic(code: number): boolean {
  return code === 0x2212 || code === 0x2264 || code === 0x2265;
}

const SYMBOLS = new Map<string, Kind>([
  ...(["+", "-", ":", "*", "^", "[", "->", "<=", ">=", "="] as const).map(
    (kind): [string, Kind] => [kind, kind],
  ),
  ...["<", "=<", "≤"].map((text): [string, Kind] => [text, "<="]),
  ...[">", "=>", "≥"].map((text): [string, Kind] => [text, ">="]),
  ...[..."−–—‐‑‒"].map((text): [string, Kind] => [text, "-"]),
  ...[..."×·⋅∗"].map((text): [string, Kind] => [text, "*"]),
  ...[",", ";", "/", ".", "]", ")"].map((text): [string, Kind] => [text, "other"]),
  ["==", "="],
]);

export function isRelation(kind: Kind): kind is Relation {
  return kind === "<=" || kind === ">=" || kind === "=";
}

/**
 * The tokens of an LP file, with one of lookahead. A backslash comments out the rest of a line, and
 * a comment may also be written as in C.
 */
export class Lexer {
  token: Token;
  next: Token;
  readonly writer?: Writer;
  private readonly scipNames?: ScipNames;
  private at = 0;
  private line = 1;
  private lineStart = 0;
  private lastLine = 0;

  constructor(
    private readonly source: string,
    readonly dialect: Dialect,
    private readonly onComment: (comment: string, line: number) => void,
  ) {
    this.writer = writerOf(source);
    if (dialect === "scip")
      this.scipNames = new ScipNames((pattern, at) => this.match(pattern, at));
    this.token = this.scan();
    this.next = this.scan();
  }

  advance(): void {
    this.token = this.next;
    this.next = this.scan();
  }

  is(kind: Kind): boolean {
    return this.token.kind === kind;
  }

  take(kind: Kind): boolean {
    const found = this.token.kind === kind;
    if (found) this.advance();
    return found;
  }

  text(token = this.token): string {
    return this.source.slice(token.start, token.end);
  }

  /** The name before a colon here, which may be several tokens: `2nd`, `max-load`. */
  label(): string | undefined {
    const { token, next } = this;
    if (token.kind !== "name" && token.kind !== "number") return undefined;
    if (next.kind === ":") return this.text();
    if (this.dialect === "gurobi" && token.column === 2) {
      return this.match(LABEL_WITH_SPACES, token.start)?.trimEnd();
    }
    return next.start > token.end ? undefined : this.match(LOOSE_LABEL, token.start);
  }

  /** What a sticky pattern finds at a position. */
  match(pattern: RegExp, at: number): string | undefined {
    pattern.lastIndex = at;
    return pattern.exec(this.source)?.[0];
  }

  takeNumber(): Scalar {
    const { start, end, line, column } = this.token;
    const short = shortDecimal(this.source, start, end);
    const value = Number.isNaN(short) ? parseNumber(this.text(), { line, column }) : short;
    this.advance();
    return value;
  }

  fault(reason: string, { line, column }: Token = this.token): InputError {
    return fault(reason, { line, column });
  }

  expected(what: string): InputError {
    if (this.is("end")) return fault(`the file ends before End; expected ${what}`, this.token.line);
    return this.fault(`expected ${what}, but found ${quote(this.text())}${this.hint()}`);
  }

  private hint(): string {
    if (this.text() === ",") return "; numbers take a decimal point and no commas";
    const isSecondWord = this.dialect === "gurobi" && this.is("name") && !this.token.first;
    return isSecondWord ? "; if a variable's name has a space, rename it" : "";
  }

  private scan(): Token {
    this.skipSpace();
    const start = this.at;
    const kind = start < this.source.length ? this.scanKind() : "end";
    const line = kind === "end" ? Math.max(this.lastLine, 1) : this.line;
    const first = kind === "end" || line > this.lastLine;
    this.lastLine = line;
    return { kind, start, end: this.at, line, column: start - this.lineStart + 1, first };
  }

  private skipSpace(): void {
    const { source } = this;
    for (; this.at < source.length; this.at++) {
      const code = source.charCodeAt(this.at);
      if (code === NEWLINE) {
        this.line++;
        this.lineStart = this.at + 1;
      } else if (code === BACKSLASH) {
        const newline = source.indexOf("\n", this.at);
        const end = newline < 0 ? source.length : newline;
        this.onComment(source.slice(this.at + 1, end), this.line);
        this.at = end - 1;
      } else if (code === SLASH && source.charCodeAt(this.at + 1) === STAR) this.skipBlockComment();
      else if (!isBlank(code)) return;
    }
  }

  /** Stops at the comment's last character. */
  private skipBlockComment(): void {
    const close = this.source.indexOf("*/", this.at + 2);
    if (close < 0) {
      const place = { line: this.line, column: this.at - this.lineStart + 1 };
      throw fault("this comment is never closed", place);
    }
    for (; this.at <= close; this.at++) {
      if (this.source.charCodeAt(this.at) !== NEWLINE) continue;
      this.line++;
      this.lineStart = this.at + 1;
    }
  }

  private scanKind(): Kind {
    const { source, at } = this;
    const name = this.scipNames?.nameAt(at, at === this.lineStart);
    if (name !== undefined) {
      this.at += name.length;
      return "name";
    }
    if (this.startsNumber(at)) {
      this.skipNumber();
      if (source.charCodeAt(this.at) === SLASH && this.startsNumber(this.at + 1)) {
        this.at++;
        this.skipNumber();
      }
      if (this.dialect === "cplex" || this.endsWord(this.at)) return "number";
      return this.scanWord();
    }
    const single = SYMBOLS.get(source[at]);
    if (!single || (single === "other" && this.startsOddName(at))) {
      return this.dialect === "cplex" ? this.scanName() : this.scanWord();
    }
    if (single === "[" && this.dialect === "gurobi" && this.match(BRACKETED_NAME, at)) {
      return this.scanWord();
    }
    const double = single === "+" ? undefined : SYMBOLS.get(source[at] + source[at + 1]);
    this.at += double ? 2 : 1;
    return double ?? single;
  }

  /** CPLEX lets a name start with punctuation, but in `1,5` or `x >= 1;` that is a mistake. */
  private startsOddName(at: number): boolean {
    const { source } = this;
    return (
      isBlank(source.charCodeAt(at - 1)) && /^(\)|[,;/][^\s\d.*/\\])/.test(source.slice(at, at + 2))
    );
  }

  private startsNumber(at: number): boolean {
    const code = this.source.charCodeAt(at);
    return isDigit(code) || (code === POINT && isDigit(this.source.charCodeAt(at + 1)));
  }

  /** An `e` belongs to the number only if digits follow, so `2eggs` is 2 times `eggs`. */
  private skipNumber(): void {
    const { source } = this;
    let { at } = this;
    while (isDigit(source.charCodeAt(at)) || source.charCodeAt(at) === POINT) at++;
    if (source[at] === "e" || source[at] === "E") {
      let end = source[at + 1] === "+" || source[at + 1] === "-" ? at + 2 : at + 1;
      while (isDigit(source.charCodeAt(end))) at = ++end;
    }
    this.at = at;
  }

  private scanName(): Kind {
    const { source } = this;
    let { at } = this;
    while (at < source.length) {
      const code = source.charCodeAt(at);
      if (isBlank(code) || (code < 128 ? ENDS_NAME[code] : isTypographic(code))) break;
      if (code === SLASH && source.charCodeAt(at + 1) === STAR) break;
      at = code === OPEN ? this.afterSubscript(at) : at + 1;
    }
    this.at = at;
    return "name";
  }

  private scanWord(): Kind {
    let { at } = this;
    while (!this.endsWord(at)) {
      at = this.source.charCodeAt(at) === OPEN ? this.afterSubscript(at) : at + 1;
    }
    this.at = at;
    return "name";
  }

  /** White space, a comment, or the colon after a label. */
  private endsWord(at: number): boolean {
    const { source } = this;
    const code = source.charCodeAt(at);
    if (at >= source.length || isBlank(code) || code === BACKSLASH) return true;
    return code === COLON && isBlank(source.charCodeAt(at + 1));
  }

  /** Brackets within a name may hold signs and spaces: `x[-1]`, `flow[New York, Oslo]`. */
  private afterSubscript(open: number): number {
    const { source } = this;
    const end = Math.min(open + LONGEST_SUBSCRIPT, source.length);
    for (let at = open + 1; at < end; at++) {
      const code = source.charCodeAt(at);
      if (code === CLOSE) return at + 1;
      if (code === NEWLINE || code === OPEN || source[at] === "^") break;
    }
    return open + 1;
  }
}
