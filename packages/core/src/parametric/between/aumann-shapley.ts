// With the data at D₀ + t·ΣDₖ, the part of block k in the change of the optimum f is
//
//     ∫₀¹ ∂f/∂θₖ (t, …, t) dt.
//
// The parts add up to f(1) − f(0), and depend on no order. One solve gives all the slopes.
import { maxOf } from "../../numeric/extremes";
import { sum, sumOfSizes } from "../../numeric/sums";
import { TOLERANCE } from "../../numeric/tolerances";

/** The optimum at one t, and its slope in each item. */
export interface Sample {
  readonly at: number;
  readonly objective: number;
  readonly slopes: Float64Array;
}

/** The way between two neighbouring samples. */
export interface Piece<S extends Sample> {
  readonly left: S;
  readonly right: S;
  /** An `open` one may be halved. A `gap` has no optimum somewhere inside, and adds nothing to any block. */
  readonly kind: "open" | "narrow" | "jump" | "gap";
  /** The share of the width for which the left slopes count. */
  readonly weight: number;
  readonly byBlock: Float64Array;
  /** The change of the optimum, less that of all blocks. */
  readonly residual: number;
  readonly error: number;
}

/** An adaptive quadrature of all the slopes at once. */
export class Integral<S extends Sample> {
  /** In order. */
  readonly pieces: Piece<S>[] = [];

  /** @param blockOf For each item, its block. They ascend. */
  constructor(private readonly blockOf: readonly number[]) {}

  /** The sum of the sizes of all parts. */
  get size(): number {
    const steps = this.pieces.filter(isStep).map(({ residual }) => residual);
    return sumOfSizes(this.byBlock()) + sumOfSizes(steps);
  }

  get error(): number {
    return sumOfSizes(this.pieces.map(({ error }) => error));
  }

  /** Goes on to another sample. */
  append(left: S, right: S, kind: "open" | "narrow" | "gap"): void {
    this.pieces.push(this.piece(left, right, kind));
  }

  /** The piece to halve next; none once the error is within this share of the parts. */
  worst(tolerance: number): Piece<S> | undefined {
    const open = this.pieces.filter(({ kind }) => kind === "open");
    // Slopes that agree at both ends of a wide piece may still differ between them.
    const wide = open.find(({ left, right }) => right.at - left.at > TOLERANCE.diff.widest);
    if (wide) return wide;
    const errors = open.map(({ error }) => error);
    if (sumOfSizes(errors) <= tolerance * this.size) return undefined;
    return open[errors.indexOf(maxOf(errors))];
  }

  /** Halves a piece at a sample, or makes it a gap if there is none. */
  split(whole: Piece<S>, middle: S | undefined): void {
    const { left, right } = whole;
    const position = this.pieces.indexOf(whole);
    if (!middle) return void (this.pieces[position] = this.piece(left, right, "gap"));
    const kind = middle.at - left.at > TOLERANCE.diff.narrowest ? "open" : "narrow";
    const halves = [this.piece(left, middle, kind), this.piece(middle, right, kind)];
    // What the finer rule changes is the measure of its error: with kinks, Richardson's third of it is
    // too little. It lies where the slopes vary.
    const change = sumOfSizes(
      whole.byBlock.map((part, k) => part - halves[0].byBlock[k] - halves[1].byBlock[k]),
    );
    const variation = halves[0].error + halves[1].error;
    const [before, after] = halves.map((half) => {
      if (half.error === 0) return half;
      const error = Math.min(
        half.error,
        (change * half.error) / variation + Math.abs(half.residual),
      );
      return { ...half, error: error > noiseOf(half.left, half.right) ? error : 0 };
    });
    this.pieces.splice(position, 1, before, after);
  }

  byBlock(): Float64Array {
    const parts = this.summed(new Float64Array(0));
    for (const { byBlock } of this.pieces) byBlock.forEach((part, k) => (parts[k] += part));
    return parts;
  }

  byItem(): Float64Array {
    const parts = new Float64Array(this.blockOf.length);
    for (const piece of this.pieces) if (piece.kind !== "gap") addParts(parts, piece);
    return parts;
  }

  /**
   * The trapezoid rule, with its weights set so that the parts add up to the known change. That is
   * exact both where the slopes are linear and where they are constant but for one kink. It also
   * ignores the slopes of a degenerate end, which may be any of many.
   */
  private piece(left: S, right: S, kind: Piece<S>["kind"]): Piece<S> {
    const [width, change] = [right.at - left.at, right.objective - left.objective];
    const [ours, theirs] = [left, right].map(({ slopes }) =>
      this.summed(slopes).map((slope) => slope * width),
    );
    if (kind === "gap")
      return { left, right, kind, weight: 0, byBlock: ours.fill(0), residual: change, error: 0 };
    const [first, second] = [sum(ours), sum(theirs)];
    const noise = noiseOf(left, right);
    const fitted = Math.abs(first - second) > noise ? (change - second) / (first - second) : 0.5;
    const isJump = kind === "narrow" && Math.abs(change) > 2 * sumOfSizes([first, second]) + noise;
    // At the very edge of a jump the prices are degenerate, and may be far too large.
    const gentler = Number(sumOfSizes(ours) <= sumOfSizes(theirs));
    const weight = isJump ? gentler : Math.min(Math.max(fitted, 0), 1);
    const byBlock = ours.map((part, k) => weight * part + (1 - weight) * theirs[k]);
    const residual = change - sum(byBlock);
    // Until it has been compared with a coarser one, this is the most by which monotone slopes can err.
    const error = sumOfSizes(ours.map((part, k) => part - theirs[k])) + Math.abs(residual);
    const found = { left, right, weight, byBlock, residual };
    return isJump
      ? { ...found, kind: "jump", error: 0 }
      : { ...found, kind, error: error > noise ? error : 0 };
  }

  private summed(byItem: Float64Array): Float64Array {
    const sums = new Float64Array((this.blockOf.at(-1) ?? -1) + 1);
    byItem.forEach((part, k) => (sums[this.blockOf[k]] += part));
    return sums;
  }
}

export function isStep({ kind }: Pick<Piece<Sample>, "kind">): boolean {
  return kind === "jump" || kind === "gap";
}

function addParts(parts: Float64Array, { left, right, weight }: Piece<Sample>): void {
  const width = right.at - left.at;
  for (let k = 0; k < parts.length; k++)
    parts[k] += width * (weight * left.slopes[k] + (1 - weight) * right.slopes[k]);
}

/** Below this, a difference of two optima is rounding. */
export function noiseOf(left: { objective: number }, right: { objective: number }): number {
  return TOLERANCE.diff.noise * (Math.abs(left.objective) + Math.abs(right.objective));
}
