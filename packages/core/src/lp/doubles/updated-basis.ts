import { doubles } from "../../numeric/field";
import { LU } from "../../numeric/lu/lu";
import { doubleVectors, gatherVariables, type Matrix } from "../../numeric/sparse";
import { TOLERANCE } from "../../numeric/tolerances";
import { matrixByRows, variableCount, type LinearProgram } from "../program/program";

const NOISE = TOLERANCE.fewPivots.noise;

/** A pivot: the nonzeros of the entering column in the tableau, and the one that was pivoted on. */
interface Eta {
  readonly position: number;
  readonly pivot: number;
  readonly index: number[];
  readonly value: number[];
}

/** A basis of [A  −I] in plain doubles: the LU of a first one, and the pivots since in product form. */
export class UpdatedBasis {
  /** The entries that solves have passed over. */
  effort = 0;
  /** The variables that the last `price` gave a term. */
  readonly priced: number[] = [];
  private readonly isPriced: Uint8Array;
  private readonly lu: LU<number>;
  private readonly etas: Eta[] = [];
  private readonly scratch: Float64Array;
  private readonly solved: Float64Array;
  private readonly weights: Float64Array;
  private readonly products: Float64Array;
  /** The entries that a solve passes over. */
  private entries: number;
  private byRow: Matrix<number> | undefined;

  /** @param basic The variable at each position. Pivots change it in place. */
  constructor(
    private readonly program: LinearProgram<number>,
    readonly basic: number[],
  ) {
    const m = program.rowLower.length;
    this.lu = new LU(doubles, gatherVariables(doubles, program.matrix, basic), m);
    [this.scratch, this.solved, this.weights] = doubleVectors(3, m);
    this.entries = variableCount(program) + this.lu.entries;
    this.products = new Float64Array(variableCount(program));
    this.isPriced = new Uint8Array(variableCount(program));
  }

  get isSingular(): boolean {
    return this.lu.rank < this.scratch.length || this.lu.rank < this.basic.length;
  }

  /** B⁻¹[A  −I]x by position, for an x that is zero but at some variables. It is good until the next call. */
  solve(variables: readonly number[], valueOf: (variable: number) => number): Float64Array {
    const { start, index, value } = this.program.matrix;
    const n = start.length - 1;
    const sum = this.scratch.fill(0);
    for (const v of variables) {
      const x = valueOf(v);
      if (v >= n) sum[v - n] -= x;
      else for (let k = start[v]; k < start[v + 1]; k++) sum[index[k]] += value[k] * x;
    }
    const solved = this.lu.solve(sum, this.solved.fill(0)) as Float64Array;
    this.effort += this.entries;
    for (const eta of this.etas) {
      const step = solved[eta.position] / eta.pivot;
      if (step === 0) continue;
      for (let k = 0; k < eta.index.length; k++) solved[eta.index[k]] -= eta.value[k] * step;
      solved[eta.position] = step;
    }
    return solved;
  }

  /** cᵀB⁻¹[A  −I] by variable, for a c by position. It is good until the next call. */
  price(fill: (c: Float64Array) => void): Float64Array {
    const c = this.scratch.fill(0);
    fill(c);
    for (let t = this.etas.length - 1; t >= 0; t--) {
      const { position, pivot, index, value } = this.etas[t];
      let rest = c[position];
      for (let k = 0; k < index.length; k++) rest -= value[k] * c[index[k]];
      c[position] = rest / pivot;
    }
    const y = this.lu.solveTransposed(c, this.weights.fill(0)) as Float64Array;
    this.effort += this.entries;
    const { start, index, value } = (this.byRow ??= matrixByRows(doubles, this.program));
    const { products, priced, isPriced } = this;
    for (const v of priced) products[v] = isPriced[v] = 0;
    priced.length = 0;
    const n = products.length - y.length;
    for (let i = 0; i < y.length; i++) {
      const weight = y[i];
      if (Math.abs(weight) < NOISE) continue;
      products[n + i] = -weight;
      priced.push(n + i);
      this.effort += start[i + 1] - start[i];
      for (let k = start[i]; k < start[i + 1]; k++) {
        const j = index[k];
        if (!isPriced[j]) priced.push(j);
        isPriced[j] = 1;
        products[j] += value[k] * weight;
      }
    }
    return products;
  }

  /** @param column What `solve` gives for the variable that enters. */
  exchange(position: number, entering: number, column: Float64Array): void {
    const eta: Eta = { position, pivot: column[position], index: [], value: [] };
    for (let p = 0; p < column.length; p++) {
      if (Math.abs(column[p]) < NOISE || p === position) continue;
      eta.index.push(p);
      eta.value.push(column[p]);
    }
    this.etas.push(eta);
    this.entries += eta.index.length;
    this.basic[position] = entering;
  }
}
