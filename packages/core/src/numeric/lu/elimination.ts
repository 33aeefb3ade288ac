import type { Field, Vector } from "../field";

/** Sparse vectors laid end to end, one for each pivot. */
class Etas<T> {
  readonly start: Int32Array;
  index: Int32Array;
  value: Vector<T>;
  /** The vectors before this one are empty, as most of L's are in a simplex basis. */
  first = 0;
  private size = 0;

  constructor(
    private readonly field: Field<T>,
    steps: number,
    capacity: number,
  ) {
    this.start = new Int32Array(steps + 1);
    this.index = new Int32Array(capacity);
    this.value = field.vector(capacity);
  }

  push(index: number, value: T): void {
    if (this.size === this.index.length) this.grow();
    this.index[this.size] = index;
    this.value[this.size++] = value;
  }

  close(step: number): void {
    this.start[step + 1] = this.size;
    if (this.size === 0) this.first = step + 1;
  }

  private grow(): void {
    const index = new Int32Array(2 * this.size + 16);
    const value = this.field.vector(index.length);
    index.set(this.index);
    for (let k = 0; k < this.size; k++) value[k] = this.value[k];
    this.index = index;
    this.value = value;
  }
}

/** The record of a Gaussian elimination: step t pivots on (`rows[t]`, `columns[t]`). */
export class Elimination<T> {
  steps = 0;
  readonly rows: Int32Array;
  readonly columns: Int32Array;
  readonly pivots: Vector<T>;
  /** For each step, the multiples of its row taken from other rows. */
  readonly lower: Etas<T>;
  /** For each step, the rest of its row. */
  readonly upper: Etas<T>;
  readonly rowDone: Uint8Array;
  readonly columnDone: Uint8Array;

  constructor(field: Field<T>, rowCount: number, columnCount: number, entries: number) {
    this.pivots = field.vector(rowCount);
    this.rows = new Int32Array(rowCount);
    this.columns = new Int32Array(rowCount);
    this.lower = new Etas(field, rowCount, entries >> 2);
    this.upper = new Etas(field, rowCount, entries);
    this.rowDone = new Uint8Array(rowCount);
    this.columnDone = new Uint8Array(columnCount);
  }

  /** Ends a step whose entries of `lower` and `upper` have been pushed. */
  pivot(row: number, column: number, value: T): void {
    const step = this.steps++;
    this.pivots[step] = value;
    this.rows[step] = row;
    this.columns[step] = column;
    this.rowDone[row] = 1;
    this.columnDone[column] = 1;
    this.lower.close(step);
    this.upper.close(step);
  }
}
