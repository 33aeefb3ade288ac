import type { Run } from "../../../lp/backend/run";
import type { Face } from "../../../lp/faces/face";
import { FaceProgram } from "../../../lp/faces/face-program";
import type { OptimalSets } from "../../../lp/faces/optimal-sets";
import type { Polyhedron } from "../../../lp/faces/polyhedron";
import { raysOf } from "../../../lp/faces/rays";
import { NO_TERMS, type Terms, type Way } from "../../../lp/faces/terms";
import { sizeOf } from "../../../lp/program/program";
import { MOST, WORK } from "../../../numeric/budgets";
import { gradientInX, gradientInY, pairedRows, type OptimalMoves, type Rate } from "./rate";

/**
 * Proves that the max–min bounds the slope. It does from above if the rays of Y* leave A_D alone,
 * and from below if those of X* do; docs/mathematics.md has the condition in full.
 * With several rates, the proof holds for all their combinations.
 *
 * @param at Where g is bounded; without it, the proof holds for any pair.
 * @param way For one rate, of which `at` is the saddle point.
 */
export async function boundsSlope<T>(
  run: Run<T>,
  sets: OptimalSets<T>,
  from: "above" | "below",
  rates: readonly Rate<T>[],
  at?: OptimalMoves<T>,
  way?: Way,
): Promise<boolean> {
  const isDual = from === "above";
  const [own, other] = isDual ? (["row", "column"] as const) : (["column", "row"] as const);
  const entries = rates.length === 1 ? rates[0].entries : rates.flatMap((rate) => rate.entries);
  const movesMore = rates.some(({ direction }) =>
    direction.some(({ of }) => (isDual ? of === "lower" || of === "upper" : of === "cost")),
  );
  // One column's changes are those of a right-hand side, at a pace that the column's value sets.
  if (!movesMore && entries.every((entry) => entry[other] === entries[0][other])) return true;

  const against = at?.[isDual ? "x" : "y"];
  const gradients = rates.map((rate) =>
    (isDual ? gradientInY : gradientInX)(sets.field, rate, against ?? NO_TERMS),
  );
  const splits = isDual ? rates.flatMap((rate) => rate.splits) : [];
  const dragged = new Set(isDual ? rates.flatMap((rate) => [...rate.dragged]) : []);
  // The coordinates on which g may have a slope.
  const disturbed = [...gradients, ...splits.map(({ gradient }) => gradient)]
    .flatMap((terms) => [...terms.keys()])
    .concat(at ? [] : rates.flatMap(isDual ? pairedRows : ({ pairs }) => [...pairs.keys()]));
  const isAtVertex = against?.size === 0 && dragged.size === 0;
  if (isAtVertex && disturbed.length === 0) return true;
  const face = isDual ? sets.dual() : sets.primal();
  const exposed = entries.filter((entry) => face.mayBeUnbounded(entry[own]));
  if (exposed.length === 0) return true;

  await run.checkpoint();
  const forcing = isDual ? sets.dualForcing() : sets.primalForcing();
  const held = forcing.heldDespite(disturbed);
  const heldByLevelRays = new Set<number>();
  const isExempt = (line: number): boolean =>
    (held[line] === 1 || heldByLevelRays.has(line)) && !dragged.has(line);
  const findSuspects = (): Set<number> =>
    new Set(exposed.filter((entry) => !isExempt(entry[other])).map((entry) => entry[own]));
  const suspects = findSuspects();
  if (suspects.size === 0) return true;
  await run.checkpoint(WORK.perEntry * sizeOf(sets.program));
  const test = sets.basisTest[isDual ? "limits" : "costs"];
  const isPlain = way && isAtVertex && rates[0].splits.length === 0;
  if (isPlain) {
    const feedback = entries.map((e) => ({ from: e[other], to: e[own], by: e.by }));
    if (test.lasts(gradients[0], feedback, way)) return true;
  }

  // Where the gradient is known, only rays along which g is level count.
  const isKnown = rates.length === 1 && splits.length === 0 && (at || rates[0].pairs.size === 0);
  const gradient = isKnown ? gradients[0] : NO_TERMS;
  if (await isClear(run, face, gradient, suspects)) return true;
  if (!isKnown || face.origin.length > MOST.raySearch) return false;
  for await (const ray of levelRays(run, face, gradient, suspects))
    for (const line of forcing.heldBy(ray)) heldByLevelRays.add(line);
  const left = findSuspects();
  return left.size < suspects.size && isClear(run, face, gradient, left);
}

/** Whether every level ray is zero on some coordinates. */
async function isClear<T>(
  run: Run<T>,
  face: Face<T>,
  gradient: Terms<T>,
  suspects: ReadonlySet<number>,
): Promise<boolean> {
  const sloping = [...gradient.keys()].filter((at) => face.mayBeUnbounded(at));
  const projection = face.projection([...suspects, ...sloping]);
  for await (const ray of levelRays(run, projection, gradient, suspects))
    if ([...ray.keys()].some((at) => suspects.has(at))) return false;
  return true;
}

function levelRays<T>(
  run: Run<T>,
  face: Polyhedron<T>,
  gradient: Terms<T>,
  suspects: ReadonlySet<number>,
): AsyncGenerator<Terms<T>> {
  const builder = new FaceProgram(run.field, face);
  builder.setTerms(builder.addRow(run.field.zero, run.field.zero), gradient);
  const { origin, outerBounds } = face;
  return raysOf(run, { moves: builder.build(), origin, outerBounds }, (at) => suspects.has(at));
}
