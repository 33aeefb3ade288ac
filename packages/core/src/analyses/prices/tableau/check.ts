import { WORK } from "../../../numeric/budgets";
import { isFiniteLimit, type Field, type Limit, type Vector } from "../../../numeric/field";
import { vectorOf } from "../../../numeric/sparse";
import { factorise, type Factors } from "../../../numeric/tracked/refined-lu";
import { sideOf } from "./half";
import { Line } from "./lines";
import type { Proposal, Question } from "./steering";
import { Sums, type Limits, type Term } from "./sums";

type Entry<T> = readonly [variable: number, value: T];
type Solves<T> = Pick<Factors<T>, "solve" | "solveTransposed">;

/** A move that is proved to be possible. */
export interface Reached<T> {
  /** Of the gradient. */
  readonly value: Limit<T>;
  /** Whether it is also proved that none goes further. */
  readonly isFurthest: boolean;
  /** The limits that each variable is then at, where those are not the ones that it began at. */
  readonly tight: ReadonlyMap<number, number>;
}

/**
 * Proves what the pivots propose. Its move and its multipliers are solved afresh from the lines of
 * the optimal tableau, so that no error grows with the pivots, and each is then held to its limits.
 */
export class Check<T> {
  private readonly sums: Sums<T>;
  private factored = 0;

  constructor(
    private readonly field: Field<T>,
    private readonly shift: number,
  ) {
    this.sums = new Sums(field, shift + 1);
  }

  /** The work so far, in entries passed over in plain doubles. */
  get effort(): number {
    return this.sums.effort + WORK.roughPerChecked * this.factored;
  }

  /** Undefined if the move breaks a limit, or rounding leaves that open. */
  of(question: Question<T>, proposal: Proposal): Reached<T> | undefined {
    const { field, sums } = this;
    const { half, gradient, way } = question;
    const factors = this.factorise(question, proposal);
    const moves = factors && this.movesOf(question, proposal, factors);
    if (!moves) return undefined;
    const tight = new Map<number, number>();
    const isWithin = sums.isWithin(
      [
        [this.line(moves), field.one],
        ...moves.map(([v, move]): Term<T> => [question.column(v), move]),
      ],
      proposal.endless ? this.cone((v, side) => !isFiniteLimit(half.room(v, side))) : half,
      (v, sides) => sides === half.tight(v) || tight.set(v, sides),
    );
    const value = sums.total(moves.map(([v, move]) => field.mul(move, this.rate(gradient, v))));
    if (!isWithin || value === undefined) return undefined;
    if (!proposal.endless)
      return { value, tight, isFurthest: this.isFurthest(question, proposal, factors, tight) };
    const isGain = field.sign(value) === way;
    return isGain ? { value: way * Infinity, tight, isFurthest: true } : undefined;
  }

  /** The independent variables that move, to the proposed vertex or along its ray. */
  private movesOf(
    question: Question<T>,
    { solved, held, resting, endless }: Proposal,
    factors: Solves<T>,
  ): Entry<T>[] | undefined {
    const { field } = this;
    const given = new Map<number, T>();
    if (endless) given.set(endless.variable, field.fromNumber(endless.way));
    else
      for (const [v, side] of resting) {
        const room = question.half.room(v, side);
        if (!isFiniteLimit(room)) return undefined;
        given.set(v, room);
      }
    const left = vectorOf(field, held.length, (i) => given.get(held[i]) ?? field.zero);
    for (const row of held) given.delete(row);
    for (const [v, move] of given)
      held.forEach((row, i) => {
        left[i] = field.sub(left[i], field.mul(move, this.rate(question.column(v), row)));
      });
    const rest = factors.solve(left);
    return this.nonzeros([...given, ...solved.map((v, p): Entry<T> => [v, rest[p]])]);
  }

  /**
   * With any weights on the held variables, the gradient is their sum and a rest on the independent
   * ones. No move gains if each of those points only at a limit that is met.
   */
  private isFurthest(
    question: Question<T>,
    { solved, held }: Proposal,
    factors: Solves<T>,
    tight: Reached<T>["tight"],
  ): boolean {
    const { field } = this;
    const { half, gradient, way, drive } = question;
    const solution = factors.solveTransposed(
      vectorOf(field, solved.length, (p) => this.rate(gradient, solved[p])),
    );
    const weights = this.nonzeros(held.map((v, i) => [v, solution[i]]));
    const ofShift = drive
      ? weights.map(([v, weight]): Entry<T> => [
          this.shift,
          field.neg(field.mul(weight, this.rate(drive, v))),
        ])
      : [];
    return this.sums.isWithin(
      [
        [gradient, field.one],
        [this.line([...weights, ...ofShift]), field.one],
        ...weights.map(([v, weight]): Term<T> => [question.row(v), weight]),
      ],
      this.cone((v, side) => ((tight.get(v) ?? half.tight(v)) & sideOf(side * way)) !== 0),
    );
  }

  /** The rates of the held variables in the solved ones. */
  private factorise(question: Question<T>, { solved, held }: Proposal): Solves<T> | undefined {
    const { field } = this;
    const start = new Int32Array(solved.length + 1);
    const [index, value]: [number[], T[]] = [[], []];
    solved.forEach((v, p) => {
      const column = question.column(v);
      held.forEach((row, i) => {
        const at = column.find(row);
        if (at < 0) return;
        index.push(i);
        value.push(column.rateAt(at));
      });
      start[p + 1] = index.length;
    });
    if (held.length <= 1 && value.length === held.length) {
      const solve = (b: Vector<T>): T[] => value.map((pivot) => field.div(b[0], pivot));
      return { solve, solveTransposed: solve };
    }
    this.factored += value.length + held.length;
    const factors = factorise(field, { start, index: Int32Array.from(index), value }, held.length);
    return factors.rank === held.length ? factors : undefined;
  }

  /** Limits of zero, but on the sides that are open. */
  private cone(isOpen: (variable: number, way: number) => boolean): Limits<T> {
    return {
      roughRoom: (v, way) => (isOpen(v, way) ? way * Infinity : 0),
      room: (v, way) => (isOpen(v, way) ? way * Infinity : this.field.zero),
    };
  }

  private nonzeros(entries: readonly Entry<T>[]): Entry<T>[] {
    return entries.filter(([, value]) => this.field.sign(value) !== 0);
  }

  private line(entries: readonly Entry<T>[]): Line<T> {
    return Line.of(
      this.field,
      entries.map(([variable, rate]) => ({ variable, rate })),
    );
  }

  private rate(line: Line<T>, variable: number): T {
    const at = line.find(variable);
    return at < 0 ? this.field.zero : line.rateAt(at);
  }
}
