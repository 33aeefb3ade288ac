import { isConstantColumn } from "../../model/constant-column";
import { isNamedPattern, type Model, type Pattern } from "../../model/model";
import { quote } from "../../model/suggest";
import { addsBounds, basePattern, buildPattern, hasBounds } from "./build-pattern";
import { heldCertain, PARTS, type Held, type Part } from "./certain";
import { certainRowsOfIntegers } from "./integer-logic";
import { matchRules } from "./rules";
import type { PatternSpec } from "./spec";
import { costsOnlyAdd, writtenRadii } from "./written-radii";

const PART_NAMES = { A: "coefficient", b: "right-hand side", c: "cost", bounds: "bound" };
const MOST_NAMED = 3;

/** One plain sentence for a report: what α means under this selection of uncertain data. */
export function describePattern(spec: PatternSpec, model: Model): string {
  const { held, base, parts, withBounds } = selectionOf(spec, model);
  const uncertain = parts.filter((part) => !held.parts.has(part)).map((part) => PART_NAMES[part]);
  const inVain =
    addsBounds(spec, "relative") && !withBounds ? " These radii give none to the bounds." : "";
  if (uncertain.length === 0) return `All data are held certain, so α changes nothing.${inVain}`;
  const movement = describeMovement(base, spec, model);
  const certain = [
    ...(base === "measured" ? describeUnmeasured(model, held) : []),
    ...parts.filter((part) => held.parts.has(part)).map((part) => `all ${PART_NAMES[part]}s`),
    ...describeHeld(held, model, withBounds),
  ];
  const exceptions = certain.length > 0 ? `; held certain: ${list(certain)}` : "";
  return `At level α, each ${list(uncertain)} may be off by ${movement}${exceptions}.${inVain}`;
}

/** The same in brief: the uncertain parts, and in words what was asked to be certain within them. */
export function uncertainData(
  spec: PatternSpec,
  model: Model,
): { parts: Part[]; certain: string[] } {
  // A report says of the integers on their own that they are kept.
  const { held, base, parts, withBounds } = selectionOf(spec, { ...model, integers: undefined });
  const isIdle = (part: Part): boolean =>
    part === "c" && base === "measured" && costsOnlyAdd(model);
  return {
    parts: parts.filter((part) => !held.parts.has(part) && !isIdle(part)),
    certain: describeHeld(held, model, withBounds),
  };
}

function selectionOf(
  spec: PatternSpec,
  model: Model,
): { held: Held; base?: Pattern; parts: Part[]; withBounds: boolean } {
  const base = basePattern(model, spec);
  const withBounds =
    addsBounds(spec, base) ||
    hasBounds(base) ||
    (spec.rules !== undefined && matchRules(model, spec.rules).namesBounds);
  const parts = PARTS.filter((part) => part !== "bounds" || withBounds);
  const held = heldCertain(model, spec);
  if (isNamedPattern(base) && model.integers?.length) {
    const radii = writtenRadii(model, buildPattern(model, spec));
    for (const i of certainRowsOfIntegers(model, radii)) held.rows.add(i);
    for (const j of model.integers) {
      if (!radii.colLower?.values[j] && !radii.colUpper?.values[j]) held.bounds.add(j);
    }
  }
  return { held, base, parts, withBounds };
}

function describeMovement(
  base: Pattern | undefined,
  { rules = [] }: PatternSpec,
  model: Model,
): string {
  const source = rules.length === 1 ? "the pattern's rule" : `the pattern's ${rules.length} rules`;
  const byRules = `α times its radius under ${source} (α = 1 is the radii as written)`;
  if (base === undefined) return `${byRules}, and data that no rule names are certain`;
  const byBase = describeBase(base, model);
  return rules.length === 0 ? byBase : `${byRules} or, where no rule applies, by ${byBase}`;
}

function describeBase(base: Pattern, model: Model): string {
  if (base === "relative" || base === "measured") return "α times its own size (α = 0.01 is 1%)";
  if (base === "absolute") return "α in its own units, zeros included";
  const source = base === model.uncertainty ? "the model" : "the pattern";
  return `α times its radius in ${source} (α = 1 is the radii as written)`;
}

function describeUnmeasured(model: Model, { parts }: Held): string[] {
  const hasCost = (j: number): boolean => model.cost.values[j] !== 0;
  const hasConstant = model.colNames.some((_, j) => hasCost(j) && isConstantColumn(model, j));
  return [
    ...(parts.has("A") ? [] : ["coefficients of ±1"]),
    ...(!parts.has("c") && costsOnlyAdd(model) ? ["the costs (all 0 or ±1)"] : []),
    ...(hasConstant ? ["the objective's constant"] : []),
  ];
}

function describeHeld(
  { parts, rows, columns, bounds, wholeEntries }: Held,
  model: Model,
  withBounds: boolean,
): string[] {
  return [
    ...(wholeEntries && !parts.has("A") ? ["whole-number coefficients"] : []),
    ...describeSome("row", rows, model.rowNames),
    ...describeSome("column", columns, model.colNames),
    ...(withBounds && !parts.has("bounds")
      ? describeSome("column", bounds, model.colNames)
      : []
    ).map((some) => `the bounds of ${some}`),
  ];
}

function describeSome(kind: string, positions: Set<number>, names: readonly string[]): string[] {
  if (positions.size > MOST_NAMED) return [`${positions.size} ${kind}s`];
  return [...positions].map((position) => `${kind} ${quote(names[position])}`);
}

function list(items: readonly string[]): string {
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} and ${items.at(-1)}`;
}
