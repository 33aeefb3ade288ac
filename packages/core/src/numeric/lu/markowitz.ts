import type { Field } from "../field";
import { columnCount, type Matrix } from "../sparse";
import { TOLERANCE } from "../tolerances";
import type { Elimination } from "./elimination";

/** How many of the shortest columns are searched for a pivot. */
const SEARCH_WIDTH = 4;
/** A column of at least this length, and of this share of the rows, is indexed and not scanned. */
const LONG = { entries: 200, share: 0.1 };

interface Column<T> {
  readonly id: number;
  rows: number[];
  values: T[];
  /** Its place in the list of columns of its length, or −1 while it may not be a pivot. */
  slot: number;
  /** Its largest entry, in units of the rows, before any elimination. */
  size: number;
  /** For a long column, 1 + the position of each row in it. */
  places: Int32Array | undefined;
}

/** Gaussian elimination with Markowitz pivoting on what the singletons have left. */
export class Nucleus<T> {
  private readonly columns: Column<T>[] = [];
  /** The columns that have, or once had, an entry in each row. */
  private readonly rowPattern: Column<T>[][];
  private readonly rowLength: Int32Array;
  private readonly rowSize: Float64Array;
  private readonly byLength: Column<T>[][] = [];
  private shortest = 1;
  private listed = 0;
  private floor = 0;
  /** 1 + the position of each row in the pivot column; negated once an update has met it. */
  private readonly inPivotColumn: Int32Array;

  constructor(
    private readonly field: Field<T>,
    matrix: Matrix<T>,
    private readonly record: Elimination<T>,
  ) {
    const rowCount = record.rowDone.length;
    this.rowPattern = new Array<Column<T>[]>(rowCount);
    this.rowLength = new Int32Array(rowCount);
    this.rowSize = new Float64Array(rowCount);
    this.inPivotColumn = new Int32Array(rowCount);
    for (let id = 0; id < columnCount(matrix); id++) {
      if (record.columnDone[id]) continue;
      const column: Column<T> = { id, rows: [], values: [], slot: -1, size: 0, places: undefined };
      const length = matrix.start[id + 1] - matrix.start[id];
      if (length >= Math.max(LONG.entries, LONG.share * rowCount))
        column.places = new Int32Array(rowCount);
      for (let k = matrix.start[id]; k < matrix.start[id + 1]; k++) {
        const row = matrix.index[k];
        if (record.rowDone[row] || field.sign(matrix.value[k]) === 0) continue;
        this.rowPattern[row] ??= [];
        this.rowSize[row] = Math.max(this.rowSize[row], this.size(matrix.value[k]));
        this.append(column, row, matrix.value[k]);
      }
      // Arrays keep spare room after a push, which would be most of the memory of short columns.
      column.rows = column.rows.slice();
      column.values = column.values.slice();
      if (column.rows.length > 0) this.columns.push(column);
    }
    for (const column of this.columns) column.size = this.largestIn(column);
  }

  /**
   * Pivots in the columns `from` to `to − 1` until each is used, depends on those that are, or has
   * shrunk below `floor` times its first size.
   */
  eliminate(from: number, to: number, floor: number): void {
    const { columnDone } = this.record;
    if (this.record.steps === this.rowLength.length) return;
    this.floor = floor;
    for (const column of this.columns) {
      if (column.id >= from && column.id < to && !columnDone[column.id]) this.list(column);
    }
    while (this.listed > 0 && this.record.steps < this.rowLength.length) this.step();
  }

  private step(): void {
    while (!this.byLength[this.shortest]?.length) this.shortest++;
    let best: Column<T> | undefined;
    let bestPosition = 0;
    let bestFill = Infinity;
    const wanted = Math.min(SEARCH_WIDTH, this.listed);
    for (let length = this.shortest, seen = 0; seen < wanted && bestFill > 0; length++) {
      const list = this.byLength[length] ?? [];
      for (let k = list.length - 1; k >= 0 && seen < wanted && bestFill > 0; k--, seen++) {
        const column = list[k];
        const position = this.choosePivot(column);
        if (position < 0) return this.unlist(column);
        const fill = (length - 1) * (this.rowLength[column.rows[position]] - 1);
        if (fill < bestFill) [best, bestPosition, bestFill] = [column, position, fill];
      }
    }
    if (best) this.pivot(best, bestPosition);
  }

  /** The largest entry, in units of its row. */
  private largestIn({ rows, values }: Column<T>): number {
    let largest = 0;
    for (let k = 0; k < rows.length; k++) {
      largest = Math.max(largest, this.size(values[k]) / this.rowSize[rows[k]]);
    }
    return largest;
  }

