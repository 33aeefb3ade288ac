import type { Field, Vector } from "../field";
import { columnCount, positionsWhere, type Matrix } from "../sparse";
import { TOLERANCE } from "../tolerances";
import { Elimination } from "./elimination";
import { Nucleus } from "./markowitz";
import { eliminateSingletons } from "./singletons";

export interface LUOptions {
  /**
   * Splits the columns into runs of falling preference: a column is a pivot only where those of
   * earlier runs leave room.
   */
  readonly tierEnds?: readonly number[];
  /**
   * Given when the rank is in question: on doubles, a column that elimination shrinks below this
   * share of its size depends on the others.
   */
  readonly dependent?: number;
}

/**
 * A sparse LU factorisation over any field, of a matrix of any shape and rank. The solves use the
 * pivot rows and columns, and give zero in the others.
 */
export class LU<T> {
  private readonly record: Elimination<T>;

  constructor(
    private readonly field: Field<T>,
    matrix: Matrix<T>,
    rowCount: number,
    { tierEnds = [columnCount(matrix)], dependent }: LUOptions = {},
  ) {
    this.record = new Elimination(field, rowCount, columnCount(matrix), matrix.index.length);
    eliminateSingletons(field, matrix, tierEnds[0], this.record);
    if (this.rank === rowCount) return;
    const nucleus = new Nucleus(field, matrix, this.record);
    const floors = dependent === undefined || field.exact ? [0] : [...TOLERANCE.waiting, dependent];
    tierEnds.forEach((end, tier) => {
      for (const floor of floors) nucleus.eliminate(tierEnds[tier - 1] ?? 0, end, floor);
    });
  }

  get rank(): number {
    return this.record.steps;
  }

  /** The nonzeros of the factors. */
  get entries(): number {
    const { lower, upper } = this.record;
    return this.rank + lower.start[this.rank] + upper.start[this.rank];
  }

  /** A largest independent set of columns. */
  get pivotColumns(): Int32Array {
    return this.record.columns.subarray(0, this.rank);
  }

  /** The rows that are combinations of the others. */
  get dependentRows(): number[] {
    const { rowDone } = this.record;
    return positionsWhere(rowDone.length, (row) => !rowDone[row]);
  }

  /** The x, by column, with Bx = b. Overwrites b, and a vector of zeros if one is given for x. */
  solve(b: Vector<T>, x = this.field.vector(this.record.columnDone.length)): Vector<T> {
    const { field } = this;
    const { steps, rows, columns, pivots, lower, upper } = this.record;
    for (let t = lower.first; t < steps; t++) {
      const value = b[rows[t]];
      if (field.sign(value) === 0) continue;
      for (let k = lower.start[t]; k < lower.start[t + 1]; k++) {
        b[lower.index[k]] = field.sub(b[lower.index[k]], field.mul(lower.value[k], value));
      }
    }
    for (let t = steps - 1; t >= 0; t--) {
      let rest = b[rows[t]];
      for (let k = upper.start[t]; k < upper.start[t + 1]; k++) {
        const known = x[upper.index[k]];
        if (field.sign(known) !== 0) rest = field.sub(rest, field.mul(upper.value[k], known));
      }
      if (field.sign(rest) !== 0) x[columns[t]] = field.div(rest, pivots[t]);
    }
    return x;
  }

  /** The y, by row, with Bᵀy = c. Overwrites c, and a vector of zeros if one is given for y. */
  solveTransposed(c: Vector<T>, y = this.field.vector(this.record.rowDone.length)): Vector<T> {
    const { field } = this;
    const { steps, rows, columns, pivots, lower, upper } = this.record;
    for (let t = 0; t < steps; t++) {
      if (field.sign(c[columns[t]]) === 0) continue;
      const value = field.div(c[columns[t]], pivots[t]);
      y[rows[t]] = value;
      for (let k = upper.start[t]; k < upper.start[t + 1]; k++) {
        c[upper.index[k]] = field.sub(c[upper.index[k]], field.mul(upper.value[k], value));
      }
    }
    for (let t = steps - 1; t >= lower.first; t--) {
      let sum = y[rows[t]];
      for (let k = lower.start[t]; k < lower.start[t + 1]; k++) {
        const known = y[lower.index[k]];
        if (field.sign(known) !== 0) sum = field.sub(sum, field.mul(lower.value[k], known));
      }
      y[rows[t]] = sum;
    }
    return y;
  }
}
