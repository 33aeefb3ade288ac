import { MOST } from "../../numeric/budgets";
import type { Field } from "../../numeric/field";
import { positionsWhere, vectorOf } from "../../numeric/sparse";
import type { FactoredBasis } from "../basis/factored-basis";
import { AT_BOTH, AT_LOWER, AT_UPPER, type Ties, type Vertex } from "../basis/vertex";
import type { LinearProgram } from "../program/program";
import { addTerm, withoutZeros, type Terms, type Way } from "./terms";

/** Flags for a change as it is given, and for its opposite. */
const [AHEAD, BACK] = [1, 2];

interface Optimum<T> {
  readonly field: Field<T>;
  readonly program: LinearProgram<T>;
  readonly vertex: Vertex<T>;
  readonly tight: Uint8Array;
  readonly ties: Ties;
  /** Read only where it is needed, as that factorises the basis. */
  readonly factored: FactoredBasis<T>;
}

/** What the basis does with a change of the right-hand sides, or of the costs. */
interface Response<T> {
  /**
   * The degenerate variables that it moves, each with the directions of the change in which that
   * makes the basis infeasible.
   */
  readonly ended: readonly (readonly [variable: number, breaks: number])[];
  /** How a column moves, or the dual of a row. */
  readonly move: (at: number) => T;
}

/** Entries of A_D: `by` times a move at `from` is taken from the next order's change at `to`. */
export type Feedback<T> = readonly { readonly from: number; readonly to: number; readonly by: T }[];

/**
 * Shows by a solve or a few with the optimal basis that it stays feasible, or dual feasible, under a
 * small change. It often does even where the optimal sets are large, and then no LP is needed.
 */
export class BasisTest<T> {
  private readonly brokenAtOnce = new WeakMap<Terms<T>, number>();
  private readonly brokenLater = new WeakMap<Terms<T>, number>();

  /** @param matters Whether a change at a row, or a column, can break the basis. */
  private constructor(
    private readonly field: Field<T>,
    private readonly respond: { to(change: Terms<T>): Response<T> | undefined }["to"],
    private readonly matters: (at: number) => boolean,
  ) {}

  static of<T>(optimum: Optimum<T>): Record<"limits" | "costs", BasisTest<T>> {
    const { field, program, vertex, tight } = optimum;
    const { cost, matrix } = program;
    const n = cost.length;
    const isTied = (v: number): boolean => tight[v] !== AT_BOTH && field.sign(vertex.dual[v]) === 0;
    let place: Int32Array | undefined;

    const toLimits = (p: Terms<T>): Response<T> | undefined => {
      const { basic, factors, wasSingular } = optimum.factored;
      if (wasSingular) return undefined;
      if (!place) {
        place = new Int32Array(tight.length).fill(-1);
        for (const [k, v] of basic.entries()) place[v] = k;
      }
      const at = place;
      const moves = factors.solve(vectorOf(field, basic.length, (i) => p.get(i) ?? field.zero));
      const ended = positionsWhere(
        basic.length,
        (k) => tight[basic[k]] !== 0 && field.sign(moves[k]) !== 0,
      ).map((k) => [basic[k], leaving(tight[basic[k]], field.sign(moves[k]))] as const);
      return { ended, move: (j) => moves[at[j]] ?? field.zero };
    };

    const toCosts = (q: Terms<T>): Response<T> | undefined => {
      const { basic, factors, wasSingular } = optimum.factored;
      if (wasSingular) return undefined;
      const y = factors.solveTransposed(
        vectorOf(field, basic.length, (k) => q.get(basic[k]) ?? field.zero),
      );
      const ended = optimum.ties.dual.flatMap((v) => {
        let reduced = v < n ? (q.get(v) ?? field.zero) : y[v - n];
        for (let k = matrix.start[v]; v < n && k < matrix.start[v + 1]; k++) {
          reduced = field.sub(reduced, field.mul(matrix.value[k], y[matrix.index[k]]));
        }
        // A reduced cost must push its variable against the bound that it is at.
        const sign = field.sign(reduced);
        return sign === 0 ? [] : [[v, leaving(tight[v] || AT_BOTH, sign)] as const];
      });
      return { ended, move: (i) => y[i] };
    };

    return {
      limits: new BasisTest(field, toLimits, (i) => tight[n + i] !== 0),
      costs: new BasisTest(field, toCosts, isTied),
    };
  }

  /** Whether the basis survives `way` × `change` to first order. */
  survives(change: Terms<T>, way: Way): boolean {
    if (!this.brokenAtOnce.has(change)) {
      const ended = this.respond(change)?.ended;
      this.brokenAtOnce.set(
        change,
        ended?.reduce((all, [, breaks]) => all | breaks, 0) ?? AHEAD + BACK,
      );
    }
    return !((this.brokenAtOnce.get(change) as number) & flagOf(way));
  }

  /**
   * Whether the basis survives to all orders in α. The change to its matrix turns each order's move
   * into the next order's change.
   */
  lasts(change: Terms<T>, feedback: Feedback<T>, way: Way): boolean {
    if (change.size === 0 || !this.survives(change, way)) return false;
    if (!this.brokenLater.has(change)) this.brokenLater.set(change, this.follow(change, feedback));
    return !((this.brokenLater.get(change) as number) & flagOf(way));
  }

  /**
   * A degenerate variable is decided by the first order that moves it. Once an order is a multiple
   * of the last, no later one moves another.
   */
  private follow(first: Terms<T>, feedback: Feedback<T>): number {
    const { field } = this;
    const decided = new Set<number>();
    let [change, broken] = [first, 0];
    for (let order = 1; order <= MOST.basisOrders && broken !== AHEAD + BACK; order++) {
      const response = this.respond(change);
      if (!response) break;
      for (const [v, breaks] of response.ended) {
        if (!decided.has(v)) broken |= order % 2 === 1 ? breaks : (breaks & AHEAD) * (AHEAD + BACK);
        decided.add(v);
      }
      const sums = new Map<number, T>();
      for (const { from, to, by } of feedback) {
        if (this.matters(to))
          addTerm(field, sums, to, field.neg(field.mul(by, response.move(from))));
      }
      const next = withoutZeros(field, sums);
      if (isMultiple(field, next, change)) return broken;
      change = next;
    }
    return AHEAD + BACK;
  }
}

function flagOf(way: Way): number {
  return way > 0 ? AHEAD : BACK;
}

/** The ways in which a move of this sign leaves the bounds that a variable is at. */
function leaving(tight: number, sign: number): number {
  const [ahead, behind] = sign > 0 ? [AT_UPPER, AT_LOWER] : [AT_LOWER, AT_UPPER];
  return (tight & ahead ? AHEAD : 0) | (tight & behind ? BACK : 0);
}

function isMultiple<T>(field: Field<T>, a: Terms<T>, b: Terms<T>): boolean {
  if (a.size !== b.size || [...a.keys()].some((at) => !b.has(at))) return a.size === 0;
  const ratios = Array.from(a, ([at, value]) => field.div(value, b.get(at) as T));
  return ratios.every((ratio) => field.compare(ratio, ratios[0]) === 0);
}
