import { doubles } from "../field";
import { LU } from "../linalg/lu";
import { refine, refineTransposed } from "../linalg/refine";
import { gatherVariables, type Matrix } from "../linalg/sparse";
import { BasisStatus, type Basis, type LinearProgram } from "../solver";
import { lowerOf, upperOf } from "./bounds";
import { basicVariables } from "./vertex";

/**
 * The solution of a basis in doubles, with each number's *noise*: how far it moves when every
 * equation is disturbed by the size of its own terms. That is |B⁻¹|(|A||x| + |b|) and its dual
 * twin, sampled with two sign patterns. It scales with the rows and columns as the numbers do.
 */
export interface Evaluation {
  readonly basis: Basis;
  readonly value: Float64Array;
  readonly dual: Float64Array;
  readonly valueNoise: Float64Array;
  readonly dualNoise: Float64Array;
  readonly objective: number;
  readonly objectiveNoise: number;
}

interface Factorised {
  readonly basis: Basis;
  readonly basic: readonly number[];
  readonly columns: Matrix<number>;
  readonly lu: LU<number>;
}

/** Solves for a basis from the data, trusting no backend. A singular basis is mended first. */
export function evaluateBasis(program: LinearProgram<number>, start: Basis, seed = 0): Evaluation {
  const factors = factorise(program, start);
  const { value, valueNoise, rowTerms } = solvePrimal(program, factors, seed);
  const { dual, dualNoise } = solveDual(program, factors, seed);
  const n = program.cost.length;
  let objective = 0;
  let objectiveNoise = 0;
  for (let j = 0; j < n; j++) {
    objective += program.cost[j] * value[j];
    objectiveNoise += Math.abs(program.cost[j] * value[j]);
  }
  for (let i = 0; i < rowTerms.length; i++) objectiveNoise += Math.abs(dual[n + i]) * rowTerms[i];
  return { basis: factors.basis, value, dual, valueNoise, dualNoise, objective, objectiveNoise };
}

/** The evaluation with the larger of its own noise and that of another sample. */
export function resample(
  program: LinearProgram<number>,
  first: Evaluation,
  seed: number,
): Evaluation {
  const second = evaluateBasis(program, first.basis, seed);
  return {
    ...first,
    valueNoise: first.valueNoise.map((noise, v) => Math.max(noise, second.valueNoise[v])),
    dualNoise: first.dualNoise.map((noise, v) => Math.max(noise, second.dualNoise[v])),
  };
}

function factorise(program: LinearProgram<number>, start: Basis): Factorised {
  const n = program.cost.length;
  const m = program.rowLower.length;
  const basis = start.slice();
  for (;;) {
    const basic = basicVariables(basis);
    const columns = gatherVariables(doubles, program.matrix, basic);
    const lu = new LU(doubles, columns, m);
    if (lu.rank === m && basic.length === m) return { basis, basic, columns, lu };
    const kept = new Set(lu.pivotColumns);
    basic.forEach((v, p) => (basis[v] = kept.has(p) ? BasisStatus.basic : BasisStatus.lower));
    for (const row of lu.dependentRows) basis[n + row] = BasisStatus.basic;
  }
}

function solvePrimal(
  program: LinearProgram<number>,
  { basis, basic, lu }: Factorised,
  seed: number,
): { value: Float64Array; valueNoise: Float64Array; rowTerms: Float64Array } {
  const n = program.cost.length;
  const { start, index, value: entry } = program.matrix;
  const value = new Float64Array(basis.length);
  for (let v = 0; v < basis.length; v++) {
    if (basis[v] === BasisStatus.basic) continue;
    const lower = lowerOf(program, v);
    const upper = upperOf(program, v);
    const atUpper = upper < Infinity && (basis[v] === BasisStatus.upper || lower === -Infinity);
    if (atUpper) basis[v] = BasisStatus.upper;
    else basis[v] = lower > -Infinity ? BasisStatus.lower : BasisStatus.zero;
    value[v] = atUpper ? upper : lower > -Infinity ? lower : 0;
  }
  const rowTerms = new Float64Array(basic.length);
  const residual = (): Float64Array => {
    const rest = value.slice(n);
    for (let i = 0; i < rest.length; i++) rowTerms[i] = Math.abs(rest[i]);
    for (let j = 0; j < n; j++) {
      if (value[j] === 0) continue;
      for (let k = start[j]; k < start[j + 1]; k++) {
        const term = entry[k] * value[j];
        rest[index[k]] -= term;
        rowTerms[index[k]] += Math.abs(term);
      }
    }
    return rest;
  };
  const samples = refine(
    value,
    basic,
    residual,
    rowTerms,
    (b) => lu.solve(b) as Float64Array,
    seed,
  );
  const valueNoise = new Float64Array(basis.length);
  for (let p = 0; p < basic.length; p++) valueNoise[basic[p]] = samples.noise[p];
  return { value, valueNoise, rowTerms };
}

function solveDual(
  { cost, matrix }: LinearProgram<number>,
  { basis, basic, columns, lu }: Factorised,
  seed: number,
): { dual: Float64Array; dualNoise: Float64Array } {
  const n = cost.length;
  const y = new Float64Array(basic.length);
  const basicCost = new Float64Array(basic.length);
  for (let p = 0; p < basic.length && basic[p] < n; p++) basicCost[p] = cost[basic[p]];
  const { first, second, noise } = refineTransposed(lu, columns, basicCost, y, seed);

  const dual = new Float64Array(basis.length);
  const dualNoise = new Float64Array(basis.length);
  for (let i = 0; i < y.length; i++) {
    if (basis[n + i] === BasisStatus.basic) continue;
    dual[n + i] = y[i];
    dualNoise[n + i] = noise[i];
  }
  for (let j = 0; j < n; j++) {
    if (basis[j] === BasisStatus.basic) continue;
    let reduced = cost[j];
    let terms = Math.abs(reduced);
    let firstMove = 0;
    let secondMove = 0;
    for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
      const i = matrix.index[k];
      const entry = matrix.value[k];
      reduced -= entry * y[i];
      terms += Math.abs(entry * y[i]);
      firstMove += entry * first[i];
      secondMove += entry * second[i];
    }
    dual[j] = reduced;
    dualNoise[j] = terms + Math.max(Math.abs(firstMove), Math.abs(secondMove));
  }
  return { dual, dualNoise };
}
