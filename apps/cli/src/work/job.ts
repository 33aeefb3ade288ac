// What passes between the main thread, which reads and prints, and the workers, which solve.
import type { MessagePort } from "node:worker_threads";
import type { Place, Progress } from "@lpsens/core";
import type { Share } from "@lpsens/core/commands";
import type { Report } from "@lpsens/report";
import type { Settings } from "../args/settings";

export interface Job {
  /** The model's position on the command line. */
  readonly index: number;
  /** As typed. */
  readonly file: string;
  readonly bytes: Uint8Array;
  readonly settings: Settings;
  readonly reportsProgress: boolean;
  /** Where several workers share the work on one model. */
  readonly share?: Share;
  /** With a `share`: the first worker's lines to each of the others, or another's line to the first. */
  readonly ports?: readonly MessagePort[];
}

export type Outcome = Success | { readonly failure: Failure };

export interface Success {
  /** Has the one result that the command asked for. */
  readonly report: Report;
  readonly warnings: readonly string[];
  /** False gives the exit code 1. */
  readonly hasAnswer: boolean;
  /** Why not, where the result's `message` does not say. */
  readonly whyNot?: string;
  /** For `--list-held`. */
  readonly heldNames?: string;
  /** In place of a result, for a job with a `share`. */
  readonly part?: object;
  /** For `--html`. */
  readonly page?: Report;
  /** From a command that writes a model. */
  readonly modelText?: string;
  /** Set once the model and the page have been written, or could not be. */
  saved?: Saved[];
}

export interface Saved {
  readonly file?: string;
  readonly error?: string;
}

export interface Failure {
  readonly message: string;
  readonly code: number;
  readonly place?: Place;
}

export const PROGRESS_CHANNEL = "lpsens-progress";

export interface ProgressMessage extends Progress {
  readonly index: number;
  readonly backend?: string;
}
