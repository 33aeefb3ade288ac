import type { TableauLine } from "../../../lp/basis/factored-basis";
import { MOST } from "../../../numeric/budgets";
import type { Field } from "../../../numeric/field";
import { Tracked } from "../../../numeric/tracked/tracked";

/**
 * A row or column of a tableau in flat arrays, which are quick to pass over and no burden to the
 * garbage collector.
 */
export class Line<T> {
  /**
   * @param parts The rates in doubles. Then, as long, what `Tracked` has beyond them, and their errors.
   * @param fractions The rates in an exact field.
   */
  private constructor(
    readonly variables: Int32Array,
    readonly parts: Float64Array,
    private readonly fractions?: readonly T[],
  ) {}

  static of<T>(field: Field<T>, entries: TableauLine<T>): Line<T> {
    const { length } = entries;
    const [variables, parts] = [new Int32Array(length), new Float64Array(3 * length)];
    entries.forEach(({ variable, rate }, k) => {
      variables[k] = variable;
      parts[k] = field.toNumber(rate);
      if (field.exact) return;
      parts[length + k] = (rate as Tracked).lo;
      parts[2 * length + k] = (rate as Tracked).error;
    });
    return new Line(variables, parts, field.exact ? entries.map(({ rate }) => rate) : undefined);
  }

  /** The place of a variable's entry, or −1. The variables must rise. */
  find(variable: number): number {
    const { variables } = this;
    let [low, high] = [0, variables.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (variables[middle] < variable) low = middle + 1;
      else high = middle;
    }
    return low < variables.length && variables[low] === variable ? low : -1;
  }

  roughRate(variable: number): number {
    const k = this.find(variable);
    return k < 0 ? 0 : this.parts[k];
  }

  rateAt(k: number): T {
    const { parts, fractions, variables } = this;
    if (fractions) return fractions[k];
    return new Tracked(parts[k], parts[variables.length + k], this.errorAt(k)) as T;
  }

  errorAt(k: number): number {
    return this.parts[2 * this.variables.length + k];
  }

  /** The entries of the variables that have a mark. */
  among(field: Field<T>, marks: Uint8Array): Line<T> {
    const { variables } = this;
    const entries: TableauLine<T>[number][] = [];
    for (let k = 0; k < variables.length; k++)
      if (marks[variables[k]]) entries.push({ variable: variables[k], rate: this.rateAt(k) });
    return entries.length === variables.length ? this : Line.of(field, entries);
  }
}

/** The lines that were used last, as many as there is room for. */
export class KeptLines<T> {
  private readonly kept = new Map<number, Line<T>>();
  private entries = 0;

  constructor(private readonly find: (variable: number) => Line<T>) {}

  of(variable: number): Line<T> {
    const { kept } = this;
    const known = kept.get(variable);
    const line = known ?? this.find(variable);
    kept.delete(variable);
    kept.set(variable, line);
    if (!known) this.entries += line.variables.length;
    if (this.entries <= MOST.prices.lineEntries) return line;
    for (const [oldest, { variables }] of kept) {
      if (this.entries <= MOST.prices.lineEntries) break;
      kept.delete(oldest);
      this.entries -= variables.length;
    }
    return line;
  }
}
