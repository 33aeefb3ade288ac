import {
  axisOf,
  BOUND_NAME,
  BOUND_PREFIX,
  RHS_NAME,
  splitPrefix,
  type AxisKind,
} from "../../model/axis";
import { InputError, type Place } from "../../model/errors";
import { isGlob } from "../../model/glob";
import type { Model } from "../../model/model";
import { nothingMatches } from "../../model/named";
import { checkKeys, quote } from "../../model/suggest";

/**
 * What one field of a rule names. In the tableau the costs are one more row and the right-hand
 * sides one more column: those are the margins.
 */
export interface Target {
  /** The rows, or the columns, ascending. */
  readonly positions: readonly number[];
  /** The glob that they match. Absent for a name, and for a word such as `cost`. */
  readonly glob?: string;
  /** Whether it takes in the costs (as a row) or the right-hand sides (as a column). */
  readonly margin: boolean;
  /** For a row field: it names the bounds of the columns, and nothing else. */
  readonly bounds?: boolean;
  /** One limit of the rows, or one bound of the columns, instead of both. */
  readonly side?: "lower" | "upper";
}

const COST_WORDS = /^(costs?|objective|obj|c)$/i;
const BOUND_WORDS = /^bounds?(?:\.(lower|upper))?$/i;
const RHS_WORDS = /^(?:b|rhs|right[- ]hand[- ]sides?|rhs\.(lower|upper))$/i;

const MARGIN: Target = { positions: [], margin: true };

interface Fields {
  readonly row?: string;
  readonly column?: string;
}

export function checkRule(rule: Fields, keys: readonly string[], place: Place): void {
  if (typeof rule === "object" && rule !== null) checkKeys(rule, keys, place);
  if (!rule?.row && !rule?.column) throw new InputError("a rule needs a row or a column", place);
}

/** The row and the column that a rule names. */
export function targetsOf(model: Model, rule: Fields, place: Place): Record<AxisKind, Target> {
  const [row, column] = [rule.row ?? "", rule.column ?? ""];
  // Reports list a bound among the rows, as bound:NAME, so it may be given like a row's limit.
  if (isBoundAsRow(model, row)) {
    const { margin, positions, side } = targetOf(model, "column", column, place);
    if (!margin || positions.length > 0) {
      const advice = `leave the column empty, or write the row as ${BOUND_NAME}`;
      throw new InputError(`${quote(row)} is a bound, which has no coefficients; ${advice}`, place);
    }
    return {
      row: { positions: [], margin: false, bounds: true, side },
      column: targetOf(model, "column", `col:${row.slice(BOUND_PREFIX.length)}`, place),
    };
  }
  return {
    row: targetOf(model, "row", row, place),
    column: targetOf(model, "column", column, place),
  };
}

function isBoundAsRow(model: Model, text: string): boolean {
  if (typeof text !== "string" || !text.startsWith(BOUND_PREFIX)) return false;
  return text !== model.objectiveName && axisOf(model, "row").named(text).length === 0;
}

/** The error for a rule whose row and column exist, but meet in no datum. */
export function emptyRule(
  rule: Fields,
  { row, column }: Record<AxisKind, Target>,
  place: Place,
): InputError {
  const inRows = column.margin && !column.glob ? "finite row limit" : "nonzero coefficient";
  const where = `row ${quote(rule.row ?? "")} and column ${quote(rule.column ?? "")}`;
  const lack = `there is no ${row.bounds ? "finite bound" : inRows} in ${where}`;
  return new InputError(`the rule matches nothing: ${lack}`, place);
}

/** In order: a name in the file, a word for the margin or the bounds, a glob, the modeller's name. */
function targetOf(model: Model, kind: AxisKind, text: string, place: Place): Target {
  if (typeof text !== "string") throw new InputError(`the ${kind} must be text`, place);
  if (text === "") return MARGIN;
  const axis = axisOf(model, kind);
  const marginName = kind === "row" ? model.objectiveName : RHS_NAME;
  const prefixed = splitPrefix(text);
  const name = prefixed.kind === kind ? prefixed.name : text;
  const exact = [name, text].map((each) => axis.exactly(each)).find(({ length }) => length > 0);
  if (exact && text === marginName) throw ambiguous(kind, marginName, place);
  if (exact) return { positions: exact, margin: false };
  if (name === marginName) return MARGIN;
  const word = (kind === "row" ? COST_WORDS : RHS_WORDS).exec(text);
  if (word) return kind === "row" ? MARGIN : { ...MARGIN, side: sideOf(word) };
  const bound = kind === "row" && BOUND_WORDS.exec(text);
  if (bound) return { positions: [], margin: false, bounds: true, side: sideOf(bound) };
  const inFile = axis.matching(name);
  const positions = inFile.length > 0 ? inFile : axis.respelled(name);
  if (positions.length > 0 || text === "*") {
    return { positions, margin: text === "*", ...(isGlob(name) && { glob: name }) };
  }
  const isBound = kind === "row" && /^bou/i.test(name);
  const words = [marginName, ...(isBound ? ["bound", "bound.lower", "bound.upper"] : [])];
  throw new InputError(nothingMatches(model, [kind], name, words), place);
}

function sideOf(word: RegExpExecArray): Target["side"] {
  return word[1]?.toLowerCase() as Target["side"];
}

function ambiguous(kind: AxisKind, marginName: string, place: Place): InputError {
  const [prefix, margin] = kind === "row" ? ["row", "costs"] : ["col", "right-hand sides"];
  const advice = `write ${quote(`${prefix}:${marginName}`)} for the ${kind}, or leave the ${kind} empty for the ${margin}`;
  return new InputError(
    `${quote(marginName)} names both a ${kind} and the ${margin}; ${advice}`,
    place,
  );
}
