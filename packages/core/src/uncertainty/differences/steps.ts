import type { ModelMatch } from "../../model/matching/match-models";
import type { Model } from "../../model/model";
import { abridged } from "../../model/name-lists";
import { MOST } from "../../numeric/budgets";
import { groupedBy } from "../../numeric/groups";
import { scalarAt, tabulateNumbers, type Numbers } from "../../numeric/literals/numbers";
import { toDouble, type Scalar } from "../../numeric/literals/scalars";
import { familiesOf } from "../families/families";
import { groupAlike, labelOfAlike } from "./alike";
import type { Union } from "./union";

/**
 * A change that cannot be made by degrees.
 * - `added columns`, `removed columns`: with the rows that are mostly theirs, and their equations.
 * - `added rows`, `removed rows`: all others that only one model has.
 * - `rewritten rows`: their sense differs, or they are equations whose signs have turned.
 * - `bounds`: of an integer, or infinite in only one model.
 * - `integrality`: columns that are integer in only one model.
 * - `sense`: one model minimises, and the other maximises.
 */
export type StepKind =
  | `${"added" | "removed"} ${"columns" | "rows"}`
  | "rewritten rows"
  | "bounds"
  | "integrality"
  | "sense";

export interface ChangedStructure {
  readonly name: string;
  readonly step: StepKind;
  /** How many rows or columns it concerns. */
  readonly count: number;
  /** Their names, with `*` for the numbers in those that differ only by these. */
  readonly names: readonly string[];
  /** Of `bounds` and `rewritten rows`, if they are the same for all: the old limits and the new. */
  readonly limits?: Readonly<Record<"from" | "to", readonly [lower: number, upper: number]>>;
}

/** A change of structure, as a change of the union's limits, integers or sense. */
export interface Step {
  readonly about: ChangedStructure;
  /** By variable. */
  readonly limits?: ReadonlyMap<number, readonly [Scalar, Scalar]>;
  /** The columns that become integer, or stop being so. */
  readonly toggled?: readonly number[];
}

/** These can only widen the choice of plans. */
export function isLoosening({ about }: Step): boolean {
  return about.step === "added columns" || about.step === "removed rows";
}

/**
 * The steps from the old structure to the new, those that loosen first, so that the models between
 * are likely to be feasible.
 *
 * @param rewritten Rows of the old model, which the union has twice.
 * @param bounded The columns whose bounds cannot change by degrees.
 */
export function stepsOf(
  { model, ofNew }: Union,
  next: Model,
  { rows, columns }: ModelMatch,
  rewritten: readonly number[],
  bounded: readonly number[],
): Step[] {
  const [n, width] = [next.colNames.length, model.colNames.length];
  const inNew = new Map(Array.from(ofNew, (ours, theirs) => [ours, theirs]));
  const limitsOf = (v: number): readonly [Scalar, Scalar] => {
    const theirs = inNew.get(v);
    if (theirs !== undefined) return limitsIn(next, theirs);
    return v < width ? [0, 0] : [-Infinity, Infinity];
  };
  const nameOf = (v: number): string => model.colNames[v] ?? model.rowNames[v - width];
  const step = (kind: StepKind, named: readonly number[], more: readonly number[] = []): Step => ({
    about: describe(kind, named.map(nameOf)),
    limits: new Map([...named, ...more].map((v) => [v, limitsOf(v)])),
  });
  /** A step from the limits of some old variables to those of their partners. */
  const limitStep = (kind: StepKind, ours: readonly number[], partners = ours): Step => {
    const { about, limits } = step(kind, ours, partners);
    const moves = ours.map((v, k) => ({
      from: inDoubles(limitsIn(model, v)),
      to: inDoubles(limitsOf(partners[k])),
    }));
    const isUniform = new Set(moves.map(({ from, to }) => `${from} ${to}`)).size === 1;
    return { about: { ...about, ...(isUniform && { limits: moves[0] }) }, limits };
  };

  const added = columns.added.map((j) => ofNew[j]);
  const areEqual = ([lower, upper]: readonly [Scalar, Scalar]): boolean => lower === upper;
  const ofAdded = rowsGoingWith(model, added, (v) => areEqual(limitsOf(v)));
  const ofRemoved = rowsGoingWith(model, columns.removed, (v) => areEqual(limitsIn(model, v)));
  const taken = new Set<number>();
  const take = (groups: readonly number[][], within?: ReadonlySet<number>): number[][] => {
    const found = groups.filter(
      (rows) => !taken.has(rows[0]) && rows.some((v) => within?.has(v) ?? true),
    );
    for (const [v] of found) taken.add(v);
    return found;
  };
  const pairs = rewritten.map((i) => [width + i, ofNew[n + rows.inSecond[i]]]);
  const [newRows, oldRows] = [
    rows.added.map((i) => [ofNew[n + i]]),
    rows.removed.map((i) => [width + i]),
  ];
  const withAdded = take([...newRows, ...pairs], ofAdded).flat();
  const withRemoved = take([...oldRows, ...pairs], ofRemoved).flat();
  const versions = take(pairs);

  const [wasInteger, isInteger] = [model.integers, next.integers?.map((j) => ofNew[j])].map(
    (some) => new Set(some),
  );
  const toggled = [...columns.inSecond.keys()].filter(
    (j) => columns.inSecond[j] >= 0 && wasInteger.has(j) !== isInteger.has(j),
  );
  const { of } = familiesOf(model.colNames);
  const byFamily = [...groupedBy(bounded, (j) => of[j]).values()];
  const steps: Step[] = [
    step("added columns", added, withAdded),
    step("removed rows", take(oldRows).flat()),
    ...(byFamily.length > MOST.diff.boundSteps ? [bounded] : byFamily).map((some) =>
      limitStep("bounds", some),
    ),
    limitStep(
      "rewritten rows",
      versions.map(([v]) => v),
      versions.map(([, v]) => v),
    ),
    { about: describe("integrality", toggled.map(nameOf)), toggled },
    step("added rows", take(newRows).flat()),
    step("removed columns", columns.removed, withRemoved),
  ].filter(({ about }) => about.count > 0);
  return model.sense === next.sense ? steps : [...steps, { about: describe("sense", []) }];
}

