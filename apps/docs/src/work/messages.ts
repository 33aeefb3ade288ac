import type { Analysis, Method, Progress } from "@lpsens/core";
import type { Report } from "@lpsens/report";
import type { Draft, Edited } from "./draft";
import type { Sorted } from "./sort-files";

/** A draft with the contents of its files by their ids, as far as they are still at hand. */
export type Handed = Draft & { readonly contents?: Readonly<Record<string, Blob | undefined>> };

/** A report, with the model that `repair` made. */
export type Answer = Report & { readonly repaired?: { text: string; format: string } };

/** What the worker can do: each job's input and result. */
export interface Jobs {
  /** The report that the draft asks for. */
  report(draft: Handed): Answer;
  compare(draft: Handed): Report;
  /** As `compare`, but quicker, since its times may include loading. */
  compareUntimed(draft: Draft): Report;
  sort(files: readonly File[]): Sorted[];
  /** One analysis for each method, in fractions, with no solver to download. For tiny models. */
  tiny(input: { model: string | object; methods: Method[] }): Analysis[];
}

export type JobName = keyof Jobs;
export type Input<Name extends JobName> = Parameters<Jobs[Name]>[0];
export type Output<Name extends JobName> = ReturnType<Jobs[Name]>;

export interface Request<Name extends JobName = JobName> {
  readonly job: Name;
  readonly input: Input<Name>;
}

/** Why a job has no result, and where to look. */
export interface Failure {
  readonly message: string;
  readonly source: Edited | "settings" | "page";
  /** Nothing is wrong, but the report needs something more. */
  readonly isMissing?: boolean;
  readonly line?: number;
  /** The text of that line. */
  readonly excerpt?: string;
}

/** News of a job that goes on. */
export type Update =
  { readonly progress: Progress & { readonly backend?: string } } | { readonly partial: Report };

export type Ending<Name extends JobName = JobName> =
  { readonly result: Output<Name> } | { readonly failure: Failure };
