import type { Run } from "../../lp/backend/run";
import { restrict } from "../../lp/program/blocks";
import { matrixByRows, type LinearProgram } from "../../lp/program/program";
import { rowsInConflict } from "../../lp/solve/conflict";
import { positionsWhere } from "../../numeric/sparse";
import type { Direction } from "../../uncertainty/parameters/direction";
import { MovedProgram } from "../../uncertainty/parameters/moved-program";
import type { Change } from "../../uncertainty/parameters/parameter";

/**
 * The rows that made earlier samples infeasible. They are usually few, and the same again; and if
 * they cannot be met on their own, a sample is infeasible whatever its other rows say.
 */
export class KnownConflicts<T> {
  private readonly rows = new Set<number>();
  /** The program on those rows, and which of a sample's numbers move it. */
  private part: { programs: MovedProgram<T>; drawn: number[] } | undefined;

  constructor(
    private readonly run: Run<T>,
    private readonly program: LinearProgram<T>,
    private readonly directions: readonly Direction<T>[],
  ) {}

  add(rows: readonly number[]): void {
    if (rows.some((i) => !this.rows.has(i))) this.part = undefined;
    for (const i of rows) this.rows.add(i);
  }

  /** True is a proof. False says nothing. */
  async breaksAt(theta: Float64Array): Promise<boolean> {
    const { run, rows, program } = this;
    if (rows.size === 0 || 2 * rows.size > program.rowLower.length) return false;
    const { programs, drawn } = (this.part ??= this.restricted());
    const moved = programs.at(drawn.map((k) => run.field.fromNumber(theta[k])));
    return (await rowsInConflict(run, moved.program)) !== undefined;
  }

  private restricted(): { programs: MovedProgram<T>; drawn: number[] } {
    const { program, directions } = this;
    const { field } = this.run;
    const { start, index } = matrixByRows(field, program);
    const used = new Set(
      [...this.rows].flatMap((i) => [...index.subarray(start[i], start[i + 1])]),
    );
    const isInRows = (change: Change<T>): change is Change<T> & { of: "entry" } =>
      change.of === "entry" && this.rows.has(change.row);
    for (const changes of directions)
      for (const change of changes) if (isInRows(change)) used.add(change.column);
    const [n, rows, columns] = [program.cost.length, [...this.rows], [...used]];
    const places = new Map([...columns, ...rows.map((i) => n + i)].map((v, place) => [v, place]));
    const placeOf = (variable: number): number => places.get(variable) ?? -1;
    const isInPart = (change: Change<T>): boolean =>
      isInRows(change) || ("variable" in change && places.has(change.variable));
    const inPart = (change: Change<T>): Change<T> =>
      isInRows(change)
        ? {
            ...change,
            row: placeOf(n + change.row) - columns.length,
            column: placeOf(change.column),
          }
        : { ...change, ...("variable" in change && { variable: placeOf(change.variable) }) };
    const drawn = positionsWhere(directions.length, (k) => directions[k].some(isInPart));
    const moves = drawn.map((k) => directions[k].filter(isInPart).map(inPart));
    const part = restrict(field, program, { columns, rows });
    return { programs: new MovedProgram(field, part, moves), drawn };
  }
}
