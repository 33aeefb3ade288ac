import { refuseAt } from "../../model/errors";
import { isNamedPattern, isOuterProduct, type Model, type Pattern } from "../../model/model";
import { checkMatrix, checkNumbers, validateModel, type NumberRule } from "../../model/validate";
import { scalarAt } from "../../numeric/literals/numbers";
import { buildPattern, SPEC_KEYS } from "./build-pattern";
import type { PatternSpec } from "./spec";
import { withUsualPattern, type UsualPattern } from "./usual";

export type PatternKind = "relative" | "absolute" | "measured" | "explicit";

export interface ChosenPattern {
  readonly pattern: Pattern;
  readonly kind: PatternKind;
  /** Present where the usual pattern of a flux model was taken. */
  readonly boundsOnly?: true;
}

const RADIUS: NumberRule = {
  least: 0,
  most: Number.MAX_VALUE,
  wanted: "a finite radius of 0 or more",
};

/** The pattern that options ask for, or else the model's own or the `usual`, checked against the model. */
export function choosePattern(
  model: Model,
  options?: PatternSpec & { readonly pattern?: Pattern },
  usual: UsualPattern = "relative",
): ChosenPattern {
  validateModel(model);
  const { base, only } = withUsualPattern(model, { ...options }, usual);
  const isBoundsOnly = only !== options?.only;
  const given = base ?? model.uncertainty ?? "relative";
  validatePattern(model, given);
  const keys = Object.entries(options ?? {}).filter(
    ([key, value]) => key !== "base" && SPEC_KEYS.includes(key) && value !== undefined,
  );
  const isNarrowed = keys.length > 0 || isBoundsOnly;
  const pattern = isNarrowed
    ? buildPattern(model, { ...Object.fromEntries(keys), base, only })
    : given;
  const isUsualFlux = isBoundsOnly && keys.length === 0;
  const kind = isUsualFlux ? usual : typeof pattern === "string" ? pattern : "explicit";
  // Building a named pattern leaves the rows of integers alone, and their bounds, certain.
  return {
    pattern: model.integers?.length ? buildPattern(model, { base: pattern }) : pattern,
    kind,
    ...(isUsualFlux && { boundsOnly: true }),
  };
}

function validatePattern(model: Model, pattern: Pattern): void {
  if (isNamedPattern(pattern)) return;
  if (typeof pattern?.matrix !== "object") {
    refuseAt("pattern", 'must be "relative", "absolute", "measured" or the result of buildPattern');
  }
  const [m, n] = [model.rowNames.length, model.colNames.length];
  checkNumbers("pattern.cost", pattern.cost, n, RADIUS);
  checkNumbers("pattern.rowLower", pattern.rowLower, m, RADIUS);
  checkNumbers("pattern.rowUpper", pattern.rowUpper, m, RADIUS);
  if (isOuterProduct(pattern.matrix)) {
    checkNumbers("pattern.matrix.rowFactor", pattern.matrix.rowFactor, m, RADIUS);
    checkNumbers("pattern.matrix.colFactor", pattern.matrix.colFactor, n, RADIUS);
  } else checkMatrix("pattern.matrix", pattern.matrix, m, n, RADIUS);
  for (const side of ["colLower", "colUpper"] as const) {
    if (pattern[side] !== undefined) checkNumbers(`pattern.${side}`, pattern[side], n, RADIUS);
  }
  for (const [lower, upper, names, what] of [
    ["rowLower", "rowUpper", model.rowNames, "equality"],
    ["colLower", "colUpper", model.colNames, "fixed variable"],
  ] as const) {
    if (!pattern[lower] && !pattern[upper]) continue;
    names.forEach((name, k) => {
      const isFixed = scalarAt(model[lower], k) === scalarAt(model[upper], k);
      if (isFixed && (pattern[lower]?.values[k] ?? 0) !== (pattern[upper]?.values[k] ?? 0)) {
        refuseAt(`pattern.${upper}[${k}]`, `the ${what} ${name} has one radius, not two`);
      }
    });
  }
}
