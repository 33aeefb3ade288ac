import {
  BasisStatus,
  type Basis,
  type LinearProgram,
  type LPOptimum,
  type LPResult,
} from "@lpsens/core";

/** Fewer rows than this, or than this share of them, are not worth taking out. */
const WORTH = { rows: 50, share: 0.25 };
/** A coefficient further from 1 would turn a row's tolerance into quite another one on its column. */
const LARGEST_FACTOR = 1e4;
/** Limits that cross by this share of their terms do so by rounding. */
const ROUNDING = 1e-12;
/** In `entryOf`: a row that stays, and one that has no column that can move. */
const [STAYS, NO_ENTRY] = [-2, -1];

type Program = LinearProgram<number>;
type Solve = (program: Program, basis?: Basis) => LPResult<number>;
type Side = typeof BasisStatus.lower | typeof BasisStatus.upper;
const { lower: LOWER, upper: UPPER, basic: BASIC } = BasisStatus;

/**
 * HiGHS skips its presolve when it is given a basis. This is the one step of it that a basis
 * survives: a row with a single column that is not fixed becomes a bound. That is half of the rows
 * that PyPSA writes, and nine in ten once the capacities are fixed.
 */
export function solveWithRowsAsBounds(
  program: Program,
  basis: Basis | undefined,
  solve: Solve,
): LPResult<number> {
  const isWarm = basis?.length === program.cost.length + program.rowLower.length;
  const entryOf = isWarm && singletonEntries(program);
  const reduction = entryOf && new Reduction(program, entryOf, basis);
  // Where bounds cross, the caller wants HiGHS's own proof.
  if (!reduction || reduction.isInfeasible) return solve(program, basis);
  return reduction.restore(solve(reduction.reduced, reduction.start));
}

/** For each row, the place in the matrix of its only entry. Undefined if few rows have so few. */
function singletonEntries({
  matrix,
  colLower,
  colUpper,
  rowLower,
}: Program): Int32Array | undefined {
  const { start, index, value } = matrix;
  const entryOf = new Int32Array(rowLower.length).fill(NO_ENTRY);
  let short = entryOf.length;
  const least = Math.max(WORTH.rows, WORTH.share * short);
  for (let j = 0; j < colLower.length && short >= least; j++) {
    if (colLower[j] === colUpper[j]) continue;
    for (let k = start[j]; k < start[j + 1]; k++) {
      const i = index[k];
      if (entryOf[i] === STAYS) continue;
      const size = Math.abs(value[k]);
      const isTame = size < LARGEST_FACTOR && size * LARGEST_FACTOR > 1;
      entryOf[i] = entryOf[i] === NO_ENTRY && isTame ? k : STAYS;
      if (entryOf[i] === STAYS) short--;
    }
  }
  return short >= least ? entryOf : undefined;
}

/** The last part that was taken of each matrix, so that HiGHS can recognise it. */
const parts = new WeakMap<object, { rows: Int32Array; matrix: Program["matrix"] }>();

function onRows(whole: Program["matrix"], rows: Int32Array, count: number): Program["matrix"] {
  const last = parts.get(whole);
  if (last?.rows.length === rows.length && rows.every((i, p) => i === last.rows[p]))
    return last.matrix;
  const placeOf = new Int32Array(count).fill(-1);
  rows.forEach((i, p) => (placeOf[i] = p));
  const start = new Int32Array(whole.start.length);
  const [index, value] = [new Int32Array(whole.index.length), new Float64Array(whole.index.length)];
  let size = 0;
  for (let j = 1; j < start.length; start[j++] = size) {
    for (let k = whole.start[j - 1]; k < whole.start[j]; k++) {
      if (placeOf[whole.index[k]] < 0) continue;
      index[size] = placeOf[whole.index[k]];
      value[size++] = whole.value[k];
    }
  }
  const matrix = { start, index: index.subarray(0, size), value: value.subarray(0, size) };
  parts.set(whole, { rows, matrix });
  return matrix;
}

class Reduction {
  readonly reduced: Program;
  readonly start: Basis;
  isInfeasible = false;
  private readonly rows: Int32Array;
  /** For each side and column, the entry of the row that gives its bound, or −1 for its own. */
  private readonly source: Record<Side, Int32Array>;

  constructor(
    private readonly program: Program,
    private readonly entryOf: Int32Array,
    basis: Basis,
  ) {
    const n = program.cost.length;
    const rows = (this.rows = entryOf.map((_, i) => i).filter((i) => entryOf[i] === STAYS));
    const ofRows = (limits: Program["rowLower"]): Float64Array =>
      new Float64Array(rows.length).map((_, p) => limits[rows[p]]);
    this.source = { [LOWER]: new Int32Array(n).fill(-1), [UPPER]: new Int32Array(n).fill(-1) };
    this.reduced = {
      ...program,
      matrix: onRows(program.matrix, rows, entryOf.length),
      ...{ rowLower: ofRows(program.rowLower), rowUpper: ofRows(program.rowUpper) },
      ...{ colLower: program.colLower.slice(), colUpper: program.colUpper.slice() },
    };
    this.start = basis.slice(0, n + rows.length);
    rows.forEach((i, p) => (this.start[n + p] = basis[n + i]));
    this.tighten(basis.subarray(n));
    // A fixed column may have been basic for the sake of a row that is gone.
    let excess = this.start.reduce((sum, status) => sum + Number(status === BASIC), -rows.length);
    for (let j = 0; j < n && excess > 0; j++) {
      if (this.start[j] !== BASIC || !this.isFixed(j)) continue;
      this.start[j] = LOWER;
      excess--;
    }
  }

