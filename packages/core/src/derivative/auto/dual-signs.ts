import type { Point } from "../../lp/basis/vertex";
import type { Face } from "../../lp/faces/face";
import type { Way } from "../../lp/faces/terms";
import { isFiniteLimit, limitSign, type Limit } from "../../numeric/field";
import { limitRadius, type UncertainProblem } from "../../uncertainty/radii/radii";

/** X* and Y* around one optimal pair. */
export interface OptimalPairs<T> {
  readonly base: Point<T>;
  readonly primal: Face<T>;
  readonly dual: Face<T>;
  /** Nonzero on the rows that were reduced away, whose y stays zero. */
  readonly settled: Int8Array;
}

/** A row whose dual can move on Y* and counts in h. */
export interface DualSign {
  readonly row: number;
  /** The sign of yᵢ: on all of Y*, or at the base point if the row is ambiguous. */
  readonly sign: Way;
  /** The face's outer bounds do not rule out the other sign. */
  readonly ambiguous: boolean;
}

export function dualSigns<T>(
  problem: UncertainProblem<T>,
  { base, primal, dual, settled }: OptimalPairs<T>,
): DualSign[] {
  const { field, radii } = problem;
  if (dual.origin.length === 0) return [];
  const moves = new Uint8Array(base.x.length);
  for (const j of primal.origin) moves[j] = 1;
  const hasRadius = radii.matrix.rowsOn((j) => moves[j] === 1 || field.sign(base.x[j]) !== 0);
  return dual.origin.flatMap((row, column) => {
    if (settled[row]) return [];
    const y = base.y[row];
    const signAt = (move: Limit<T>): number =>
      limitSign(field, isFiniteLimit(move) ? field.add(y, move) : move);
    const canFall = signAt(dual.outerBounds.lower[column]) < 0;
    const canRise = signAt(dual.outerBounds.upper[column]) > 0;
    const sign = canFall && (!canRise || field.sign(y) < 0) ? -1 : 1;
    const counts = hasRadius[row] || field.sign(limitRadius(radii, row, sign)) > 0;
    return counts ? [{ row, sign, ambiguous: canFall && canRise }] : [];
  });
}
