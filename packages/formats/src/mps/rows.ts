import type { Scalar } from "@lpsens/core";
import {
  absScalar,
  addScalars,
  negateScalar,
  NumbersBuilder,
  suggestion,
  toDouble,
} from "@lpsens/core/internal";
import type { ModelBuilder } from "../build/model-builder";
import { LIMITS, tooMany } from "../limits";
import { fault, quote } from "../text/messages";
import { checkRange } from "../text/number";
import type { Lines } from "./lines";
import { FirstSet } from "./sets";

const [OBJECTIVE, DROPPED] = [-1, -2];

/** A number for each row, with the line that gave it; line 0 where none did. */
interface RowValues {
  readonly set: FirstSet;
  readonly values: NumbersBuilder;
  readonly lines: number[];
}

/** Everything in an MPS file that names a row. */
export class RowsReader {
  private readonly types: string[] = [];
  /** The rows that are not constraints. */
  private readonly others = new Map<string, number>();
  private chosen?: { name: string; line: number };
  private readonly given: Record<"RHS" | "RANGES", RowValues>;

  constructor(
    private readonly lines: Lines,
    private readonly builder: ModelBuilder,
  ) {
    const empty = (section: string): RowValues => ({
      set: new FirstSet(section, builder.warnings),
      values: new NumbersBuilder(),
      lines: [],
    });
    this.given = { RHS: empty("RHS"), RANGES: empty("RANGES") };
  }

  chooseObjective(name: string): void {
    const line = this.lines.number;
    if (this.others.size > 0 && name !== this.builder.objectiveName) {
      throw fault("OBJNAME must come before ROWS", line);
    }
    this.chosen = { name, line };
  }

  /** type row */
  declare(isCut: boolean): void {
    const { lines, builder } = this;
    const type = lines.field(0).toUpperCase();
    if (type === "N" && lines.count === 6) {
      throw fault("multiple objectives with priorities are not supported", lines.number);
    }
    const name = lines.count === 2 || lines.opensComment(2) ? lines.field(1) : "";
    if (name === "" || type.length !== 1 || !"NLGE".includes(type)) {
      throw fault("expected a row type (N, L, G or E) and a name", lines.number);
    }
    if (this.others.has(name) || builder.rows.has(name)) {
      throw fault(`two rows are named ${quote(name)}`, lines.number);
    }
    if (type === "N" || isCut) return this.declareOther(name, isCut);
    builder.addRow(name, lines.number);
    this.types.push(type);
    for (const { values, lines } of [this.given.RHS, this.given.RANGES]) {
      values.push(0);
      lines.push(0);
    }
  }

  /** The number of fields before a `$` comment, which can start where a row's name is due. */
  countBeforeComment(firstRowField: number): number {
    const { lines } = this;
    for (let field = firstRowField + 2; field < lines.count; field += 2) {
      if (lines.opensComment(field) && this.find(lines.field(field)) === undefined) return field;
    }
    return lines.count;
  }

  readEntry(column: number, field: number): void {
    const { lines, builder } = this;
    const row = this.require(field);
    const value = lines.value(field + 1);
    if (row >= 0) builder.entries.add(row, column, value, lines.number);
    else if (row === OBJECTIVE) builder.addCost(column, value, lines.number);
  }

  /** [set] row value [row value] */
  readLimits(section: "RHS" | "RANGES"): void {
    const { lines } = this;
    const count = Math.min(this.countBeforeComment(0), this.countBeforeComment(1));
    if (count < 2 || count > 5) {
      throw fault("expected a set name, then one or two pairs of a row and a number", lines.number);
    }
    const first = count % 2;
    if (
      first === 0 &&
      this.find(lines.field(0)) === undefined &&
      this.find(lines.field(1)) !== undefined
    ) {
      throw fault(`a number is missing after ${quote(lines.field(count - 1))}`, lines.number);
    }
    const counts = this.given[section].set.includes(first ? lines.field(0) : "", lines.number);
    for (let field = first; field < count; field += 2) {
      const row = this.require(field);
      const value = row === OBJECTIVE ? lines.value(field + 1) : lines.limit(field + 1);
      if (counts && row !== DROPPED) this.store(section, row, lines.field(field), value);
    }
  }

  finish(): void {
    const { builder, chosen } = this;
    if (chosen && !builder.objectiveName) {
      throw fault(`OBJNAME names ${quote(chosen.name)}, which is not an N row`, chosen.line);
    }
    if (!builder.objectiveName) {
      builder.warnings.add("objectives", "there is no N row, so the objective is 0", 1);
    }
    this.types.forEach((type, row) => this.setLimits(row, type));
  }

  private declareOther(name: string, isCut: boolean): void {
    const { builder, lines } = this;
    if (this.others.size === LIMITS.items) throw fault(tooMany("rows", LIMITS.items), lines.number);
    const isObjective = !isCut && !builder.objectiveName && name === (this.chosen?.name ?? name);
    this.others.set(name, isObjective ? OBJECTIVE : DROPPED);
    if (isObjective) builder.objectiveName = name;
    else {
      const what = isCut ? "a user cut" : "an N row that is not the objective";
      builder.warnings.add(
        "rows left out",
        `${quote(name)} is ${what}; it is left out`,
        lines.number,
      );
    }
  }

  private find(name: string): number | undefined {
    return this.builder.rows.find(name) ?? this.others.get(name);
  }

  private require(field: number): number {
    const name = this.lines.field(field);
    const row = this.find(name);
    if (row !== undefined) return row;
    const hint = suggestion(name, this.builder.rows.list, this.others.keys());
    throw fault(`there is no row ${quote(name)} in ROWS${hint}`, this.lines.number);
  }

  private store(section: "RHS" | "RANGES", row: number, name: string, value: Scalar): void {
    const { builder } = this;
    const line = this.lines.number;
    const { values, lines } = this.given[section];
    if (row === OBJECTIVE && section === "RANGES") {
      return builder.warnings.add("ranges ignored", "a range on the objective is ignored", line);
    }
    if (row === OBJECTIVE ? builder.offset !== 0 : lines[row] > 0) {
      const message = `${quote(name)} appears again in ${section}; the last value is used`;
      builder.warnings.add("repeated limits", message, line);
    }
    if (row === OBJECTIVE) builder.offset = negateScalar(value);
    else {
      values.set(row, value);
      lines[row] = line;
    }
  }

  /** A range r widens a G row to [b, b + |r|], an L row to [b − |r|, b], an E row towards b + r. */
  private setLimits(row: number, type: string): void {
    const { builder, given } = this;
    const [rhs, line] = [given.RHS.values.get(row), given.RHS.lines[row]];
    const [range, rangeLine] = [given.RANGES.values.get(row), given.RANGES.lines[row]];
    if (type !== "E" && rangeLine === 0) {
      if (type === "G") builder.rowLower.set(row, builder.limit("lower", rhs, line));
      else builder.rowUpper.set(row, builder.limit("upper", rhs, line));
      return;
    }
    if (!Number.isFinite(toDouble(rhs))) {
      throw fault("an equality or a ranged row needs a finite right-hand side", line);
    }
    const width = builder.limit("upper", absScalar(range), rangeLine);
    const upward = type === "G" || (type === "E" && toDouble(range) > 0);
    const other = checkRange(addScalars(rhs, upward ? width : negateScalar(width)), rangeLine);
    builder.rowLower.set(row, upward ? rhs : other);
    builder.rowUpper.set(row, upward ? other : rhs);
  }
}