  restore(result: LPResult<number>): LPResult<number> {
    if (result.status === "optimal") return this.optimum(result);
    const { basis, suspects } = result;
    return {
      ...result,
      ...(basis && { basis: this.wholeBasis(basis) }),
      ...(suspects && { suspects: this.withRowsOfBounds(suspects) }),
    };
  }

  private isFixed(column: number): boolean {
    return this.program.colLower[column] === this.program.colUpper[column];
  }

  /** Gives each column the bounds of its rows. One whose row is outside the basis leaves it instead. */
  private tighten(rowStatus: Basis): void {
    const { program, entryOf, source } = this;
    const { start, index, value } = program.matrix;
    const { colLower, colUpper } = this.reduced;
    const [fixed, terms] = [new Float64Array(entryOf.length), new Float64Array(entryOf.length)];
    for (let j = 0; j < colLower.length; j++) {
      for (let k = start[j]; k < start[j + 1] && this.isFixed(j); k++) {
        fixed[index[k]] += value[k] * colLower[j];
        terms[index[k]] += Math.abs(value[k] * colLower[j]);
      }
    }
    this.isInfeasible = entryOf.some(
      (entry, i) =>
        entry === NO_ENTRY &&
        Math.max(program.rowLower[i] - fixed[i], fixed[i] - program.rowUpper[i]) >
          ROUNDING * terms[i],
    );
    for (let j = 0; j < colLower.length; j++) {
      let size = 0;
      for (let k = start[j]; k < start[j + 1]; k++) {
        const i = index[k];
        if (entryOf[i] !== k) continue;
        const fromLower = (program.rowLower[i] - fixed[i]) / value[k];
        const fromUpper = (program.rowUpper[i] - fixed[i]) / value[k];
        const lower = Math.min(fromLower, fromUpper);
        const upper = Math.max(fromLower, fromUpper);
        const isBinding = rowStatus[i] !== BASIC;
        if (lower > colLower[j] || (isBinding && lower === colLower[j] && lower > -Infinity))
          [colLower[j], source[LOWER][j]] = [lower, k];
        if (upper < colUpper[j] || (isBinding && upper === colUpper[j] && upper < Infinity))
          [colUpper[j], source[UPPER][j]] = [upper, k];
        if (isBinding) this.start[j] = across(rowStatus[i] === UPPER ? UPPER : LOWER, value[k]);
        size = Math.max(size, terms[i] / Math.abs(value[k]));
      }
      if (colLower[j] <= colUpper[j]) continue;
      this.isInfeasible ||= colLower[j] - colUpper[j] > ROUNDING * (size + Math.abs(colLower[j]));
      colUpper[j] = colLower[j];
    }
  }

  /** A column at a bound that came from a row is basic, and that row has its price. */
  private optimum(result: LPOptimum<number>): LPOptimum<number> {
    const { program, reduced } = this;
    const { start, index, value } = program.matrix;
    const reducedCosts = result.reducedCosts.slice();
    const y = new Float64Array(this.entryOf.length);
    const way = program.sense === "min" ? 1 : -1;
    const statuses = (result.basis as Basis).slice();
    for (let j = 0; j < reducedCosts.length; j++) {
      if (statuses[j] === BASIC || this.isFixed(j)) continue;
      if (reduced.colLower[j] === reduced.colUpper[j])
        statuses[j] = way * reducedCosts[j] < 0 ? UPPER : LOWER;
      const k = this.sourceOf(j, statuses[j]);
      if (k >= 0) [y[index[k]], reducedCosts[j]] = [reducedCosts[j] / value[k], 0];
    }
    for (let j = 0; j < reducedCosts.length; j++) {
      for (let k = start[j]; k < start[j + 1] && this.isFixed(j); k++)
        reducedCosts[j] -= value[k] * y[index[k]];
    }
    this.rows.forEach((i, p) => (y[i] = result.y[p]));
    return { ...result, y, reducedCosts, basis: this.wholeBasis(statuses) };
  }

  private sourceOf(column: number, status: number): number {
    return status === LOWER || status === UPPER ? this.source[status][column] : -1;
  }

  private wholeBasis(basis: Basis): Basis {
    const { index, value } = this.program.matrix;
    const n = this.program.cost.length;
    const whole = new Uint8Array(n + this.entryOf.length).fill(BASIC);
    this.rows.forEach((i, p) => (whole[n + i] = basis[n + p]));
    for (let j = 0; j < n; j++) {
      const k = this.sourceOf(j, basis[j]);
      if (k < 0) whole[j] = basis[j];
      else whole[n + index[k]] = across(basis[j] as Side, value[k]);
    }
    return whole;
  }

  /** The rows of a proof of infeasibility, with those that bound their columns. */
  private withRowsOfBounds(suspects: readonly number[]): number[] {
    const { start, index } = this.program.matrix;
    const rows = new Set(suspects.map((p) => this.rows[p]));
    const bounding: number[] = [];
    for (let j = 0; j + 1 < start.length; j++) {
      if (!index.subarray(start[j], start[j + 1]).some((i) => rows.has(i))) continue;
      for (const side of [LOWER, UPPER])
        if (this.source[side][j] >= 0) bounding.push(index[this.source[side][j]]);
    }
    return [...new Set([...rows, ...bounding])].sort((a, b) => a - b);
  }
}

/** The side of a row that goes with a side of its one column, and the other way round. */
function across(side: Side, coefficient: number): Side {
  return coefficient > 0 === (side === LOWER) ? LOWER : UPPER;
}
