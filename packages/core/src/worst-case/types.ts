import type { HeldCertain } from "../derivative/finding/types";
import type { ReasonCode } from "../lp/backend/reasons";

/** What no plan was found to protect at a level. Fewer rows may do. */
export interface Unprotected extends Omit<HeldCertain, "derivative"> {
  /** How many rows and bounds are uncertain, these included. */
  readonly uncertain: number;
  /** The worst case of the rest, with these held certain. */
  readonly worst: RangeEnd;
}

/** The best or the worst optimum over all data within α × their radii. */
export interface RangeEnd {
  /** Constant included. An infeasible model is infinitely bad, an unbounded one infinitely good. */
  readonly value: number;
  /**
   * - `exact`: no data within the radii go further.
   * - `attained`: some data give `value`, so the true end is at least this bad (or this good).
   * - `estimate`: the model is too ill-conditioned for doubles to say more.
   */
  readonly kind: "exact" | "attained" | "estimate";
  /**
   * Of a worst case: it is proved that no data within the level are infeasible or give a worse
   * optimum than this. It is `value` when that is exact, and infinite without a proof.
   */
  readonly guarantee?: number;
  /** With parameters: values of them that give `value`, unless that is the nominal optimum. */
  readonly parameters?: readonly { readonly name: string; readonly value: number }[];
  /** Over scenarios: the name of the first that gives `value`. */
  readonly scenario?: string;
  /** Why the value is less than exact. */
  readonly reason?: string;
  readonly reasonCode?: ReasonCode;
  /** False when no LP of this level was solved, so that `value` is that of a lower level. */
  readonly computed?: false;
  /** A finite value as a fraction, from an exact backend. */
  readonly rational?: { readonly value: string; readonly guarantee?: string };
}

export interface RangePoint {
  readonly alpha: number;
  readonly best: RangeEnd;
  readonly worst: RangeEnd;
  /** The nominal optimum made worse by α × d_w. Present when the verdict is `finite`. */
  readonly tangent?: number;
}

/** The least level found at which errors in the data can make the model infeasible. */
export interface Breaks {
  /** Rounded up to six digits. It is 0 when any error, however small, can. */
  readonly alpha: number;
  /** A small set of rows that cannot all hold there. Empty if none was proved in time. */
  readonly rows: readonly string[];
  /** The bounds that take part, as `bound:NAME`, but for lower bounds of 0. */
  readonly bounds?: readonly string[];
  /**
   * - `exact`: no smaller level can be infeasible.
   * - `attained`: this level can be, and a smaller one may.
   * - `estimate`: the model is too ill-conditioned for doubles to say more.
   */
  readonly kind: "exact" | "attained" | "estimate";
  /** Why the level is less than exact. */
  readonly reason?: string;
  readonly reasonCode?: ReasonCode;
}
