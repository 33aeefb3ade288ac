import type { Run } from "../../lp/backend/run";
import { MOST } from "../../numeric/budgets";
import { maxOf, minOf } from "../../numeric/extremes";
import { isFiniteLimit } from "../../numeric/field";
import { TOLERANCE } from "../../numeric/tolerances";
import { straightPieces } from "./breakpoints";
import { findFeasible } from "./ends";
import { integerPieces } from "./integer-pieces";
import { attempt, type Path } from "./path";
import type { Interval, PathPoint, Piece } from "./pieces";
import { findStretches, type Stretch } from "./stretches";

/**
 * The minimum along a path, as pieces in order. They cover the range, but for what the time limit or
 * a failed solve leaves out, which is disclosed to the run.
 *
 * @param known Points that are solved already, such as the nominal one.
 */
export async function walk<T>(
  run: Run<T>,
  path: Path<T>,
  range: Interval<T>,
  known: readonly PathPoint<T>[],
): Promise<Piece<T>[]> {
  if (path.shape === "curved") return curvedPieces(run, path, range, known);
  if (path.integers.length === 0) return straightPieces(run, path, range, known);
  return (await integerPieces(run, path, range, known)) ?? curvedPieces(run, path, range, known);
}

/** Solves at even steps, and then between them until straight lines are close to the minimum. */
async function curvedPieces<T>(
  run: Run<T>,
  path: Path<T>,
  range: Interval<T>,
  known: readonly PathPoint<T>[],
): Promise<Piece<T>[]> {
  const { field } = path;
  let spread = 0;
  const kindOf = (from: PathPoint<T>, to: PathPoint<T>): Piece<T>["kind"] => {
    if (isChordClose(path, from, to, spread)) return "estimate";
    // No finer steps will straighten a jump, or a minimum that grows without bound.
    const length = field.toNumber(field.sub(to.at, from.at));
    return length <= path.step(TOLERANCE.path.aside, from.at, range) ? "switch" : "unfinished";
  };
  const stretchesFrom = (points: readonly PathPoint<T>[]): Promise<Stretch<T>[]> =>
    findStretches(run, path, range, points, MOST.sweep.steps, (a, b, samples) => {
      const values = samples.flatMap(({ value }) =>
        isFiniteLimit(value) ? field.toNumber(value) : [],
      );
      spread = values.length > 0 ? maxOf(values) - minOf(values) : 0;
      return kindOf(a, b) === "unfinished";
    });
  let stretches = await stretchesFrom(known);
  if (stretches.length === 1 && stretches[0].points[0].value === Infinity) {
    const at = await attempt(run, findFeasible(run, path, range));
    const point = at !== undefined && (await attempt(run, path.solve(run, at)));
    if (point) stretches = await stretchesFrom([...stretches[0].points, point]);
  }
  return stretches.flatMap(({ points, isEndFound }, k): Piece<T>[] => {
    const [first, last, next] = [points[0], points[points.length - 1], stretches[k + 1]?.points[0]];
    const ends = first.tangent && points.length > 1 ? points : [first, last];
    return [
      ...ends.slice(1).map((to, p) => ({ from: ends[p], to, kind: kindOf(ends[p], to) })),
      ...(next
        ? [{ from: last, to: next, kind: isEndFound ? "switch" : "unfinished" } as const]
        : []),
    ];
  });
}

/**
 * Whether the chord is close to the minimum. A curve that bends one way lies between the chord and
 * its tangents, which is within half the length times the larger difference of their slopes.
 *
 * @param spread How much the minimum varies along the path. A small one must be drawn as finely.
 */
function isChordClose<T>(
  { field, shared }: Path<T>,
  from: PathPoint<T>,
  to: PathPoint<T>,
  spread: number,
): boolean {
  if (!from.tangent || !to.tangent || from === to) return true;
  const [length, rise] = [field.sub(to.at, from.at), field.sub(to.value as T, from.value as T)];
  const misses = [from.tangent, to.tangent].map(({ slope }) =>
    Math.abs(field.toNumber(field.sub(field.mul(slope, length), rise))),
  );
  const [a, b] = [from, to].map(({ value }) => field.toNumber(value as T) + shared.constant);
  const { chord, nearZero } = TOLERANCE.path;
  const size =
    a * b > 0 ? Math.min(Math.abs(a), Math.abs(b), spread || Infinity) : nearZero * spread;
  return maxOf(misses) / 2 <= chord * size;
}
