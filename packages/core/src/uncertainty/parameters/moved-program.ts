import { withOwnBounds, type LinearProgram } from "../../lp/program/program";
import type { Field } from "../../numeric/field";
import type { Matrix } from "../../numeric/sparse";
import type { Direction } from "./direction";

/** A program as a function of some parameters. Every θ gives the same rows, columns and entries. */
export class MovedProgram<T> {
  /** A, with a zero wherever only a parameter has an entry. */
  private readonly matrix: Matrix<T>;
  /** For each change of an entry, in order, its position in `matrix`. */
  private readonly positions: number[] = [];
  private readonly entryCounts: readonly number[];

  constructor(
    private readonly field: Field<T>,
    private readonly program: LinearProgram<T>,
    private readonly directions: readonly Direction<T>[],
  ) {
    const entries = directions.map((changes) => changes.filter((c) => c.of === "entry"));
    this.entryCounts = entries.map(({ length }) => length);
    const cells = entries.flat();
    const byColumn = new Map<number, number[]>();
    cells.forEach(({ column }, cell) => {
      if (!byColumn.get(column)?.push(cell)) byColumn.set(column, [cell]);
    });
    this.matrix = program.matrix;
    if (cells.length === 0) return;
    const old = program.matrix;
    const start = new Int32Array(old.start.length);
    const [index, value]: [number[], T[]] = [[], []];
    const latest = new Int32Array(program.rowLower.length).fill(-1);
    const append = (row: number, entry: T): void => {
      latest[row] = index.push(row) - 1;
      value.push(entry);
    };
    this.positions = new Array<number>(cells.length).fill(0);
    for (let j = 0; j < program.cost.length; j++) {
      for (let k = old.start[j]; k < old.start[j + 1]; k++) append(old.index[k], old.value[k]);
      for (const cell of byColumn.get(j) ?? []) {
        const { row } = cells[cell];
        if (latest[row] < start[j]) append(row, field.zero);
        this.positions[cell] = latest[row];
      }
      start[j + 1] = index.length;
    }
    const vector = field.vector(value.length);
    value.forEach((entry, k) => (vector[k] = entry));
    this.matrix = { start, index: Int32Array.from(index), value: vector };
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
          const [v, isLower] = [change.variable, change.of === "lower"];
          if (v < n) move(isLower ? program.colLower : program.colUpper, v, step);
          else move(isLower ? program.rowLower : program.rowUpper, v - n, step);
        }
      }
    }
    return { program, shift };
  }
}
