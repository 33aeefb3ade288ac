import { unlessNoAnswer, type Run } from "../../lp/backend/run";
import { setBounds } from "../../lp/program/program";
import { MOST } from "../../numeric/budgets";
import { maxOf, minOf } from "../../numeric/extremes";
import { compareLimits, limitSign } from "../../numeric/field";
import { TOLERANCE } from "../../numeric/tolerances";
import { solveMoved } from "../../parametric/parametric-lp";
import { middleOf, type Path } from "../../parametric/path/path";
import {
  isStraight,
  pointOn,
  type IntegerValues,
  type Interval,
  type PathPoint,
  type Piece,
} from "../../parametric/path/pieces";
import type { Curve } from "./curve";
import type { SweptDecision, Threshold } from "./types";

// How the plan changes along a sweep.

/** The decisions on a path's pieces, each by its position `k` among the followed columns. */
export class PlanAlong<T> {
  private readonly pieces: readonly Piece<T>[];

  constructor(
    private readonly run: Run<T>,
    private readonly path: Path<T>,
    private readonly range: Interval<T>,
    private readonly curve: Curve<T>,
    all: readonly Piece<T>[],
    /** The model's own plan, if it is on the path. Where plans tie, the pieces may have passed it by. */
    private readonly today?: PathPoint<T>,
  ) {
    this.pieces = all.filter(({ from, to, kind }) => from.plan && to.plan && kind !== "switch");
  }

  /** Undefined if there is no optimum anywhere. */
  extent(k: number): Pick<SweptDecision, "first" | "last" | "least" | "greatest"> | undefined {
    const values = this.pieces.flatMap(({ from, to }) => [valueAt(from, k), valueAt(to, k)]);
    if (values.length === 0) return undefined;
    const all = this.today ? [...values, valueAt(this.today, k)] : values;
    return {
      first: values[0],
      last: values[values.length - 1],
      least: minOf(all),
      greatest: maxOf(all),
    };
  }

  /** The two sides of each place where it enters the plan or leaves it. */
  crossings(k: number): [Sighting<T>, Sighting<T>][] {
    const sightings = this.pieces.flatMap((piece) => {
      const { from, to } = piece;
      // On a straight piece, a decision is 0 throughout or at one point at most.
      const isUsed = (end: PathPoint<T>): boolean =>
        (isStraight(piece) ? [from, to] : [end]).some((each) => valueAt(each, k) !== 0);
      return [from, to].map((point) => ({ piece, point, isUsed: isUsed(point) }));
    });
    return sightings
      .slice(1)
      .flatMap((after, p) =>
        after.isUsed === sightings[p].isUsed
          ? []
          : [[sightings[p], after] as [Sighting<T>, Sighting<T>]],
      );
  }

  /** Undefined unless the decision is truly needed beside each of them. */
  async thresholds(k: number): Promise<Threshold[] | undefined> {
    const crossings = this.crossings(k);
    if (crossings.length > MOST.sweep.thresholds) return undefined;
    for (const [before, after] of crossings)
      if (!(await unlessNoAnswer(this.isNeeded(k, after.isUsed ? after : before))))
        return undefined;
    const found = [];
    for (const [before, after] of crossings) {
      const ends = [before.point, after.point];
      if (before.piece === after.piece) await unlessNoAnswer(this.narrow(k, ends));
      found.push({
        before: this.curve.at(ends[0]),
        after: this.curve.at(ends[1]),
        enters: after.isUsed,
      });
    }
    return found;
  }

  /** Whether the optimum is worse without it. Among tied plans, a solver uses a variable by chance. */
  private async isNeeded(k: number, { piece, point }: Sighting<T>): Promise<boolean> {
    const { run, path } = this;
    const { field } = path;
    const j = path.shared.followed[k];
    if (point.isOnlyPlan || point.integers?.has(j)) return true;
    await run.checkpoint();
    const other = point === piece.from ? piece.to : piece.from;
    // At a breakpoint itself, the plans on both sides are optimal.
    const inward = field.mul(
      field.sub(other.at, point.at),
      field.fromNumber(isStraight(piece) ? 1 / 64 : 0),
    );
    const { at, value } = pointOn(field, piece, field.add(point.at, inward));
    const moved = path.withIntegersAt(point.integers as IntegerValues).at(at);
    const { program } = moved;
    if (limitSign(field, program.colLower[j]) > 0 || limitSign(field, program.colUpper[j]) < 0)
      return true;
    setBounds(program, j, field.zero, field.zero);
    const without = await solveMoved(run, moved, [], { start: point.basis });
    return compareLimits(field, without.value, value) > 0;
  }

  /** Brings two points of a curved piece together, by bisection. */
  private async narrow(k: number, ends: PathPoint<T>[]): Promise<void> {
    const { run, range } = this;
    const path = this.path.withIntegersAt(ends[0].integers as IntegerValues);
    const { field } = path;
    const step = path.step(TOLERANCE.path.threshold, ends[0].at, range);
    while (field.toNumber(field.sub(ends[1].at, ends[0].at)) > step) {
      const at = middleOf(field, ends[0].at, ends[1].at);
      const point = at === undefined ? undefined : await path.solve(run, at, ends[0].basis);
      if (!point?.plan) return;
      ends[Number((valueAt(point, k) === 0) !== (valueAt(ends[0], k) === 0))] = point;
    }
  }
}

/** One end of a piece, and whether the decision is in the plan there. */
interface Sighting<T> {
  readonly piece: Piece<T>;
  readonly point: PathPoint<T>;
  readonly isUsed: boolean;
}

function valueAt<T>({ plan }: PathPoint<T>, k: number): number {
  return (plan as Float64Array)[k];
}
