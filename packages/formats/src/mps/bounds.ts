import type { Scalar } from "@lpsens/core";
import { suggestion } from "@lpsens/core/internal";
import { notLinear, type ModelBuilder, type Side } from "../build/model-builder";
import { fault, quote } from "../text/messages";
import type { Lines } from "./lines";
import { FirstSet } from "./sets";

const WITH_VALUE = new Set(["UP", "LO", "FX", "UI", "LI"]);
const WITHOUT_VALUE = new Set(["FR", "MI", "PL", "BV"]);

/** The BOUNDS section. */
export class BoundsReader {
  private readonly set: FirstSet;
  /** The line of each column between integer markers that has no bound so far. */
  private readonly unboundedIntegers = new Map<number, number>();

  constructor(
    private readonly lines: Lines,
    private readonly builder: ModelBuilder,
    /** How many columns the file's header counts, if it does. */
    private readonly counted = 0,
  ) {
    this.set = new FirstSet("BOUNDS", builder.warnings);
  }

  markInteger(column: number): void {
    this.builder.markInteger(column, this.lines.number);
    this.unboundedIntegers.set(column, this.lines.number);
  }

  /** type [set] column [value] */
  read(): void {
    const { lines, builder } = this;
    const type = lines.field(0).toUpperCase();
    const field = this.columnField(type);
    const value = WITH_VALUE.has(type) ? lines.limit(field + 1) : 0;
    if (!this.set.includes(field === 2 ? lines.field(1) : "", lines.number)) return;
    const name = lines.field(field);
    const column = builder.columns.find(name) ?? this.addIdleColumn(name);
    this.unboundedIntegers.delete(column);
    if (type === "BV" || type === "UI" || type === "LI") builder.markInteger(column, lines.number);
    this.apply(type, column, value);
  }

  /** An integer column with no bound at all ends at 1 in CPLEX, GLPK and HiGHS, but not in lp_solve. */
  finish(upper: number): void {
    const { builder } = this;
    for (const [column, line] of this.unboundedIntegers) {
      builder.setBound(column, "upper", upper, line);
      const message = `the integer ${quote(builder.columns.list[column])} has no bounds, so it lies between 0 and ${upper === 1 ? 1 : "infinity, as in lp_solve"}`;
      builder.warnings.add("integers without bounds", message, line);
    }
  }

  /** Some writers leave a column with no entry out of COLUMNS. It may also be a mistyped name. */
  private addIdleColumn(name: string): number {
    const { lines, builder } = this;
    if (name === "") throw fault("expected the name of a column", lines.number);
    const message = (): string =>
      `${quote(name)} is only in BOUNDS, so it is read as a column with no cost and no entry${suggestion(name, builder.columns.list)}`;
    if (builder.columns.list.length >= this.counted) {
      builder.warnings.add("columns only in BOUNDS", message, lines.number);
    }
    return builder.addColumn(name, lines.number);
  }

  private columnField(type: string): number {
    const { lines } = this;
    if (type === "SC" || type === "SI") {
      throw fault(notLinear("semi-continuous variables"), lines.number);
    }
    const needsValue = WITH_VALUE.has(type);
    if (!needsValue && !WITHOUT_VALUE.has(type)) {
      const types = [...WITH_VALUE, ...WITHOUT_VALUE].join(", ");
      throw fault(`${quote(lines.field(0))} is not a bound type (${types})`, lines.number);
    }
    const count = lines.opensComment(3) ? 3 : lines.opensComment(4) ? 4 : lines.count;
    const isColumn = (field: number): boolean => this.builder.columns.has(lines.field(field));
    if (count === 4) return 2;
    if (count === 2 && !needsValue) return 1;
    // Three fields are a set and a column, or a column and a value.
    if (count === 3 && !needsValue) {
      return !isColumn(2) && (isColumn(1) || /^[01]\.?0*$/.test(lines.field(2))) ? 1 : 2;
    }
    if (count === 3 && (isColumn(1) || !isColumn(2))) return 1;
    const value = needsValue ? " and a number" : "";
    throw fault(`expected ${type}, a set name, a column${value}`, lines.number);
  }

  private apply(type: string, column: number, value: Scalar): void {
    const line = this.lines.number;
    const set = (side: Side, bound: Scalar): void =>
      this.builder.setBound(column, side, bound, line);
    if (type === "UP" || type === "UI") set("upper", value);
    if (type === "LO" || type === "LI" || type === "BV") set("lower", value);
    if (type === "FX") this.builder.fix(column, value, line);
    if (type === "MI" || type === "FR") set("lower", -Infinity);
    if (type === "PL" || type === "FR") set("upper", Infinity);
    if (type === "BV") set("upper", 1);
  }
}
