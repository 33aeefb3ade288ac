import { isFiniteLimit, type Field, type Limit } from "../field";
import { gatherVariables, positionsWhere, type Matrix } from "../linalg/sparse";
import { compareLimits, isFixed, lowerOf, upperOf } from "../lp/bounds";
import { basicVariables } from "../lp/vertex";
import { BasisStatus } from "../solver";
import { TOLERANCE } from "../tolerances";
import { CleanSolver, type Clean } from "./clean-solver";
import type { System } from "./system";

export type Direction = 1 | -1;

/** How far the limits of a row can shift. */
export interface Shift<T> {
  /** ≥ 0. */
  readonly distance: Limit<T>;
  /** False when another basis of the system may go further. */
  readonly isWhole: boolean;
}

const RISES = 1;
const FALLS = 2;
const KNOWN = 4;

/**
 * Classical ranging on a system's basis. The range is the whole interval when the variable that
 * ends it cannot be moved back by any nonbasic variable: its row of the tableau is then a proof.
 */
export class RatioTest<T> {
  private readonly basic: readonly number[];
  private readonly positionOf: Int32Array;
  private readonly solver: CleanSolver<T>;
  /** The nonbasic variables that are not fixed, and their columns. */
  private readonly loose: readonly number[];
  private readonly looseColumns: Matrix<T>;
  /** By position in the basis: `KNOWN`, and the ways in which loose variables can move it. */
  private readonly ways: Uint8Array;
  private last: { row: number; column: Clean<T> } | undefined;

  constructor(
    private readonly field: Field<T>,
    private readonly system: System<T>,
  ) {
    const { program, basis } = system;
    this.basic = basicVariables(basis);
    this.positionOf = new Int32Array(basis.length);
    this.basic.forEach((v, position) => (this.positionOf[v] = position));
    const columns = gatherVariables(field, program.matrix, this.basic);
    this.solver = new CleanSolver(field, columns, this.basic.length);
    this.loose = positionsWhere(
      basis.length,
      (v) => basis[v] !== BasisStatus.basic && !isFixed(field, program, v),
    );
    this.looseColumns = gatherVariables(field, program.matrix, this.loose);
    this.ways = new Uint8Array(this.basic.length);
  }

  shift(row: number, direction: Direction): Shift<T> {
    const { field, system, basic } = this;
    const own = system.program.cost.length + row;
    const slack = this.room(own, direction > 0 ? -1 : 1);
    if (!isFiniteLimit(slack)) return { distance: Infinity, isWhole: true };
    if (!this.solver.isRegular) return { distance: slack, isWhole: false };
    if (system.basis[own] === BasisStatus.basic) {
      return { distance: slack, isWhole: !this.canMove(this.positionOf[own], direction) };
    }
    if (this.last?.row !== row) this.last = { row, column: this.solver.column(row) };
    const rates = this.last.column.value;
    const wayOf = (p: number): number => direction * field.sign(rates[p]);
    let step: Limit<T> = Infinity;
    let blockers: number[] = [];
    for (let p = 0; p < basic.length; p++) {
      if (wayOf(p) === 0) continue;
      const room = this.room(basic[p], wayOf(p));
      if (!isFiniteLimit(room)) continue;
      const ratio = field.div(room as T, field.abs(rates[p]));
      const order = compareLimits(field, ratio, step);
      if (order < 0) [step, blockers] = [ratio, [p]];
      else if (order === 0) blockers.push(p);
    }
    if (!isFiniteLimit(step)) return { distance: Infinity, isWhole: true };
    return {
      distance: field.add(slack as T, step as T),
      isWhole: blockers.some((p) => !this.canMove(p, -wayOf(p))),
    };
  }

  /** The distance from a variable to its bound on one side. */
  private room(variable: number, way: number): Limit<T> {
    const { program, value } = this.system;
    const bound = way > 0 ? upperOf(program, variable) : lowerOf(program, variable);
    if (!isFiniteLimit(bound)) return Infinity;
    return this.field.abs(this.field.sub(bound as T, value[variable]));
  }

  private canMove(position: number, way: number): boolean {
    this.ways[position] ||= KNOWN | this.waysToMove(position);
    return (this.ways[position] & (way > 0 ? RISES : FALLS)) !== 0;
  }

  private waysToMove(position: number): number {
    const { field, loose } = this;
    if (loose.length === 0) return 0;
    const inverse = this.solver.row(position);
    let ways = 0;
    for (let q = 0; q < loose.length && ways !== (RISES | FALLS); q++) {
      const effect = -this.signInTableau(inverse, q);
      if (effect === 0) continue;
      for (const way of [1, -1]) {
        const isOpen = compareLimits(field, this.room(loose[q], way), field.zero) > 0;
        if (isOpen) ways |= way * effect > 0 ? RISES : FALLS;
      }
    }
    return ways;
  }

  private signInTableau({ value: weights, noise }: Clean<T>, q: number): number {
    const { field } = this;
    const { start, index, value } = this.looseColumns;
    let sum = field.zero;
    let sumNoise = 0;
    for (let k = start[q]; k < start[q + 1]; k++) {
      const weight = weights[index[k]];
      if (field.sign(weight) === 0) continue;
      sum = field.add(sum, field.mul(weight, value[k]));
      if (!noise) continue;
      const size = noise[index[k]] + Math.abs(field.toNumber(weight));
      sumNoise += size * Math.abs(field.toNumber(value[k]));
    }
    const isRounding = noise && Math.abs(field.toNumber(sum)) <= TOLERANCE.tie * sumNoise;
    return isRounding ? 0 : field.sign(sum);
  }
}
