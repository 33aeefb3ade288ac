import { InputError, type Place } from "../../model/errors";
import { variableName, type Model } from "../../model/model";
import { quote } from "../../model/suggest";
import { validateModel } from "../../model/validate";
import { scalarAt } from "../../numeric/literals/numbers";
import { addScalars, negateScalar, type Scalar } from "../../numeric/literals/scalars";
import type { Change } from "./parameter";

/** `other` minus `model`, with rows and columns matched by name. */
export function differenceOf(model: Model, other: Model, place: Place): Change[] {
  validateModel(other);
  if (other.sense !== model.sense) {
    const senses = `the nominal model is a ${model.sense} and this one a ${other.sense}`;
    throw new InputError(`the models differ in more than their data: ${senses}`, place);
  }
  const rows = matchNames("row", model.rowNames, other.rowNames, place);
  const columns = matchNames("column", model.colNames, other.colNames, place);
  const changes: Change[] = [{ of: "offset", by: minus(other.offset, model.offset) }];
  columns.forEach((j, theirs) => {
    const by = minus(scalarAt(other.cost, theirs), scalarAt(model.cost, j));
    changes.push({ of: "cost", column: j, by });
    const entries = entriesOf(model, j);
    for (const [i, entry] of entriesOf(other, theirs)) {
      const row = rows[i];
      changes.push({ of: "entry", row, column: j, by: minus(entry, entries.get(row) ?? 0) });
      entries.delete(row);
    }
    for (const [row, entry] of entries) {
      changes.push({ of: "entry", row, column: j, by: negateScalar(entry) });
    }
  });
  const limits = [
    ["lower", "colLower", columns, 0],
    ["upper", "colUpper", columns, 0],
    ["lower", "rowLower", rows, columns.length],
    ["upper", "rowUpper", rows, columns.length],
  ] as const;
  for (const [of, key, positions, first] of limits) {
    positions.forEach((k, theirs) => {
      const by = minus(scalarAt(other[key], theirs), scalarAt(model[key], k));
      if (by === Infinity || by === -Infinity) {
        const limit = `the ${of} limit of ${variableName(model, first + k)}`;
        throw new InputError(`${limit} is infinite in only one of the two models`, place);
      }
      changes.push({ of, variable: first + k, by });
    });
  }
  return changes.filter(({ by }) => by !== 0);
}

function minus(a: Scalar, b: Scalar): Scalar {
  return a === b ? 0 : addScalars(a, negateScalar(b));
}

function entriesOf({ matrix: { start, index, value } }: Model, j: number): Map<number, Scalar> {
  const entries = new Map<number, Scalar>();
  for (let k = start[j]; k < start[j + 1]; k++) entries.set(index[k], scalarAt(value, k));
  return entries;
}

/** The position among `ours` of each of `theirs`. */
function matchNames(
  kind: "row" | "column",
  ours: readonly string[],
  theirs: readonly string[],
  place: Place,
): number[] {
  const axis = new Map(ours.map((name, k) => [name, k]));
  const positions = theirs.map((name) => axis.get(name) ?? -1);
  const found = new Set(positions);
  const some = (names: string[], where: string): string[] => {
    const more = names.length > 1 ? `and ${names.length - 1} more are` : "is";
    return names.length > 0 ? [`the ${kind} ${quote(names[0])} ${more} only in ${where}`] : [];
  };
  const [extra, missing] = [
    theirs.filter((_, k) => positions[k] < 0),
    ours.filter((_, k) => !found.has(k)),
  ];
  const faults = [...some(extra, "this one"), ...some(missing, "the nominal one")];
  if (faults.length === 0) return positions;
  throw new InputError(`the models must have the same names, but ${faults.join(", and ")}`, place);
}
