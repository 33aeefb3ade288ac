import type { Kind, Verdict } from "../../derivative/finding/types";
import type { Progress } from "../../lp/backend/run";
import type { LPSolver } from "../../lp/backend/solver";
import type { Status } from "../../lp/no-optimum";
import type { Analysis, AnalyzeOptions } from "../analyze/types";

/** A backend that is loaded when its turn comes, and disposed of when it ends. */
export interface Backend {
  readonly name: string;
  /** May throw or reject, as when a package is not installed. */
  load(): LPSolver<unknown> | Promise<LPSolver<unknown>>;
}

export interface CompareOptions extends Omit<
  AnalyzeOptions,
  "trial" | "solver" | "fallback" | "onProgress"
> {
  /** They run one after another, in this order. */
  readonly backends: readonly Backend[];
  /** Seconds for each backend's nominal solve; `timeLimit` by default. */
  readonly nominalTimeLimit?: number;
  readonly onProgress?: (progress: Progress & { readonly backend: string }) => void;
}

/** The result of `compare`. */
export interface Comparison {
  readonly command: "compare";
  readonly schemaVersion: 1;
  /** The name of the backend with the most accurate answer. Absent when none has an answer. */
  readonly reference?: string;
  /** One for each backend, in the order given. */
  readonly backends: readonly BackendResult[];
}

/** One backend's row in a comparison. */
export interface BackendResult {
  readonly backend: string;
  /** How its nominal solve ended, or `unavailable` when it could not be loaded. */
  readonly status: Status | "unavailable";
  /** Why there is no optimum, or why the derivative is less than exact. */
  readonly message?: string;
  /** The time of the analysis, without that of loading the backend. */
  readonly seconds: number;
  /** This and the next three are present when `status` is `optimal`. */
  readonly objective?: number;
  readonly verdict?: Verdict;
  readonly kind?: Kind;
  readonly dw?: number;
  /** The size of a `jump`. */
  readonly jump?: number;
  /** Whether its status and verdict are the reference's. Absent when it has neither to give. */
  readonly sameVerdict?: boolean;
  /**
   * How far its `dw` or `jump` is from the reference's, as a share of that (or the plain distance,
   * when that is 0). Infinity when the verdicts differ; absent when there is no verdict.
   */
  readonly deviation?: number;
  /** The same for `objective`. */
  readonly objectiveDeviation?: number;
  /** Its whole result. Absent when it could not be loaded or broke down. */
  readonly analysis?: Analysis;
}
