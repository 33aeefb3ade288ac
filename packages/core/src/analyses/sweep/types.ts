import type { RunOptions } from "../../lp/backend/run";
import type { Scalar } from "../../numeric/literals/scalars";
import type { Piece } from "../../parametric/path/pieces";
import type { ParameterMove } from "../../uncertainty/parameters/moves";
import type { ParameterSource } from "../../uncertainty/parameters/parameter";
import type { IntegerChange } from "../solve/integer-changes";
import type { Nominal } from "../solve/types";

export interface SweepOptions<T = number> extends RunOptions<T> {
  /**
   * What moves, and how far: `NAME=LOW..HIGH`, or the three apart. The name is that of a parameter,
   * `cost:NAME`, `rhs:NAME`, or the bare name of a column or a row. A number is the value itself, and
   * text such as `"-10%"` a change of the data. A parameter has its own range by default.
   */
  readonly vary: string | { readonly name: string; readonly low?: Scalar; readonly high?: Scalar };
  /** The parameters that `vary` may name. The others stay at 0. */
  readonly parameters?: readonly ParameterSource[];
  /** Names or globs of the columns whose values each point lists. */
  readonly select?: readonly string[];
}

/**
 * The result of `sweep`. `status` and `objective` are those of the model as it stands, which need not
 * have an optimum for there to be `points`.
 */
export interface Sweep extends Nominal {
  readonly command: "sweep";
  readonly vary: Varied;
  /**
   * - `exact`: the optimum is the straight line from each point to the next.
   * - `estimate`: the points are solved, and the lines between are within about 0.1% of the optimum.
   * - `unfinished`: some pieces are left open, and an end may be missing.
   */
  readonly kind?: "exact" | "estimate" | "unfinished";
  /** Why it is less than exact. */
  readonly reason?: string;
  /** In order: both ends, each breakpoint once, and a point on either side of a jump. */
  readonly points?: readonly SweepPoint[];
  /** What lies between each point and the next. */
  readonly pieces?: readonly SweepPiece[];
  /** Where the best integer values change. */
  readonly switches?: readonly Switch[];
  /** The decisions that change most along the way, or those that are selected. */
  readonly decisions?: readonly SweptDecision[];
  /** With the option `select`: the names of the columns in each point's `values`. */
  readonly selected?: readonly string[];
  /** True where no other plan with the same integers is optimal between the points. */
  readonly uniqueValues?: true;
}

/** What a sweep moves. Its values are the cost or right-hand side itself, or units of the parameter. */
export interface Varied {
  /** As it was written. */
  readonly name: string;
  readonly kind: "parameter" | "cost" | "rhs";
  /** The parameter, column or row, as the files spell it. */
  readonly target: string;
  /** Its value in the model; 0 for a parameter. */
  readonly nominal: number;
  readonly low: number;
  readonly high: number;
  /** What a unit of the parameter does. */
  readonly move?: ParameterMove;
}

export interface SweepPoint {
  readonly at: number;
  readonly status: "optimal" | "infeasible" | "unbounded";
  readonly objective?: number;
  /** The same as fractions, from an exact backend. */
  readonly rational?: { readonly at: string; readonly objective?: string };
  /** With the option `select`: the value of each of those variables in an optimal plan. */
  readonly values?: Readonly<Record<string, number>>;
}

export interface SweepPiece {
  readonly from: number;
  readonly to: number;
  /**
   * - `exact`: the optimum is the straight line, or `status` holds throughout.
   * - `estimate`: the same, as far as the solves show.
   * - `attained`: a plan reaches the line, but other integer values may do better.
   * - `switch`: the two points are side by side, and the optimum may jump or end between them.
   * - `unfinished`: nothing is known between them.
   */
  readonly kind: Piece<unknown>["kind"];
  /** Strictly between the two points. Absent for a `switch` and where it is `unfinished`. */
  readonly status?: SweepPoint["status"];
  /** The change of the optimum for each unit. */
  readonly slope?: number;
  /** With `select`: the values at its two ends. The plan may jump from one piece to the next. */
  readonly values?: Readonly<Record<string, readonly [from: number, to: number]>>;
}

export interface Switch {
  /** The last point with the old values, and the first with the new. They are one unless the optimum jumps. */
  readonly before: number;
  readonly after: number;
  readonly changes: readonly IntegerChange[];
}

export interface SweptDecision {
  readonly name: string;
  /** In the model as it stands. */
  readonly nominal?: number;
  /** At the first and the last point that have an optimum. */
  readonly first: number;
  readonly last: number;
  readonly least: number;
  readonly greatest: number;
  /**
   * Where it leaves 0 or falls to it, in order. Absent if it does so too often to tell, or only
   * because several plans are optimal.
   */
  readonly thresholds?: readonly Threshold[];
}

export interface Threshold {
  /** It is somewhere from `before` to `after`, which are one where it is known exactly. */
  readonly before: number;
  readonly after: number;
  /** Whether the decision is 0 below it, and not above. */
  readonly enters: boolean;
}
