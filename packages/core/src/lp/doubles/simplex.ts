import { doubles } from "../../numeric/field";
import { LU } from "../../numeric/lu/lu";
import { doubleVectors, positionsWhere } from "../../numeric/sparse";
import { TOLERANCE } from "../../numeric/tolerances";
import { basicVariables } from "../basis/vertex";
import { restrict } from "../program/blocks";
import { BasisStatus, variableCount, type Basis, type LinearProgram } from "../program/program";
import { UpdatedBasis } from "./updated-basis";

const { feasible: SLACK, pivot: LEAST_PIVOT } = TOLERANCE.fewPivots;

/**
 * The simplex method in plain doubles, for a program that is a few pivots from its optimum. Like a
 * backend it only proposes a basis, so against cycling or rounding it needs no defence but to give up.
 */
export class Simplex {
  readonly status: Basis;
  pivots = 0;
  /** True once a variable is beyond a bound, and no other can bring it back. */
  seemsInfeasible = false;
  private readonly basis: UpdatedBasis;
  private readonly lower: Float64Array;
  private readonly upper: Float64Array;
  private readonly value: Float64Array;
  private readonly reduced: Float64Array;

  constructor(
    private readonly program: LinearProgram<number>,
    start: Basis | undefined,
  ) {
    const [n, count] = [program.cost.length, variableCount(program)];
    const [lower, upper, value, reduced] = doubleVectors(4, count);
    lower.set(program.colLower);
    lower.set(program.rowLower, n);
    upper.set(program.colUpper);
    upper.set(program.rowUpper, n);
    const status = start?.slice() ?? crashBasis(program);
    for (let v = 0; v < count; v++) {
      if (status[v] === BasisStatus.basic) continue;
      const prefersUpper = start
        ? status[v] === BasisStatus.upper
        : Math.abs(upper[v]) < Math.abs(lower[v]);
      if (upper[v] < Infinity && (prefersUpper || lower[v] === -Infinity)) {
        status[v] = BasisStatus.upper;
        value[v] = upper[v];
      } else if (lower[v] > -Infinity) {
        status[v] = BasisStatus.lower;
        value[v] = lower[v];
      } else status[v] = BasisStatus.zero;
    }
    [this.lower, this.upper, this.value, this.status] = [lower, upper, value, status];
    this.reduced = reduced;
    this.basis = new UpdatedBasis(program, basicVariables(status));
  }

  /**
   * Dual pivots make the basis feasible, ignoring the reduced costs of the wrong sign, and primal
   * ones then make it optimal. False if there is no optimum, or none within `most` pivots and that much `effort`.
   */
  solve(most: number, effort = Infinity): boolean {
    const { basis, value, reduced } = this;
    if (basis.isSingular) return false;
    const away = positionsWhere(value.length, (v) => value[v] !== 0);
    const solved = basis.solve(away, (v) => -value[v]);
    basis.basic.forEach((v, p) => (value[v] = solved[p]));
    this.priceAll();
    // A pivot takes two solves, like those just done.
    if (this.violations() > Math.min(most, effort / basis.effort)) return false;
    const mayPivot = (): boolean => basis.effort < effort && this.pivots++ < most;
    if (this.mostInfeasible() >= 0) {
      for (let v = 0; v < reduced.length; v++) if (this.canMove(v, -reduced[v])) reduced[v] = 0;
      for (let position; (position = this.mostInfeasible()) >= 0;)
        if (!mayPivot() || !this.dualPivot(position)) return false;
      this.priceAll();
    }
    for (let entering; (entering = this.mostGainful()) >= 0;)
      if (!mayPivot() || !this.primalPivot(entering)) return false;
    return true;
  }

  private priceAll(): void {
    const { basis, reduced } = this;
    const { cost } = this.program;
    const priced = basis.price((c) =>
      basis.basic.forEach((v, p) => (c[p] = v < cost.length ? cost[v] : 0)),
    );
    for (let v = 0; v < reduced.length; v++)
      reduced[v] = (v < cost.length ? cost[v] : 0) - priced[v];
  }

  /** Whether a variable is outside the basis, and has room in the direction of this sign. */
  private canMove(v: number, direction: number): boolean {
    if (this.status[v] === BasisStatus.basic) return false;
    return direction > 0 ? this.value[v] < this.upper[v] : this.value[v] > this.lower[v];
  }

  /** Each takes a pivot, as a rule. */
  private violations(): number {
    const { value, lower, upper, reduced } = this;
    let count = 0;
    for (let v = 0; v < value.length; v++) {
      const isOutside = value[v] < lower[v] - SLACK || value[v] > upper[v] + SLACK;
      if (isOutside || (Math.abs(reduced[v]) > SLACK && this.canMove(v, -reduced[v]))) count++;
    }
    return count;
  }

  /** The position of the basic variable that is furthest beyond a bound, or −1. */
  private mostInfeasible(): number {
    const { value, lower, upper } = this;
    const { basic } = this.basis;
    let found = -1;
    for (let p = 0, largest: number = SLACK; p < basic.length; p++) {
      const v = basic[p];
      const miss = value[v] < lower[v] ? lower[v] - value[v] : value[v] - upper[v];
      if (miss <= largest) continue;
      found = p;
      largest = miss;
    }
    return found;
  }

