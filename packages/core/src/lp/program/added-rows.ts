import type { Field, Limit, Vector } from "../../numeric/field";
import { ProgramBuilder } from "./builder";
import type { LinearProgram } from "./program";

/** lower ≤ Σ coefficient × column ≤ upper. */
export interface NewRow<T> {
  readonly terms: readonly (readonly [column: number, coefficient: T])[];
  readonly lower: Limit<T>;
  readonly upper: Limit<T>;
}

/** A minimising program with more rows, after its own. */
export function withRows<T>(
  field: Field<T>,
  program: LinearProgram<T>,
  rows: readonly NewRow<T>[],
): LinearProgram<T> {
  if (rows.length === 0) return program;
  const builder = ProgramBuilder.from(field, program);
  for (const { terms, lower, upper } of rows) {
    const row = builder.addRow(lower, upper);
    for (const [column, coefficient] of terms) builder.set(row, column, coefficient);
  }
  return builder.build();
}

/** The same for one row with an entry for each column. */
export function withRow<T>(
  field: Field<T>,
  program: LinearProgram<T>,
  entries: Vector<T>,
  lower: Limit<T>,
  upper: Limit<T>,
): LinearProgram<T> {
  const terms = Array.from(entries, (entry, j) => [j, entry] as const);
  return withRows(field, program, [{ terms, lower, upper }]);
}
