import { tightBounds, withPricedFixed, type Vertex } from "../../lp/basis/vertex";
import type { Face } from "../../lp/faces/face";
import type { OptimalSets } from "../../lp/faces/optimal-sets";
import type { Way } from "../../lp/faces/terms";
import type { Field } from "../../numeric/field";
import type { Matrix } from "../../numeric/sparse";
import { ParametricWalk, type Walked } from "./parametric-walk";
import { dualSystem, type System } from "./system";

/**
 * The right-hand sides, or the costs. The optimum is convex in bᵢ, with the largest yᵢ of Y* as its
 * right slope and the least as its left; it is concave in cⱼ, with the ends of xⱼ on X* reversed.
 */
export interface PriceGroup<T> {
  /** The system whose rows these data are, for the slopes of the nominal vertex. */
  readonly system: System<T>;
  /** The matrix of `system` by rows. */
  readonly byRow: Matrix<T>;
  /** The system whose columns are the slopes: Y* or X*. */
  readonly slopes: System<T>;
  /** The same set, reduced to what can move. */
  face(): Face<T>;
  /** 1 when the right slope is the larger one, and −1 otherwise. */
  readonly curvature: Way;
  walk(datum: number, direction: Way, slopeOnly: boolean): Walked<T>;
  /** `system` for another vertex of `slopes`. */
  systemAt(vertex: Vertex<T>): System<T>;
}

export function priceGroups<T>(
  field: Field<T>,
  sets: OptimalSets<T>,
): { rows: PriceGroup<T>; columns: PriceGroup<T> } {
  const { program, vertex: optimum, byRow } = sets;
  const { cost } = program;
  const [n, m] = [cost.length, program.rowLower.length];
  const primalSystem = (isPriced?: (variable: number) => boolean): System<T> => ({
    ...optimum,
    program: withPricedFixed(field, program, optimum, isPriced),
  });
  const primal = primalSystem();
  const dual = dualSystem(field, program, byRow, optimum, sets.tight);
  let walks: ParametricWalk<T> | undefined;
  const walk: PriceGroup<T>["walk"] = (...side) =>
    (walks ??= new ParametricWalk(sets)).walk(...side);
  return {
    rows: {
      system: primal,
      byRow,
      slopes: dual,
      face: () => sets.dual(),
      curvature: 1,
      walk: (row, ...rest) => walk(n + row, ...rest),
      systemAt: ({ value }) =>
        primalSystem((v) =>
          v < n ? field.compare(value[m + v], cost[v]) !== 0 : field.sign(value[v - n]) !== 0,
        ),
    },
    columns: {
      system: dual,
      byRow: program.matrix,
      slopes: primal,
      face: () => sets.primal(),
      curvature: -1,
      walk,
      systemAt: (vertex) =>
        dualSystem(field, program, byRow, optimum, tightBounds(field, program, vertex)),
    },
  };
}
