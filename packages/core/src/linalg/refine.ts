import { TOLERANCE } from "../tolerances";
import type { LU } from "./lu";
import type { Matrix } from "./sparse";

const MOST_REFINEMENTS = 4;

/** How a solution moves when each equation is disturbed by the size of its terms, sampled twice. */
export interface NoiseSamples {
  readonly first: Float64Array;
  readonly second: Float64Array;
  readonly noise: Float64Array;
}

/** Iterative refinement of `unknown` at `places`. `residual` also fills in `terms`. */
export function refine(
  unknown: Float64Array,
  places: readonly number[] | undefined,
  residual: () => Float64Array,
  terms: Float64Array,
  solve: (rightSide: Float64Array) => Float64Array,
  seed: number,
): NoiseSamples {
  const correct = (): Float64Array => {
    const step = solve(residual());
    for (let p = 0; p < step.length; p++) unknown[places ? places[p] : p] += step[p];
    return step;
  };
  correct();
  let step = correct();
  const first = solve(disturb(terms, 2 * seed + 1));
  const second = solve(disturb(terms, 2 * seed + 2));
  const noise = new Float64Array(first.length);
  let largest = 0;
  for (let p = 0; p < noise.length; p++) {
    noise[p] = Math.max(Math.abs(first[p]), Math.abs(second[p]));
    if (noise[p] > largest) largest = noise[p];
  }
  const dust = TOLERANCE.dust * largest;
  for (let p = 0; p < noise.length; p++) noise[p] += dust;
  for (let round = 0; round < MOST_REFINEMENTS && !isSmall(step, noise); round++) step = correct();
  return { first, second, noise };
}

function isSmall(step: Float64Array, noise: Float64Array): boolean {
  for (let p = 0; p < step.length; p++)
    if (Math.abs(step[p]) > TOLERANCE.tie * noise[p]) return false;
  return true;
}

/** Each term times a factor of either sign and a size from ½ to 1½; the same on every run. */
function disturb(terms: Float64Array, seed: number): Float64Array {
  const disturbed = new Float64Array(terms.length);
  let state = Math.imul(seed, 0x9e3779b9);
  for (let k = 0; k < terms.length; k++) {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    disturbed[k] = terms[k] * (state / 2 ** 31 + (state < 0 ? -0.5 : 0.5));
  }
  return disturbed;
}

/** Refines y, in place, towards columnsᵀy = cost. */
export function refineTransposed(
  lu: LU<number>,
  { start, index, value }: Matrix<number>,
  cost: Float64Array,
  y: Float64Array,
  seed: number,
): NoiseSamples {
  const columnTerms = new Float64Array(cost.length);
  const residual = (): Float64Array => {
    const rest = new Float64Array(cost.length);
    for (let p = 0; p < cost.length; p++) {
      let sum = cost[p];
      let terms = Math.abs(sum);
      for (let k = start[p]; k < start[p + 1]; k++) {
        const term = value[k] * y[index[k]];
        sum -= term;
        terms += Math.abs(term);
      }
      rest[p] = sum;
      columnTerms[p] = terms;
    }
    return rest;
  };
  const solve = (c: Float64Array): Float64Array => lu.solveTransposed(c) as Float64Array;
  return refine(y, undefined, residual, columnTerms, solve, seed);
}
