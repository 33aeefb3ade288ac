import type { Field, Vector } from "../field";
import { gatherVariables, positionsWhere, type Matrix } from "../sparse";
import { factorise } from "./refined-lu";

/** Past this share of the matrix, its own factors are quicker than new ones of the part. */
const LARGEST_PART = 0.15;

/** The nonzeros of a vector, in any order. */
export interface Nonzeros<T> {
  readonly index: ArrayLike<number>;
  readonly value: ArrayLike<T>;
}

/**
 * Solves Bx = b in the time of the part of B that b can reach. With each row matched to a column,
 * that part is a diagonal block of a block triangular form, and x is zero outside it.
 */
export class SparseSolver<T> {
  /** The entries of the solves so far that took the whole matrix. */
  wholeEntries = 0;
  /** Each row's place in the part, plus one. Zeros between solves. */
  private readonly place: Int32Array;
  /** The rows that are known to reach too far. So does any that reaches one of them. */
  private readonly isFar: Uint8Array;

  /** @param leastError See `factorise`. */
  constructor(
    private readonly field: Field<T>,
    private readonly matrix: Matrix<T>,
    private readonly columnOfRow: Int32Array,
    private readonly whole: { solve(b: Vector<T>): Vector<T> },
    private readonly leastError?: number,
  ) {
    this.place = new Int32Array(columnOfRow.length);
    this.isFar = new Uint8Array(columnOfRow.length);
  }

  solve(b: Nonzeros<T>): Nonzeros<T> {
    const rows: number[] = [];
    const inPart = this.reach(b, rows) ? this.solvePart(b, rows) : undefined;
    for (const row of rows) this.place[row] = 0;
    if (inPart) return inPart;
    this.wholeEntries += this.place.length;
    const dense = this.field.vector(this.place.length);
    for (let k = 0; k < b.index.length; k++) dense[b.index[k]] = b.value[k];
    return this.nonzerosOf(this.whole.solve(dense), (column) => column);
  }

  /** Whether b reaches only a small part, so that the solve is quick. */
  isLocal(b: Nonzeros<T>): boolean {
    const rows: number[] = [];
    const isSmall = this.reach(b, rows);
    for (const row of rows) this.place[row] = 0;
    return isSmall;
  }

  /** Lists the rows of the part, those of b first. False when there are too many. */
  private reach(b: Nonzeros<T>, rows: number[]): boolean {
    const { place, columnOfRow, isFar } = this;
    const { start, index } = this.matrix;
    for (let k = 0; k < b.index.length; k++) place[b.index[k]] = rows.push(b.index[k]);
    for (const row of rows) {
      if (isFar[row] || rows.length > LARGEST_PART * place.length) {
        if (b.index.length === 1) isFar[rows[0]] = 1;
        return false;
      }
      const column = columnOfRow[row];
      for (let k = start[column]; k < start[column + 1]; k++)
        place[index[k]] ||= rows.push(index[k]);
    }
    return true;
  }

  private solvePart(b: Nonzeros<T>, rows: readonly number[]): Nonzeros<T> | undefined {
    const { field, leastError } = this;
    const columns = rows.map((row) => this.columnOfRow[row]);
    const part = gatherVariables(field, this.matrix, columns);
    for (let k = 0; k < part.index.length; k++) part.index[k] = this.place[part.index[k]] - 1;
    const factors = factorise(field, part, rows.length, { leastError });
    if (factors.rank < rows.length) return undefined;
    const rightSide = field.vector(rows.length);
    for (let k = 0; k < b.index.length; k++) rightSide[k] = b.value[k];
    return this.nonzerosOf(factors.solve(rightSide), (p) => columns[p]);
  }

  private nonzerosOf(x: Vector<T>, columnAt: (position: number) => number): Nonzeros<T> {
    const positions = positionsWhere(x.length, (p) => this.field.sign(x[p]) !== 0);
    return { index: positions.map(columnAt), value: positions.map((p) => x[p]) };
  }
}
