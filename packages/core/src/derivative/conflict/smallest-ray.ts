import type { Run } from "../../lp/backend/run";
import { AT_LOWER, AT_UPPER } from "../../lp/basis/vertex";
import type { OptimalSets } from "../../lp/faces/optimal-sets";
import { addTerm, withoutZeros, type Terms } from "../../lp/faces/terms";
import { ProgramBuilder } from "../../lp/program/builder";
import { solveProgram } from "../../lp/solve/solve";
import type { Field } from "../../numeric/field";

/**
 * A ray r of Y* as weights on variables: rᵢ on the row n + i, and −Aⱼᵀr on the column j. A positive
 * weight is on a lower limit and a negative one on an upper limit, and the weighted limits sum to 0.
 */
export type Weights<T> = Terms<T>;

/**
 * An extreme ray of Y* through one of the `wanted` rows, with the given signs or zeros.
 *
 * The search for rays takes as many rows at once as it can, which explains nothing. An extreme ray
 * has no limit to spare, so loosening any one of them removes it. It is a vertex of
 *
 *     min Σ |rᵢ|   over the rays with   Σ |rᵢ| = 1 on the wanted rows.
 */
export async function smallestRay<T>(
  run: Run<T>,
  sets: OptimalSets<T>,
  signs: Int8Array,
  wanted: ReadonlySet<number>,
): Promise<Weights<T> | undefined> {
  const { field } = run;
  const { tight, byRow } = sets;
  const n = tight.length - signs.length;
  const forcing = sets.dualForcing().unitRays((i) => wanted.has(i));
  const alone = [...forcing].find(([i, weight]) => field.sign(weight) === signs[i]);
  if (alone) return withColumns(field, sets, [alone]);

  const builder = new ProgramBuilder(field);
  const norm = builder.addRow(field.one, field.one);
  const constraints = new Map<number, number>();
  const rows = [...signs.keys()].filter(
    (i) => signs[i] !== 0 && tight[n + i] & (signs[i] > 0 ? AT_LOWER : AT_UPPER),
  );
  const signed = (i: number, value: T): T => (signs[i] > 0 ? value : field.neg(value));
  for (const i of rows) {
    const size = builder.addColumn(field.one, field.zero, Infinity);
    if (wanted.has(i)) builder.set(norm, size, field.one);
    for (let k = byRow.start[i]; k < byRow.start[i + 1]; k++) {
      const j = byRow.index[k];
      const lower = tight[j] & AT_LOWER ? -Infinity : field.zero;
      const upper = tight[j] & AT_UPPER ? Infinity : field.zero;
      if (lower === -Infinity && upper === Infinity) continue;
      const constraint = constraints.get(j) ?? builder.addRow(lower, upper);
      constraints.set(j, constraint);
      builder.set(constraint, size, signed(i, byRow.value[k]));
    }
  }
  if (!rows.some((i) => wanted.has(i))) return undefined;
  const solved = await solveProgram(run, builder.build(), { takesFewPivots: true });
  if (solved.status !== "optimal") return undefined;
  const ray = rows.map((i, p) => [i, signed(i, solved.value[p])] as const);
  return withColumns(field, sets, ray);
}

function withColumns<T>(
  field: Field<T>,
  { byRow, program }: OptimalSets<T>,
  ray: readonly (readonly [row: number, weight: T])[],
): Weights<T> {
  const weights = new Map<number, T>();
  for (const [i, weight] of ray) {
    if (field.sign(weight) === 0) continue;
    weights.set(program.cost.length + i, weight);
    for (let k = byRow.start[i]; k < byRow.start[i + 1]; k++)
      addTerm(field, weights, byRow.index[k], field.neg(field.mul(weight, byRow.value[k])));
  }
  return withoutZeros(field, weights);
}
