import { lowerOf, upperOf } from "../../lp/program/program";
import { isConstantColumn } from "../../model/constant-column";
import { isKept } from "../../model/kept";
import type { Model } from "../../model/model";
import { rangedRow } from "../../model/range-column";
import { maxOf } from "../../numeric/extremes";
import { compareLimits } from "../../numeric/field";
import { familiesOf } from "../../uncertainty/families/families";
import { pricesOf } from "../prices/prices";
import { selectionOf } from "../prices/selection";
import type { SolvedModel } from "../solve/solved-model";
import type { Solution } from "../solve/types";
import { foldLikeItems } from "./like-items";
import type { Plan } from "./types";

type Limit = Plan["limits"][number];

/**
 * The limits that the plan meets with nothing to spare. At a degenerate optimum the solver's price
 * may hold on one side only, or be 0 for a limit that is expensive to tighten, so both slopes are found.
 */
export async function bindingLimits<T>(
  solved: SolvedModel<T>,
  solution: Solution,
  most: number,
): Promise<Pick<Plan, "binding" | "limits">> {
  const familyOf = familiesOfLimits(solved.problem.model);
  const all = limitsMet(solved, solution);
  const folded = (limits: readonly Limit[]): Limit[] => withLikeFolded(limits, familyOf);
  const listed = (limits: readonly Limit[]): Limit[] => leading(limits, familyOf, most);
  if (solution.uniqueDuals) return { binding: all.length, limits: listed(folded(all)) };
  const [priced, unpriced] = [true, false].map((has) =>
    all.filter(({ price }) => (price !== 0) === has),
  );
  const sloped = await withBothSlopes(solved, [...listed(priced), ...listed(unpriced)]);
  return { binding: all.length, limits: listed(folded(sloped)) };
}

/** A balance always binds, and that a variable is not negative goes without saying. */
function limitsMet<T>({ problem, optimum }: SolvedModel<T>, { rows, columns }: Solution): Limit[] {
  const { field, model, program } = problem;
  const n = columns.length;
  const integers = new Set(model.integers);
  const sideAt = (v: number, sign = 1): Limit["side"] | undefined => {
    const [isLower, isUpper] = [lowerOf(program, v), upperOf(program, v)].map(
      (limit) => compareLimits(field, limit, optimum.value[v]) === 0,
    );
    if (isLower === isUpper) return isLower ? "both" : undefined;
    return isLower === sign > 0 ? "lower" : "upper";
  };
  const slacks = new Map<number, number>();
  const { start, index } = model.matrix;
  const constantRows = new Set(
    columns.flatMap((_, j) =>
      start[j + 1] === start[j] + 1 && isConstantColumn(model, j) ? index[start[j]] : [],
    ),
  );
  const ofBounds = columns.flatMap(({ name, value, reducedCost: price }, j): Limit[] => {
    const [side, row] = [sideAt(j), rangedRow(model, j)];
    if (row !== undefined) slacks.set(row, j);
    const isDecided = integers.has(j) || isKept(model, j) || isConstantColumn(model, j);
    if (!side || value === 0 || isDecided || row !== undefined) return [];
    return [{ name, part: "bound", side, value, price }];
  });
  const ofRows = rows.flatMap(({ name, activity, dual: price }, i): Limit[] => {
    // Where a slack carries the row's range, its bounds are the row's limits.
    const j = slacks.get(i);
    const sign = j === undefined ? 0 : -model.matrix.value.values[model.matrix.start[j]];
    const [side, value] =
      j === undefined
        ? [sideAt(n + i), activity]
        : [sideAt(j, sign), activity + sign * columns[j].value];
    return !side || (value === 0 && side === "both") || constantRows.has(i)
      ? []
      : [{ name, part: "row", side, value, price }];
  });
  return ofRows.concat(ofBounds);
}

/** The largest of the limits of one family and one price stands for them all. */
function withLikeFolded(limits: readonly Limit[], familyOf: (limit: Limit) => string): Limit[] {
  const keyOf = (limit: Limit): string => {
    const { side, price, left = price, right = price } = limit;
    return [familyOf(limit), side, left.toPrecision(6), right.toPrecision(6)].join(" ");
  };
  return foldLikeItems(limits, keyOf).map((like) => {
    const largest = like.reduce((a, b) => (Math.abs(b.value) > Math.abs(a.value) ? b : a));
    return like.length > 1 ? { ...largest, alike: like.length - 1 } : largest;
  });
}

function familiesOfLimits({ rowNames, colNames }: Model): (limit: Limit) => string {
  const [row, bound] = [rowNames, colNames].map((names) => {
    const { of, structured } = familiesOf(names);
    return new Map(names.map((name, k) => [name, structured ? of[k] : k]));
  });
  return ({ part, name }) => `${part} ${{ row, bound }[part].get(name)}`;
}

async function withBothSlopes<T>(solved: SolvedModel<T>, limits: Limit[]): Promise<Limit[]> {
  if (limits.length === 0) return limits;
  const select = limits.map(({ part, name }) => `${part}:${name}`);
  const selection = selectionOf(solved.problem.model, { select, intervals: 0 });
  const { rows, bounds } = await pricesOf(solved, selection);
  return limits.map((limit) => {
    const found =
      limit.part === "row"
        ? rows?.find(({ name }) => name === limit.name)
        : bounds?.find(({ name, side }) => name === limit.name && side === limit.side);
    const hasSlopes = found?.kind === "exact" || found?.kind === "partial";
    return hasSlopes ? { ...limit, left: found.left, right: found.right } : limit;
  });
}

/** By price times value. Families take turns: a supply and a demand say more than two demands. */
function leading(
  limits: readonly Limit[],
  familyOf: (limit: Limit) => string,
  most: number,
): Limit[] {
  const turns = new Map<string, number>();
  return limits
    .map((limit) => ({ limit, slope: steeperSlope(limit), size: Math.abs(limit.value) }))
    .sort((a, b) => b.slope * b.size - a.slope * a.size || b.slope - a.slope || b.size - a.size)
    .map(({ limit, slope, size }) => {
      const family = familyOf(limit);
      const turn = turns.get(family) ?? 0;
      turns.set(family, turn + 1);
      // A limit of 0 only links variables, so nobody can buy more of it.
      return { limit, turn: turn + limits.length * (slope === 0 ? 2 : size === 0 ? 1 : 0) };
    })
    .sort((a, b) => a.turn - b.turn)
    .slice(0, most)
    .map(({ limit }) => limit);
}

function steeperSlope({ price, left = price, right = price }: Limit): number {
  return maxOf([left, right].filter(Number.isFinite).map(Math.abs), 0);
}
