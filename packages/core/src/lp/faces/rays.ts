import { WORK } from "../../numeric/budgets";
import { isFiniteLimit, type Field, type Limit, type Vector } from "../../numeric/field";
import { dot, multiply, multiplyTransposed, positionsWhere, vectorOf } from "../../numeric/sparse";
import type { Run } from "../backend/run";
import { blocksOf, mergeBlocks, restrict } from "../program/blocks";
import { recessionProgram } from "../program/certificates";
import { sizeOf, type LinearProgram } from "../program/program";
import { CostSweep } from "../solve/cost-sweep";
import { widestLine } from "./lines";
import type { Polyhedron } from "./polyhedron";
import type { Terms } from "./terms";

/**
 * Rays of those blocks of a face that have a coordinate that matters. Each is a ray once enough of
 * the earlier ones is added to it. Together they have slack wherever any ray has, and are nonzero
 * somewhere that matters if any is.
 *
 * A ray either keeps every inequality tight, and then lies on a line of dependent equations that
 * elimination finds, or it has a positive total slack, which one LP maximises.
 */
export async function* raysOf<T>(
  run: Run<T>,
  face: Polyhedron<T>,
  matters: (at: number) => boolean,
): AsyncGenerator<Terms<T>, undefined> {
  const { field } = run;
  const { lower, upper } = face.outerBounds;
  if (face.origin.every((_, p) => isFiniteLimit(lower[p]) && isFiniteLimit(upper[p]))) return;
  const { cone: whole, origin } = recessionCone(field, face, matters);
  const columns = [...origin.keys()];
  const supportOf = (ray: Vector<T>): number[] => columns.filter((p) => field.sign(ray[p]) !== 0);
  const termsOf = (ray: Vector<T>): Terms<T> =>
    new Map(supportOf(ray).map((p) => [origin[p], ray[p]]));
  for (let cone = whole; columns.length > 0;) {
    await run.checkpoint(WORK.perEntry * sizeOf(cone));
    const line = findLine(field, cone, (p) => matters(origin[p]));
    if (line) yield termsOf(line);
    const ray = await findSlackDirection(run, cone);
    if (!ray) return;
    yield termsOf(ray);
    // A large multiple of this ray satisfies any constraint in which it has slack, so later rays
    // may ignore those.
    const slack = multiply(field, cone.matrix, cone.rowLower.length, ray);
    const rows = positionsWhere(slack.length, (r) => field.sign(slack[r]) === 0);
    cone = restrict(field, cone, { columns, rows });
    for (const p of supportOf(ray)) [cone.colLower[p], cone.colUpper[p]] = [-Infinity, Infinity];
  }
}

/** The first of those rays. Without one, every ray is zero wherever it matters. */
export async function findRay<T>(
  run: Run<T>,
  face: Polyhedron<T>,
  matters: (at: number) => boolean,
): Promise<Terms<T> | undefined> {
  return (await raysOf(run, face, matters).next()).value;
}

/** A line of a cone, that is a dependency among equations, which is nonzero somewhere it matters. */
function findLine<T>(
  field: Field<T>,
  cone: LinearProgram<T>,
  matters: (column: number) => boolean,
): Vector<T> | undefined {
  const columns = positionsWhere(
    cone.cost.length,
    (p) => cone.colLower[p] === -Infinity && cone.colUpper[p] === Infinity,
  );
  if (!columns.some(matters)) return undefined;
  const isFelt = (line: Vector<T>): boolean =>
    columns.some((column, p) => matters(column) && field.sign(line[p]) !== 0);
  const line = widestLine(
    field,
    cone,
    { columns, rows: positionsWhere(cone.rowLower.length, () => true) },
    isFelt,
  );
  if (!isFelt(line)) return undefined;
  const direction = field.vector(cone.cost.length);
  columns.forEach((column, p) => (direction[column] = line[p]));
  return direction;
}

/** The directions in which a face is unbounded, on those of its blocks that matter. */
function recessionCone<T>(
  field: Field<T>,
  { moves, outerBounds, origin }: Polyhedron<T>,
  matters: (at: number) => boolean,
): { cone: LinearProgram<T>; origin: number[] } {
  const open = positionsWhere(
    origin.length,
    (p) => outerBounds.lower[p] === -Infinity || outerBounds.upper[p] === Infinity,
  );
  const whole = restrict(
    field,
    recessionProgram(
      field,
      { ...moves, colLower: outerBounds.lower, colUpper: outerBounds.upper },
      Infinity,
    ),
    { columns: open, rows: positionsWhere(moves.rowLower.length, () => true) },
  );
  const coordinateOf = (p: number): number => origin[open[p]];
  const part = mergeBlocks(
    blocksOf(whole).blocks.filter(({ columns }) => columns.some((p) => matters(coordinateOf(p)))),
  );
  return { cone: restrict(field, whole, part), origin: part.columns.map(coordinateOf) };
}

/** Maximises the sum of the slacks of the cone's inequalities, each capped at 1. */
async function findSlackDirection<T>(
  run: Run<T>,
  cone: LinearProgram<T>,
): Promise<Vector<T> | undefined> {
  const { field } = run;
  const rows = capSlacks(field, cone.rowLower, cone.rowUpper);
  const columns = capSlacks(field, cone.colLower, cone.colUpper);
  if (rows.count + columns.count === 0) return undefined;
  const ofRows = multiplyTransposed(field, cone.matrix, rows.cost);
  const cost = vectorOf(field, ofRows.length, (p) => field.add(ofRows[p], columns.cost[p]));
  const capped = {
    ...cone,
    rowLower: rows.lower,
    rowUpper: rows.upper,
    colLower: columns.lower,
    colUpper: columns.upper,
  };
  const direction = await new CostSweep(field, capped).minimise(run, cost);
  // The optimum is 0, or else at least one slack reaches its cap.
  return field.toNumber(dot(field, cost, direction)) < -0.5 ? direction : undefined;
}

function capSlacks<T>(
  field: Field<T>,
  coneLower: Vector<Limit<T>>,
  coneUpper: Vector<Limit<T>>,
): { lower: Vector<Limit<T>>; upper: Vector<Limit<T>>; cost: Vector<T>; count: number } {
  const lower = coneLower.slice();
  const upper = coneUpper.slice();
  const cost = field.vector(lower.length);
  const minusOne = field.neg(field.one);
  let count = 0;
  for (let k = 0; k < cost.length; k++) {
    if (isFiniteLimit(lower[k]) === isFiniteLimit(upper[k])) continue;
    count++;
    if (upper[k] === Infinity) [upper[k], cost[k]] = [field.one, minusOne];
    else [lower[k], cost[k]] = [minusOne, field.one];
  }
  return { lower, upper, cost, count };
}
