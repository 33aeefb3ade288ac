import type { Run } from "../lp/backend/run";
import { withPricedFixed, type Vertex } from "../lp/basis/vertex";
import { ProgramBuilder } from "../lp/program/builder";
import { BasisStatus, isFixed } from "../lp/program/program";
import { optimumOf } from "../lp/solve/solve";
import type { Field, Vector } from "../numeric/field";
import { vectorOf } from "../numeric/sparse";
import { assertWellConditioned, type BoxSolution } from "./guarantees";

/** The values within which each of a model's columns is to stay. */
export interface Box<T> {
  readonly lower: Vector<T>;
  readonly upper: Vector<T>;
}

export function plannedBox<T>(field: Field<T>, solution: BoxSolution<T>, count: number): Box<T> {
  const { least, greatest, vertex } = solution;
  const parts = partsOf(solution);
  const [lower, upper] = [least, greatest].map((ends) =>
    vectorOf(field, count, (j) => endOfBox(field, vertex, ends, parts(j))),
  );
  return { lower, upper };
}

/** One end of a model's column at a vertex: the sum over its `parts`, in the `least` or the `greatest` columns. */
export function endOfBox<T>(
  field: Field<T>,
  { value }: Vertex<T>,
  ends: Int32Array,
  parts: readonly number[],
): T {
  return parts.reduce((sum, p) => field.add(sum, value[ends[p]]), field.zero);
}

/**
 * Among the plans with the same guarantee, the one whose box reaches least beyond x, in sum.
 *
 * @param signs Of the columns, as from `columnSigns`.
 */
export async function withLeastChange<T>(
  run: Run<T>,
  solution: BoxSolution<T>,
  x: Vector<T>,
  signs: Int8Array,
): Promise<BoxSolution<T>> {
  const { field } = run;
  const { least, greatest } = solution;
  const face = withPricedFixed(field, solution.program, solution.vertex);
  // All these plans have the same worst cost, so the change alone counts.
  const cost = field.vector(face.cost.length);
  const builder = ProgramBuilder.from(field, { ...face, cost });
  const parts = partsOf(solution);
  const hasCopies = solution.worstCost !== undefined;
  const isBeyond: boolean[] = [];
  const unused: number[] = [];
  for (let j = 0; j < x.length; j++) {
    // Most columns are unused, and can change only one way. They need no row.
    if (!hasCopies && signs[j] !== 0 && field.sign(x[j]) === 0) {
      unused.push(j);
      continue;
    }
    for (const [ends, way] of [
      [least, field.one],
      [greatest, field.neg(field.one)],
    ] as const) {
      const columns = parts(j).map((p) => ends[p]);
      if (columns.every((column) => isFixed(field, face, column))) continue;
      const row = builder.addRow(field.mul(way, x[j]), Infinity);
      for (const column of columns) builder.set(row, column, way);
      builder.set(row, builder.addColumn(field.one, field.zero, Infinity), field.one);
      const end = endOfBox(field, solution.vertex, ends, parts(j));
      isBeyond.push(field.compare(end, x[j]) === -field.sign(way));
    }
  }
  const nearest = builder.build();
  for (const j of unused)
    nearest.cost[(signs[j] > 0 ? greatest : least)[j]] = field.fromNumber(signs[j]);
  // The plan that is given meets these rows too, so its basis is a feasible start.
  const [{ basis }, n] = [solution.vertex, face.cost.length];
  const start = Uint8Array.from([
    ...basis.subarray(0, n),
    ...isBeyond.map((is) => (is ? BasisStatus.basic : BasisStatus.lower)),
    ...basis.subarray(n),
    ...isBeyond.map((is) => (is ? BasisStatus.lower : BasisStatus.basic)),
  ]);
  // With a copy of the model for each corner, most copies cost nothing, and start far from x.
  const vertex = await optimumOf(run, nearest, hasCopies ? {} : { start });
  assertWellConditioned(field, nearest, vertex);
  return { ...solution, vertex };
}

/** The one or two columns of the counterpart that add up to a column of the model. */
export function partsOf<T>({
  split = [],
}: Partial<Pick<BoxSolution<T>, "split">>): (column: number) => number[] {
  const negatives = new Map(split.map(({ positive, negative }) => [positive, negative]));
  return (j) => (negatives.has(j) ? [j, negatives.get(j) as number] : [j]);
}
