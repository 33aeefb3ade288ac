import { refuseAt } from "../../model/errors";
import type { Model } from "../../model/model";
import { Submatrices } from "../../model/submatrix";
import { scalarAt } from "../../numeric/literals/numbers";
import { parseRadius, type Radius } from "./radius";
import { checkRule, emptyRule, targetsOf, type Target } from "./rule-targets";
import type { PatternRule } from "./spec";

const RULE_KEYS = ["row", "column", "radius", "description", "place"];

/** For each datum, the number of the last rule that names it; −1 where none does. */
export interface Winners {
  readonly radii: readonly Radius[];
  readonly cost: Int32Array;
  readonly rowLower: Int32Array;
  readonly rowUpper: Int32Array;
  readonly colLower: Int32Array;
  readonly colUpper: Int32Array;
  readonly namesBounds: boolean;
  /** By stored entry of A, among the rules with a wildcard. */
  readonly entries: Int32Array;
  /** By column, in order: the rules that name one row and one column. */
  readonly cells: ReadonlyMap<number, readonly { row: number; rule: number }[]>;
}

/** Finds the winners first, so that each radius is worked out once however many rules overlap. */
export function matchRules(model: Model, rules: readonly PatternRule[]): Winners {
  if (!Array.isArray(rules)) refuseAt("rules", "expected a list of rules");
  const matcher = new Matcher(model);
  rules.forEach((rule, number) => matcher.apply(rule, number));
  return matcher;
}

class Matcher implements Winners {
  readonly radii: Radius[] = [];
  readonly cost: Int32Array;
  readonly rowLower: Int32Array;
  readonly rowUpper: Int32Array;
  readonly colLower: Int32Array;
  readonly colUpper: Int32Array;
  namesBounds = false;
  readonly entries: Int32Array;
  readonly cells = new Map<number, { row: number; rule: number }[]>();
  private readonly submatrices: Submatrices;

  constructor(private readonly model: Model) {
    const none = (length: number): Int32Array => new Int32Array(length).fill(-1);
    this.cost = none(model.colNames.length);
    this.rowLower = none(model.rowNames.length);
    this.rowUpper = none(model.rowNames.length);
    this.colLower = none(model.colNames.length);
    this.colUpper = none(model.colNames.length);
    this.entries = none(model.matrix.index.length);
    this.submatrices = new Submatrices(model);
  }

  apply(rule: PatternRule, number: number): void {
    const place = rule?.place ?? { path: `rules[${number}]` };
    checkRule(rule, RULE_KEYS, place);
    this.radii[number] = parseRadius(rule.radius, place);
    const { row, column } = targetsOf(this.model, rule, place);
    let count = this.markMatrix(row, column, number);
    if (row.margin) {
      for (const j of column.positions) this.cost[j] = number;
      count += column.positions.length;
    }
    if (column.margin) count += this.markLimits("row", row.positions, column.side, number);
    if (row.bounds) {
      count += this.markLimits("col", column.positions, row.side, number);
      this.namesBounds = true;
    }
    if (count === 0) throw emptyRule(rule, { row, column }, place);
  }

  /** An equality, or a fixed variable, has one radius whichever side is named. */
  private markLimits(
    kind: "row" | "col",
    positions: readonly number[],
    side: Target["side"],
    rule: number,
  ): number {
    const [lowers, uppers] = [this.model[`${kind}Lower`], this.model[`${kind}Upper`]];
    let count = 0;
    for (const k of positions) {
      const both = side === undefined || scalarAt(lowers, k) === scalarAt(uppers, k);
      const lower = (both || side === "lower") && Number.isFinite(lowers.values[k]);
      const upper = (both || side === "upper") && Number.isFinite(uppers.values[k]);
      if (lower) this[`${kind}Lower`][k] = rule;
      if (upper) this[`${kind}Upper`][k] = rule;
      if (lower || upper) count++;
    }
    return count;
  }

  /** Globs skip the zeros of A, while two names may pick one out. */
  private markMatrix(row: Target, column: Target, rule: number): number {
    let count = 0;
    if (row.glob !== undefined || column.glob !== undefined) {
      this.submatrices.forEach(row.positions, column.positions, (k) => {
        this.entries[k] = rule;
        count++;
      });
      return count;
    }
    for (const j of column.positions) {
      for (const i of row.positions) {
        if (!this.cells.get(j)?.push({ row: i, rule })) this.cells.set(j, [{ row: i, rule }]);
        count++;
      }
    }
    return count;
  }
}
