import type { LinearProgram } from "../lp/program/program";
import {
  compareLimits,
  isFiniteLimit,
  limitVector,
  shiftLimit,
  type Field,
  type Limit,
  type Vector,
} from "../numeric/field";
import { columnDot, positionsWhere, vectorOf, type SparseMatrix } from "../numeric/sparse";

/** One scenario with the kept columns at some values: an LP in the other columns. */
export interface Subproblem<T> {
  readonly program: LinearProgram<T>;
  /** What the kept columns cost. */
  readonly constant: T;
  /** Present when the plan breaks a limit that no choice of the other columns can mend. */
  readonly broken?: { readonly by: T; readonly slope: readonly T[] };
  /**
   * How the optimum changes with each kept column.
   *
   * @param dual Of `program` or of its elastic form: the reduced costs, and from `firstRow` on the duals.
   * @param withCost False for the elastic form, in which the columns cost nothing.
   */
  slope(dual: Vector<T>, firstRow: number, withCost: boolean): T[];
}

/**
 * Takes the kept columns out of each scenario's program. A row with one other column then becomes a
 * bound, as p ≤ availability × capacity does. That is most rows of an energy model, and leaves the
 * simplex method a basis several times smaller.
 */
export class SecondStage<T> {
  readonly columns: readonly number[];
  /** The rows that stay, and the rows with one entry or none, which have that entry's place or −1. */
  private readonly rows: readonly number[];
  private readonly short: readonly { row: number; column: number; entry: number }[];
  /** The matrix that stays, with the place of each entry in a scenario's. */
  private readonly pattern: SparseMatrix<Int32Array>;

  /**
   * @param shape Any scenario's program. All have the same entries.
   * @param slack The share of its size by which a limit may be missed, in a field without ties.
   */
  constructor(
    private readonly field: Field<T>,
    { matrix: { start, index }, cost, rowLower }: LinearProgram<T>,
    private readonly kept: readonly number[],
    private readonly slack = 0,
  ) {
    const isKept = new Set(kept);
    this.columns = positionsWhere(cost.length, (j) => !isKept.has(j));
    const counts = new Int32Array(rowLower.length);
    for (const j of this.columns) for (let k = start[j]; k < start[j + 1]; k++) counts[index[k]]++;
    this.rows = positionsWhere(counts.length, (i) => counts[i] > 1);
    const placeOf = new Int32Array(counts.length);
    this.rows.forEach((i, p) => (placeOf[i] = p));
    const short = positionsWhere(counts.length, (i) => counts[i] === 0).map((row) => ({
      row,
      column: -1,
      entry: -1,
    }));
    const entries: number[] = [];
    const starts = new Int32Array(this.columns.length + 1);
    this.columns.forEach((j, column) => {
      for (let entry = start[j]; entry < start[j + 1]; entry++) {
        if (counts[index[entry]] > 1) entries.push(entry);
        else short.push({ row: index[entry], column, entry });
      }
      starts[column + 1] = entries.length;
    });
    this.short = short;
    const value = Int32Array.from(entries);
    this.pattern = { start: starts, index: value.map((k) => placeOf[index[k]]), value };
  }

  at(scenario: LinearProgram<T>, plan: readonly T[]): Subproblem<T> {
    const { field, kept, columns, rows, pattern } = this;
    const { cost, matrix, rowLower, rowUpper } = scenario;
    const used = field.vector(rowLower.length);
    let constant = field.zero;
    kept.forEach((j, p) => {
      constant = field.add(constant, field.mul(cost[j], plan[p]));
      for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++)
        used[matrix.index[k]] = field.add(
          used[matrix.index[k]],
          field.mul(matrix.value[k], plan[p]),
        );
    });
    const left = (limits: Vector<Limit<T>>): Vector<Limit<T>> =>
      limitVector(field, rows.length, (p) => shiftLimit(field, limits[rows[p]], used[rows[p]]));
    const { lower, upper } = this.boundsOf(scenario, used);
    const program: LinearProgram<T> = {
      sense: "min",
      cost: vectorOf(field, columns.length, (p) => cost[columns[p]]),
      // A new matrix each time, or the backend's answer could depend on the scenario before.
      matrix: {
        ...pattern,
        value: vectorOf(field, pattern.value.length, (p) => matrix.value[pattern.value[p]]),
      },
      ...{ rowLower: left(rowLower), rowUpper: left(rowUpper) },
      ...{ colLower: lower.bounds, colUpper: upper.bounds },
    };

