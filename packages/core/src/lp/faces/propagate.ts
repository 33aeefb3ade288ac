import { MOST } from "../../numeric/budgets";
import {
  compareLimits,
  isFiniteLimit,
  limitSign,
  negateLimit,
  type Field,
  type Limit,
  type Vector,
} from "../../numeric/field";
import type { Matrix } from "../../numeric/sparse";
import { matrixByRows, type LinearProgram } from "../program/program";

/** Outer bounds on how far each variable can go: no feasible point lies beyond them. */
export interface ImpliedBounds<T> {
  readonly lower: Vector<Limit<T>>;
  readonly upper: Vector<Limit<T>>;
}

/**
 * Interval propagation on a polyhedron that contains the origin. Every sum then has terms of one
 * sign, so doubles lose nothing to cancellation and a zero is a true zero.
 */
export class Propagation<T> {
  private byRow!: Matrix<T>;
  private queue: number[] = [];
  private readonly queued: Uint8Array;
  /**
   * Scratch: how far the entries from each position on can together move their row away from its
   * limit.
   */
  private readonly after: Vector<Limit<T>>;
  /** Scratch: the same for each entry alone. */
  private readonly own: Vector<Limit<T>>;

  /** @param outerBounds Narrowed in place. */
  constructor(
    private readonly field: Field<T>,
    private readonly program: LinearProgram<T>,
    private readonly outerBounds: ImpliedBounds<T>,
  ) {
    this.queued = new Uint8Array(program.rowLower.length);
    this.after = field.vector(program.cost.length + 1);
    this.own = field.vector(program.cost.length);
  }

  visitAllRows(): void {
    for (let row = 0; row < this.queued.length; row++) this.visit(row);
  }

  /** Records that a column moves at most `distance` in a direction. */
  narrow(column: number, direction: number, distance: T): void {
    const { field } = this;
    const bounds = direction > 0 ? this.outerBounds.upper : this.outerBounds.lower;
    const old = direction > 0 ? bounds[column] : negateLimit(field, bounds[column]);
    if (compareLimits(field, distance, old) >= 0) return;
    bounds[column] = direction > 0 ? distance : field.neg(distance);
    // Only a bound that has halved is passed on, or two rows could trade small gains for ever.
    if (compareLimits(field, field.add(distance, distance), old) > 0) return;
    const { start, index } = this.program.matrix;
    for (let k = start[column]; k < start[column + 1]; k++) this.visit(index[k]);
  }

  /** Draws the consequences of what has been visited and narrowed. */
  settle(): void {
    const { field, program, queue } = this;
    const byRow = (this.byRow ??= matrixByRows(field, program));
    let work = MOST.propagationPasses * byRow.index.length;
    for (let at = 0; at < queue.length; at++) {
      const row = queue[at];
      this.queued[row] = 0;
      if (work <= 0) continue;
      work -= byRow.start[row + 1] - byRow.start[row];
      this.useLimit(row, 1, program.rowUpper[row]);
      this.useLimit(row, -1, negateLimit(field, program.rowLower[row]));
    }
    this.queue = [];
  }

  private visit(row: number): void {
    if (!this.queued[row]) this.queue.push(row);
    this.queued[row] = 1;
  }

  /**
   * Bound tightening: under side × activity ≤ room, a column can use the room and all the slack
   * that the others can add.
   */
  private useLimit(row: number, side: number, room: Limit<T>): void {
    if (!isFiniteLimit(room)) return;
    const { field, byRow, after, own } = this;
    const first = byRow.start[row];
    const length = byRow.start[row + 1] - first;
    after[length] = field.zero;
    for (let p = length - 1, open = 0; p >= 0; p--) {
      own[p] = this.slackFrom(first + p, side);
      if (!isFiniteLimit(own[p]) && ++open > 1) return;
    }
    for (let p = length - 1; p > 0; p--) after[p] = this.add(after[p + 1], own[p]);
    let before: Limit<T> = room;
    for (let p = 0; p < length && isFiniteLimit(before); p++) {
      const entry = byRow.value[first + p];
      const share = this.add(before, after[p + 1]);
      if (isFiniteLimit(share)) {
        this.narrow(
          byRow.index[first + p],
          side * field.sign(entry),
          roundUp(field, field.div(share, field.abs(entry))),
        );
      }
      before = this.add(before, own[p]);
    }
  }

  /** How far entry k can move its row away from the limit on one side. */
  private slackFrom(k: number, side: number): Limit<T> {
    const { field, byRow, outerBounds } = this;
    const bound = (field.sign(byRow.value[k]) === side ? outerBounds.lower : outerBounds.upper)[
      byRow.index[k]
    ];
    return isFiniteLimit(bound) ? field.abs(field.mul(bound, byRow.value[k])) : Infinity;
  }

  private add(a: Limit<T>, b: Limit<T>): Limit<T> {
    return isFiniteLimit(a) && isFiniteLimit(b) ? this.field.add(a, b) : Infinity;
  }
}

/** The bounds of a polyhedron through the origin, as far as its rows narrow them. */
export function impliedBounds<T>(field: Field<T>, program: LinearProgram<T>): ImpliedBounds<T> {
  const bounds = { lower: program.colLower.slice(), upper: program.colUpper.slice() };
  const propagation = new Propagation(field, program, bounds);
  propagation.visitAllRows();
  propagation.settle();
  return bounds;
}

/** A short number no less than `value`, so that fractions do not grow along a chain of rows. */
function roundUp<T>(field: Field<T>, value: T): T {
  if (!field.exact) return value;
  const nearest = field.toNumber(value);
  for (const candidate of [nearest, nearest * (1 + 4 * Number.EPSILON)]) {
    const short = Number.isFinite(candidate) ? field.fromNumber(candidate) : value;
    if (field.compare(short, value) >= 0) return short;
  }
  return value;
}

export function canMove<T>(
  field: Field<T>,
  { lower, upper }: ImpliedBounds<T>,
  column: number,
): boolean {
  return limitSign(field, lower[column]) < 0 || limitSign(field, upper[column]) > 0;
}
