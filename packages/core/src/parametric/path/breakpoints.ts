import { IllConditioned } from "../../lp/backend/reasons";
import type { Run } from "../../lp/backend/run";
import { furthestTowards } from "./ends";
import { attempt, type Path } from "./path";
import {
  compareLines,
  crossing,
  isWithin,
  joined,
  nearestBasis,
  pieceWithoutOptimum,
  type Interval,
  type Line,
  type PathPoint,
  type Piece,
} from "./pieces";

// Where only limits move, the minimum is piecewise linear and convex. Where only costs do, it is
// piecewise linear and concave.

/**
 * Every straight piece of such a path without integers, and the ends of its optimum.
 *
 * @param known Points of this path that are solved already. Those outside `range` lend their bases.
 */
export async function straightPieces<T>(
  run: Run<T>,
  path: Path<T>,
  range: Interval<T>,
  known: readonly PathPoint<T>[],
): Promise<Piece<T>[]> {
  return betweenEnds(run, path, range, known, (points) => findBreakpoints(run, path, points));
}

/**
 * The pieces without an optimum at the two ends of the range, and what `inner` makes of the part
 * between. It gets that part's solved points in order: both ends, and the known ones between.
 */
export async function betweenEnds<T>(
  run: Run<T>,
  path: Path<T>,
  [low, high]: Interval<T>,
  known: readonly PathPoint<T>[],
  inner: (points: PathPoint<T>[]) => Promise<Piece<T>[]>,
): Promise<Piece<T>[]> {
  const { field } = path;
  const beyond = path.shape === "convex" ? Infinity : -Infinity;
  const points = known.filter((point) => isWithin(field, [low, high], point));
  const solveAt = async (at: T): Promise<PathPoint<T>> =>
    points.find((each) => field.compare(each.at, at) === 0) ??
    path.solve(run, at, nearestBasis(field, [...points, ...known], at));
  /** False if there is no such point in the whole range. */
  const addEnd = async (end: T, other: T): Promise<boolean> => {
    let point = await solveAt(end);
    if (point.value === beyond) {
      const inside = points.find(({ basis }) => basis);
      const at = await furthestTowards(run, path, inside?.at ?? other, end, inside?.basis);
      if (at === undefined && points.length === 0) return false;
      if (at !== undefined) point = await solveAt(at);
      if (point.value === beyond) throw new IllConditioned();
    }
    if (!points.includes(point)) points.push(point);
    return true;
  };
  run.report({ phase: "solving at the ends of the range" });
  const hasLow = await attempt(run, addEnd(low, high));
  if (hasLow === false) return [pieceWithoutOptimum(low, high, beyond)];
  const hasHigh = await attempt(run, addEnd(high, low));
  if (points.length === 0) return [];
  points.sort((a, b) => field.compare(a.at, b.at));
  const [first, last] = [points[0], points[points.length - 1]];
  const outer = (isFound: boolean | undefined, from: T, to: T): Piece<T>[] =>
    isFound && field.compare(from, to) < 0 ? [pieceWithoutOptimum(from, to, beyond)] : [];
  return [
    ...outer(hasLow, low, first.at),
    ...(first.tangent
      ? await inner(points)
      : [pieceWithoutOptimum(first.at, last.at, first.value)]),
    ...outer(hasHigh, last.at, high),
  ];
}

/** Two neighbouring solves, where their tangents meet, and how far that is from their chord. */
interface Gap<T> {
  readonly from: PathPoint<T>;
  readonly to: PathPoint<T>;
  readonly at: T;
  readonly depth: number;
}

/**
 * Eisner and Severance's method: solve where the tangents of two neighbours meet. If the minimum is
 * on them there, that is the only breakpoint between; if not, the solve gives a new tangent. So each
 * breakpoint takes two solves. The deepest gap goes first, so a time limit leaves only small ones.
 */
async function findBreakpoints<T>(
  run: Run<T>,
  path: Path<T>,
  points: readonly PathPoint<T>[],
): Promise<Piece<T>[]> {
  const { field, shape } = path;
  const [pieces, gaps]: [Piece<T>[], Gap<T>[]] = [[], []];
  const lineOf = ({ tangent }: PathPoint<T>): Line<T> => tangent as Line<T>;
  /** The vertex whose tangent is the piece's line holds along all of it: its x if costs move, and else its y. */
  const addPiece = (from: PathPoint<T>, to: PathPoint<T>, source: PathPoint<T>): void => {
    const { tangent, isOnlyPlan } = source;
    const seen = (end: PathPoint<T>): PathPoint<T> =>
      shape === "concave"
        ? { ...source, at: end.at, value: end.value }
        : { ...end, tangent, isOnlyPlan };
    pieces.push({ from: seen(from), to: seen(to), kind: "exact" });
  };
  const addGap = (from: PathPoint<T>, to: PathPoint<T>): void => {
    const [a, b] = [lineOf(from), lineOf(to)];
    if (field.compare(a.slope, b.slope) === 0) return addPiece(from, to, from);
    const at = crossing(field, a, b);
    if (field.compare(at, from.at) <= 0) return addPiece(from, to, to);
    if (field.compare(at, to.at) >= 0) return addPiece(from, to, from);
    const [before, after] = [field.sub(at, from.at), field.sub(to.at, at)].map(field.toNumber);
    const bend = Math.abs(field.toNumber(field.sub(a.slope, b.slope)));
    gaps.push({ from, to, at, depth: (bend * before * after) / (before + after) });
  };
  const close = async ({ from, to, at }: Gap<T>): Promise<true> => {
    const point = await path.solve(run, at, nearestBasis(field, [from, to], at));
    if (!point.tangent) throw new IllConditioned();
    if (compareLines(field, point.tangent, lineOf(from), at) === 0) {
      addPiece(from, point, from);
      addPiece(point, to, to);
    } else {
      addGap(from, point);
      addGap(point, to);
    }
    return true;
  };

  if (points.length === 1) return [{ from: points[0], to: points[0], kind: "exact" }];
  points.slice(1).forEach((point, k) => addGap(points[k], point));
  for (let gap; (gap = gaps.sort((a, b) => a.depth - b.depth).pop());) {
    run.report({ phase: "finding the breakpoints", done: pieces.length });
    if (!(await attempt(run, close(gap))))
      pieces.push({ from: gap.from, to: gap.to, kind: "unfinished" });
  }
  return joined(
    field,
    pieces.sort((a, b) => field.toNumber(field.sub(a.from.at, b.from.at))),
  );
}
