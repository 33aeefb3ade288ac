// Dixon's p-adic lifting. One sparse LU modulo a prime p gives the solution of an integer system
// digit by digit in base p, all in doubles: x₀ = K⁻¹b mod p, then b ← (b − Kx₀)/p, and so on. The
// work grows with the length of the answer, and never with that of an LU in rationals.

import type { Vector } from "@lpsens/core";
import { LU } from "@lpsens/core/adapter";
import type { Clock } from "../clock";
import { integers } from "../numbers/integers";
import type { Scaled } from "../numbers/ring";
import { bareiss } from "./bareiss";
import { Radix, toLayers, type Layer } from "./digits";
import type { Block, Factors } from "./factors";
import { reconstruct } from "./reconstruction";
import { residuesBelow, type Residues } from "./residues";

/** Up to this order, dense elimination is the quicker. */
const SMALL_ORDER = 8;
/** The digits grow by this factor between attempts to read the solution. */
const GROWTH = 1.25;

/** A block or its transpose, entry by entry. */
interface System {
  readonly field: Residues;
  readonly value: readonly bigint[];
  readonly layers: readonly Layer[];
  readonly equationOf: Int32Array;
  readonly unknownOf: Int32Array;
  /** The equations that have a pivot. */
  readonly equations: readonly number[];
  readonly unknowns: number;
  solveModulo(residual: Float64Array): Vector<number>;
}

export function factorIntegers(
  block: Block<bigint>,
  regular: boolean,
  clock: Clock,
): Factors<bigint> {
  if (Math.max(block.rows, block.cols) <= SMALL_ORDER) return bareiss(integers, block, clock);
  const colOf = new Int32Array(block.index.length);
  for (let j = 0; j < block.cols; j++) colOf.fill(j, block.start[j], block.start[j + 1]);

  // A prime that divides the determinant makes the matrix look singular. That matters only where
  // the full rank is needed.
  for (let field = largestSafeField(block, colOf); ; field = residuesBelow(field.prime)) {
    clock.check();
    const layers = toLayers(block.value, field.prime);
    const value = new Float64Array(colOf.length);
    layers[0]?.position.forEach((k, at) => (value[k] = field.reduce(layers[0].digit[at])));
    const lu = new LU(field, { start: block.start, index: block.index, value }, block.rows);
    if (regular && lu.rank < block.rows) continue;

    const dependent = new Set(lu.dependentRows);
    const pivotRows = [...new Array(block.rows).keys()].filter((i) => !dependent.has(i));
    const shared = { field, layers, value: block.value };
    const direct: System = {
      ...shared,
      equationOf: block.index,
      unknownOf: colOf,
      equations: pivotRows,
      unknowns: block.cols,
      solveModulo: (b) => lu.solve(b),
    };
    const transposed: System = {
      ...shared,
      equationOf: colOf,
      unknownOf: block.index,
      equations: lu.pivotColumns,
      unknowns: block.rows,
      solveModulo: (c) => lu.solveTransposed(c),
    };
    return {
      pivotRows,
      pivotCols: lu.pivotColumns,
      solve: (b) => lift(direct, b, clock),
      solveTransposed: (c) => lift(transposed, c, clock),
    };
  }
}

/** A prime so small that the digit products of a whole row or column sum exactly in a double. */
function largestSafeField(block: Block<bigint>, colOf: Int32Array): Residues {
  const terms = new Float64Array(block.rows + block.cols);
  block.value.forEach((entry, k) => {
    // Digits have at least 8 bits in any block that fits in memory.
    const digits = integers.magnitude(entry) / 8 + 1;
    terms[block.index[k]] += digits;
    terms[block.rows + colOf[k]] += digits;
  });
  const most = terms.reduce((a, b) => Math.max(a, b), 16);
  return residuesBelow(2 ** Math.floor((52 - Math.log2(most)) / 2));
}

function lift(system: System, b: readonly bigint[], clock: Clock): Scaled<bigint> {
  const { field, layers, equations } = system;
  if (equations.every((i) => b[i] === 0n)) {
    return { numerators: new Array<bigint>(system.unknowns).fill(0n), denominator: 1n };
  }
  const radix = new Radix(field.prime);
  const base = BigInt(field.prime);
  const rightSide = toLayers(b, field.prime);
  const extraPlaces = Math.max(rightSide.length - layers.length, 0);
  const skew = Math.round(extraPlaces * Math.log2(field.prime));
  const residual = new Float64Array(b.length);
  const digits: Vector<number>[] = [];
  let [probe, placeValue] = [0n, 1n];
  for (let wanted = 4 + extraPlaces; ; wanted = Math.ceil(wanted * GROWTH) + 2) {
    while (digits.length < wanted) {
      if (digits.length % 8 === 7) clock.check();
      probe += placeValue * BigInt(weightedSum(nextDigit(system, rightSide, residual, digits)));
      placeValue *= base;
    }
    const guess = reconstruct(radix, digits, probe, skew);
    if (guess && solves(system, b, guess)) return guess;
  }
}

/** Appends one digit of the solution. Long entries join in by their digits, as in a convolution. */
function nextDigit(
  system: System,
  rightSide: readonly Layer[],
  residual: Float64Array,
  digits: Vector<number>[],
): Vector<number> {
  const { field, layers, equations } = system;
  const place = digits.length;
  if (place < rightSide.length) {
    const { position, digit } = rightSide[place];
    for (let k = 0; k < position.length; k++) residual[position[k]] += digit[k];
  }
  for (let layer = 1; layer < layers.length && layer <= place; layer++) {
    subtractProduct(system, layers[layer], digits[place - layer], residual);
  }
  const reduced = new Float64Array(residual.length);
  for (const i of equations) reduced[i] = field.reduce(residual[i]);
  const digit = system.solveModulo(reduced);
  subtractProduct(system, layers[0], digit, residual);
  for (const i of equations) residual[i] /= field.prime;
  digits.push(digit);
  return digit;
}

function subtractProduct(
  { equationOf, unknownOf }: System,
  { position, digit }: Layer,
  x: Vector<number>,
  from: Float64Array,
): void {
  for (let at = 0; at < position.length; at++) {
    const k = position[at];
    from[equationOf[k]] -= digit[at] * x[unknownOf[k]];
  }
}

/** With fixed weights from 1 to 256 that follow no pattern a model would. */
function weightedSum(x: Vector<number>): number {
  let sum = 0;
  for (let j = 0; j < x.length; j++) sum += x[j] * (1 + (Math.imul(j * j + j, 0x9e3779b1) >>> 24));
  return sum;
}

/** The proof: K × numerators = b × denominator, in integers. */
function solves(system: System, b: readonly bigint[], guess: Scaled<bigint>): boolean {
  const { value, equationOf, unknownOf } = system;
  const product = new Array<bigint>(b.length).fill(0n);
  for (let k = 0; k < value.length; k++) {
    const numerator = guess.numerators[unknownOf[k]];
    if (numerator !== 0n) product[equationOf[k]] += value[k] * numerator;
  }
  return system.equations.every((i) => product[i] === b[i] * guess.denominator);
}