  /** The variable with the largest reduced cost of the wrong sign, or −1. */
  private mostGainful(): number {
    const { reduced } = this;
    let found = -1;
    for (let v = 0, largest: number = SLACK; v < reduced.length; v++) {
      if (Math.abs(reduced[v]) <= largest || !this.canMove(v, -reduced[v])) continue;
      found = v;
      largest = Math.abs(reduced[v]);
    }
    return found;
  }

  private dualPivot(position: number): boolean {
    const { basis, value, reduced } = this;
    const leaving = basis.basic[position];
    const way = value[leaving] < this.lower[leaving] ? 1 : -1;
    const row = basis.price((c) => (c[position] = 1));
    const test = new HarrisTest();
    for (const v of basis.priced) {
      if (row[v] === 0 || !this.canMove(v, -way * row[v])) continue;
      test.offer(v, way * row[v] < 0 ? reduced[v] : -reduced[v], row[v]);
    }
    const entering = test.chosen();
    if ((this.seemsInfeasible = entering < 0)) return false;
    const column = basis.solve([entering], () => 1);
    return this.pivot(entering, position, way < 0, row, column);
  }

  private primalPivot(entering: number): boolean {
    const { basis, value, lower, upper } = this;
    const way = this.reduced[entering] < 0 ? 1 : -1;
    const column = basis.solve([entering], () => 1);
    const test = new HarrisTest();
    for (let p = 0; p < column.length; p++) {
      if (column[p] === 0) continue;
      const v = basis.basic[p];
      test.offer(p, way * column[p] < 0 ? upper[v] - value[v] : value[v] - lower[v], column[p]);
    }
    const width = upper[entering] - lower[entering];
    if (width <= test.longestStep) {
      if (width === Infinity) return false;
      this.move(entering, way * width, column);
      this.rest(entering, way > 0);
      return true;
    }
    const position = test.chosen();
    const row = basis.price((c) => (c[position] = 1));
    return this.pivot(entering, position, way * column[position] < 0, row, column);
  }

  /** False when the row and the column disagree on the pivot, so that rounding has taken over. */
  private pivot(
    entering: number,
    position: number,
    toUpper: boolean,
    row: Float64Array,
    column: Float64Array,
  ): boolean {
    const { basis, value, reduced } = this;
    const [leaving, entry] = [basis.basic[position], column[position]];
    if (!(Math.abs(row[entering] - entry) <= TOLERANCE.backend * Math.abs(entry))) return false;
    const bound = (toUpper ? this.upper : this.lower)[leaving];
    this.move(entering, (value[leaving] - bound) / entry, column);
    this.rest(leaving, toUpper);
    const step = reduced[entering] / entry;
    if (step !== 0) for (const v of basis.priced) reduced[v] -= step * row[v];
    reduced[leaving] = -step;
    this.status[entering] = BasisStatus.basic;
    basis.exchange(position, entering, column);
    return true;
  }

  private move(nonbasic: number, step: number, column: Float64Array): void {
    const { value } = this;
    const { basic } = this.basis;
    value[nonbasic] += step;
    if (step !== 0) for (let p = 0; p < basic.length; p++) value[basic[p]] -= step * column[p];
  }

  private rest(v: number, atUpper: boolean): void {
    this.value[v] = (atUpper ? this.upper : this.lower)[v];
    this.status[v] = atUpper ? BasisStatus.upper : BasisStatus.lower;
  }
}

/** The rows are basic, but for equalities that a column with no bound at 0 can take over. */
function crashBasis(program: LinearProgram<number>): Basis {
  const { rowLower, rowUpper, colLower, colUpper } = program;
  const n = colLower.length;
  const columns = positionsWhere(n, (j) => colLower[j] < 0 && colUpper[j] > 0);
  const rows = positionsWhere(rowLower.length, (i) => rowLower[i] === rowUpper[i]);
  const basis = new Uint8Array(variableCount(program)).fill(BasisStatus.basic, n);
  if (columns.length === 0 || rows.length === 0) return basis;
  const { matrix } = restrict(doubles, program, { columns, rows });
  const lu = new LU(doubles, matrix, rows.length, { dependent: TOLERANCE.dependent[0] });
  for (const p of lu.pivotColumns) basis[columns[p]] = BasisStatus.basic;
  for (const i of rows) basis[n + i] = BasisStatus.lower;
  for (const p of lu.dependentRows) basis[n + rows[p]] = BasisStatus.basic;
  return basis;
}

/** Harris's ratio test: of those that block within the tolerance of the first, the largest pivot. */
class HarrisTest {
  longestStep = Infinity;
  private readonly blockers: { at: number; step: number; size: number }[] = [];

  offer(at: number, room: number, rate: number): void {
    const size = Math.abs(rate);
    if (size < LEAST_PIVOT || room > this.longestStep * size) return;
    this.longestStep = Math.min(this.longestStep, (Math.max(room, 0) + SLACK) / size);
    this.blockers.push({ at, step: room / size, size });
  }

  /** −1 if nothing was offered. */
  chosen(): number {
    let [found, largest] = [-1, 0];
    for (const { at, step, size } of this.blockers)
      if (step <= this.longestStep && size > largest) [found, largest] = [at, size];
    return found;
  }
}
