import { workOn } from "../../lp/backend/solver";
import type { OptimalSets } from "../../lp/faces/optimal-sets";
import type { Way } from "../../lp/faces/terms";
import { BasisStatus, lowerOf, upperOf } from "../../lp/program/program";
import { MOST, WORK } from "../../numeric/budgets";
import { isFiniteLimit, limitSign, negateLimit, type Limit } from "../../numeric/field";
import { Check, type Reached } from "./tableau/check";
import { Half, sideOf } from "./tableau/half";
import { KeptLines, Line } from "./tableau/lines";
import { Steering, type Question } from "./tableau/steering";

/** How far a datum can shift with its slope unchanged. */
export interface Shift<T> {
  /** ≥ 0. */
  readonly distance: Limit<T>;
  /** False when the slope may hold further. */
  readonly isWhole: boolean;
}

export interface Walked<T> {
  /** How far the slope is from the vertex's. Absent when the pivots did not show it. */
  readonly move?: Limit<T>;
  readonly shift: Shift<T>;
  readonly work: number;
}

/**
 * Parametric programming from an optimal vertex, as two small LPs on its tableau. Shifting a limit
 * drives the values, and shifting a cost the reduced costs. The slope is an extreme of the other
 * half, on its optimal face. It holds for as long as the driven half stays complementary to that point.
 */
export class ParametricWalk<T> {
  /** For a nonbasic variable the rates of the values, and for a basic one of the reduced costs. */
  private readonly lines: KeptLines<T>;
  private readonly halves: readonly [values: Half<T>, duals: Half<T>];
  private readonly steering: Steering<T>;
  private readonly check: Check<T>;
  private readonly ofShift: Line<T>;
  private entriesFound = 0;

  constructor(private readonly sets: OptimalSets<T>) {
    const { field, program, vertex, tight, factored } = sets;
    const { value, dual, basis } = vertex;
    this.lines = new KeptLines((v) => {
      const line = basis[v] === BasisStatus.basic ? factored.row(v, -1) : factored.column(v);
      this.entriesFound += line.length;
      return Line.of(field, line);
    });
    const unpriced = Uint8Array.from(dual, (each) => Number(field.sign(each) === 0));
    this.halves = [
      new Half(field, value, unpriced, (v, way, isUnpriced) =>
        isUnpriced ? (way > 0 ? upperOf : lowerOf)(program, v) : value[v],
      ),
      // A reduced cost may be positive only at a lower bound, and negative only at an upper one.
      new Half(field, dual, tight, (_, way, at) =>
        at & sideOf(-way) ? way * Infinity : field.zero,
      ),
    ];
    this.ofShift = Line.of(field, [{ variable: basis.length, rate: field.one }]);
    this.steering = new Steering(basis.length);
    this.check = new Check(field, basis.length);
  }

  /** @param own The column whose cost shifts, or the activity of the row whose limits do. */
  walk(own: number, direction: Way, slopeOnly = false): Walked<T> {
    const before = this.work;
    return { ...this.follow(own, direction, slopeOnly), work: this.work - before };
  }

  private get work(): number {
    return (
      WORK.perTableauEntry * this.entriesFound +
      WORK.perSolvedEntry * this.sets.factored.solvedEntries +
      WORK.perRoughEntry * (this.steering.effort + this.check.effort)
    );
  }

  private follow(own: number, direction: Way, slopeOnly: boolean): Omit<Walked<T>, "work"> {
    const { halves } = this;
    const { field, program } = this.sets;
    const { basis } = this.sets.vertex;
    const unfinished = { distance: field.zero, isWhole: false };
    if (this.sets.factored.wasSingular) return { shift: unfinished };
    const isCost = own < program.cost.length;
    const [driven, other] = isCost ? halves.toReversed() : halves;
    const way = isCost ? -direction : direction;
    const isDependent = (basis[own] === BasisStatus.basic) !== isCost;
    const drive = isDependent
      ? Line.of(field, [{ variable: own, rate: field.neg(field.one) }])
      : this.lines.of(own);

    const slope = this.furthest(other, drive.among(field, other.open), -way);
    if (!slope?.isFurthest) return { shift: unfinished };
    const move = negateLimit(field, slope.value);
    if (!isFiniteLimit(move)) return { move, shift: { ...unfinished, isWhole: true } };
    if (slopeOnly) return { move, shift: unfinished };
    const shift = driven.against(slope.tight, () =>
      this.furthest(driven, this.ofShift, way, drive),
    );
    if (!shift) return { move, shift: unfinished };
    // A true slope holds over some interval, so an empty one means that rounding hid a tie.
    if (limitSign(field, shift.value) !== way)
      return { move: shift.isFurthest ? undefined : move, shift: unfinished };
    const distance = way > 0 ? shift.value : negateLimit(field, shift.value);
    return { move, shift: { distance, isWhole: shift.isFurthest } };
  }

  private furthest(
    half: Half<T>,
    gradient: Line<T>,
    way: number,
    drive?: Line<T>,
  ): Reached<T> | undefined {
    const { lines } = this;
    const { field, program, vertex } = this.sets;
    if (gradient.variables.length === 0)
      return { value: field.zero, isFurthest: true, tight: new Map() };
    const count = vertex.basis.length;
    const column = remembered((v) => (v === count ? (drive as Line<T>) : lines.of(v)));
    const row = remembered((v) => lines.of(v).among(field, half.open));
    const question: Question<T> = { half, gradient, way, drive, column, row };
    const { pivots, ofSolve } = MOST.prices.walk;
    const end = this.work + ofSolve * workOn(program).perSolve;
    let taken = 0;
    const proposal = this.steering.propose(question, () => taken++ < pivots && this.work < end);
    return this.check.of(question, proposal);
  }
}

function remembered<R>(find: (variable: number) => R): (variable: number) => R {
  const known = new Map<number, R>();
  return (variable) => {
    if (!known.has(variable)) known.set(variable, find(variable));
    return known.get(variable) as R;
  };
}
