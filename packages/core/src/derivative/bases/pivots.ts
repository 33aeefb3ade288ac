import { FactoredBasis } from "../../lp/basis/factored-basis";
import {
  dualStops,
  exchange,
  nearestStops,
  primalStops,
  type Stop,
} from "../../lp/basis/ratio-test";
import { AT_LOWER, AT_UPPER, tightBounds, type Vertex } from "../../lp/basis/vertex";
import { BasisStatus, isFixed, type Basis, type LinearProgram } from "../../lp/program/program";
import { compareLimits, type Field } from "../../numeric/field";

/**
 * The pivots that keep an optimal basis optimal: primal ones keep y, and dual ones keep x. As in
 * the paper's form (1), a fixed variable never enters and a free one may rest at zero.
 */
export class Pivots<T> {
  private readonly factored: FactoredBasis<T>;
  private readonly tight: Uint8Array;

  constructor(
    private readonly field: Field<T>,
    private readonly program: LinearProgram<T>,
    private readonly vertex: Vertex<T>,
  ) {
    this.factored = new FactoredBasis(field, program, vertex.basis);
    this.tight = tightBounds(field, program, vertex);
  }

  /** Moves a nonbasic variable of zero reduced cost, by a step of zero or as far as it can go. */
  primal(entering: number): Basis[] {
    const { field, program, vertex } = this;
    const moving = this.factored.column(entering);
    const inPlace = moving.flatMap(({ variable }) =>
      this.restingPlace(variable).map((status) => this.after(entering, variable, status)),
    );
    const column = [{ variable: entering, rate: field.one }, ...moving];
    const moved = [1, -1].flatMap((direction) => {
      if (this.tight[entering] & (direction > 0 ? AT_UPPER : AT_LOWER)) return [];
      const zeros = column
        .filter(
          ({ variable, rate }) =>
            this.isFreeColumn(variable) &&
            field.sign(vertex.value[variable]) * field.sign(rate) === -direction,
        )
        .map(({ variable, rate }) => ({
          variable,
          status: BasisStatus.zero,
          step: field.abs(field.div(vertex.value[variable], rate)),
        }));
      const stops = primalStops(field, program, vertex.value, column, direction);
      return this.reachable(stops, zeros, (stop) =>
        this.after(entering, stop.variable, stop.status),
      );
    });
    return [...inPlace, ...moved];
  }

  /** Takes a basic variable that is at a bound out of the basis, and so moves y. */
  dual(leaving: number): Basis[] {
    const { field, program, vertex, tight } = this;
    const row = this.factored.row(leaving);
    const [status] = this.restingPlace(leaving);
    return [1, -1]
      .filter((sign) => tight[leaving] & (sign > 0 ? AT_LOWER : AT_UPPER))
      .flatMap((sign) =>
        this.reachable(dualStops(field, program, vertex, row, sign), [], (stop) =>
          this.after(stop.variable, leaving, status),
        ),
      );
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

  /**
   * The ratio test: the variables that block first, and those that may leave but need not, up to
   * that step.
   */
  private reachable(
    stops: readonly Stop<T>[],
    optional: readonly Stop<T>[],
    basisAt: (stop: Stop<T>) => Basis,
  ): Basis[] {
    const { field } = this;
    const step = nearestStops(field, stops)[0]?.step ?? Infinity;
    return [...stops, ...optional]
      .filter((stop) => compareLimits(field, stop.step, step) <= 0)
      .map(basisAt);
  }

  private after(entering: number, leaving: number, status: number): Basis {
    const isPinned = isFixed(this.field, this.program, leaving);
    return exchange(this.vertex.basis, entering, leaving, isPinned ? BasisStatus.lower : status);
  }
}
