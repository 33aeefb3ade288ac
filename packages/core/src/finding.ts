import type { Limit } from "./field";
import type { Point, Vertex } from "./lp/vertex";
import type { UncertainProblem } from "./model/uncertainty";
import type { AnalyzeOptions } from "./options";
import type { Derivative, Kind, Verdict } from "./result";
import type { Run } from "./run";

/** What a method starts from. */
export interface Task<T> {
  readonly run: Run<T>;
  readonly problem: UncertainProblem<T>;
  readonly optimum: Vertex<T>;
  readonly options: AnalyzeOptions<T>;
}

/** What a method finds, in the backend's field and by index. `analyze` turns it into a result. */
export interface Finding<T> {
  readonly verdict: Verdict;
  readonly kind: Kind;
  /** d_w as far as `kind` says, or the size of a jump. Absent for `turns-infeasible`. */
  readonly value?: T;
  /** The upper end of a bracket. */
  readonly upper?: Limit<T>;
  readonly reason?: string;
  /** The optimal pair at which h is `value`, from which the contributors are read. */
  readonly point?: Point<T>;
  /** False when other optimal pairs split h in other ways. */
  readonly unique?: boolean;
  /** The scenario that attains the finding, and a nominal vertex to start its solve from. */
  readonly scenario?: {
    readonly signs: Int8Array;
    readonly near: Vertex<T>;
    /** See `Reduced.byRadii`. */
    readonly byRadii?: boolean;
  };
  /** Whether the finding depends on a variable's tie. By default it depends on all of them. */
  readonly restsOn?: (variable: number) => boolean;
  readonly blamed?: readonly number[];
  /** Goes on after `jump` or `turns-infeasible`, with the rows to blame held certain. */
  readonly holdCertain?: (run: Run<T>) => Promise<Held<T>>;
  /** Fields of the result that belong to one method. */
  readonly details?: Partial<Derivative>;
}

export interface Held<T> {
  readonly rows: readonly number[];
  readonly problem: UncertainProblem<T>;
  /** Finds the derivative of `problem`. */
  readonly find: () => Promise<Finding<T>>;
}

/** A method throws `NoAnswer` when it does not apply or cannot finish. */
export type MethodImplementation = <T>(task: Task<T>) => Finding<T> | Promise<Finding<T>>;
