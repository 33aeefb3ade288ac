import { isFixed, lowerOf, upperOf, type LinearProgram } from "../../lp/program/program";
import { wasFixed } from "../../model/kept";
import { compareLimits, type Vector } from "../../numeric/field";
import { positionsWhere } from "../../numeric/sparse";
import { hasSixDigits } from "../../numeric/tracked/tracked";
import { boundRowsOf } from "../../uncertainty/bounds/bound-rows";
import { familiesOf } from "../../uncertainty/families/families";
import { limitRadius, type UncertainProblem } from "../../uncertainty/radii/radii";
import type { Conflict, ConflictLimit } from "../finding/conflict-types";
import type { Weights } from "./smallest-ray";

export function mayBeZero<T>({ field, program }: UncertainProblem<T>, j: number): boolean {
  return (
    compareLimits(field, program.colLower[j], field.zero) <= 0 &&
    compareLimits(field, program.colUpper[j], field.zero) >= 0
  );
}

/** A ray of `narrowed`, the problem's program or that with columns shut, as told to the owner of the plan x. */
export function describeRay<T>(
  problem: UncertainProblem<T>,
  narrowed: LinearProgram<T>,
  weights: Weights<T>,
  x: Vector<T>,
): Conflict | undefined {
  const { field, program, model } = problem;
  const n = program.cost.length;
  const terms = [...weights]
    .sort(([v], [w]) => Number(v < n) - Number(w < n) || v - w)
    .map(([variable, weight]) => {
      const limitOf = field.sign(weight) > 0 ? lowerOf : upperOf;
      const limit = limitOf(narrowed, variable);
      const shut = compareLimits(field, limit, limitOf(program, variable)) !== 0;
      return { variable, weight, limit: limit as T, shut };
    });
  // A weight that rounding has left on a column with no bound there is no ray's.
  if (terms.some(({ limit }) => limit === Infinity || limit === -Infinity)) return undefined;
  const limited = terms.filter(({ limit }) => field.sign(limit) !== 0);
  const sizes = (limited.length > 0 ? limited : terms).map(({ weight }) => field.abs(weight));
  const unit = commonest(sizes, (size) => field.toNumber(size));
  const totals = { asks: field.zero, allows: field.zero, links: field.zero };
  const limits = terms.map(({ variable, weight, limit, shut }): ConflictLimit => {
    const role = ROLES[field.sign(weight) * field.sign(limit) + 1];
    const size = field.div(field.abs(weight), unit);
    totals[role] = field.add(totals[role], field.mul(size, field.abs(limit)));
    return {
      ...placeOf(problem, variable),
      ...(shut && { shut }),
      ...(variable < n && wasFixed(model, variable) && { kept: true }),
      side: field.sign(weight) > 0 ? "lower" : "upper",
      equality: isFixed(field, program, variable),
      value: field.toNumber(limit),
      weight: field.toNumber(size),
      role,
    };
  });
  if (!hasSixDigits(field, totals.asks) || !hasSixDigits(field, totals.allows)) return undefined;
  const dependent = limits.every(({ equality, kept }) => equality && !kept);
  const choices = limits.filter(({ row, shut, kept }) =>
    dependent ? row !== undefined : !shut && !kept,
  );
  const forces = forcedColumn(problem, weights, x);
  return {
    limits,
    asked: field.toNumber(totals.asks),
    allowed: field.toNumber(totals.allows),
    dependent,
    loosen: first(choices.length > 0 ? choices : limits, easeOfLoosening),
    ...(forces && { forces }),
  };
}

const ROLES = ["allows", "links", "asks"] as const;

function placeOf<T>(
  { model, program }: UncertainProblem<T>,
  variable: number,
): Pick<ConflictLimit, "row" | "column" | "family" | "familySize"> {
  const { original, columns } = boundRowsOf(model);
  const i = variable - program.cost.length;
  const j: number | undefined = i < 0 ? variable : columns[i - original.rowNames.length];
  const names = j === undefined ? original.rowNames : original.colNames;
  const { labels, sizes, of } = familiesOf(names);
  const family = { family: labels[of[j ?? i]], familySize: sizes[of[j ?? i]] };
  return j === undefined ? { row: names[i], ...family } : { column: names[j], ...family };
}

/** An owner would sooner raise the largest capacity than bend a balance or let a flow go negative. */
function easeOfLoosening({ role, equality, row, weight, value }: ConflictLimit): number[] {
  const isRow = row !== undefined;
  const traits = [
    role !== "links",
    role !== "links" || isRow,
    !equality,
    !equality && role === "allows",
  ];
  return [...traits.map(Number), weight * Math.abs(value)];
}

function forcedColumn<T>(
  problem: UncertainProblem<T>,
  weights: Weights<T>,
  x: Vector<T>,
): Conflict["forces"] {
  const { field, program, radii, model } = problem;
  const n = program.cost.length;
  const hasUncertainLimit = [...weights].some(
    ([v, weight]) => v >= n && field.sign(limitRadius(radii, v - n, field.sign(weight))) > 0,
  );
  if (hasUncertainLimit) return undefined;
  const isExposed = radii.matrix.columnsOn((i) => weights.has(n + i));
  const exposed = positionsWhere(n, (j) => isExposed[j] === 1 && field.sign(x[j]) !== 0);
  if (exposed.length === 0) return undefined;
  const size = (value: T): number => Math.abs(field.toNumber(value));
  const column = first(exposed, (j) => [
    Number(!mayBeZero(problem, j)),
    size(program.cost[j]) * size(x[j]),
    size(x[j]),
  ]);
  return { column: model.colNames[column], value: field.toNumber(x[column]) };
}

/** The earliest item with the highest rank, where earlier places of a rank count for more. */
function first<Item>(items: readonly Item[], rankOf: (item: Item) => number[]): Item {
  return items.reduce((best, item) => {
    const [theirs, ours] = [rankOf(best), rankOf(item)];
    const place = ours.findIndex((value, k) => value !== theirs[k]);
    return place >= 0 && ours[place] > theirs[place] ? item : best;
  });
}

function commonest<Item>(items: readonly Item[], keyOf: (item: Item) => number): Item {
  const counts = new Map<number, number>();
  for (const item of items) counts.set(keyOf(item), (counts.get(keyOf(item)) ?? 0) + 1);
  return first(items, (item) => [counts.get(keyOf(item)) ?? 0]);
}
