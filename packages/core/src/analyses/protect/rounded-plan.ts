import type { BoxSolution } from "../../guarantee/guarantees";
import { endOfBox, partsOf } from "../../guarantee/least-change";
import { NoAnswer } from "../../lp/backend/reasons";
import type { Run } from "../../lp/backend/run";
import { holdsEquations, type Vertex } from "../../lp/basis/vertex";
import { withRows } from "../../lp/program/added-rows";
import {
  BasisStatus,
  findCrossedBounds,
  sizeOf,
  variableCount,
  withOwnBounds,
  type Basis,
  type LinearProgram,
} from "../../lp/program/program";
import { solveProgram } from "../../lp/solve/solve";
import { MOST } from "../../numeric/budgets";
import { compareLimits, type Field, type Vector } from "../../numeric/field";
import { roundDecision } from "../../numeric/rounding";
import { dot, multiply, positionsWhere, vectorOf } from "../../numeric/sparse";
import type { PlannedValue } from "./types";

/** Significant digits: the usual, and more where those do not hold. A value that was not checked has the most. */
const DIGITS = { usual: 6, more: 9, most: 12 };
/** The share by which a decision that is not yet rounded may move, to make up for those that are. */
const LEEWAY = 1e-4;

type Range = readonly [lower: number, upper: number];

/**
 * A protected plan sits on its limits, so its nearest decimals may break them: 10.202 does not do
 * for 10.20202…. This gives each new decision a short decimal, and checks it in the guarantee's LP,
 * with the adjusted variables inside their ranges as a report prints them, rounded outwards.
 *
 * @param start A basis of that LP.
 * @returns The plan with `rounded`, and the worst cost that rounding adds.
 */
export async function roundedPlan<T>(
  run: Run<T>,
  solution: BoxSolution<T>,
  start: Basis,
  plan: readonly PlannedValue[],
): Promise<{ plan: PlannedValue[]; addedCost: T }> {
  const { field } = run;
  const { work, solves, oneByOne } = MOST.rounding;
  const stage = run.apart().attempt(1, work + solves * sizeOf(solution.program));
  const hasKept = plan.some(({ kept }) => kept);
  const isNew = ({ lower, upper, nominal, kept = !hasKept }: PlannedValue): boolean =>
    kept && lower === upper && lower !== nominal;
  const change = (j: number): number => Math.abs(plan[j].value - plan[j].nominal);
  const columns = positionsWhere(plan.length, (j) => isNew(plan[j])).sort(
    (a, b) => Number(plan[b].kept ?? 0) - Number(plan[a].kept ?? 0) || change(b) - change(a),
  );
  const costOf = ({ value }: Vertex<T>): T => dot(field, solution.program.cost, value);
  const chosen = new Map<number, number>();
  let [latest, program] = [solution.vertex, solution.program];
  const holds = async (values: readonly (readonly [number, number])[]): Promise<boolean> => {
    const fixed = withinRanges(
      field,
      { ...solution, program },
      values.map(([j, x]) => [j, [x, x]]),
    );
    let vertex = clampedInto(field, fixed, latest, solution.worstCost);
    if (!vertex) {
      // Nearly all of it is fixed, so in a large one presolve does better than any start.
      const from = sizeOf(fixed) <= MOST.rounding.warmSize ? start : undefined;
      // Values that are called infeasible are only passed over, which needs no proof.
      const found = await solveProgram(stage, fixed, { start: from, expect: "infeasible" });
      if (found.status !== "optimal" || !holdsEquations(field, fixed, found)) return false;
      [vertex, start] = [found, found.basis];
    }
    [latest, program] = [vertex, fixed];
    for (const [j, x] of values) chosen.set(j, x);
    return true;
  };
  const parts = partsOf(solution);
  const endOf = (ends: Int32Array, j: number): number =>
    field.toNumber(endOfBox(field, latest, ends, parts(j)));
  const roundAlone = async (j: number): Promise<void> => {
    const [lower, upper] = [endOf(solution.least, j), endOf(solution.greatest, j)];
    const tries = Object.values(DIGITS).flatMap((digits) => [
      roundDecision(lower, 0, digits),
      roundDecision(upper, 1, digits),
      roundDecision(lower, -1, digits),
    ]);
    for (const each of new Set(tries)) if (await holds([[j, each]])) return;
  };
  try {
    if (columns.some((j) => roundDecision(plan[j].value, 0) !== plan[j].value)) {
      const printed = plan.map((entry, j) => [j, printedRange(entry, isNew(entry))] as const);
      program = withoutWidth(field, solution, withinRanges(field, solution, printed), columns);
      const longer = new Uint8Array(variableCount(program)).fill(BasisStatus.basic);
      longer.set(start);
      start = longer;
      // Most decisions are capacities and supplies, of which a little more does no harm.
      if (!(await holds(columns.map((j) => [j, roundDecision(plan[j].value, 1)]))))
        for (const j of columns.slice(0, oneByOne)) await roundAlone(j);
    }
  } catch (error) {
    if (!(error instanceof NoAnswer)) throw error;
  }
  const valueOf = (j: number): number =>
    chosen.get(j) ?? roundDecision(endOf(solution.least, j), 0, DIGITS.most);
  return {
    plan: plan.map((entry, j) => (isNew(entry) ? { ...entry, rounded: valueOf(j) } : entry)),
    addedCost: field.sub(costOf(latest), costOf(solution.vertex)),
  };
}

