// A name in an LP file may hold almost anything, and the dialects differ on what ends it. So a slip
// of the hand can make a new variable, and a name can fall apart into arithmetic.
import type { ModelBuilder } from "../build/model-builder";
import { quote } from "../text/messages";
import type { Lexer } from "./lexer";

const ARITHMETIC = /\/[\d.]+$|^\(|\([^()]*$|^[^(]*\)$|^%$|[×·⋅∗÷‐‑‒–—]|[²³]$/;
const PUNCTUATION = /[;,]$/;
const INVISIBLE = /[\u00ad\u200b\u200e\u200f\u2060]/;

const WORD = /[^\s<>=:\\]{1,255}/y;
/** Nobody subtracts 01, as in `coal-01`, or sets a sign after a name and another apart: `Cl- + Na`. */
const NO_ARITHMETIC = /\S{0,255}?(?<![\d.][eE])-0\d|[+-]\s{1,255}[+-]\s/y;
/** `x-y` and `x1-2x2`. */
const ALGEBRA = /^[a-z]\d*(-[\d.]*[a-z]\d*)+$/i;
const MAY_HOLD_ARITHMETIC = /^[\d.]|[-+*^<>=:]/;
const MOST_WORDS = 1000;

interface Word {
  readonly text: string;
  readonly line: number;
}

/** Watches the numbers and variables of a file, and at its end warns of the readings in doubt. */
export class Doubts {
  /** The first line with a word that was read as arithmetic, but can hardly be that. */
  surelyName?: number;
  /** The first word such as `2x`, which was read as a coefficient and a variable. */
  firstGlued?: Word;
  /** Words such as `north-east`, with the columns that they fell into. */
  private readonly hyphenated = new Map<string, Word & { columns: Set<number>; sure: boolean }>();
  private pieces = new Set<number>();
  private wordEnd = 0;
  private readonly standsAlone: boolean[] = [];
  /** The file has `2x` or `x+y`, so its author leaves out spaces. */
  private compact = false;
  /** Numbers such as `2e1`, by the variable that their exponent would be. */
  private readonly exponents = new Map<string, Word>();
  /** Names that CPLEX would read as arithmetic. */
  private readonly signed: Word[] = [];

  constructor(
    private readonly lexer: Lexer,
    private readonly builder: ModelBuilder,
  ) {}

  /** At a number in an expression. */
  seeNumber(): void {
    const { lexer } = this;
    const { token, next } = lexer;
    const isCoefficient = next.kind === "name" && !next.first;
    if ((isCoefficient && next.start > token.end) || lexer.dialect !== "cplex") return;
    const text = lexer.text();
    if (isCoefficient && token.start >= this.wordEnd) this.seeGluedCoefficient();
    const name = (isCoefficient ? /e(?=[+-])/i : /e\d{1,4}$/i).exec(text)?.[0];
    if (name && !this.exponents.has(name)) this.exponents.set(name, { text, line: token.line });
  }

  /** At each mention of a variable. */
  seeVariable(column: number): void {
    const { token, next } = this.lexer;
    const touchesSign = next.start === token.end && (next.kind === "-" || next.kind === "+");
    if (touchesSign && token.start >= this.wordEnd) this.seeSignedWord();
    if (token.start < this.wordEnd) this.pieces.add(column);
    else this.standsAlone[column] = true;
  }

  /** At the first mention of a variable. */
  seeNewName(name: string, line: number): void {
    this.standsAlone.push(false);
    const isCplex = this.lexer.dialect === "cplex";
    const mayBeSplit = !isCplex && this.lexer.dialect !== "scip";
    if (mayBeSplit && MAY_HOLD_ARITHMETIC.test(name)) this.signed.push({ text: name, line });
    const hidden = INVISIBLE.exec(name)?.[0].charCodeAt(0).toString(16).toUpperCase();
    const warn = (doubt: string): void =>
      this.builder.warnings.add("doubtful names", `${quote(name)} ${doubt}`, line);
    if (hidden) warn(`has the invisible character U+${hidden.padStart(4, "0")} in its name`);
    else if (this.isVouchedFor) return;
    else if (ARITHMETIC.test(name)) warn("is read as the name of one variable, not as arithmetic");
    else if (PUNCTUATION.test(name)) warn("is read as a name, with its last character");
  }

  /** Words that were read as arithmetic, though some variable in them is found nowhere else. */
  mayBeNames(): Word[] {
    return [...this.hyphenated.values()].filter(
      ({ columns, sure }) => sure || [...columns].some((column) => !this.standsAlone[column]),
    );
  }

  /** Names that are made of other variables and numbers. Only a writer's signature vouches for `a*b` and `2a`. */
  mayBeArithmetic(): Word[] {
    const { columns } = this.builder;
    return this.signed.filter(({ text }) => {
      if (!this.isVouchedFor && /[*^]|^[\d.]+[^\d._-]/.test(text)) return true;
      const pieces = text.replace(/^[^:]*:/, "").split(/[-+*^<>=]/);
      const names = pieces.map((piece) => piece.replace(/^[\d.]+/, "")).filter(Boolean);
      return names.length > 0 && names.every((name) => columns.has(name));
    });
  }

  warn(): void {
    const { columns, warnings } = this.builder;
    for (const [name, { text, line }] of this.exponents) {
      const message = `${quote(text)} is read as one number; put a space before the variable ${quote(name)} if that is meant`;
      if (columns.has(name)) warnings.add("doubtful numbers", message, line);
    }
    for (const { text, line } of this.mayBeArithmetic()) {
      const message = `${quote(text)} is read as one name, as ${this.isVouchedFor ? `${this.lexer.writer} writes` : "Gurobi reads"} it; put in spaces if it is arithmetic`;
      warnings.add("doubtful names", message, line);
    }
    for (const { text, line } of this.mayBeNames()) {
      if (!this.hyphenated.get(text)?.sure && (this.compact || ALGEBRA.test(text))) continue;
      const message = `${quote(text)} is read as arithmetic, but Gurobi would read it as one name; put in spaces if it is arithmetic, or else rename it`;
      warnings.add("words read as arithmetic", message, line);
    }
  }

  /** Whether the file is read in the dialect of the tool that wrote it. */
  private get isVouchedFor(): boolean {
    return this.lexer.dialect !== "cplex" && this.lexer.writer !== undefined;
  }

  /** `2x`, but hardly `2031_coal`. */
  private seeGluedCoefficient(): void {
    const { lexer } = this;
    this.firstGlued ??= { text: lexer.text() + lexer.text(lexer.next), line: lexer.token.line };
    if (lexer.text(lexer.next).startsWith("_")) this.openWord(true);
    else this.compact = true;
  }

  private seeSignedWord(): void {
    const { lexer } = this;
    const text = lexer.match(WORD, lexer.token.start) ?? "";
    const rest = text.slice(lexer.token.end - lexer.token.start);
    const sure = lexer.match(NO_ARITHMETIC, lexer.token.end) !== undefined;
    // A plus before a last number may belong to a name too: `stock_t+1`.
    if (sure || !/\+(?!\d+$)|-$/.test(rest)) this.openWord(sure);
    else this.compact = true;
  }

  private openWord(sure: boolean): void {
    const { start, line } = this.lexer.token;
    const text = this.lexer.match(WORD, start) ?? "";
    this.wordEnd = start + text.length;
    this.pieces = new Set();
    if (sure) this.surelyName ??= line;
    if (this.hyphenated.has(text) || this.hyphenated.size === MOST_WORDS) return;
    this.hyphenated.set(text, { text, line, columns: this.pieces, sure });
  }
}
