import type { Pattern } from "./model/model";
import type { LPSolver } from "./solver";

/** How far long work has come. */
export interface Progress {
  /** What is being done, in words for a person. */
  readonly phase: string;
  readonly done?: number;
  readonly total?: number;
  /** The bracket on d_w so far, during the sign search. */
  readonly lower?: number;
  readonly upper?: number;
}

/** What every computation takes. */
export interface RunOptions<T = number> {
  readonly solver: LPSolver<T>;
  /** Seconds beyond the nominal solve; 60 by default. */
  readonly timeLimit?: number;
  /** Seconds for the nominal solve; by default 600, or `timeLimit` if that is given, but at least 5. */
  readonly nominalTimeLimit?: number;
  /** When it fires, the call rejects with its reason. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

/** What every computation on uncertain data takes. */
export interface UncertainOptions<T = number> extends RunOptions<T> {
  /** By default the model's own `uncertainty`, or else `relative`. */
  readonly pattern?: Pattern;
}

export type Method = "auto" | "nondegenerate" | "basis" | "bases" | "tractable" | "signs";

export interface AnalyzeOptions<T = number> extends UncertainOptions<T> {
  /** `auto` by default. */
  readonly method?: Method;
  /** How many entries each list of contributors holds; 10 by default, `Infinity` for all. */
  readonly top?: number;
  /** False stops at `jump` or `turns-infeasible`, without the derivative that would follow. */
  readonly heldCertain?: boolean;
  /** The most optimal bases that the method `bases` lists; 1000 by default. */
  readonly maxBases?: number;
}
