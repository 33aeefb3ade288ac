import type { Derivative, HeldCertain } from "../../derivative/finding/types";
import type { ReasonCode } from "../../lp/backend/reasons";
import type { Level } from "../../uncertainty/levels/level";
import type { PatternKind } from "../../uncertainty/patterns/choose-pattern";
import type { CertainBounds } from "../solve/certain-bounds";
import type { Nominal, ParametricOptions } from "../solve/types";

export interface RangeOptions<T = number> extends ParametricOptions<T> {
  /** One level, or a list of them for a curve. */
  readonly alpha: Level | readonly Level[];
  /** False stops where no guarantee is found, without the result's `heldCertain`. */
  readonly heldCertain?: boolean;
}

/** The result of `range`. */
export interface Range extends Nominal {
  readonly command: "range";
  /** With `parameters` it is `explicit`. */
  readonly pattern: PatternKind;
  /** The names of the parameters, where they are what errs. */
  readonly parameters?: readonly string[];
  /** The level of `best` and `worst`: the largest one given. */
  readonly alpha: number;
  /** Present when `status` is `optimal`. */
  readonly best?: RangeEnd;
  /** Present when `status` is `optimal`. */
  readonly worst?: RangeEnd;
  /** Present when data within `alpha` were found that make the model infeasible. */
  readonly breaks?: Breaks;
  /** The largest level, up to `alpha`, at which it is proved that no data are infeasible. */
  readonly safeUpTo?: number;
  /** Present when `worst` has no guarantee, and holding some rows certain was found to help. */
  readonly heldCertain?: Unprotected;
  /** Present when nonzero bounds bind and the pattern leaves all bounds out. */
  readonly certainBounds?: CertainBounds;
  /** When `alpha` was a list: one point for each distinct level, in rising order. */
  readonly curve?: readonly RangePoint[];
  /** With a curve: the derivative that its tangent is drawn from. */
  readonly derivative?: Derivative;
}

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
  /** With parameters: values of them that give `value`, where this level's search found those. */
  readonly parameters?: readonly { readonly name: string; readonly value: number }[];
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
