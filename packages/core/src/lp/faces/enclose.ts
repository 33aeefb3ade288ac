import type { Field, Vector } from "../../numeric/field";
import { dot, multiply, multiplyTransposed, vectorOf } from "../../numeric/sparse";
import type { Run } from "../backend/run";
import { FactoredBasis } from "../basis/factored-basis";
import { AT_LOWER, tightBounds } from "../basis/vertex";
import { BasisStatus, type LinearProgram } from "../program/program";
import { CostSweep } from "../solve/cost-sweep";

/**
 * How far each column can go down and up at most, on a bounded polyhedron through the origin. One
 * LP finds a vertex, and one the most that the slacks of a basis there can add up to. The
 * polyhedron then lies in a simplex, whose corners the tableau gives.
 */
export async function enclose<T>(
  run: Run<T>,
  moves: LinearProgram<T>,
): Promise<[down: T, up: T][] | undefined> {
  const { field } = run;
  const [n, m] = [moves.cost.length, moves.rowLower.length];
  const sweep = new CostSweep(field, moves);
  const vertex = await sweep.minimise(run, irregularCost(field, n));
  const activity = multiply(field, moves.matrix, m, vertex);
  const value = vectorOf(field, n + m, (v) => (v < n ? vertex[v] : activity[v - n]));
  const resting = tightBounds(field, moves, { value }).map((at) =>
    at & AT_LOWER ? BasisStatus.lower : at ? BasisStatus.upper : BasisStatus.basic,
  );
  const factored = new FactoredBasis(field, moves, resting);
  const isBasic = (v: number): boolean => factored.basis[v] === BasisStatus.basic;
  if (resting.some((status, v) => status === BasisStatus.basic && !isBasic(v))) return undefined;

  const inward = (v: number, rate: T): T =>
    resting[v] === BasisStatus.lower ? rate : field.neg(rate);
  const slack = (v: number): T => (isBasic(v) ? field.zero : inward(v, field.one));
  const ofRows = multiplyTransposed(
    field,
    moves.matrix,
    vectorOf(field, m, (i) => slack(n + i)),
  );
  const cost = vectorOf(field, n, (j) => field.neg(field.add(slack(j), ofRows[j])));
  const furthest = await sweep.minimise(run, cost);
  const total = field.sub(dot(field, cost, vertex), dot(field, cost, furthest));

  const outerBounds: [T, T][] = [];
  for (let j = 0; j < n; j++) {
    await run.checkpoint(m / 10);
    const most = [field.zero, field.zero];
    const line = isBasic(j) ? factored.row(j) : [{ variable: j, rate: field.one }];
    for (const { variable, rate } of line) {
      const side = Number(field.sign(inward(variable, rate)) > 0);
      const corner = field.mul(total, field.abs(rate));
      if (field.compare(corner, most[side]) > 0) most[side] = corner;
    }
    outerBounds.push([field.sub(most[0], vertex[j]), field.add(most[1], vertex[j])]);
  }
  return outerBounds;
}

/** A cost in general position, which no edge of a polyhedron is level in. */
export function irregularCost<T>(field: Field<T>, length: number): Vector<T> {
  const size = (j: number): number => 1 + Math.round(1e9 * Math.sin(j + 1) ** 2) / 1e9;
  return vectorOf(field, length, (j) => field.fromNumber(size(j)));
}
