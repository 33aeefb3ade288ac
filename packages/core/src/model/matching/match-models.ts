import { InputError, type Place } from "../errors";
import type { Model } from "../model";
import { abridged } from "../name-lists";
import type { Scalar } from "../../numeric/literals/scalars";
import { matchByName } from "./by-name";
import { hasNoNames, haveChangedPlaces, matchByPosition } from "./by-position";
import { constantOf } from "./constant";
import { Pairs, type AxisMatch } from "./pairs";
import { structuralDifferences } from "./structure";

export type { AxisMatch };

/** Which rows and columns of two exports are the same. */
export interface ModelMatch {
  readonly rows: AxisMatch;
  readonly columns: AxisMatch;
  /**
   * The objective's constant in the first model and in the second, be it an offset or a column.
   * Such a column, and a row that only fixes it, is neither matched, added nor removed.
   */
  readonly constants: readonly [Scalar, Scalar];
  /** What was matched by position, and so may be wrong. */
  readonly warnings: readonly string[];
}

/**
 * Matches two exports by the modeller's names, whatever their order or serial numbers. A family
 * whose indices differ, as in two weather years, goes by position, and so does a file with no names.
 *
 * @throws InputError if one has no names, and the two cannot be in the same order.
 */
export function matchModels(first: Model, second: Model, place: Place = {}): ModelMatch {
  const [ours, theirs] = [constantOf(first), constantOf(second)];
  const rows = new Pairs(first.rowNames, second.rowNames, ours.rows, theirs.rows);
  const columns = new Pairs(first.colNames, second.colNames, ours.columns, theirs.columns);
  const isUnnamed = hasNoNames(first) || hasNoNames(second);
  if (isUnnamed) matchByPosition(first, second, rows, columns);
  const reindexed = isUnnamed ? [] : matchByName(first, second, rows, columns);
  const match = { rows: rows.finish(), columns: columns.finish() };
  const warnings = isUnnamed
    ? [checkUnnamed(first, second, match, place)]
    : reindexed.length > 0
      ? [reindexedWarning(reindexed)]
      : [];
  return { ...match, constants: [ours.value, theirs.value], warnings };
}

function reindexedWarning(families: readonly { label: string; example: string }[]): string {
  const labels = abridged(families.map(({ label }) => label));
  return `the two models index ${labels} differently, so these are matched by position: ${families[0].example}`;
}

/** Another order would silently give a wrong answer, so this checks what it can, and says what. */
function checkUnnamed(
  first: Model,
  second: Model,
  match: Pick<ModelMatch, "rows" | "columns">,
  place: Place,
): string {
  const premise = "an export without names can only be matched by position";
  const { senses, integers, entries } = structuralDifferences(first, second, match);
  const sameSize = [match.rows, match.columns].every(
    ({ added, removed }) => added.length + removed.length === 0,
  );
  const size = ({ rowNames, colNames }: Model): string => `${rowNames.length} × ${colNames.length}`;
  const obstacle =
    (!sameSize && `one is ${size(first)} and the other ${size(second)}`) ||
    (senses > 0 && `${senses} of the rows differ in their sense`) ||
    (integers > 0 && `${integers} of the columns are integer in only one`);
  if (obstacle) throw new InputError(`${premise}, but ${obstacle}; export both with names`, place);
  const moved = (key: `${"row" | "col"}${"Lower" | "Upper"}`): boolean =>
    haveChangedPlaces(first[key], second[key], key.startsWith("row") ? match.rows : match.columns);
  const doubts = [
    ...(entries > 0 ? [`${entries} of the nonzeros are in only one`] : []),
    ...(haveChangedPlaces(first.cost, second.cost, match.columns, true)
      ? ["some costs have changed places"]
      : []),
    ...((["rowLower", "rowUpper", "colLower", "colUpper"] as const).some(moved)
      ? ["some limits have changed places"]
      : []),
  ];
  const checked =
    doubts.length > 0
      ? `the sizes and senses agree, but ${doubts.join(" and ")}`
      : "the sizes, senses and places of the nonzeros agree";
  return `${premise}; ${checked}. If the order has changed, the result is wrong, so export both with names`;
}
