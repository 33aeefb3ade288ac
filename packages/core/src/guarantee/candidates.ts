import type { Run } from "../lp/backend/run";
import type { Vertex } from "../lp/basis/vertex";
import { isFixed, matrixByRows } from "../lp/program/program";
import { MOST, WORK } from "../numeric/budgets";
import { isFiniteLimit } from "../numeric/field";
import { vectorOf } from "../numeric/sparse";
import { scenarioProgram, type ScenarioProgram } from "../uncertainty/levels/scenario-program";
import { marginsAt, type UncertainProblem } from "../uncertainty/radii/radii";
import { uncertainRows } from "../uncertainty/radii/uncertain-rows";
import { BasisColumns } from "./basis-columns";
import { roughly } from "./counterpart";

/** A direction in which a plan can be adjusted to raise one row that has two limits. */
export interface Move<T> {
  readonly row: number;
  readonly columns: readonly number[];
  readonly steps: readonly T[];
}

/** Moves whose sizes keep their proportions. The LP chooses one size for them all. */
export type Bundle<T> = readonly Move<T>[];

/** A scenario's optimal basis, and its values. */
export type Optimum<T> = Pick<Vertex<T>, "basis" | "value">;

export interface Inverse<T> extends Pick<Optimum<T>, "value"> {
  readonly columns: BasisColumns<T>;
}

/** The candidates for the guarantee at one level. Any subset of them is sound. */
export class Candidates<T> {
  /** The scenario that leaves the rows with two limits as they are. */
  readonly centre: ScenarioProgram<T>;
  private readonly isMovable: Uint8Array;

  /** @param decided The columns that must not move. */
  constructor(
    private readonly problem: UncertainProblem<T>,
    private readonly alpha: T,
    decided: readonly number[],
  ) {
    this.centre = scenarioProgram(problem, [], alpha);
    const { program, split, sum } = this.centre;
    this.isMovable = Uint8Array.from(program.cost, (_, j) =>
      Number(j !== sum?.column && !isFixed(problem.field, program, j)),
    );
    for (const j of decided) this.isMovable[j] = 0;
    for (const { positive, negative } of split) this.isMovable[negative] = this.isMovable[positive];
  }

  /** The nominal optimum, in the columns of a scenario. */
  startAt(optimum: Vertex<T>): Optimum<T> {
    const { field, program } = this.problem;
    const value = vectorOf(field, this.centre.firstRow, (j) =>
      j < program.cost.length ? optimum.value[j] : field.zero,
    );
    return { basis: this.centre.basisAt(optimum), value };
  }

  /** One variable alone, for each row with two limits that it is in. */
  unit(): Bundle<T>[] {
    const { field, program: nominal } = this.problem;
    const { start, index, value } = this.centre.program.matrix;
    const byRow = matrixByRows(field, nominal).start;
    // A range on one variable alone gains nothing by moving it.
    const owns = Array.from(
      nominal.rowLower,
      (lower, i) =>
        isFiniteLimit(lower) &&
        isFiniteLimit(nominal.rowUpper[i]) &&
        (byRow[i + 1] - byRow[i] > 1 || isFixed(field, nominal, nominal.cost.length + i)),
    );
    const [up, down] = [[field.one], [field.neg(field.one)]];
    const moves: Bundle<T>[] = [];
    this.isMovable.forEach((isMovable, j) => {
      if (!isMovable) return;
      const columns = [j];
      for (let k = start[j]; k < start[j + 1]; k++) {
        const sign = owns[index[k]] ? field.sign(value[k]) : 0;
        if (sign !== 0) moves.push([{ row: index[k], columns, steps: sign > 0 ? up : down }]);
      }
    });
    return moves;
  }

  /** The inverse of an optimum's basis, on the uncertain rows with two limits. None without those. */
  inverses(optima: readonly Optimum<T>[]): Inverse<T>[] {
    const { problem, centre } = this;
    const rows = uncertainRows(problem).twoSided;
    return (rows.length > 0 ? optima : []).map(({ basis, value }) => ({
      columns: new BasisColumns(problem.field, centre.program, basis, rows),
      value,
    }));
  }

  /**
   * B⁻¹eᵢ for each uncertain row with two limits, which disturbs no other row that binds at the
   * basis B. Where these are dense they are bundled, each sized by its row's error at that basis,
   * which keeps the LP sparse.
   *
   * @param seen The keys of the bundles given so far, which are not given again.
   */
  async ofBases(
    run: Run<T>,
    inverses: readonly Inverse<T>[],
    { seen = new Set<string>(), onlySparse = false } = {},
  ): Promise<Bundle<T>[]> {
    const { field, program } = this.problem;
    const { entries, entriesAlone, bundles: most } = MOST.guarantee;
    const room = entries / (field.exact ? WORK.exactFactor ** 2 : 1) / inverses.length;
    const bundles: Bundle<T>[] = [];
    for (const { columns, value } of inverses) {
      const rows = onlySparse ? await columns.sparseRows(run) : columns.rows;
      const { moves, count } = await this.ofBasis(run, columns, rows, room);
      const isBundled = count > entriesAlone;
      const x = vectorOf(field, program.cost.length, (j) => value[j]);
      for (const { positive, negative } of this.centre.split)
        x[positive] = field.add(x[positive], value[negative]);
      const margins = marginsAt(this.problem, x, this.alpha);
      const sized = (move: Move<T>): Move<T> => {
        const size = roughly(field, margins[move.row], 6);
        return { ...move, steps: move.steps.map((step) => field.mul(size, step)) };
      };
      const used = isBundled ? moves.filter(({ row }) => margins[row] > 0).map(sized) : moves;
      const length = isBundled ? Math.ceil(used.length / most) : 1;
      for (let at = 0; at < used.length; at += length) {
        const bundle = used.slice(at, at + length);
        const key = bundle.map(({ row, columns }) => `${row}:${columns}`).join();
        if (!seen.has(key)) bundles.push(bundle);
        seen.add(key);
      }
    }
    return bundles;
  }

  /** @param room How many entries the moves may have in all. */
  private async ofBasis(
    run: Run<T>,
    inverse: BasisColumns<T>,
    rows: readonly number[],
    room: number,
  ): Promise<{ moves: Move<T>[]; count: number }> {
    const { sum } = this.centre;
    const moves: Move<T>[] = [];
    let count = 0;
    for (const row of rows) {
      const line = inverse.of(row).filter(({ variable }) => variable !== sum?.column);
      await run.checkpoint(line.length);
      const columns = line.map(({ variable }) => variable);
      if ((count += line.length) > room) break;
      if (line.length > 1 && columns.every((j) => this.isMovable[j]))
        moves.push({ row, columns, steps: line.map(({ rate }) => rate) });
    }
    return { moves, count };
  }
}
