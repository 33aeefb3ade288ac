import { InputError, type Place } from "../../model/errors";
import { matchModels, type ModelMatch } from "../../model/matching/match-models";
import type { AxisMatch } from "../../model/matching/pairs";
import { variableName, type Model } from "../../model/model";
import { quote } from "../../model/suggest";
import { validateModel } from "../../model/validate";
import { scalarAt } from "../../numeric/literals/numbers";
import { addScalars, negateScalar, toDouble, type Scalar } from "../../numeric/literals/scalars";
import type { Change } from "./parameter";

/** `other` minus `model`, with the warnings of matching the two. */
export function differenceOf(
  model: Model,
  other: Model,
  place: Place,
): { changes: Change[]; warnings: readonly string[] } {
  validateModel(other);
  if (other.sense !== model.sense) {
    const senses = `the nominal model is a ${model.sense} and this one a ${other.sense}`;
    throw new InputError(`the models differ in more than their data: ${senses}`, place);
  }
  const match = matchModels(model, other, place);
  requireAllMatched("row", match.rows, model.rowNames, other.rowNames, place);
  requireAllMatched("column", match.columns, model.colNames, other.colNames, place);
  const changes = changesBetween(model, other, match);
  for (const change of changes) {
    if (!("variable" in change) || Number.isFinite(toDouble(change.by))) continue;
    const limit = `the ${change.of} limit of ${variableName(model, change.variable)}`;
    throw new InputError(`${limit} is infinite in only one of the two models`, place);
  }
  return { changes, warnings: match.warnings };
}

/** `other` minus `model` in the rows and columns that both have. A limit may change by ±∞. */
export function changesBetween(model: Model, other: Model, match: ModelMatch): Change[] {
  const [rows, columns] = [match.rows.inFirst, match.columns.inFirst];
  const changes: Change[] = [{ of: "offset", by: minus(match.constants[1], match.constants[0]) }];
  columns.forEach((j, theirs) => {
    if (j < 0) return;
    const by = minus(scalarAt(other.cost, theirs), scalarAt(model.cost, j));
    changes.push({ of: "cost", column: j, by });
    const entries = entriesOf(model, j);
    for (const [i, entry] of entriesOf(other, theirs)) {
      const row = rows[i];
      if (row < 0) continue;
      changes.push({ of: "entry", row, column: j, by: minus(entry, entries.get(row) ?? 0) });
      entries.delete(row);
    }
    for (const [row, entry] of entries) {
      if (match.rows.inSecond[row] >= 0)
        changes.push({ of: "entry", row, column: j, by: negateScalar(entry) });
    }
  });
  const limits = [
    ["lower", "colLower", columns, 0],
    ["upper", "colUpper", columns, 0],
    ["lower", "rowLower", rows, model.colNames.length],
    ["upper", "rowUpper", rows, model.colNames.length],
  ] as const;
  for (const [of, key, positions, first] of limits) {
    positions.forEach((k, theirs) => {
      if (k < 0) return;
      const by = minus(scalarAt(other[key], theirs), scalarAt(model[key], k));
      changes.push({ of, variable: first + k, by });
    });
  }
  return changes.filter(({ by }) => by !== 0);
}

function minus(a: Scalar, b: Scalar): Scalar {
  return a === b ? 0 : addScalars(a, negateScalar(b));
}

export function entriesOf(
  { matrix: { start, index, value } }: Model,
  j: number,
): Map<number, Scalar> {
  const entries = new Map<number, Scalar>();
  for (let k = start[j]; k < start[j + 1]; k++) entries.set(index[k], scalarAt(value, k));
  return entries;
}

function requireAllMatched(
  kind: "row" | "column",
  { added, removed }: AxisMatch,
  ours: readonly string[],
  theirs: readonly string[],
  place: Place,
): void {
  const some = (at: readonly number[], names: readonly string[], where: string): string[] => {
    const more = at.length > 1 ? `and ${at.length - 1} more are` : "is";
    return at.length > 0 ? [`the ${kind} ${quote(names[at[0]])} ${more} only in ${where}`] : [];
  };
  const faults = [...some(added, theirs, "this one"), ...some(removed, ours, "the nominal one")];
  if (faults.length === 0) return;
  throw new InputError(`the models must have the same names, but ${faults.join(", and ")}`, place);
}
