import type { Model, Scalar, Sense } from "@lpsens/core";
import { addScalars, NumbersBuilder, toDouble } from "@lpsens/core/internal";
import { fault, quote, Warnings, type Where } from "../text/messages";
import { checkRange } from "../text/number";
import { Entries } from "./entries";
import { detach, Names, unusedName } from "./names";

export type Side = "lower" | "upper";
export type IntegerHandling = "refuse" | "relax" | "keep";

/** What every reader fills in. The conventions that the formats share are applied here. */
export class ModelBuilder {
  name = "";
  sense: Sense = "min";
  objectiveName = "";
  offset: Scalar = 0;
  flux = false;
  readonly rows = new Names("row");
  readonly columns = new Names("column");
  readonly cost = new NumbersBuilder();
  readonly rowLower = new NumbersBuilder();
  readonly rowUpper = new NumbersBuilder();
  readonly colLower = new NumbersBuilder();
  readonly colUpper = new NumbersBuilder();
  readonly entries = new Entries();
  readonly warnings = new Warnings();
  /** Takes the place of the warnings of a coefficient or a bound given twice. */
  onRepeat?: (column: number, line: number) => void;
  private readonly hasLower: boolean[] = [];
  /** The line of each column's upper bound, where that is negative. */
  private readonly negativeUppers = new Map<number, number>();
  private readonly integers = new Set<number>();
  private firstInteger: Where = 0;

  constructor(private readonly integerHandling: IntegerHandling) {}

  addRow(
    name: string | undefined,
    where: Where,
    lower: Scalar = -Infinity,
    upper: Scalar = Infinity,
  ): number {
    this.rowLower.push(lower);
    this.rowUpper.push(upper);
    return this.rows.add(name, where);
  }

  /** For formats in which nothing refers to a row, so that a repeated name does no harm. */
  uniqueRowName(label: string | undefined, where: Where): string | undefined {
    const { rows, warnings } = this;
    if (label === undefined || !rows.has(label)) return label;
    const name = unusedName(`${label}_${rows.list.length + 1}`, rows);
    const message = `a second row is named ${quote(label)}; it is called ${quote(name)}`;
    warnings.add("rows renamed", message, where);
    return name;
  }

  addColumn(name: string | undefined, where: Where): number {
    this.cost.push(0);
    this.colLower.push(0);
    this.colUpper.push(Infinity);
    this.hasLower.push(false);
    return this.columns.add(name, where);
  }

  /** The column of this name, which is added if it is new. */
  column(name: string, where: Where): number {
    return this.columns.find(name) ?? this.addColumn(name, where);
  }

  addCost(column: number, value: Scalar, line: number): void {
    const earlier = this.cost.get(column);
    if (earlier !== 0 && value !== 0) this.warnOfRepeat(column, "the objective", line);
    this.cost.set(column, checkRange(addScalars(earlier, value), line));
  }

  /** A variable's bound as MPS and LP files give it. */
  setBound(column: number, side: Side, written: Scalar, line: number): void {
    const value = this.limit(side, written, line);
    this.warnOfNewBound(column, side, value, line);
    if (side === "lower") {
      this.colLower.set(column, value);
      this.hasLower[column] = true;
    } else {
      this.colUpper.set(column, value);
      if (toDouble(value) < 0) this.negativeUppers.set(column, line);
      else this.negativeUppers.delete(column);
    }
  }

  hasLowerBound(column: number): boolean {
    return this.hasLower[column];
  }

  /** Both bounds at one value, which is never taken for "no limit". */
  fix(column: number, value: Scalar, line: number): void {
    if (!Number.isFinite(toDouble(value))) throw fault("a variable cannot equal infinity", line);
    this.warnOfNewBound(column, "lower", value, line);
    this.warnOfNewBound(column, "upper", value, line);
    this.colLower.set(column, value);
    this.colUpper.set(column, value);
    this.hasLower[column] = true;
  }

