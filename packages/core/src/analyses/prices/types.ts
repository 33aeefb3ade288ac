import type { RunOptions } from "../../lp/backend/run";
import type { Nominal } from "../solve/types";

export interface PricesOptions<T = number> extends RunOptions<T> {
  /** Also price each finite bound. */
  readonly bounds?: boolean;
  /** Names or globs, as in `certain`, of the rows and columns to price. By default all. */
  readonly select?: readonly string[];
  /**
   * Intervals are most of the work. With this, only so many prices of each kind get theirs, those
   * that a report shows first, and the others may be `partial`. By default all do.
   */
  readonly intervals?: number;
}

/** The result of `prices`. The lists are present when `status` is `optimal`. */
export interface Prices extends Nominal {
  readonly command: "prices";
  /** One for each right-hand side, in the model's order. A ranged row's limits move together. */
  readonly rows?: readonly Price[];
  /** One for each cost, in the model's order. */
  readonly columns?: readonly Price[];
  /** When asked for: one for each finite bound, in the model's order. */
  readonly bounds?: readonly BoundPrice[];
  /** False when some entry is `partial` or `unfinished`. A warning says why, unless it is the option `intervals`. */
  readonly complete?: boolean;
  /** Why some entry is less than exact. */
  readonly reason?: string;
}

/** The price of a bound of the column `name`. */
export interface BoundPrice extends Price {
  /** `both` for a fixed variable, whose bounds move together. */
  readonly side: "lower" | "upper" | "both";
  readonly nominal: number;
}

/**
 * The optimum as a function of one datum, around its nominal value. A side on which the model
 * turns infeasible or unbounded at once has an infinite slope, and an interval that ends at 0.
 */
export interface Price {
  readonly name: string;
  /** The datum's current value; a ranged row's lower limit. Absent for a row with no limit. */
  readonly nominal?: number;
  /** A ranged row's upper limit. */
  readonly nominalUpper?: number;
  /**
   * - `exact`: both slopes, and the whole of both intervals.
   * - `partial`: the slopes are exact, and hold from `from` to `to` and perhaps further.
   * - `unfinished`: a slope is missing, and so is its end of the interval.
   * - `estimate`: the model is too ill-conditioned for doubles to say more.
   */
  readonly kind: "exact" | "partial" | "unfinished" | "estimate";
  /** The slope of the optimum as the datum falls. */
  readonly left?: number;
  /** The slope of the optimum as the datum rises. */
  readonly right?: number;
  /** Whether `left` and `right` differ, so that no single price is right. Needs both. */
  readonly differs?: boolean;
  /** `left` holds for changes of the datum from this offset ≤ 0 up to 0. */
  readonly from?: number;
  /** `right` holds for changes of the datum from 0 up to this offset ≥ 0. */
  readonly to?: number;
  /** The finite numbers as fractions, from an exact backend. */
  readonly rational?: {
    readonly left?: string;
    readonly right?: string;
    readonly from?: string;
    readonly to?: string;
  };
}
