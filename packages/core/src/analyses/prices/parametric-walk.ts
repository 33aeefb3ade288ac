import { FactoredBasis, type TableauLine } from "../../lp/basis/factored-basis";
import { HalfSolution } from "../../lp/basis/half-solution";
import type { Vertex } from "../../lp/basis/vertex";
import type { Way } from "../../lp/faces/terms";
import { BasisStatus, lowerOf, upperOf, type LinearProgram } from "../../lp/program/program";
import { MOST, WORK } from "../../numeric/budgets";
import { compareLimits, type Field, type Limit } from "../../numeric/field";
import { KeptLines } from "./kept-lines";

/** How far a datum can shift with its slope unchanged. */
export interface Shift<T> {
  /** ≥ 0. */
  readonly distance: Limit<T>;
  /** False when the slope may hold further. */
  readonly isWhole: boolean;
}

export interface Walked<T> {
  /**
   * How far the slope is from the vertex's. Absent when all the pivots were degenerate, so that the
   * datum never moved.
   */
  readonly move?: Limit<T>;
  readonly shift: Shift<T>;
  readonly work: number;
}

/**
 * Parametric programming from an optimal vertex: the dual simplex method as the limits of a row
 * shift, and the primal one as a cost does. Shifting a limit moves the values, and shifting a cost
 * the reduced costs, until a variable blocks. The pivot on that variable then moves the other of
 * the two, and so changes the slope, unless its step is zero.
 */
export class ParametricWalk<T> {
  private readonly factored: FactoredBasis<T>;
  /** For a nonbasic variable the rates of the values, and for a basic one of the reduced costs. */
  private readonly lines: KeptLines<T>;
  private entriesFound = 0;

  constructor(
    private readonly field: Field<T>,
    private readonly program: LinearProgram<T>,
    private readonly vertex: Vertex<T>,
  ) {
    const factored = (this.factored = new FactoredBasis(field, program, vertex.basis));
    this.lines = new KeptLines(field, (v) => {
      const line =
        factored.basis[v] === BasisStatus.basic ? factored.row(v, -1) : factored.column(v);
      this.entriesFound += line.length;
      return line;
    });
  }

  /** @param own The column whose cost shifts, or the activity of the row whose limits do. */
  walk(own: number, direction: Way): Walked<T> {
    const halves = this.halves();
    const [found, solved] = [this.entriesFound, this.factored.solvedEntries];
    const walked = this.follow(own, direction, halves);
    const pivoted = halves[0].tableau.work + halves[1].tableau.work;
    const work =
      WORK.perTableauEntry * (this.entriesFound - found + pivoted) +
      WORK.perSolvedEntry * (this.factored.solvedEntries - solved);
    return { ...walked, work };
  }

  private follow(own: number, direction: Way, halves: HalfSolution<T>[]): Omit<Walked<T>, "work"> {
    const { field } = this;
    let [move, distance] = [field.zero, field.zero];
    let hasMoved = false;
    const unfinished = (): Omit<Walked<T>, "work"> => ({
      move: hasMoved ? move : undefined,
      shift: { distance, isWhole: false },
    });
    if (this.factored.wasSingular) return unfinished();
    const isCost = own < this.program.cost.length;
    const [driven, stepped] = isCost ? halves.toReversed() : halves;
    const way = isCost ? -direction : direction;
    const isDependent = (this.vertex.basis[own] === BasisStatus.basic) !== isCost;
    let drive = isDependent ? [{ variable: own, rate: field.neg(field.one) }] : this.lines.of(own);

    const budget =
      MOST.prices.walkPasses * (this.program.matrix.index.length + this.vertex.basis.length);
    for (;;) {
      const blocker = driven.ratioTest(drive, way);
      if (driven.isBlurred) return unfinished();
      if (!blocker) return { move, shift: { distance: Infinity, isWhole: true } };
      hasMoved ||= field.sign(blocker.step) > 0;
      distance = field.add(distance, blocker.step);

      const turn = -field.sign(blocker.rate) * way;
      const across = stepped.tableau.line(blocker.variable);
      const moving = [...across, { variable: blocker.variable, rate: field.one }];
      // A value that leaves one bound may meet the other; a reduced cost that leaves zero has none.
      const stop = stepped.ratioTest(isCost ? moving : across, turn);
      if (stepped.isBlurred) return unfinished();
      if (hasMoved && (!stop || field.sign(stop.step) > 0))
        return { move, shift: { distance, isWhole: true } };
      if (!stop) return { move: way * Infinity, shift: { distance, isWhole: true } };
      if (driven.tableau.work + stepped.tableau.work > budget) return unfinished();

      const gain = field.mul(field.abs(blocker.rate), stop.step);
      move = way > 0 ? field.add(move, gain) : field.sub(move, gain);
      driven.advance(drive, way, blocker);
      stepped.advance(moving, turn, stop);
      // A variable that only crosses to its other bound changes no tableau.
      if (stop.variable !== blocker.variable) {
        driven.tableau.pivot(stop.variable, blocker.variable, driven.tableau.line(stop.variable));
        stepped.tableau.pivot(blocker.variable, stop.variable, across);
        if (!driven.isBlurred) drive = driven.tableau.update(drive);
      }
      if (driven.isBlurred || stepped.isBlurred) return unfinished();
    }
  }

  private halves(): [values: HalfSolution<T>, duals: HalfSolution<T>] {
    const { field, program, vertex } = this;
    const lineOf = (variable: number): TableauLine<T> => this.lines.of(variable);
    const bound = (v: number, way: number): Limit<T> => (way > 0 ? upperOf : lowerOf)(program, v);
    const values = new HalfSolution(field, vertex.value, bound, lineOf);
    // A reduced cost may be positive only at a lower bound, and negative only at an upper one.
    const dualBound = (v: number, way: number): Limit<T> =>
      compareLimits(field, values.at(v), bound(v, -way)) === 0 ? way * Infinity : field.zero;
    return [values, new HalfSolution(field, vertex.dual, dualBound, lineOf)];
  }
}
