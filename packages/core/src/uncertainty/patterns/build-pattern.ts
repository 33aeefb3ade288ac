import { InputError, refuseAt } from "../../model/errors";
import { rowsOfIntegers } from "../../model/integers";
import {
  isNamedPattern,
  isOuterProduct,
  type Model,
  type Pattern,
  type Radii,
} from "../../model/model";
import { checkKeys } from "../../model/suggest";
import { scalarAt, tabulateNumbers, type Numbers } from "../../numeric/literals/numbers";
import { heldCertain, type Held, type Part } from "./certain";
import { withLogicCertain } from "./integer-logic";
import { matrixRadii } from "./matrix-pattern";
import { radiusOf } from "./radius";
import { matchRules } from "./rules";
import type { PatternSpec } from "./spec";
import { writtenRadii } from "./written-radii";

export const SPEC_KEYS = ["base", "rules", "bounds", "only", "certain", "certainIntegers"];

/**
 * The pattern that a selection of uncertain data gives for a model, with exact radii.
 *
 * @throws InputError if a name or a rule matches nothing, or a radius is not a number ≥ 0.
 */
export function buildPattern(model: Model, spec: PatternSpec): Pattern {
  if (typeof spec !== "object" || spec === null || Array.isArray(spec)) {
    throw new InputError(`expected an object with some of the keys ${SPEC_KEYS.join(", ")}`);
  }
  checkKeys(spec, SPEC_KEYS);
  const base = basePattern(model, spec);
  const held = heldCertain(model, spec);
  const winners = matchRules(model, spec.rules ?? []);
  const withBounds = addsBounds(spec, base);
  const isAsItIs = winners.radii.length === 0 && !withBounds;
  if (base && isAsItIs && holdsNothing(held, base) && !coversLogic(model, base)) return base;
  const written = writtenRadii(model, base, withBounds);
  const radii = isNamedPattern(base) ? withLogicCertain(model, written) : written;
  const vector = (
    key: Exclude<keyof Radii, "matrix">,
    part: Part,
    certain: Set<number>,
  ): Numbers => {
    const [given, all] = [radii[key], held.parts.has(part)];
    return tabulateNumbers(model[key].values.length, (k) => {
      if (all || certain.has(k) || !Number.isFinite(model[key].values[k])) return 0;
      const rule = winners[key][k];
      if (rule >= 0) return radiusOf(winners.radii[rule], scalarAt(model[key], k));
      return given ? scalarAt(given, k) : 0;
    });
  };
  const ofBounds = (key: "colLower" | "colUpper"): Numbers =>
    vector(key, "bounds", new Set([...held.columns, ...held.bounds]));
  return {
    cost: vector("cost", "c", held.columns),
    matrix: matrixRadii(model, radii.matrix, winners, held),
    rowLower: vector("rowLower", "b", held.rows),
    rowUpper: vector("rowUpper", "b", held.rows),
    ...((hasBounds(radii) || winners.namesBounds) &&
      !held.parts.has("bounds") && {
        colLower: ofBounds("colLower"),
        colUpper: ofBounds("colUpper"),
      }),
  };
}

/** What the rules go over; undefined when that is "all certain". */
export function basePattern(model: Model, { base, rules }: PatternSpec): Pattern | undefined {
  if (base === undefined) return rules ? undefined : (model.uncertainty ?? "relative");
  if (isNamedPattern(base) || fitsModel(base, model)) return base;
  refuseAt(
    "base",
    'expected "relative", "absolute", "measured" or radii of the same size as the model',
  );
}

function fitsModel(radii: Radii, { rowNames, colNames }: Model): boolean {
  const [m, n] = [rowNames.length, colNames.length];
  const has = (numbers: Numbers, length: number): boolean => numbers?.values?.length === length;
  if (!radii?.matrix || !has(radii.cost, n)) return false;
  if (!has(radii.rowLower, m) || !has(radii.rowUpper, m)) return false;
  if ([radii.colLower, radii.colUpper].some((side) => side && !has(side, n))) return false;
  const { matrix } = radii;
  return isOuterProduct(matrix)
    ? has(matrix.rowFactor, m) && has(matrix.colFactor, n)
    : matrix.start?.length === n + 1;
}

function holdsNothing(
  { parts, rows, columns, bounds, wholeEntries }: Held,
  base: Pattern,
): boolean {
  const holdsBounds = (parts.has("bounds") || bounds.size > 0) && hasBounds(base);
  const holdsPart = [...parts].some((part) => part !== "bounds");
  return rows.size + columns.size === 0 && !wholeEntries && !holdsPart && !holdsBounds;
}

/** Whether a named pattern, taken as it is, would give radii to what states the integers' logic. */
function coversLogic(model: Model, base: Pattern): boolean {
  if (!isNamedPattern(base) || !model.integers?.length) return false;
  return hasBounds(base) || rowsOfIntegers(model).length > 0;
}

export function hasBounds(pattern: Pattern | undefined): boolean {
  if (typeof pattern !== "object") return pattern === "measured";
  return pattern.colLower !== undefined || pattern.colUpper !== undefined;
}

/** Whether a selection adds the bounds to its base. Other bases say for themselves. */
export function addsBounds({ bounds, only }: PatternSpec, base: Pattern | undefined): boolean {
  if (bounds !== undefined && typeof bounds !== "boolean") {
    refuseAt("bounds", "must be true or false");
  }
  const isAsked = bounds === true || only?.includes("bounds") === true;
  return isAsked && (base === "relative" || base === "absolute");
}