/** Undefined for a variable that stays at today's value. */
function printedRange({ lower, upper, nominal }: PlannedValue, isNew: boolean): Range | undefined {
  if (lower === nominal && upper === nominal) return undefined;
  const leeway = isNew ? LEEWAY * Math.abs(lower) : 0;
  return [roundDecision(lower - leeway, -1), roundDecision(upper + leeway, 1)];
}

/** A decision that is not yet rounded may move, but as one value: it cannot adjust to the errors. */
function withoutWidth<T>(
  field: Field<T>,
  { least, greatest, split }: BoxSolution<T>,
  program: LinearProgram<T>,
  decisions: readonly number[],
): LinearProgram<T> {
  const rows = decisions
    .flatMap(partsOf({ split }))
    .filter((p) => least[p] !== greatest[p])
    .map((p) => ({
      terms: [[greatest[p], field.one] as const, [least[p], field.neg(field.one)] as const],
      lower: field.zero,
      upper: field.zero,
    }));
  return withRows(field, program, rows);
}

/** A solution moved into a program's column bounds, if it then meets the rows. That spares an LP. */
function clampedInto<T>(
  field: Field<T>,
  program: LinearProgram<T>,
  from: Vertex<T>,
  worstCost?: number,
): Vertex<T> | undefined {
  const { matrix, colLower, colUpper, rowLower, rowUpper } = program;
  if (findCrossedBounds(field, program) >= 0) return undefined;
  const value = vectorOf(field, colLower.length, (j) => {
    if (compareLimits(field, from.value[j], colLower[j]) < 0) return colLower[j] as T;
    return compareLimits(field, from.value[j], colUpper[j]) > 0
      ? (colUpper[j] as T)
      : from.value[j];
  });
  const sums = (): Vector<T> => multiply(field, matrix, rowLower.length, value);
  if (worstCost !== undefined) {
    const activity = sums();
    const rows = matrix.index.subarray(matrix.start[worstCost], matrix.start[worstCost + 1]);
    const shortfall = Array.from(rows, (i) => field.sub(rowLower[i] as T, activity[i])).reduce(
      (a, b) => (field.compare(a, b) >= 0 ? a : b),
    );
    value[worstCost] = field.add(value[worstCost], shortfall);
  }
  const isMet = (sum: T, i: number): boolean =>
    compareLimits(field, sum, rowLower[i]) >= 0 && compareLimits(field, sum, rowUpper[i]) <= 0;
  return [...sums()].every(isMet) ? { ...from, value } : undefined;
}

/** The guarantee's LP with some variables' boxes inside their ranges. One that has none stays where it is. */
function withinRanges<T>(
  field: Field<T>,
  solution: BoxSolution<T>,
  ranges: readonly (readonly [column: number, range: Range | undefined])[],
): LinearProgram<T> {
  const { least, greatest, vertex } = solution;
  const program = withOwnBounds(solution.program);
  const { colLower, colUpper } = program;
  const narrow = (column: number, lower: T, upper: T): void => {
    if (compareLimits(field, lower, colLower[column]) > 0) colLower[column] = lower;
    if (compareLimits(field, upper, colUpper[column]) < 0) colUpper[column] = upper;
  };
  const parts = partsOf(solution);
  const size = (column: number): number => Math.abs(field.toNumber(vertex.value[column]));
  for (const [j, given] of ranges) {
    const range = given?.map((end) => field.fromNumber(end));
    for (const ends of [least, greatest]) {
      // Of a variable that is split by sign, only the larger part moves.
      const [moving, still] = parts(j)
        .map((p) => ends[p])
        .sort((a, b) => size(b) - size(a));
      const rest = still === undefined ? field.zero : vertex.value[still];
      if (still !== undefined) narrow(still, rest, rest);
      if (range) narrow(moving, field.sub(range[0], rest), field.sub(range[1], rest));
      else narrow(moving, vertex.value[moving], vertex.value[moving]);
    }
  }
  return program;
}
