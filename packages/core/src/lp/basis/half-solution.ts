import { isFiniteLimit, type Field, type Limit, type Vector } from "../../numeric/field";
import { errorOf, hasSixDigits, isClearTie } from "../../numeric/tracked/tracked";
import type { TableauLine } from "./factored-basis";
import { PivotedTableau } from "./pivoted-tableau";
import { nearestStops } from "./ratio-test";

/** A few roundings of a double. */
const ROUNDING = 8 * Number.EPSILON;

/** A variable of a row or column of the tableau that meets a limit after a step. */
export interface Blocker<T> {
  readonly variable: number;
  readonly rate: T;
  readonly step: T;
}

/** The values or the reduced costs of a basic solution, with their tableau, as pivots change them. */
export class HalfSolution<T> {
  readonly tableau: PivotedTableau<T>;
  private readonly changed = new Map<number, T>();
  private isTieUnclear = false;

  constructor(
    private readonly field: Field<T>,
    private readonly start: Vector<T>,
    private readonly limitOf: (variable: number, direction: number) => Limit<T>,
    firstLine: (variable: number) => TableauLine<T>,
  ) {
    this.tableau = new PivotedTableau(field, firstLine);
  }

  /** True once rounding may have decided something. Nothing found since then can be trusted. */
  get isBlurred(): boolean {
    return this.isTieUnclear || this.tableau.isBlurred;
  }

  at(variable: number): T {
    return this.changed.get(variable) ?? this.start[variable];
  }

  /** The first variable to meet a limit along `way` × the line; among ties, the steepest. */
  ratioTest(line: TableauLine<T>, way: number): Blocker<T> | undefined {
    const { field } = this;
    const tied = nearestStops(field, this.candidates(line, way));
    if (tied.length === 0) return undefined;
    const size = ({ rate }: Blocker<T>): number => Math.abs(field.toNumber(rate));
    const first = tied.reduce((best, each) => (size(each) > size(best) ? each : best));
    this.isTieUnclear ||=
      !hasSixDigits(field, first.rate) ||
      !hasSixDigits(field, first.step) ||
      tied.some(({ step }) => !isClearTie(field, field.sub(step, first.step), first.step));
    return first;
  }

  advance(line: TableauLine<T>, way: number, { step }: Blocker<T>): void {
    const { field } = this;
    if (field.sign(step) === 0) return;
    const signed = way > 0 ? step : field.neg(step);
    for (const { variable, rate } of line) {
      const change = field.mul(rate, signed);
      let value = field.add(this.at(variable), change);
      for (let side = -1; side <= 1; side += 2) {
        const limit = this.limitOf(variable, side);
        if (!isFiniteLimit(limit) || field.compare(value, limit) !== 0) continue;
        this.isTieUnclear ||= !isClearTie(field, field.sub(value, limit), change);
        value = limit;
      }
      this.changed.set(variable, value);
    }
  }

  /**
   * Leaves out the variables that a rough ratio test in doubles shows to block later, which spares
   * their exact division.
   */
  private candidates(line: TableauLine<T>, way: number): Blocker<T>[] {
    const { field } = this;
    const candidates: Blocker<T>[] = [];
    let latest = Infinity;
    for (const { variable, rate } of line) {
      const limit = this.limitOf(variable, field.sign(rate) * way);
      if (!isFiniteLimit(limit)) continue;
      const value = this.at(variable);
      const isThere = field.compare(limit, value) === 0;
      if (!isThere && (latest === 0 || earliestStep(field, limit, value, rate) > latest)) continue;
      const step = isThere ? field.zero : field.abs(field.div(field.sub(limit, value), rate));
      this.isTieUnclear ||= !isThere && field.sign(step) === 0;
      if (!field.exact || isThere)
        latest = Math.min(latest, field.toNumber(step) + 2 * errorOf(field, step));
      candidates.push({ variable, rate, step });
    }
    return candidates;
  }
}

function earliestStep<T>(field: Field<T>, limit: T, value: T, rate: T): number {
  if (field.exact) return 0;
  const [to, from] = [field.toNumber(limit), field.toNumber(value)];
  const blur =
    ROUNDING * (Math.abs(to) + Math.abs(from)) + errorOf(field, limit) + errorOf(field, value);
  return (Math.abs(to - from) - 2 * blur) / (Math.abs(field.toNumber(rate)) + errorOf(field, rate));
}
