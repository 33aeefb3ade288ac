import type { Run } from "../../lp/backend/run";
import { MOST } from "../../numeric/budgets";
import { compareLimits, type Field } from "../../numeric/field";
import { TOLERANCE } from "../../numeric/tolerances";
import { attempt, middleOf, type Path } from "./path";
import { haveSameIntegers, isWithin, nearestBasis, type Interval, type PathPoint } from "./pieces";

/** A part of a path on which the same integer values are the best, or there is no optimum. */
export interface Stretch<T> {
  /** The solves on it, in order. They have the same `integers`, or the same infinite `value`. */
  readonly points: PathPoint<T>[];
  /** Whether the next stretch starts right after its last point. If not, a solve between them failed. */
  isEndFound: boolean;
}

/**
 * Walks any path from `low` to `high` with the integers chosen anew. It solves at even steps, and
 * between two that differ it finds each switch by bisection, with a point on either side. A stretch
 * that starts and ends within one step may be missed.
 *
 * What the time limit or a failed solve leaves out is disclosed to the run.
 *
 * @param known Points that are solved already, such as the nominal one.
 * @param isTooFar Whether two neighbours of one stretch need a solve between them. It also gets the
 * points of the even steps.
 */
export async function findStretches<T>(
  run: Run<T>,
  path: Path<T>,
  [low, high]: Interval<T>,
  known: readonly PathPoint<T>[] = [],
  steps: number = MOST.sweep.steps,
  isTooFar?: (a: PathPoint<T>, b: PathPoint<T>, samples: readonly PathPoint<T>[]) => boolean,
): Promise<Stretch<T>[]> {
  const { field } = path;
  const samples = known.filter((point) => isWithin(field, [low, high], point));
  for (const at of evenSteps(field, low, high, steps)) {
    if (samples.some((each) => field.compare(each.at, at) === 0)) continue;
    run.report({ phase: "solving along the path", done: samples.length, total: steps + 1 });
    const point = await attempt(
      run,
      path.solve(run, at, nearestBasis(field, [...samples, ...known], at)),
    );
    if (point) samples.push(point);
  }
  samples.sort((a, b) => field.compare(b.at, a.at));

  const stretches: Stretch<T>[] = [];
  const search = new SwitchSearch(run, path, [low, high]);
  /** The points still to be placed, the nearest last. One that is `beside` another is right after it. */
  const ahead: { point: PathPoint<T>; isBeside?: boolean }[] = samples.map((point) => ({ point }));
  for (let next; (next = ahead.pop());) {
    const stretch = stretches.at(-1);
    const last = stretch?.points.at(-1);
    const point = (last && (await attempt(run, search.preferring(last, next.point)))) ?? next.point;
    if (last && isAlike(last, point)) {
      const at = isTooFar?.(last, point, samples) ? middleOf(field, last.at, point.at) : undefined;
      const middle = at !== undefined && (await attempt(run, path.solve(run, at, last.basis)));
      if (middle) ahead.push({ point }, { point: middle });
      else stretch?.points.push(point);
      continue;
    }
    if (last && !next.isBeside)
      run.report({ phase: "finding the switches", done: stretches.length });
    const sides =
      last && !next.isBeside ? await attempt(run, search.sides(last, point)) : undefined;
    if (sides) {
      const [before, after] = sides;
      if (after !== point) ahead.push({ point });
      ahead.push({ point: after, isBeside: true });
      if (before !== last) ahead.push({ point: before });
      continue;
    }
    if (stretch) stretch.isEndFound = next.isBeside === true;
    stretches.push({ points: [point], isEndFound: true });
  }
  return stretches;
}

function isAlike<T>(a: PathPoint<T>, b: PathPoint<T>): boolean {
  return a.integers && b.integers ? haveSameIntegers(a, b) : a.value === b.value;
}

/** Both ends, and then ever finer, so that a time limit leaves no long part unseen. */
export function evenSteps<T>(field: Field<T>, low: T, high: T, steps: number): T[] {
  const found = [low, high];
  for (const parts = [[low, high]]; found.length <= steps && parts.length > 0;) {
    const [from, to] = parts.shift() as T[];
    const middle = middleOf(field, from, to);
    if (middle === undefined) continue;
    found.push(middle);
    parts.push([from, middle], [middle, to]);
  }
  return found;
}

class SwitchSearch<T> {
  constructor(
    private readonly run: Run<T>,
    private readonly path: Path<T>,
    private readonly range: Interval<T>,
  ) {}

  /** `point` with the integers of `last` if they do as well there, so that a tie makes no switch. */
  async preferring(last: PathPoint<T>, point: PathPoint<T>): Promise<PathPoint<T>> {
    const { run, path } = this;
    if (!last.integers || !point.integers || isAlike(last, point)) return point;
    const kept = await path.withIntegersAt(last.integers).solve(run, point.at, last.basis);
    return compareLimits(path.field, kept.value, point.value) <= 0 ? kept : point;
  }

  /**
   * Two points side by side, between `a` and `b`, where the one gives way to the other. The bisection
   * compares only the LPs of those two. The MIP then shows whether a third choice is better there.
   */
  async sides(a: PathPoint<T>, b: PathPoint<T>): Promise<[PathPoint<T>, PathPoint<T>]> {
    const { run, path } = this;
    const { field } = path;
    const hasIntegers = path.integers.length > 0;
    const byLP = hasIntegers && a.value !== -Infinity && b.value !== -Infinity;
    const [first, second] = [a, b].map(({ integers }) => integers && path.withIntegersAt(integers));
    let [left, right] = [a, b];
    const { aside, end } = TOLERANCE.path;
    for (let step = Infinity; ;) {
      const width = field.toNumber(field.sub(right.at, left.at));
      if (width <= step) step = path.step(hasIntegers ? aside : end, left.at, this.range);
      const at = width > step ? middleOf(field, left.at, right.at) : undefined;
      if (at === undefined) break;
      if (byLP) {
        const none: PathPoint<T> = { at, value: Infinity };
        const one = (await first?.solve(run, at, left.basis)) ?? none;
        const other = (await second?.solve(run, at, right.basis)) ?? none;
        const order = compareLimits(field, one.value, other.value);
        if (order < 0 || (order === 0 && (one.integers || !first))) left = one;
        else right = other;
      } else {
        const point = await path.solve(run, at, left.basis ?? right.basis);
        if (isAlike(a, await this.preferring(a, point))) left = point;
        else right = point;
      }
    }
    if (!byLP) return [left, right];
    const best = async (point: PathPoint<T>): Promise<PathPoint<T>> =>
      point === a || point === b ? point : this.preferring(point, await path.solve(run, point.at));
    return [await best(left), await best(right)];
  }
}
