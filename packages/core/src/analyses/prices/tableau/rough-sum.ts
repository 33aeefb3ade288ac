import { doubleVectors } from "../../../numeric/sparse";
import { TOLERANCE } from "../../../numeric/tolerances";
import type { Line } from "./lines";

const CANCELLED = TOLERANCE.steering.cancelled;
/** Every term has at least this size, so that a size of zero means no term. */
const LEAST = 1e-300;

/** A sum of multiples of lines, in plain doubles. */
export class RoughSum {
  readonly value: Float64Array;
  /** The sizes of each variable's terms, summed. */
  readonly size: Float64Array;
  /** The first `count` are the variables that have had a term. */
  readonly variables: Int32Array;
  count = 0;
  /** The entries passed over so far. */
  effort = 0;

  constructor(length: number) {
    [this.value, this.size] = doubleVectors(2, length);
    this.variables = new Int32Array(length);
  }

  clear(): void {
    const { value, size, variables, count } = this;
    for (let k = 0; k < count; k++) value[variables[k]] = size[variables[k]] = 0;
    this.count = 0;
  }

  addTerm(variable: number, term: number): void {
    const { size } = this;
    if (size[variable] === 0) this.variables[this.count++] = variable;
    this.value[variable] += term;
    size[variable] += Math.abs(term) + LEAST;
  }

  add({ variables: listed, parts }: Line<unknown>, factor: number): void {
    const { value, size, variables } = this;
    let { count } = this;
    for (let k = 0; k < listed.length; k++) {
      const v = listed[k];
      const term = factor * parts[k];
      if (size[v] === 0) variables[count++] = v;
      value[v] += term;
      size[v] += Math.abs(term) + LEAST;
    }
    this.count = count;
    this.effort += listed.length;
  }

  /** Leaves out the variables of whose terms only rounding is left. */
  dropCancelled(): void {
    const { value, size, variables, count } = this;
    let kept = 0;
    for (let k = 0; k < count; k++) {
      const v = variables[k];
      if (Math.abs(value[v]) > CANCELLED * size[v]) variables[kept++] = v;
      else value[v] = size[v] = 0;
    }
    this.count = kept;
  }
}

/** a + b, or zero where only rounding is left of it. */
export function plus(a: number, b: number): number {
  const sum = a + b;
  return Math.abs(sum) < CANCELLED * Math.abs(b) ? 0 : sum;
}
