import type { Canonical } from "./canonical";
import type { Claim } from "./tableau";

/** The error allowed in a sum, relative to its terms. The data are scaled to be near 1. */
const ALLOWED = 1e-8;

/** A sum, with the size of what went into it. */
class Sum {
  private value = 0;
  private size = 0;

  add(term: number): this {
    this.value += term;
    this.size += Math.abs(term);
    return this;
  }

  /** Its sign, where a value within rounding of zero is 0. */
  get sign(): number {
    return Math.abs(this.value) <= ALLOWED * (1 + this.size) ? 0 : Math.sign(this.value);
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
      return satisfiesColumns(program, w, 0) && product(limit, w).sign < 0;
    case "unbounded":
      return (
        satisfiesRows(program, u, 1) &&
        satisfiesRows(program, ray, 0) &&
        product(cost, ray).sign < 0
      );
    case "stalled":
      return false;
  }
}

function product(a: Float64Array, b: Float64Array, onto = new Sum()): Sum {
  return a.reduce((sum, entry, k) => sum.add(entry * b[k]), onto);
}

function nonnegative(values: Float64Array): boolean {
  return values.every((value) => value >= -ALLOWED);
}

/** Gu ≤ weight × limit and u ≥ 0. */
function satisfiesRows({ matrix, limit }: Canonical, u: Float64Array, weight: number): boolean {
  const sums = Array.from(limit, (h) => new Sum().add(-weight * h));
  u.forEach((amount, j) => {
    for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
      sums[matrix.index[k]].add(matrix.value[k] * amount);
    }
  });
  return nonnegative(u) && sums.every((sum) => sum.sign <= 0);
}

/** weight × cost + Gᵀw ≥ 0 and w ≥ 0. */
function satisfiesColumns({ matrix, cost }: Canonical, w: Float64Array, weight: number): boolean {
  return (
    nonnegative(w) &&
    cost.every((c, j) => {
      const sum = new Sum().add(weight * c);
      for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
        sum.add(matrix.value[k] * w[matrix.index[k]]);
      }
      return sum.sign >= 0;
    })
  );
}
