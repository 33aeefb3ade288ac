import { limitVector, type Field, type Limit } from "../../numeric/field";
import { vectorOf } from "../../numeric/sparse";
import type { LinearProgram } from "./program";

/** Puts a minimising program together from columns, rows and entries in any order. */
export class ProgramBuilder<T> {
  private readonly cost: T[] = [];
  private readonly colLower: Limit<T>[] = [];
  private readonly colUpper: Limit<T>[] = [];
  private readonly rowLower: Limit<T>[] = [];
  private readonly rowUpper: Limit<T>[] = [];
  private readonly entryRow: number[] = [];
  private readonly entryColumn: number[] = [];
  private readonly entryValue: T[] = [];

  constructor(protected readonly field: Field<T>) {}

  /** One that holds a minimising program already, to add to. */
  static from<T>(field: Field<T>, program: LinearProgram<T>): ProgramBuilder<T> {
    const { cost, matrix, rowLower, rowUpper, colLower, colUpper } = program;
    const builder = new ProgramBuilder(field);
    for (let i = 0; i < rowLower.length; i++) builder.addRow(rowLower[i], rowUpper[i]);
    for (let j = 0; j < cost.length; j++) {
      builder.addColumn(cost[j], colLower[j], colUpper[j]);
      for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++)
        builder.set(matrix.index[k], j, matrix.value[k]);
    }
    return builder;
  }

  get columnCount(): number {
    return this.cost.length;
  }

  addColumn(cost: T, lower: Limit<T>, upper: Limit<T>): number {
    this.colLower.push(lower);
    this.colUpper.push(upper);
    return this.cost.push(cost) - 1;
  }

  addRow(lower: Limit<T>, upper: Limit<T>): number {
    this.rowLower.push(lower);
    return this.rowUpper.push(upper) - 1;
  }

  /** Each place may be set once. */
  set(row: number, column: number, value: T): void {
    if (this.field.sign(value) === 0) return;
    this.entryRow.push(row);
    this.entryColumn.push(column);
    this.entryValue.push(value);
  }

  /** Makes a column's cost its entry in a row. */
  moveCostTo(row: number, column: number): void {
    this.set(row, column, this.cost[column]);
    this.cost[column] = this.field.zero;
  }

  build(): LinearProgram<T> {
    const { field, cost, entryColumn } = this;
    const start = new Int32Array(cost.length + 1);
    for (const column of entryColumn) start[column + 1]++;
    for (let j = 0; j < cost.length; j++) start[j + 1] += start[j];
    const next = start.slice();
    const index = new Int32Array(entryColumn.length);
    const value = field.vector(entryColumn.length);
    for (let k = 0; k < entryColumn.length; k++) {
      const at = next[entryColumn[k]]++;
      index[at] = this.entryRow[k];
      value[at] = this.entryValue[k];
    }
    const [rowLower, rowUpper, colLower, colUpper] = [
      this.rowLower,
      this.rowUpper,
      this.colLower,
      this.colUpper,
    ].map((limits) => limitVector(field, limits.length, (k) => limits[k]));
    return {
      sense: "min",
      cost: vectorOf(field, cost.length, (j) => cost[j]),
      matrix: { start, index, value },
      rowLower,
      rowUpper,
      colLower,
      colUpper,
    };
  }
}
