import type { Scalar } from "@lpsens/core";
import { addScalars, negateScalar } from "@lpsens/core/internal";
import { notLinear, type ModelBuilder } from "../build/model-builder";
import { quote } from "../text/messages";
import { checkRange, parseInfinity } from "../text/number";
import type { Doubts } from "./doubts";
import { NumberAsName } from "./gurobi";
import type { Lexer, Token } from "./lexer";
import { sectionAt } from "./sections";

/** What is left of an expression once its terms have been handed over. */
export interface Sum {
  constant: Scalar;
  variables: number;
  constants: number;
  firstConstant?: Token;
}

/**
 * Where an expression stands, which decides where it ends. `right` of a relation it ends with its
 * line, because the next constraint may start with a sign. In the `middle` of `1 <= … <= 2` that
 * holds only until it has a variable.
 */
export type Position = "objective" | "left" | "middle" | "right";

export type OnTerm = (column: number, coefficient: Scalar, line: number) => void;

/** Reads sums of terms, and the variables in them. */
export class ExpressionReader {
  constructor(
    private readonly lexer: Lexer,
    private readonly builder: ModelBuilder,
    private readonly doubts: Doubts,
  ) {}

  /** expression := [ [signs] term { signs term } ] */
  read(position: Position, onTerm: OnTerm): Sum {
    const { lexer } = this;
    const sum: Sum = { constant: 0, variables: 0, constants: 0 };
    const endsWithLine = (): boolean =>
      position === "right" || (position === "middle" && sum.variables === 0);
    if (!this.startsExpression()) return sum;
    do this.readTerm(position, endsWithLine(), sum, onTerm);
    while (this.atSign() && !(lexer.token.first && endsWithLine()));
    this.refuseNonlinear(position);
    return sum;
  }

  /** signs := { "+" | "-" }; true if they amount to a minus. */
  takeSigns(): boolean {
    let negative = false;
    for (; this.atSign(); this.lexer.advance()) if (this.lexer.is("-")) negative = !negative;
    return negative;
  }

  /** The value of `inf` or `infinity` here, unless a variable has that name. */
  infinityAt(): number | undefined {
    const { lexer } = this;
    if (!lexer.is("name") || this.builder.columns.has(lexer.text())) return undefined;
    return parseInfinity(lexer.text());
  }

  takeVariable(): number {
    const { lexer, builder } = this;
    const name = lexer.text();
    const column = builder.columns.find(name) ?? this.addVariable(name);
    this.doubts.seeVariable(column);
    lexer.advance();
    return column;
  }

  /** For a token at a place where Gurobi and PuLP write nothing but a variable. */
  refuseNumberAsName(token: Token | undefined): void {
    const { lexer } = this;
    const isStrict =
      lexer.dialect === "gurobi" || (lexer.dialect === "spaced" && lexer.writer === "PuLP");
    if (isStrict && token?.kind === "number") {
      throw new NumberAsName(lexer.writer ?? "", lexer.text(token), token);
    }
  }

  private atSign(): boolean {
    return this.lexer.is("+") || this.lexer.is("-");
  }

  private startsExpression(): boolean {
    const { lexer } = this;
    if (!lexer.is("name")) return lexer.is("number") || lexer.is("[") || this.atSign();
    return this.atVariable();
  }

  /** A name that is neither the next constraint's label nor a keyword. Within a line, only two words make one. */
  private atVariable(): boolean {
    const { lexer } = this;
    if (!lexer.is("name") || lexer.label() !== undefined) return false;
    if (!lexer.token.first && lexer.next.kind !== "name") return true;
    const keyword = sectionAt(lexer, this.builder.columns);
    return !keyword || (!lexer.token.first && keyword[1] === 1);
  }

  /** term := number [ ["*"] variable ] | variable | infinity */
  private readTerm(position: Position, endsWithLine: boolean, sum: Sum, onTerm: OnTerm): void {
    const { lexer } = this;
    const negative = this.takeSigns();
    const start = lexer.token;
    const { line } = start;
    // Gurobi ends the objective with its constant.
    if (position === "objective") this.refuseNumberAsName(sum.firstConstant);
    this.refuseNonlinear(position);
    let size: Scalar = 1;
    let hasVariable = true;
    if (lexer.is("number")) {
      this.doubts.seeNumber();
      size = lexer.takeNumber();
      if (!endsWithLine && lexer.is("number")) this.refuseNumberAsName(lexer.token);
      hasVariable = lexer.take("*") || this.followsCoefficient(endsWithLine);
    } else if (position !== "objective" && this.infinityAt()) {
      [size, hasVariable] = [Infinity, false];
      lexer.advance();
    }
    const value = negative ? negateScalar(size) : size;
    if (hasVariable) {
      if (!lexer.is("name") || lexer.next.kind === ":")
        throw lexer.expected("a number or a variable");
      onTerm(this.takeVariable(), value, line);
      sum.variables++;
    } else {
      sum.constant = checkRange(addScalars(sum.constant, value), line);
      sum.constants++;
      sum.firstConstant ??= start;
    }
  }

  private followsCoefficient(endsWithLine: boolean): boolean {
    const { lexer, builder } = this;
    if (!endsWithLine) return this.atVariable();
    if (lexer.token.first || !this.atVariable()) return false;
    return builder.columns.has(lexer.text()) || !sectionAt(lexer, builder.columns);
  }

  private refuseNonlinear(position: Position): void {
    const { lexer } = this;
    if (lexer.is("->")) throw lexer.fault(notLinear("indicator constraints"));
    if (lexer.is("[") || lexer.is("^") || (lexer.is("*") && lexer.next.kind === "name")) {
      const part = position === "objective" ? "the objective" : "this constraint";
      throw lexer.fault(`${part} is quadratic: only linear programs can be analysed`);
    }
  }

  /** Names may hold brackets and slashes, so `2 (x + y)` and `x/2` would pass for variables. */
  private addVariable(name: string): number {
    const { lexer, builder } = this;
    const { line } = lexer.token;
    if (/^nan$/i.test(name)) throw lexer.fault(`${quote(name)} is not a number`);
    if (name.startsWith("(") && !name.includes(")")) {
      throw lexer.fault("parentheses cannot group terms; multiply them out");
    }
    if (name.includes("[") && !name.includes("]")) {
      throw lexer.fault(`${quote(name)} has a "[" that is never closed`);
    }
    this.doubts.seeNewName(name, line);
    return builder.addColumn(name, line);
  }
}
