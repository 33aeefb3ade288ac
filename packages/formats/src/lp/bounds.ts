import type { Scalar } from "@lpsens/core";
import { compareScalars, negateScalar } from "@lpsens/core/internal";
import type { ModelBuilder } from "../build/model-builder";
import { quote } from "../text/messages";
import type { ExpressionReader } from "./expression";
import type { SharedNames } from "./gurobi";
import { isRelation, type Lexer, type Relation } from "./lexer";
import type { Section } from "./sections";

export const MIRRORED = { "<=": ">=", ">=": "<=", "=": "=" } as const;

export function takeRelation(lexer: Lexer, expected = "<=, >= or ="): Relation {
  const { kind } = lexer.token;
  if (!isRelation(kind)) throw lexer.expected(expected);
  lexer.advance();
  return kind;
}

/** The sections that describe single variables. */
export class BoundsReader {
  private readonly binaries = new Set<number>();
  /** The line of each column in Xpress's section Integers. */
  private readonly upToOne = new Map<number, number>();
  private readonly hasUpper = new Set<number>();

  constructor(
    private readonly lexer: Lexer,
    private readonly builder: ModelBuilder,
    private readonly expressions: ExpressionReader,
    private readonly sharedNames?: SharedNames,
  ) {}

  /** bound := variable "free" | variable relation limit | limit relation variable [relation limit] */
  readBound(): void {
    const { lexer } = this;
    const start = lexer.token;
    if (!lexer.is("name") || this.expressions.infinityAt()) {
      const limit = this.takeLimit();
      if (lexer.text() === "free") this.expressions.refuseNumberAsName(start);
      const relation = takeRelation(lexer);
      const column = this.takeVariable();
      this.apply(column, MIRRORED[relation], limit, start.line);
      if (!isRelation(lexer.token.kind)) return;
      if (relation === "=" || !lexer.take(relation))
        throw lexer.fault("both relations must be <=, or both >=");
      return this.apply(column, relation, this.takeLimit(), start.line);
    }
    const column = this.takeVariable();
    if (lexer.text().toLowerCase() === "free") {
      lexer.advance();
      this.apply(column, ">=", -Infinity, start.line);
      this.apply(column, "<=", Infinity, start.line);
    } else
      this.apply(column, takeRelation(lexer, '<=, >=, = or "free"'), this.takeLimit(), start.line);
  }

  readInteger(section: Section): void {
    const { line } = this.lexer.token;
    const column = this.takeVariable();
    this.builder.markInteger(column, line);
    if (section === "binaries") this.binaries.add(column);
    if (section === "integers up to 1") this.upToOne.set(column, line);
  }

  /** A binary variable keeps those of its bounds that are tighter than 0 and 1. */
  finish(): void {
    const { builder } = this;
    for (const [column, line] of this.upToOne) {
      if (this.hasUpper.has(column)) continue;
      builder.colUpper.set(column, 1);
      const message = `${quote(builder.columns.list[column])} is under Integers with no upper bound, which in Xpress means at most 1; for no limit, list it under Generals`;
      builder.warnings.add("integers without bounds", message, line);
    }
    // OR-Tools writes every finite lower bound, 0 too, and leaves out one of −∞.
    for (const column of this.lexer.writer === "OR-Tools" ? this.hasUpper : []) {
      if (!builder.hasLowerBound(column)) builder.setBound(column, "lower", -Infinity, 0);
    }
    for (const column of this.binaries) {
      if (compareScalars(builder.colLower.get(column), 0) < 0) builder.colLower.set(column, 0);
      if (compareScalars(builder.colUpper.get(column), 1) > 0) builder.colUpper.set(column, 1);
    }
  }

  /** Whether a tool that lists the bounds of unused variables wrote the file. */
  private get isAsWritten(): boolean {
    return this.lexer.writer === "linopy" || this.lexer.writer === "OR-Tools";
  }

  private takeVariable(): number {
    const { lexer, builder } = this;
    const { line } = lexer.token;
    this.expressions.refuseNumberAsName(lexer.token);
    if (!lexer.is("name")) throw lexer.expected("a variable");
    // By hand it may be a mistyped name, but a tool just lists all that it has.
    if (!builder.columns.has(lexer.text()) && !this.isAsWritten) {
      const message = `${quote(lexer.text())} is in neither the objective nor a constraint`;
      builder.warnings.add("unused variables", message, line);
    }
    const column = this.expressions.takeVariable();
    this.sharedNames?.mention(column, line);
    return column;
  }

  private takeLimit(): Scalar {
    const { lexer } = this;
    const negative = this.expressions.takeSigns();
    if (!lexer.is("number") && !/^(inf|infinity|∞)$/i.test(lexer.text()))
      throw lexer.expected("a number");
    const size = lexer.take("name") ? Infinity : lexer.takeNumber();
    return negative ? negateScalar(size) : size;
  }

  private apply(column: number, relation: Relation, limit: Scalar, line: number): void {
    if (relation !== ">=") this.hasUpper.add(column);
    if (relation === "=") this.builder.fix(column, limit, line);
    else this.builder.setBound(column, relation === "<=" ? "upper" : "lower", limit, line);
  }
}
