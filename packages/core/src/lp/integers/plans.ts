import { doubles, isFiniteLimit, type Field, type Limit } from "../../numeric/field";
import { TOLERANCE } from "../../numeric/tolerances";
import { unlessNoAnswer, type Run } from "../backend/run";
import type { Vertex } from "../basis/vertex";
import { setBounds, withOwnBounds, type Basis, type LinearProgram } from "../program/program";
import { solveProgram } from "../solve/solve";

/** A minimising program in which some columns must be whole. */
export interface IntegerProgram<T> {
  readonly program: LinearProgram<T>;
  readonly integers: readonly number[];
}

/** Whole values, by column, with the checked optimum of the LP that they leave. */
export interface IntegerPlan<T> {
  readonly values: ReadonlyMap<number, number>;
  /** The program with the integers fixed at `values`. */
  readonly program: LinearProgram<T>;
  readonly vertex: Vertex<T>;
}

/** The plan with the integers at the whole numbers nearest to `x`, if that is feasible. */
export async function planNear<T>(
  run: Run<T>,
  problem: IntegerProgram<T>,
  x: (column: number) => number,
  start?: Basis,
): Promise<IntegerPlan<T> | undefined> {
  const fixed = fixedNear(run.field, problem, x);
  const vertex = await unlessNoAnswer(solveProgram(run, fixed.program, { start }));
  return vertex?.status === "optimal" ? { ...fixed, vertex } : undefined;
}

export function fixedNear<T>(
  field: Field<T>,
  { program: given, integers }: IntegerProgram<T>,
  x: (column: number) => number,
): Omit<IntegerPlan<T>, "vertex"> {
  const program = withOwnBounds(given);
  const values = new Map<number, number>();
  for (const j of integers) {
    const [lower, upper] = [given.colLower[j], given.colUpper[j]].map((limit) =>
      limitToNumber(field, limit),
    );
    const value = Math.min(Math.max(Math.round(x(j)), lower), upper) + 0;
    values.set(j, value);
    setBounds(program, j, field.fromNumber(value), field.fromNumber(value));
  }
  return { values, program };
}

/** The cheaper of two plans; of equals, the first. */
export function cheaper<T>(
  field: Field<T>,
  first: IntegerPlan<T> | undefined,
  second: IntegerPlan<T> | undefined,
): IntegerPlan<T> | undefined {
  if (!first || !second) return first ?? second;
  return field.compare(second.vertex.objective, first.vertex.objective) < 0 ? second : first;
}

/** The sign of a plan's cost less a backend's bound, to the digits that a backend has. */
export function compareWithBound<T>(
  field: Field<T>,
  { program, vertex }: IntegerPlan<T>,
  bound: number,
): number {
  const terms = Array.from(program.cost, (cost, j) => field.mul(cost, vertex.value[j]));
  const size = terms.reduce((sum, term) => sum + Math.abs(field.toNumber(term)), 0);
  const cost = field.toNumber(vertex.objective);
  return Math.abs(cost - bound) <= TOLERANCE.backend * size ? 0 : doubles.compare(cost, bound);
}

/** The same program with the integers' bounds rounded inwards. */
export function withWholeBounds<T>(
  field: Field<T>,
  { program: given, integers }: IntegerProgram<T>,
): IntegerProgram<T> {
  const program = withOwnBounds(given);
  const whole = (limit: Limit<T>, side: 0 | 1): Limit<T> =>
    isFiniteLimit(limit) ? field.fromNumber(floorAndCeiling(field, limit)[side]) : limit;
  for (const j of integers)
    setBounds(program, j, whole(given.colLower[j], 1), whole(given.colUpper[j], 0));
  return { program, integers };
}

/** The field decides on which side of a whole number a value is, since its double may be that number. */
export function floorAndCeiling<T>(field: Field<T>, value: T): [number, number] {
  const nearest = Math.round(field.toNumber(value)) + 0;
  const side = field.compare(value, field.fromNumber(nearest));
  return [side < 0 ? nearest - 1 : nearest, side > 0 ? nearest + 1 : nearest];
}

export function isWholeNumber<T>(field: Field<T>, value: T): boolean {
  const [floor, ceiling] = floorAndCeiling(field, value);
  return floor === ceiling;
}

function limitToNumber<T>(field: Field<T>, limit: Limit<T>): number {
  return isFiniteLimit(limit) ? field.toNumber(limit) : (limit as number);
}
