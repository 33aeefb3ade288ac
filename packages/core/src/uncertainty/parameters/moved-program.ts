import { withOwnBounds, type LinearProgram } from "../../lp/program/program";
import type { Field } from "../../numeric/field";
import { columnCount, vectorOf, type Matrix } from "../../numeric/sparse";
import type { Direction } from "./direction";

interface Cell {
  readonly row: number;
  readonly column: number;
}

/** A program as a function of some parameters. Every θ gives the same rows, columns and entries. */
export class MovedProgram<T> {
  /** A, with a zero wherever only a parameter has an entry. */
  private readonly matrix: Matrix<T>;
  /** For each change of an entry, in order, its position in `matrix`. */
  private readonly positions: Int32Array;
  private readonly entryCounts: readonly number[];

  constructor(
    private readonly field: Field<T>,
    private readonly program: LinearProgram<T>,
    private readonly directions: readonly Direction<T>[],
  ) {
    const cells: Cell[] = [];
    this.entryCounts = directions.map((changes) => {
      const before = cells.length;
      for (const change of changes) if (change.of === "entry") cells.push(change);
      return cells.length - before;
    });
    const rowCount = program.rowLower.length;
    const positions = positionsOf(cells, program.matrix, rowCount);
    const missing = cells.filter((_, cell) => positions[cell] < 0);
    this.matrix = missing.length > 0 ? withZerosAt(field, program.matrix, missing) : program.matrix;
    this.positions = missing.length > 0 ? positionsOf(cells, this.matrix, rowCount) : positions;
  }

  /**
   * The program at θ, one number for each direction. `shift` is what the objective's constant
   * adds to its optimum, so the model's optimum is `modelObjective(problem, optimum + shift)`.
   */
  at(theta: ArrayLike<T>): { program: LinearProgram<T>; shift: T } {
    const { field, matrix, positions } = this;
    const program = {
      ...withOwnBounds(this.program),
      cost: this.program.cost.slice(),
      matrix: positions.length > 0 ? { ...matrix, value: matrix.value.slice() } : matrix,
    };
    const n = program.cost.length;
    const move = (data: { [at: number]: unknown }, at: number, step: T): void => {
      data[at] = field.add(data[at] as T, step);
    };
    let [shift, cell] = [field.zero, 0];
    for (let k = 0; k < this.directions.length; k++) {
      if (theta[k] === field.zero) {
        cell += this.entryCounts[k];
        continue;
      }
      for (const change of this.directions[k]) {
        const step = field.mul(theta[k], change.by);
        if (change.of === "entry") move(program.matrix.value, positions[cell++], step);
        else if (change.of === "cost") move(program.cost, change.column, step);
        else if (change.of === "offset") shift = field.add(shift, step);
        else {
          const v = change.variable;
          const isLower = change.of === "lower";
          if (v < n) move(isLower ? program.colLower : program.colUpper, v, step);
          else move(isLower ? program.rowLower : program.rowUpper, v - n, step);
        }
      }
    }
    return { program, shift };
  }
}

/** The places of the cells in their list, by column. */
function byColumn(cells: readonly Cell[]): Map<number, number[]> {
  const places = new Map<number, number[]>();
  cells.forEach(({ column }, place) => {
    if (!places.get(column)?.push(place)) places.set(column, [place]);
  });
  return places;
}

/** Where each cell is among the entries of a matrix, or −1. */
function positionsOf<T>(
  cells: readonly Cell[],
  { start, index }: Matrix<T>,
  rowCount: number,
): Int32Array {
  const positions = new Int32Array(cells.length);
  const inColumn = new Int32Array(rowCount).fill(-1);
  byColumn(cells).forEach((places, j) => {
    for (let k = start[j]; k < start[j + 1]; k++) inColumn[index[k]] = k;
    for (const place of places) positions[place] = inColumn[cells[place].row];
    for (let k = start[j]; k < start[j + 1]; k++) inColumn[index[k]] = -1;
  });
  return positions;
}

function withZerosAt<T>(field: Field<T>, old: Matrix<T>, cells: readonly Cell[]): Matrix<T> {
  const added = byColumn(cells);
  const start = new Int32Array(old.start.length);
  const [index, value]: [number[], T[]] = [[], []];
  const append = (row: number, entry: T): void => {
    index.push(row);
    value.push(entry);
  };
  for (let j = 0; j < columnCount(old); j++) {
    for (let k = old.start[j]; k < old.start[j + 1]; k++) append(old.index[k], old.value[k]);
    for (const row of new Set(added.get(j)?.map((place) => cells[place].row)))
      append(row, field.zero);
    start[j + 1] = index.length;
  }
  return {
    start,
    index: new Int32Array(index),
    value: vectorOf(field, value.length, (k) => value[k]),
  };
}
