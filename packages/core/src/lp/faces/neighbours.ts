import { MOST } from "../../numeric/budgets";
import { dualStops, primalStops, type Stop } from "../basis/ratio-test";
import { AT_UPPER } from "../basis/vertex";
import type { OptimalSets } from "./optimal-sets";

/**
 * Whether one of a few pivots leads to another optimal x, or y. That shows without an LP that the
 * optimum is not unique, as in most real models. False proves nothing.
 */
export function hasOptimalNeighbour<T>(sets: OptimalSets<T>, side: "primal" | "dual"): boolean {
  const { field, program, vertex, tight } = sets;
  // A tie in the reduced costs opens a move of x, and one at a bound a move of y.
  const ties = sets.ties[side === "primal" ? "dual" : "primal"];
  if (ties.length === 0 || sets.factored.wasSingular) return false;
  const stopsOf = (v: number): Stop<T>[] => {
    const inward = tight[v] === AT_UPPER ? -1 : 1;
    return side === "primal"
      ? primalStops(field, program, vertex.value, sets.factored.column(v), inward)
      : dualStops(field, program, vertex, sets.factored.row(v), inward);
  };
  // Ties that lie together are alike, so those that are tried are spread out.
  const stride = Math.ceil(ties.length / MOST.neighbours);
  return ties.some(
    (v, k) => k % stride === 0 && stopsOf(v).every(({ step }) => field.sign(step) > 0),
  );
}
