import type { Vector } from "../../numeric/field";
import type { Run } from "../backend/run";
import { optimumOf } from "../solve/solve";
import { FaceProgram } from "./face-program";
import type { OptimalSets } from "./optimal-sets";
import { NO_TERMS, type Terms } from "./terms";

/** The move on X* that minimises Σ |xⱼ − targetⱼ|. */
export async function moveTowards<T>(
  run: Run<T>,
  sets: OptimalSets<T>,
  target: Vector<T>,
): Promise<Terms<T>> {
  const { field, vertex } = sets;
  const face = sets.primal();
  const offOf = (j: number): T => field.sub(vertex.value[j], target[j]);
  if (face.origin.every((j) => field.sign(offOf(j)) === 0)) return NO_TERMS;
  // With σ the sign of g = xⱼ − targetⱼ at the vertex, |g| = σg + 2 max(0, −σg).
  const signOf = (j: number): T =>
    field.fromNumber(field.sign(offOf(j)) || (face.ends.isStuck({ at: j, way: 1 }) ? -1 : 1));
  const builder = new FaceProgram(field, face, signOf);
  face.origin.forEach((at, column) => {
    if (face.ends.isStuck({ at, way: field.sign(signOf(at)) > 0 ? -1 : 1 })) return;
    const row = builder.addRow(field.neg(field.abs(offOf(at))), Infinity);
    builder.set(row, column, signOf(at));
    builder.set(row, builder.addColumn(field.fromNumber(2), field.zero, Infinity), field.one);
  });
  return builder.moveAt((await optimumOf(run, builder.build())).value);
}
