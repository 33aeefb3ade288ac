import type { Basis } from "../../lp/program/program";
import { minOf } from "../../numeric/extremes";
import type { Field, Limit } from "../../numeric/field";

// What a walk along a path finds.

/** intercept + θ·slope. */
export interface Line<T> {
  readonly intercept: T;
  readonly slope: T;
}

/** The value of each integer column. */
export type IntegerValues = ReadonlyMap<number, number>;

/** What a walk keeps of a solve. It has all its fields where it has an optimum. */
export interface PathPoint<T> {
  readonly at: T;
  /** The minimum: +∞ where it is infeasible, and −∞ where it is unbounded. */
  readonly value: Limit<T>;
  readonly tangent?: Line<T>;
  readonly basis?: Basis;
  readonly integers?: IntegerValues;
  /** The values of the path's `followed` columns. */
  readonly plan?: Float64Array;
  /** True where no reduced cost is tied, so that no other plan with these integers is optimal. */
  readonly isOnlyPlan?: boolean;
}

/**
 * The part of a path between two points, each as it is seen from inside. So where the model turns
 * infeasible, one piece ends with a value and the next starts at the same θ without one.
 * - `exact`: the minimum is the straight line, or there is none throughout.
 * - `estimate`: the line is close to the minimum, as far as the two points and their slopes show.
 * - `attained`: some integer values reach the line, but others may do better.
 * - `switch`: the points are side by side, and the minimum may jump between them.
 * - `unfinished`: nothing is known between the points.
 */
export interface Piece<T> {
  readonly from: PathPoint<T>;
  readonly to: PathPoint<T>;
  readonly kind: "exact" | "estimate" | "attained" | "switch" | "unfinished";
}

/** The least and the greatest θ. */
export type Interval<T> = readonly [low: T, high: T];

export function isWithin<T>(
  field: Field<T>,
  [low, high]: Interval<T>,
  { at }: PathPoint<T>,
): boolean {
  return field.compare(low, at) <= 0 && field.compare(at, high) <= 0;
}

/** Whether pieces in order reach both ends of the range. */
export function covers<T>(
  field: Field<T>,
  pieces: readonly Piece<T>[],
  [low, high]: Interval<T>,
): boolean {
  const [first, last] = [pieces[0], pieces[pieces.length - 1]];
  return (
    !!first && field.compare(first.from.at, low) === 0 && field.compare(last.to.at, high) === 0
  );
}

/** Whether a plan is known to reach its line throughout. */
export function isStraight<T>({ kind }: Piece<T>): boolean {
  return kind === "exact" || kind === "attained";
}

export function pieceWithoutOptimum<T>(from: T, to: T, value: Limit<T>): Piece<T> {
  return { from: { at: from, value }, to: { at: to, value }, kind: "exact" };
}

export function haveSameIntegers<T>(
  { integers: a }: PathPoint<T>,
  { integers: b }: PathPoint<T>,
): boolean {
  return a === b || (!!a && !!b && [...a].every(([j, value]) => b.get(j) === value));
}

export function nearestBasis<T>(
  field: Field<T>,
  points: readonly PathPoint<T>[],
  to: T,
): Basis | undefined {
  const solved = points.filter(({ basis }) => basis);
  const distances = solved.map(({ at }) => Math.abs(field.toNumber(at) - field.toNumber(to)));
  return solved[distances.indexOf(minOf(distances))]?.basis;
}

/** Whether two lines are one. */
function isSameLine<T>(field: Field<T>, a: Line<T>, b: Line<T>): boolean {
  return field.compare(a.slope, b.slope) === 0 && field.compare(a.intercept, b.intercept) === 0;
}

/** The sign of a − b at θ. The difference is taken first, so that θ's own error hardly counts. */
export function compareLines<T>(field: Field<T>, a: Line<T>, b: Line<T>, at: T): number {
  const slope = field.sub(a.slope, b.slope);
  return field.compare(field.mul(slope, at), field.sub(b.intercept, a.intercept));
}

/** Where two lines of different slopes meet. */
export function crossing<T>(field: Field<T>, a: Line<T>, b: Line<T>): T {
  return field.div(field.sub(b.intercept, a.intercept), field.sub(a.slope, b.slope));
}

/** A point on a straight piece. A mix of the plans at its ends is optimal there. */
export function pointOn<T>(field: Field<T>, { from, to }: Piece<T>, at: T): PathPoint<T> {
  if (field.compare(at, from.at) === 0) return from;
  if (field.compare(at, to.at) === 0) return to;
  if (!from.tangent) return { ...from, at };
  const share = field.toNumber(field.div(field.sub(at, from.at), field.sub(to.at, from.at)));
  const plan = from.plan?.map((value, k) => value + share * ((to.plan?.[k] as number) - value));
  const { intercept, slope } = from.tangent;
  return { ...from, at, plan, value: field.add(intercept, field.mul(slope, at)) };
}

/** Neighbours that are on one line, with the same integers, become one piece. */
export function joined<T>(field: Field<T>, pieces: readonly Piece<T>[]): Piece<T>[] {
  const continues = ({ to }: Piece<T>, { from }: Piece<T>): boolean =>
    to.tangent && from.tangent
      ? isSameLine(field, to.tangent, from.tangent) && haveSameIntegers(to, from)
      : to.value === from.value;
  const all: Piece<T>[] = [];
  for (const piece of pieces) {
    const last = all.at(-1);
    if (last?.kind === piece.kind && isStraight(piece) && continues(last, piece))
      all[all.length - 1] = { ...last, to: { ...piece.to, tangent: last.to.tangent } };
    else all.push(piece);
  }
  return all;
}