/** The union with some of its steps taken. */
export function withSteps(model: Model, steps: readonly Step[]): Model {
  if (steps.length === 0) return model;
  const n = model.colNames.length;
  const limits = new Map(steps.flatMap((step) => [...(step.limits ?? [])]));
  const moved = (data: Numbers, first: number, side: 0 | 1): Numbers =>
    tabulateNumbers(data.values.length, (k) => limits.get(first + k)?.[side] ?? scalarAt(data, k));
  const integers = new Set(model.integers);
  for (const j of steps.flatMap(({ toggled = [] }) => toggled))
    if (!integers.delete(j)) integers.add(j);
  const isTurned = steps.some(({ about }) => about.step === "sense");
  return {
    ...model,
    sense: isTurned === (model.sense === "min") ? "max" : "min",
    ...{ colLower: moved(model.colLower, 0, 0), colUpper: moved(model.colUpper, 0, 1) },
    ...{ rowLower: moved(model.rowLower, n, 0), rowUpper: moved(model.rowUpper, n, 1) },
    integers: [...integers].sort((a, b) => a - b),
  };
}

function describe(step: StepKind, members: readonly string[]): ChangedStructure {
  const names = groupAlike(members, (name) => [name]).map(labelOfAlike);
  const name = names.length > 0 ? `${step}: ${abridged(names)}` : step;
  return { name, step, count: members.length, names };
}

function limitsIn(
  { colNames, colLower, colUpper, rowLower, rowUpper }: Model,
  v: number,
): readonly [Scalar, Scalar] {
  const i = v - colNames.length;
  return i < 0
    ? [scalarAt(colLower, v), scalarAt(colUpper, v)]
    : [scalarAt(rowLower, i), scalarAt(rowUpper, i)];
}

function inDoubles([lower, upper]: readonly [Scalar, Scalar]): readonly [number, number] {
  return [toDouble(lower), toDouble(upper)];
}

/**
 * The rows, as variables, that come or go with some columns: the equations that have one, and the
 * rows that have mostly these. A cap on all plants is a change of its own, even if one plant is new.
 */
function rowsGoingWith(
  { matrix: { start, index }, colNames, rowNames }: Model,
  columns: readonly number[],
  isEquation: (v: number) => boolean,
): Set<number> {
  const [own, all] = [0, 0].map(() => new Int32Array(rowNames.length));
  for (const i of index) all[i]++;
  for (const j of columns) for (const i of index.subarray(start[j], start[j + 1])) own[i]++;
  const n = colNames.length;
  const rows = [...own.keys()].filter(
    (i) => own[i] > 0 && (2 * own[i] >= all[i] || isEquation(n + i)),
  );
  return new Set(rows.map((i) => n + i));
}
