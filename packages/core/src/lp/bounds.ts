import { isFiniteLimit, type Field, type Limit, type Vector } from "../field";
import type { LinearProgram } from "../solver";

// A *variable* is a column j < n, or the activity n + i of row i.

export function lowerOf<T>(program: LinearProgram<T>, variable: number): Limit<T> {
  const n = program.cost.length;
  return variable < n ? program.colLower[variable] : program.rowLower[variable - n];
}

export function upperOf<T>(program: LinearProgram<T>, variable: number): Limit<T> {
  const n = program.cost.length;
  return variable < n ? program.colUpper[variable] : program.rowUpper[variable - n];
}

export function variableCount<T>(program: LinearProgram<T>): number {
  return program.cost.length + program.rowLower.length;
}

export function isFixed<T>(field: Field<T>, program: LinearProgram<T>, variable: number): boolean {
  return compareLimits(field, lowerOf(program, variable), upperOf(program, variable)) === 0;
}

/** The sign of a − b. */
export function compareLimits<T>(field: Field<T>, a: Limit<T>, b: Limit<T>): number {
  if (isFiniteLimit(a) && isFiniteLimit(b)) return field.compare(a, b);
  if (a === b) return 0;
  return a === Infinity || b === -Infinity ? 1 : -1;
}

export function limitSign<T>(field: Field<T>, limit: Limit<T>): number {
  return isFiniteLimit(limit) ? field.sign(limit) : Math.sign(limit as number);
}

export function negateLimit<T>(field: Field<T>, limit: Limit<T>): Limit<T> {
  return isFiniteLimit(limit) ? field.neg(limit) : -(limit as number);
}

/** limit − origin. */
export function shiftLimit<T>(field: Field<T>, limit: Limit<T>, origin: T): Limit<T> {
  return isFiniteLimit(limit) ? field.sub(limit, origin) : limit;
}

export function limitVector<T>(
  field: Field<T>,
  length: number,
  entry: (position: number) => Limit<T>,
): Vector<Limit<T>> {
  const limits: Vector<Limit<T>> = field.vector(length);
  for (let k = 0; k < length; k++) limits[k] = entry(k);
  return limits;
}

/** A copy of a program whose bounds can be changed until it is solved. */
export function withOwnBounds<T>(program: LinearProgram<T>): LinearProgram<T> {
  const { rowLower, rowUpper, colLower, colUpper } = program;
  return {
    ...program,
    rowLower: rowLower.slice(),
    rowUpper: rowUpper.slice(),
    colLower: colLower.slice(),
    colUpper: colUpper.slice(),
  };
}

export function setBounds<T>(
  program: LinearProgram<T>,
  variable: number,
  lower: Limit<T>,
  upper: Limit<T>,
): void {
  const n = program.cost.length;
  if (variable < n) {
    program.colLower[variable] = lower;
    program.colUpper[variable] = upper;
  } else {
    program.rowLower[variable - n] = lower;
    program.rowUpper[variable - n] = upper;
  }
}

/** A variable whose lower bound is above its upper one, or −1. */
export function findCrossedBounds<T>(field: Field<T>, program: LinearProgram<T>): number {
  for (let v = 0, count = variableCount(program); v < count; v++) {
    if (compareLimits(field, lowerOf(program, v), upperOf(program, v)) > 0) return v;
  }
  return -1;
}
