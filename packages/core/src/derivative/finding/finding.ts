import type { Reason } from "../../lp/backend/reasons";
import type { Run } from "../../lp/backend/run";
import type { Point, Vertex } from "../../lp/basis/vertex";
import type { LinearProgram } from "../../lp/program/program";
import type { Optimal } from "../../lp/solved-problem";
import type { Pattern } from "../../model/model";
import type { Limit, Vector } from "../../numeric/field";
import type { Scalar } from "../../numeric/literals/scalars";
import { withBoundRows } from "../../uncertainty/bounds/bound-rows";
import { withPattern, type UncertainProblem } from "../../uncertainty/radii/radii";
import { liftOptimum } from "./lift-optimum";
import type { Derivative, Kind, MethodOptions, Verdict } from "./types";

/** What a method starts from: a solved model with its radii. */
export interface IntervalProgram<T> extends Optimal<T> {
  readonly run: Run<T>;
  readonly problem: UncertainProblem<T>;
  readonly options: MethodOptions;
  /** The level at which to try the scenario of a finite rate. Without it, none is tried. */
  readonly quotedLevel?: (dw: number) => Scalar;
}

/** @param level The largest α that will be asked; without it, only small ones. */
export function intervalProgramOf<T>(
  solved: Optimal<T> & { readonly run: Run<T> },
  pattern: Pattern,
  options: MethodOptions,
  level: Scalar = 0,
): IntervalProgram<T> {
  const lifted = withBoundRows(solved.problem.model, pattern, level);
  const optimal = liftOptimum(solved, lifted.model);
  return { ...solved, ...optimal, problem: withPattern(optimal.problem, lifted.pattern), options };
}

/** What a method finds, in the backend's field and by index. `analyze` turns it into a result. */
export interface Finding<T> {
  readonly verdict: Verdict;
  readonly kind: Kind;
  /** d_w as far as `kind` says, or the size of a jump. Absent for `turns-infeasible`. */
  readonly value?: T;
  /** The upper end of a bracket. */
  readonly upper?: Limit<T>;
  readonly reason?: Reason;
  /** The optimal pair at which h is `value`, from which the contributors are read. */
  readonly point?: Point<T>;
  /** False when other optimal pairs split h in other ways. */
  readonly unique?: boolean;
  /** The scenario that attains the finding, and a nominal vertex to start its solve from. */
  readonly scenario?: {
    readonly signs: Int8Array;
    readonly near: Vertex<T>;
    /** See `Reduced.fixedByRadii`. */
    readonly fixedByRadii?: boolean;
    /** For `turns-infeasible`: the program with what the rays force, if that had to be solved. */
    readonly restriction?: { readonly program: LinearProgram<T>; readonly farkas: Vector<T> };
  };
  readonly blamed?: readonly number[];
  /** With `blamed`: the last feasible optimum as errors forced more and more columns to 0. */
  readonly lastPlan?: Vertex<T>;
  /** Goes on after `jump` or `turns-infeasible`, with the rows to blame held certain. */
  readonly holdCertain?: (run: Run<T>) => Promise<HeldRows<T>>;
  /** Fields of the result that belong to one method. */
  readonly details?: Partial<Derivative>;
}

export interface HeldRows<T> {
  readonly rows: readonly number[];
  readonly problem: UncertainProblem<T>;
  /** Finds the derivative of `problem`. */
  readonly find: () => Promise<Finding<T>>;
}

/** A method throws `NoAnswer` when it does not apply or cannot finish. */
export type MethodImplementation = <T>(
  interval: IntervalProgram<T>,
) => Finding<T> | Promise<Finding<T>>;
