import type { Place } from "../../model/errors";
import type { Model } from "../../model/model";
import { Submatrices } from "../../model/submatrix";
import { scalarAt } from "../../numeric/literals/numbers";
import type { Scalar } from "../../numeric/literals/scalars";
import { amountOf, parseAmount, type Amount } from "../patterns/radius";
import { checkRule, emptyRule, targetsOf, type Target } from "../patterns/rule-targets";
import type { Change, ParameterRule, PercentRule } from "./parameter";
import { WHOLE_CHANGE } from "./terms";

const RULE_KEYS = [
  "parameter",
  "row",
  "column",
  "change",
  "distribution",
  "low",
  "high",
  "description",
  "place",
];
const SIDES = ["lower", "upper"] as const;

/** Turns rules into the changes that they name, zeros included. */
export class RuleChanges {
  private readonly submatrices: Submatrices;

  constructor(private readonly model: Model) {
    this.submatrices = new Submatrices(model);
  }

  of(rule: ParameterRule | PercentRule, place: Place): Change[] {
    checkRule(rule, RULE_KEYS, place);
    const amount = parseAmount(rule.change ?? WHOLE_CHANGE, "change", place);
    const by = (datum: Scalar): Scalar => amountOf(amount, datum);
    const { row, column } = targetsOf(this.model, rule, place);
    const [rows, columns] = [row.positions, column.positions];
    const changes = this.entries(row, column, amount).concat(
      row.margin
        ? columns.map((j) => ({ of: "cost", column: j, by: by(scalarAt(this.model.cost, j)) }))
        : [],
      column.margin ? this.limits("row", rows, column.side, by) : [],
      row.bounds ? this.limits("col", columns, row.side, by) : [],
    );
    if (changes.length > 0) return changes;
    throw emptyRule(rule, { row, column }, place);
  }

  /** Globs and shares skip the zeros of A; a number for one cell may fill it. */
  private entries(row: Target, column: Target, amount: Amount): Change[] {
    if (row.glob === undefined && column.glob === undefined && !amount.relative) {
      return column.positions.flatMap((j) =>
        row.positions.map((i): Change => ({ of: "entry", row: i, column: j, by: amount.size })),
      );
    }
    const { index, value } = this.model.matrix;
    const changes: Change[] = [];
    this.submatrices.forEach(row.positions, column.positions, (k, j) => {
      const by = amountOf(amount, scalarAt(value, k));
      changes.push({ of: "entry", row: index[k], column: j, by });
    });
    return changes;
  }

  private limits(
    kind: "row" | "col",
    positions: readonly number[],
    side: Target["side"],
    by: (datum: Scalar) => Scalar,
  ): Change[] {
    const { model } = this;
    const first = kind === "row" ? model.colNames.length : 0;
    return (side ? [side] : SIDES).flatMap((of) => {
      const data = model[`${kind}${of === "lower" ? "Lower" : "Upper"}`];
      return positions
        .filter((k) => Number.isFinite(data.values[k]))
        .map((k) => ({ of, variable: first + k, by: by(scalarAt(data, k)) }));
    });
  }
}

/** The last change of each datum, unless it is zero. */
export function lastChanges(changes: readonly Change[]): Change[] {
  const last = new Map<string, Change>();
  for (const change of changes) {
    const { row, column, variable } = change as {
      row?: number;
      column?: number;
      variable?: number;
    };
    last.set(`${change.of} ${row} ${column ?? variable}`, change);
  }
  return [...last.values()].filter(({ by }) => by !== 0);
}
