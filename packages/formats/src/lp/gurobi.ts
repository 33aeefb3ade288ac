// Gurobi writes names as they are, even those that its own reader would misread. It also writes each
// variable once in a row and no constant on the left, which gives such names away.
import { InputError } from "@lpsens/core";
import type { ModelBuilder } from "../build/model-builder";
import { quote } from "../text/messages";

/** No other dialect may be tried after this, since it would read the names as constants. */
export class NumberAsName extends InputError {
  constructor(writer: string, number: string, { line, column }: { line: number; column: number }) {
    super(
      `${quote(number)} stands where ${writer} writes a variable, so the variables seem to be named with plain numbers, which LP cannot tell from constants; start their names with a letter, or write MPS. If it is a constant, move it to the end`,
      { line, column },
    );
  }
}

/** Warns once of each name that comes twice in a row, in the objective or in a section. */
export class SharedNames {
  private readonly warned = new Set<number>();
  private readonly inSection = new Set<number>();

  constructor(private readonly builder: ModelBuilder) {
    builder.onRepeat = (column, line) => this.warn(column, line);
  }

  startSection(): void {
    this.inSection.clear();
  }

  mention(column: number, line: number): void {
    if (this.inSection.has(column)) this.warn(column, line);
    this.inSection.add(column);
  }

  private warn(column: number, line: number): void {
    if (this.warned.has(column)) return;
    this.warned.add(column);
    const { columns, warnings } = this.builder;
    const message = `${quote(columns.list[column])} appears again where Gurobi writes a variable once, so two variables may share one name; they are read as one, with the coefficients added and the last bound. If they are two, name them apart`;
    warnings.add("names that may be shared", message, line);
  }
}
