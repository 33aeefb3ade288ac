// Errors within one level are also within every higher one, so as the level rises the worst optimum
// can only worsen and the best only improve. Between two solved levels an end therefore lies between
// what the lower one attains and what bounds the higher one. Nothing more is known: it may bend or jump.
import type { Range, RangeEnd } from "@lpsens/core";
import { pointsOf, wayOfSide, type Side } from "../words/range";

/** At all levels `from` one `to` the other, an end of the range lies between `near` and `far`. */
export interface Stretch {
  readonly from: number;
  readonly to: number;
  /** Some data reach this. It is infinite where they make the model infeasible, or unbounded. */
  readonly near: number;
  /** No data go beyond this. It is infinite without a proof. */
  readonly far: number;
}

export function stretchesOf(range: Range, side: Side): Stretch[] {
  const { objective = NaN, breaks } = range;
  const way = wayOfSide(side, range);
  const ends = pointsOf(range).map(({ alpha, [side]: end }) => ({ alpha, end }));
  if (side === "worst" && breaks)
    ends.push({ alpha: breaks.alpha, end: { value: way * Infinity, kind: breaks.kind } });
  const boundOf = ({ value, kind, guarantee, computed }: RangeEnd): number =>
    guarantee ?? (kind === "exact" && computed !== false ? value : way * Infinity);
  const levels = [...new Set([0, ...ends.map(({ alpha }) => alpha)])].sort((a, b) => a - b);
  return levels.slice(1).map((to, k) => {
    const from = levels[k];
    const below = ends.filter(({ alpha, end }) => alpha <= from && end.kind !== "estimate");
    const above = ends.filter(({ alpha }) => alpha >= to);
    const near = below.reduce((most, { end }) => Math.max(most, way * end.value), way * objective);
    const far = above.reduce((least, { end }) => Math.min(least, way * boundOf(end)), Infinity);
    return { from, to, near: way * near, far: way * far };
  });
}
