import type { Field } from "../../numeric/field";
import { hasSixDigits, isClearTie } from "../../numeric/tracked/tracked";
import type { TableauLine } from "./factored-basis";

interface Pivot<T> {
  readonly entering: number;
  readonly leaving: number;
  /** The line of `leaving` after the pivot, when it has become an independent variable. */
  readonly line: TableauLine<T>;
}

/**
 * The lines of a tableau a few pivots from a known one, in product form. A line tells how fast the
 * dependent variables move as one of the others rises. Values and reduced costs each have such a
 * tableau, with the roles of basic and nonbasic exchanged.
 */
export class PivotedTableau<T> {
  /** True once errors have grown so that an entry which cancelled may not be zero. */
  isBlurred = false;
  /** The entries handled so far. */
  work = 0;
  private readonly pivots: Pivot<T>[] = [];

  constructor(
    private readonly field: Field<T>,
    private readonly firstLine: (variable: number) => TableauLine<T>,
  ) {}

  line(variable: number): TableauLine<T> {
    const { pivots } = this;
    this.work += pivots.length + 1;
    let at = pivots.length - 1;
    while (at >= 0 && pivots[at].leaving !== variable) at--;
    let line = at >= 0 ? pivots[at].line : this.firstLine(variable);
    while (++at < pivots.length) line = this.through(pivots[at], line);
    return line;
  }

  /** Makes `entering` depend on `leaving`. `line` is that of `entering` until now. */
  pivot(entering: number, leaving: number, line: TableauLine<T>): void {
    const { field } = this;
    const pivot = rateIn(line, leaving);
    // The two tableaus can disagree on an entry that is barely more than its error.
    if (pivot === undefined || !hasSixDigits(field, pivot)) {
      this.isBlurred = true;
      return;
    }
    const inverse = field.div(field.one, pivot);
    const own = [{ variable: entering, rate: inverse }];
    this.pivots.push({ entering, leaving, line: this.combine(own, inverse, line, leaving) });
  }

  /** A line of the tableau before the last pivot, after it. */
  update(line: TableauLine<T>): TableauLine<T> {
    return this.through(this.pivots[this.pivots.length - 1], line);
  }

  private through(pivot: Pivot<T>, line: TableauLine<T>): TableauLine<T> {
    const rate = rateIn(line, pivot.leaving);
    if (rate === undefined) return line;
    return this.combine(line, this.field.neg(rate), pivot.line, pivot.leaving);
  }

  /** line + factor × other, without one variable. */
  private combine(
    line: TableauLine<T>,
    factor: T,
    other: TableauLine<T>,
    without: number,
  ): TableauLine<T> {
    const { field } = this;
    const sum: TableauLine<T>[number][] = [];
    let at = 0;
    const copyBelow = (end: number): void => {
      for (; at < line.length && line[at].variable < end; at++)
        if (line[at].variable !== without) sum.push(line[at]);
    };
    for (const { variable, rate } of other) {
      if (variable === without) continue;
      copyBelow(variable);
      const term = field.mul(factor, rate);
      const total = line[at]?.variable === variable ? field.add(line[at++].rate, term) : term;
      if (field.sign(total) !== 0) sum.push({ variable, rate: total });
      else this.isBlurred ||= !isClearTie(field, total, term);
    }
    copyBelow(Infinity);
    this.work += sum.length;
    return sum;
  }
}

function rateIn<T>(line: TableauLine<T>, variable: number): T | undefined {
  let [low, high] = [0, line.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (line[middle].variable < variable) low = middle + 1;
    else high = middle;
  }
  return line[low]?.variable === variable ? line[low].rate : undefined;
}