  /** A limit as MPS and LP files give it, where 1e20 and 1e30 are old spellings of infinity. */
  limit(side: Side, written: Scalar, line: number): Scalar {
    const outward = side === "upper" ? 1 : -1;
    const size = outward * toDouble(written);
    if (size === -Infinity) throw fault(`the ${side} limit cannot be ${written}`, line);
    if (size < 1e20 || size === Infinity) return written;
    if (!meansInfinity(size)) {
      const message = `the limit ${toDouble(written)} is kept; HiGHS and CPLEX read it as no limit`;
      this.warnings.add("huge limits kept", message, line);
      return written;
    }
    if (size !== 1e30) {
      this.warnings.add("huge limits dropped", `${toDouble(written)} is read as no limit`, line);
    }
    return outward * Infinity;
  }

  /** The refusal waits for the end, so that parts which `relax` cannot mend are named first. */
  markInteger(column: number, where: Where): void {
    if (this.integers.size === 0) this.firstInteger = where;
    this.integers.add(column);
  }

  finish(): Model {
    const [rowNames, colNames] = [this.rows.finish(), this.columns.finish()];
    this.settleIntegers();
    this.settleNegativeUppers();
    const matrix = this.entries.toMatrix(rowNames.length, colNames.length, (repeat) => {
      this.warnOfRepeat(repeat.column, `row ${quote(rowNames[repeat.row])}`, repeat.line);
      return checkRange(addScalars(repeat.earlier, repeat.later), repeat.line);
    });
    return {
      name: detach(this.name),
      sense: this.sense,
      objectiveName: unusedName(detach(this.objectiveName) || "objective", this.rows),
      rowNames,
      colNames,
      cost: this.cost.finish(),
      offset: this.offset,
      matrix,
      rowLower: this.rowLower.finish(),
      rowUpper: this.rowUpper.finish(),
      colLower: this.colLower.finish(),
      colUpper: this.colUpper.finish(),
      ...(this.integerHandling === "keep" && {
        integers: [...this.integers].sort((a, b) => a - b),
      }),
      ...(this.flux && { flux: true }),
      warnings: this.warnings.list(),
    };
  }

  private warnOfRepeat(column: number, row: string, line: number): void {
    if (this.onRepeat) return this.onRepeat(column, line);
    const message = `${quote(this.columns.list[column])} appears again in ${row}; the coefficients are added`;
    this.warnings.add("repeated entries", message, line);
  }

  private warnOfNewBound(column: number, side: Side, value: Scalar, line: number): void {
    if (side === "lower" && !this.hasLower[column]) return;
    const earlier = (side === "lower" ? this.colLower : this.colUpper).get(column);
    if (earlier === value || earlier === Infinity || earlier === -Infinity) return;
    if (this.onRepeat) return this.onRepeat(column, line);
    const message = `${quote(this.columns.list[column])} has a second ${side} bound; the last one is used`;
    this.warnings.add("repeated bounds", message, line);
  }

  private settleIntegers(): void {
    if (this.integers.size === 0 || this.integerHandling === "keep") return;
    const [first] = this.integers;
    const others = this.integers.size - 1;
    const name = quote(this.columns.list[first]);
    const more = `${others} more ${others === 1 ? "variable" : "variables"}`;
    const fact = others === 0 ? `${name} is integer` : `${name} and ${more} are integer`;
    if (this.integerHandling === "refuse") {
      const advice =
        "use --fix-integers to keep the best whole values and analyse the rest, or --relax for " +
        'the LP relaxation (in the library, integers: "keep" with fixIntegers: true, or relax: true)';
      throw fault(
        `${fact}, and only linear programs can be analysed; ${advice}`,
        this.firstInteger,
      );
    }
    this.warnings.add("relaxations", `${fact}; the LP relaxation is used`, this.firstInteger);
  }

  private settleNegativeUppers(): void {
    for (const [column, line] of this.negativeUppers) {
      if (this.hasLower[column]) continue;
      this.colLower.set(column, -Infinity);
      const name = quote(this.columns.list[column]);
      const message = `${name} has a negative upper bound and no lower bound, so its lower bound is -infinity, not 0`;
      this.warnings.add("negative upper bounds", message, line);
    }
  }
}

/** Whether MPS and LP readers take an upper limit of this size for none. */
export function meansInfinity(size: number): boolean {
  return size === 1e20 || size >= 1e30;
}

/** The reason to give for a part of a model that is not linear, such as "SOS constraints". */
export function notLinear(part: string): string {
  return `${part} are not supported: only linear programs can be analysed`;
}