  /** The stable entry in the shortest row, or −1 when the column has shrunk too far. */
  private choosePivot(column: Column<T>): number {
    const { rows, values } = column;
    const largest = this.largestIn(column);
    if (largest < this.floor * column.size) return -1;
    let best = -1;
    for (let k = 0; k < rows.length; k++) {
      if (this.size(values[k]) / this.rowSize[rows[k]] < TOLERANCE.pivot * largest) continue;
      if (best < 0 || this.rowLength[rows[k]] < this.rowLength[rows[best]]) best = k;
    }
    return best;
  }

  private pivot(column: Column<T>, position: number): void {
    const { field, record } = this;
    const row = column.rows[position];
    const pivot = column.values[position];
    this.unlist(column);
    this.remove(column, position);
    record.columnDone[column.id] = 1;
    // From here on the pivot column holds the multipliers.
    for (let k = 0; k < column.rows.length; k++) {
      column.values[k] = field.div(column.values[k], pivot);
      record.lower.push(column.rows[k], column.values[k]);
      this.inPivotColumn[column.rows[k]] = k + 1;
      this.rowLength[column.rows[k]]--;
    }
    for (const other of this.rowPattern[row]) {
      if (record.columnDone[other.id]) continue;
      const at = other.places ? other.places[row] - 1 : other.rows.indexOf(row);
      if (at < 0) continue;
      const wasListed = other.slot >= 0;
      if (wasListed) this.unlist(other);
      const value = other.values[at];
      record.upper.push(other.id, value);
      this.remove(other, at);
      this.update(other, column, value);
      if (wasListed) this.list(other);
    }
    for (const other of column.rows) this.inPivotColumn[other] = 0;
    record.pivot(row, column.id, pivot);
  }

  /** column −= factor × multipliers. */
  private update(column: Column<T>, multipliers: Column<T>, factor: T): void {
    const { field, inPivotColumn } = this;
    const { rows, places } = column;
    if (places) {
      for (const row of multipliers.rows) {
        if (places[row]) this.subtract(column, places[row] - 1, multipliers, factor);
      }
    } else {
      for (let k = rows.length - 1; k >= 0; k--) {
        if (inPivotColumn[rows[k]] > 0) this.subtract(column, k, multipliers, factor);
      }
    }
    for (let p = 0; p < multipliers.rows.length; p++) {
      const row = multipliers.rows[p];
      if (inPivotColumn[row] < 0) inPivotColumn[row] = p + 1;
      else this.append(column, row, field.neg(field.mul(multipliers.values[p], factor)));
    }
  }

  /** Updates the entry at one position, whose row is in the pivot column. */
  private subtract(column: Column<T>, position: number, multipliers: Column<T>, factor: T): void {
    const { field, inPivotColumn } = this;
    const p = inPivotColumn[column.rows[position]] - 1;
    inPivotColumn[column.rows[position]] = -p - 1;
    const term = field.mul(multipliers.values[p], factor);
    const value = field.sub(column.values[position], term);
    column.values[position] = value;
    const cancelled = this.size(value) <= TOLERANCE.cancelled * this.size(term);
    if (cancelled || field.sign(value) === 0) this.remove(column, position);
  }

  /** In an exact field every nonzero is as good a pivot as any other. */
  private size(value: T): number {
    return this.field.exact ? 1 : Math.abs(this.field.toNumber(value));
  }

  private append(column: Column<T>, row: number, value: T): void {
    column.rows.push(row);
    column.values.push(value);
    if (column.places) column.places[row] = column.rows.length;
    this.rowPattern[row].push(column);
    this.rowLength[row]++;
  }

  private remove({ rows, values, places }: Column<T>, position: number): void {
    this.rowLength[rows[position]]--;
    const last = rows.length - 1;
    if (places) {
      places[rows[last]] = position + 1;
      places[rows[position]] = 0;
    }
    rows[position] = rows[last];
    values[position] = values[last];
    rows.pop();
    values.pop();
  }

  private list(column: Column<T>): void {
    const length = column.rows.length;
    if (length === 0) return;
    column.slot = (this.byLength[length] ??= []).push(column) - 1;
    this.shortest = Math.min(this.shortest, length);
    this.listed++;
  }

  private unlist(column: Column<T>): void {
    const list = this.byLength[column.rows.length];
    const last = list[list.length - 1];
    list[column.slot] = last;
    last.slot = column.slot;
    list.pop();
    column.slot = -1;
    this.listed--;
  }
}