    /** c − Aᵀy for the kept columns, where `price` gives y its entries. */
    const slopeAt = (withCost: boolean, price: (y: Vector<T>) => void): T[] => {
      const y = field.vector(rowLower.length);
      price(y);
      return kept.map((j) =>
        field.sub(withCost ? cost[j] : field.zero, columnDot(field, matrix, j, y)),
      );
    };
    /** The price of a bound belongs to the row that it came from. */
    const priceBound = (y: Vector<T>, column: number, price: T): void => {
      const source = this.short[(field.sign(price) > 0 ? lower : upper).sources[column]];
      if (source)
        y[source.row] = field.add(y[source.row], field.div(price, matrix.value[source.entry]));
    };
    const miss = this.worstMiss(scenario, plan, used, program);
    const minusOne = field.neg(field.one);
    return {
      program,
      constant,
      slope: (dual, firstRow, withCost) =>
        slopeAt(withCost, (y) => {
          rows.forEach((i, p) => (y[i] = dual[firstRow + p]));
          for (let p = 0; p < columns.length; p++)
            if (field.sign(dual[p]) !== 0) priceBound(y, p, dual[p]);
        }),
      broken: miss && {
        by: miss.by,
        slope:
          miss.of === "kept"
            ? kept.map((_, p) => (p !== miss.at ? field.zero : miss.isLower ? minusOne : field.one))
            : slopeAt(false, (y) => {
                if (miss.of === "row") y[miss.at] = miss.isLower ? field.one : minusOne;
                else for (const price of [field.one, minusOne]) priceBound(y, miss.at, price);
              }),
      },
    };
  }

  /** Each column's own bounds, tightened by the rows that hold only it, and which of `short` did. */
  private boundsOf(
    { matrix, rowLower, rowUpper, colLower, colUpper }: LinearProgram<T>,
    used: Vector<T>,
  ): Record<"lower" | "upper", { bounds: Vector<Limit<T>>; sources: Int32Array }> {
    const { field, columns } = this;
    const [lower, upper] = [colLower, colUpper].map((own) => ({
      bounds: limitVector(field, columns.length, (p) => own[columns[p]]),
      sources: new Int32Array(columns.length).fill(-1),
    }));
    this.short.forEach(({ row, column, entry }, source) => {
      const sign = column < 0 ? 0 : field.sign(matrix.value[entry]);
      for (let side = 1; side >= -1 && sign !== 0; side -= 2) {
        const limit = (side > 0 ? rowLower : rowUpper)[row];
        if (!isFiniteLimit(limit)) continue;
        const bound = field.div(field.sub(limit, used[row]), matrix.value[entry]);
        const { bounds, sources } = side === sign ? lower : upper;
        if (side * sign * compareLimits(field, bound, bounds[column]) <= 0) continue;
        bounds[column] = bound;
        sources[column] = source;
      }
    });
    return { lower, upper };
  }

  /** The largest miss of a kept column's bound or of a row without other columns, or overlap of two bounds. */
  private worstMiss(
    scenario: LinearProgram<T>,
    plan: readonly T[],
    used: Vector<T>,
    { colLower, colUpper }: LinearProgram<T>,
  ): Miss<T> | undefined {
    const { field, slack } = this;
    let worst: Miss<T> | undefined;
    /** True where `least` is above `most`, but within the slack. */
    const test = (
      least: Limit<T>,
      most: Limit<T>,
      of: Miss<T>["of"],
      at: number,
      isLower = true,
    ): boolean => {
      if (compareLimits(field, least, most) <= 0) return false;
      const by = field.sub(least as T, most as T);
      if (slack > 0 && field.toNumber(by) <= slack * (1 + Math.abs(field.toNumber(most as T))))
        return true;
      if (!worst || field.compare(by, worst.by) > 0) worst = { by, of, at, isLower };
      return false;
    };
    this.kept.forEach((j, p) => {
      test(scenario.colLower[j], plan[p], "kept", p);
      test(plan[p], scenario.colUpper[j], "kept", p, false);
    });
    for (const { row, entry } of this.short) {
      if (entry >= 0 && field.sign(scenario.matrix.value[entry]) !== 0) continue;
      test(scenario.rowLower[row], used[row], "row", row);
      test(used[row], scenario.rowUpper[row], "row", row, false);
    }
    for (let p = 0; p < colLower.length; p++)
      if (test(colLower[p], colUpper[p], "column", p)) colLower[p] = colUpper[p];
    return worst;
  }
}

interface Miss<T> {
  readonly by: T;
  readonly of: "kept" | "row" | "column";
  readonly at: number;
  readonly isLower: boolean;
}
