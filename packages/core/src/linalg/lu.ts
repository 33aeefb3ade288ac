import type { Field, Vector } from "../field";
import { TOLERANCE } from "../tolerances";
import { Elimination } from "./elimination";
import { Nucleus } from "./markowitz";
import { eliminateSingletons } from "./singletons";
import { columnCount, positionsWhere, type Matrix } from "./sparse";

/**
 * A sparse LU factorisation over any field, of a matrix of any shape and rank. The solves use the
 * pivot rows and columns, and give zero in the others.
 */
export class LU<T> {
  private readonly record: Elimination<T>;

  /**
   * @param tierEnds Splits the columns into runs of falling preference: a column is a pivot only
   * where those of earlier runs leave room.
   */
  constructor(
    private readonly field: Field<T>,
    matrix: Matrix<T>,
    rowCount: number,
    tierEnds: readonly number[] = [columnCount(matrix)],
  ) {
    this.record = new Elimination(field, rowCount, columnCount(matrix), matrix.index.length);
    eliminateSingletons(field, matrix, tierEnds[0], this.record);
    if (this.rank === rowCount) return;
    const nucleus = new Nucleus(field, matrix, this.record);
    tierEnds.forEach((end, tier) => nucleus.eliminate(tierEnds[tier - 1] ?? 0, end));
  }

  get rank(): number {
    return this.record.rows.length;
  }

  /** A largest independent set of columns. */
  get pivotColumns(): readonly number[] {
    return this.record.columns;
  }

  /** The rows that are combinations of the others. */
  get dependentRows(): number[] {
    const { rowDone } = this.record;
    return positionsWhere(rowDone.length, (row) => !rowDone[row]);
  }

  /** The x, by column, with Bx = b. Overwrites b. */
  solve(b: Vector<T>): Vector<T> {
    const { field } = this;
    const { rows, columns, pivots, lower, upper, columnDone } = this.record;
    for (let t = 0; t < rows.length; t++) {
      const value = b[rows[t]];
      if (field.sign(value) === 0) continue;
      for (let k = lower.start[t]; k < lower.start[t + 1]; k++) {
        b[lower.index[k]] = field.sub(b[lower.index[k]], field.mul(lower.value[k], value));
      }
    }
    const x = field.vector(columnDone.length);
    for (let t = rows.length - 1; t >= 0; t--) {
      let rest = b[rows[t]];
      for (let k = upper.start[t]; k < upper.start[t + 1]; k++) {
        const known = x[upper.index[k]];
        if (field.sign(known) !== 0) rest = field.sub(rest, field.mul(upper.value[k], known));
      }
      if (field.sign(rest) !== 0) x[columns[t]] = field.div(rest, pivots[t]);
    }
    return x;
  }

  /** The y, by row, with Bᵀy = c. Overwrites c. */
  solveTransposed(c: Vector<T>): Vector<T> {
    const { field } = this;
    const { rows, columns, pivots, upper, rowDone } = this.record;
    const y = field.vector(rowDone.length);
    for (let t = 0; t < rows.length; t++) {
      if (field.sign(c[columns[t]]) === 0) continue;
      const value = field.div(c[columns[t]], pivots[t]);
      y[rows[t]] = value;
      for (let k = upper.start[t]; k < upper.start[t + 1]; k++) {
        c[upper.index[k]] = field.sub(c[upper.index[k]], field.mul(upper.value[k], value));
      }
    }
    this.undoRowOperations(y, 0);
    return y;
  }

  /** Fills in a y given on the dependent rows, and zero elsewhere, so that Bᵀy = 0. */
  completeDependency(y: Vector<T>): void {
    this.undoRowOperations(y, this.field.exact ? 0 : TOLERANCE.rank);
  }

  /** y ← L⁻ᵀy. A sum that falls below `cancelled` times its largest term becomes zero. */
  private undoRowOperations(y: Vector<T>, cancelled: number): void {
    const { field } = this;
    const { rows, lower } = this.record;
    for (let t = rows.length - 1; t >= 0; t--) {
      let sum = y[rows[t]];
      let largest = 0;
      for (let k = lower.start[t]; k < lower.start[t + 1]; k++) {
        const known = y[lower.index[k]];
        if (field.sign(known) === 0) continue;
        const term = field.mul(lower.value[k], known);
        sum = field.sub(sum, term);
        if (cancelled > 0) largest = Math.max(largest, Math.abs(field.toNumber(term)));
      }
      const isRounding = largest > 0 && Math.abs(field.toNumber(sum)) <= cancelled * largest;
      y[rows[t]] = isRounding ? field.zero : sum;
    }
  }
}
