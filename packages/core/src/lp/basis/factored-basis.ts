import type { Field } from "../../numeric/field";
import { perfectMatching } from "../../numeric/matching";
import { gatherVariables, positionsWhere, transpose, type Matrix } from "../../numeric/sparse";
import { factorise, type Factors } from "../../numeric/tracked/refined-lu";
import { SparseSolver } from "../../numeric/tracked/sparse-solver";
import { IllConditioned } from "../backend/reasons";
import { BasisStatus, isFixed, type Basis, type LinearProgram } from "../program/program";
import { basicVariables } from "./vertex";

/** The nonzeros of a row or a column of the simplex tableau, by rising variable. */
export type TableauLine<T> = readonly { readonly variable: number; readonly rate: T }[];

/** The nonbasic variables that are not fixed. */
interface Nonbasic<T> {
  readonly variables: readonly number[];
  readonly byRow: Matrix<T>;
  /** Room for a row of the tableau, left empty between uses. */
  readonly sums: (T | undefined)[];
}

/** A basis of [A  −I] with its LU factors. One that is singular is mended first. */
export class FactoredBasis<T> {
  readonly basis: Basis;
  readonly basic: readonly number[];
  readonly wasSingular: boolean = false;
  readonly factors: Factors<T>;
  private nonbasic: Nonbasic<T> | undefined;
  private solver: SparseSolver<T> | undefined;
  private transposedSolver: SparseSolver<T> | undefined;

  /** @param leastError See `factorise`. */
  constructor(
    readonly field: Field<T>,
    readonly program: LinearProgram<T>,
    start: Basis,
    readonly leastError?: number,
  ) {
    const m = program.rowLower.length;
    const basis = (this.basis = start.slice());
    for (; ; this.wasSingular = true) {
      this.basic = basicVariables(basis);
      this.factors = factorise(field, gatherVariables(field, program.matrix, this.basic), m, {
        leastError,
      });
      if (this.factors.rank === m && this.basic.length === m) return;
      const kept = new Set(this.factors.pivotColumns);
      this.basic.forEach(
        (v, p) => (basis[v] = kept.has(p) ? BasisStatus.basic : BasisStatus.lower),
      );
      for (const row of this.factors.dependentRows)
        basis[program.cost.length + row] = BasisStatus.basic;
    }
  }

  /** How fast the basic variables move as one nonbasic variable rises. */
  column(nonbasic: number): TableauLine<T> {
    const { field } = this;
    const own = gatherVariables(field, this.program.matrix, [nonbasic]);
    const opposite = {
      index: own.index,
      value: Array.from(own.value, (entry) => field.neg(entry)),
    };
    const { index, value } = (this.solver ??= this.sparseSolver(false)).solve(opposite);
    const entries: TableauLine<T>[number][] = [];
    for (let k = 0; k < index.length; k++)
      entries.push({ variable: this.basic[index[k]], rate: value[k] });
    return this.checked(entries.sort((a, b) => a.variable - b.variable));
  }

  /** The entries of the solves with the whole basis that `column` and `row` have taken so far. */
  get solvedEntries(): number {
    return (this.solver?.wholeEntries ?? 0) + (this.transposedSolver?.wholeEntries ?? 0);
  }

  /** Whether `column` needs only a small part of the basis. */
  isLocal(nonbasic: number): boolean {
    const own = gatherVariables(this.field, this.program.matrix, [nonbasic]);
    return (this.solver ??= this.sparseSolver(false)).isLocal(own);
  }

  /** How fast one basic variable moves, times `sign`, as each nonbasic one that is not fixed rises. */
  row(basic: number, sign: 1 | -1 = 1): TableauLine<T> {
    const { field } = this;
    const { variables, byRow, sums } = (this.nonbasic ??= this.nonbasicColumns());
    if (variables.length === 0) return [];
    const unit = { index: [this.basic.indexOf(basic)], value: [field.fromNumber(-sign)] };
    const weights = (this.transposedSolver ??= this.sparseSolver(true)).solve(unit);
    const touched: number[] = [];
    for (let at = 0; at < weights.index.length; at++) {
      const row = weights.index[at];
      for (let k = byRow.start[row]; k < byRow.start[row + 1]; k++) {
        const p = byRow.index[k];
        const [sum, term] = [sums[p], field.mul(byRow.value[k], weights.value[at])];
        if (sum === undefined) touched.push(p);
        sums[p] = sum === undefined ? term : field.add(sum, term);
      }
    }
    const entries: TableauLine<T>[number][] = [];
    for (const p of new Int32Array(touched).sort()) {
      const rate = sums[p] as T;
      if (field.sign(rate) !== 0) entries.push({ variable: variables[p], rate });
      sums[p] = undefined;
    }
    return this.checked(entries);
  }

  private nonbasicColumns(): Nonbasic<T> {
    const { field, program, basis } = this;
    const variables = positionsWhere(
      basis.length,
      (v) => basis[v] !== BasisStatus.basic && !isFixed(field, program, v),
    );
    const columns = gatherVariables(field, program.matrix, variables);
    const byRow = transpose(field, columns, this.basic.length);
    return { variables, byRow, sums: variables.map(() => undefined) };
  }

  private sparseSolver(isTransposed: boolean): SparseSolver<T> {
    const { field, basic, factors } = this;
    const columns = gatherVariables(field, this.program.matrix, basic);
    const matrix = isTransposed ? transpose(field, columns, basic.length) : columns;
    return new SparseSolver(
      field,
      matrix,
      perfectMatching(matrix),
      isTransposed ? { solve: (b) => factors.solveTransposed(b) } : factors,
      this.leastError,
    );
  }

  private checked(line: TableauLine<T>): TableauLine<T> {
    const { field } = this;
    if (!field.exact && line.some(({ rate }) => Number.isNaN(field.toNumber(rate))))
      throw new IllConditioned();
    return line;
  }
}
