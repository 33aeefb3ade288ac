import type { Canonical } from "./canonical";
import type { Claim } from "./tableau";

/** The error allowed in a sum, relative to its terms. The data are scaled to be near 1. */
const ALLOWED = 1e-8;
/** An entry of a ray below this share of the largest is taken for rounding. */
const NOISE = 1e-11;

/** A sum, with the size of what went into it. */
class Sum {
  private value = 0;

  /** @param size What to measure the sum against, beside its terms. */
  constructor(private size: number) {}

  add(term: number): this {
    this.value += term;
    this.size += Math.abs(term);
    return this;
  }

  /** Its sign, where a value within rounding of zero is 0. */
  get sign(): number {
    return Math.abs(this.value) <= ALLOWED * this.size ? 0 : Math.sign(this.value);
  }
}

/**
 * Whether the certificate in a claim holds for the original data. The library's dense tableau is
 * never refactored, so errors can grow until any of its three endings is false.
 */
export function holds(program: Canonical, { status, u, w, ray }: Claim): boolean {
  const { cost, limit } = program;
  switch (status) {
    case "optimal": {
      const gap = product(limit, w, product(cost, u));
      return satisfiesRows(program, u, 1) && satisfiesColumns(program, w, 1) && gap.sign === 0;
    }
    case "infeasible":
      return satisfiesColumns(program, cleaned(w), 0) && product(limit, cleaned(w)).sign < 0;
    case "unbounded": {
      const descends = product(cost, cleaned(ray)).sign < 0;
      return descends && satisfiesRows(program, cleaned(ray), 0) && satisfiesRows(program, u, 1);
    }
    case "stalled":
      return false;
  }
}

/** A ray can be followed any distance, so its sums get no absolute allowance for stray entries. */
function cleaned(ray: Float64Array): Float64Array {
  const largest = ray.reduce((a, b) => Math.max(a, b), 0);
  return ray.map((entry) => (entry > NOISE * largest ? entry : 0));
}

function product(a: Float64Array, b: Float64Array, onto = new Sum(1)): Sum {
  return a.reduce((sum, entry, k) => sum.add(entry * b[k]), onto);
}

function nonnegative(values: Float64Array): boolean {
  return values.every((value) => value >= -ALLOWED);
}

/** Gu ≤ weight × limit and u ≥ 0. The weight is 1 for a point and 0 for a ray. */
function satisfiesRows({ matrix, limit }: Canonical, u: Float64Array, weight: 0 | 1): boolean {
  const sums = Array.from(limit, (h) => new Sum(weight).add(-weight * h));
  u.forEach((amount, j) => {
    for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
      sums[matrix.index[k]].add(matrix.value[k] * amount);
    }
  });
  return nonnegative(u) && sums.every((sum) => sum.sign <= 0);
}

/** weight × cost + Gᵀw ≥ 0 and w ≥ 0. */
function satisfiesColumns({ matrix, cost }: Canonical, w: Float64Array, weight: 0 | 1): boolean {
  return (
    nonnegative(w) &&
    cost.every((c, j) => {
      const sum = new Sum(weight).add(weight * c);
      for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
        sum.add(matrix.value[k] * w[matrix.index[k]]);
      }
      return sum.sign >= 0;
    })
  );
}
