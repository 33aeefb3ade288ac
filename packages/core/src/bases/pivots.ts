import { isFiniteLimit, type Field } from "../field";
import { isFixed, lowerOf, upperOf } from "../lp/bounds";
import { AT_LOWER, AT_UPPER, basicVariables, tightBounds, type Vertex } from "../lp/vertex";
import { BasisStatus, type Basis, type LinearProgram } from "../solver";
import { TOLERANCE } from "../tolerances";
import { Tableau } from "../lp/tableau";

/** A basis one pivot away. */
export interface Neighbour {
  readonly basis: Basis;
  /** False when it lost its ratio test so narrowly that only its own solution can tell. */
  readonly sure: boolean;
}

/** A pivot, or a move to the other bound when the variable that enters also leaves. */
interface Exchange {
  readonly entering: number;
  readonly leaving: number;
  /** The status that the leaving variable takes. */
  readonly status: number;
}

/** An exchange that becomes possible after a step of some length. */
interface Stop<T> extends Exchange {
  readonly step: T;
}

/**
 * The pivots that keep an optimal basis optimal: primal ones keep y, and dual ones keep x. As in
 * the paper's form (1), a fixed variable never enters and a free one may rest at zero.
 */
export class Pivots<T> {
  private readonly tableau: Tableau<T>;
  private readonly tight: Uint8Array;
  private readonly basic: readonly number[];

  constructor(
    private readonly field: Field<T>,
    private readonly program: LinearProgram<T>,
    private readonly vertex: Vertex<T>,
  ) {
    this.tableau = new Tableau(field, program, vertex.basis);
    this.tight = tightBounds(field, program, vertex);
    this.basic = basicVariables(vertex.basis);
  }

  /** Moves a nonbasic variable of zero reduced cost, by a step of zero or as far as it can go. */
  primal(entering: number): Neighbour[] {
    const { field, program, vertex } = this;
    const rates = this.tableau.column(entering);
    const moving = this.basic.filter((v) => field.sign(rates[v]) !== 0);
    const inPlace = moving.flatMap((leaving) =>
      this.restingPlace(leaving).map((status) => this.after({ entering, leaving, status }, true)),
    );
    const directions = [1, -1].filter(
      (direction) => !(this.tight[entering] & (direction > 0 ? AT_UPPER : AT_LOWER)),
    );
    const moved = directions.flatMap((direction) => {
      const stops: Stop<T>[] = [];
      const zeros: Stop<T>[] = [];
      for (const leaving of [entering, ...moving]) {
        const rate = direction > 0 ? rates[leaving] : field.neg(rates[leaving]);
        const stopAt = (target: T, status: number): Stop<T> => {
          const step = field.div(field.sub(target, vertex.value[leaving]), rate);
          return { entering, leaving, status, step };
        };
        const rises = field.sign(rate) > 0;
        const bound = rises ? upperOf(program, leaving) : lowerOf(program, leaving);
        if (isFiniteLimit(bound)) {
          stops.push(stopAt(bound, rises ? BasisStatus.upper : BasisStatus.lower));
        } else if (this.isFreeColumn(leaving)) zeros.push(stopAt(field.zero, BasisStatus.zero));
      }
      return this.reachable(
        stops,
        zeros.filter(({ step }) => field.sign(step) > 0),
      );
    });
    return [...inPlace, ...moved];
  }

  /** Takes a basic variable that is at a bound out of the basis, and so moves y. */
  dual(leaving: number): Neighbour[] {
    const { field, program, vertex, tight } = this;
    const rates = this.tableau.row(leaving);
    const [status] = this.restingPlace(leaving);
    // The leaving variable's reduced cost becomes θ, and each other one falls by θ times its rate.
    const signs = [1, -1].filter((sign) => tight[leaving] & (sign > 0 ? AT_LOWER : AT_UPPER));
    return signs.flatMap((sign) => {
      const stops: Stop<T>[] = [];
      for (let entering = 0; entering < tight.length; entering++) {
        const falls = sign * field.sign(rates[entering]);
        if (falls === 0 || vertex.basis[entering] === BasisStatus.basic) continue;
        if (tight[entering] & (falls > 0 ? AT_UPPER : AT_LOWER)) continue;
        if (isFixed(field, program, entering)) continue;
        const step = field.abs(field.div(vertex.dual[entering], rates[entering]));
        stops.push({ entering, leaving, status, step });
      }
      return this.reachable(stops, []);
    });
  }

  /** The status, if any, with which a basic variable can leave without moving. */
  private restingPlace(v: number): number[] {
    if (this.tight[v]) return [this.tight[v] & AT_LOWER ? BasisStatus.lower : BasisStatus.upper];
    const isZero = this.field.sign(this.vertex.value[v]) === 0;
    return isZero && this.isFreeColumn(v) ? [BasisStatus.zero] : [];
  }

  private isFreeColumn(v: number): boolean {
    const { colLower, colUpper } = this.program;
    return v < colLower.length && colLower[v] === -Infinity && colUpper[v] === Infinity;
  }

  /** The ratio test: the nearest stops, and the optional ones that come no later. */
  private reachable(stops: readonly Stop<T>[], optional: readonly Stop<T>[]): Neighbour[] {
    const { field } = this;
    if (stops.length === 0) return optional.map((stop) => this.after(stop, true));
    const { step } = stops.reduce((a, b) => (field.compare(b.step, a.step) < 0 ? b : a));
    const reach = field.exact ? step : field.mul(step, field.fromNumber(1 + TOLERANCE.doubtfulTie));
    return [...stops, ...optional]
      .filter((stop) => field.compare(stop.step, reach) <= 0)
      .map((stop) => this.after(stop, field.compare(stop.step, step) <= 0));
  }

  private after({ entering, leaving, status }: Exchange, sure: boolean): Neighbour {
    const basis = this.vertex.basis.slice();
    basis[entering] = BasisStatus.basic;
    basis[leaving] = isFixed(this.field, this.program, leaving) ? BasisStatus.lower : status;
    return { basis, sure };
  }
}
