import type { FoundDerivative } from "../derivative/derivative";
import type { IntervalProgram } from "../derivative/finding/finding";
import type { HeldCertain, MethodOptions } from "../derivative/finding/types";
import type { BoxSolution } from "../guarantee/guarantees";
import type { Reason } from "../lp/backend/reasons";
import type { Run } from "../lp/backend/run";
import type { Model } from "../model/model";
import type { Field, Limit } from "../numeric/field";
import type { Scalar } from "../numeric/literals/scalars";
import type { Moved } from "../parametric/parametric-lp";
import type { ScenarioProgram } from "../uncertainty/levels/scenario-program";
import type { Found, Search } from "./search";
import type { Breaks, RangeEnd, Unprotected } from "./types";

/**
 * The data that errors of each level allow, around one solved model. Independent radii and
 * parameters are different mathematics, and this is all that the worst case asks of either.
 */
export interface UncertaintySet<T> {
  /** The nominal optimum, with radii that enclose the set. */
  readonly interval: IntervalProgram<T>;
  /** The set of those radii. */
  readonly enclosing: UncertaintySet<T>;
  /** The derivative, once it has been found. Searches then start from its scenario. */
  readonly derivative?: FoundDerivative<T>;

  /** Finds the derivative once, where the set has one: it is a measure of independent errors. */
  findDerivative(run: Run<T>, options?: MethodOptions): Promise<FoundDerivative<T> | undefined>;

  /** @param below What a lower level attains, to start from. */
  worst(search: Search<T>, below: Found<T>): Promise<Found<T>>;
  best(search: Search<T>, below: Found<T>): Promise<Found<T>>;

  /**
   * The least level that is found to allow infeasible data.
   *
   * @param worst What `search` found.
   * @param highest Levels above this are of no interest.
   */
  leastBreak(search: Search<T>, worst: Found<T>, highest: number): Promise<Breaks | undefined>;

  /** @param worst What the level is known to attain. Without it any plan will do, however costly. */
  plan(run: Run<T>, level: Scalar, worst?: Found<T>): Promise<RobustPlan<T>>;

  /** Where the derivative blames some rows for a jump or a break: the set without their errors. */
  holdBlamed(): { readonly names: HeldCertain; readonly rest: UncertaintySet<T> } | undefined;
  /** The rows that no plan can protect, where rows can be held certain, and the set without their errors. */
  holdCertain(run: Run<T>, level: Scalar): Promise<HeldCertainSet<T> | undefined>;

  /** The program at the data of a worst case. Its first columns are the model's. */
  programAt(worst: Found<T>, level: Scalar): SplitProgram<T> | undefined;
  /** The same data as a model, in exact arithmetic. Throws `NoAnswer` if the search found none. */
  modelAt(run: Run<T>, worst: Found<T>, level: Scalar): Promise<{ model: Model; changed: number }>;
  /** The same data as values of the parameters, where they are what errs. */
  thetaAt?(found: Found<T>): Scalar[] | undefined;
  /** How a result names them. */
  nameData(found: Found<T>): Pick<RangeEnd, "parameters">;
}

/** A box of values within which all data of a level can be met. */
export interface RobustPlan<T> {
  /** Absent when none was found. */
  readonly box?: BoxSolution<T>;
  /** What errors in the objective's constant add to the box's worst cost. */
  readonly constant?: T;
  /** No box is better; or with no `box`, none exists. */
  readonly isFinal?: boolean;
  /** Why the search ended early. */
  readonly failure?: Reason;
}

export interface HeldCertainSet<T> {
  readonly names: Omit<Unprotected, "worst">;
  readonly rest: UncertaintySet<T>;
}

/** A column in `split` is the sum of its two parts. */
export type SplitProgram<T> = Moved<T> & Partial<Pick<ScenarioProgram<T>, "split">>;

/** What a plan guarantees; +∞ where there is none. */
export function worstCostOf<T>(field: Field<T>, { box, constant }: RobustPlan<T>): Limit<T> {
  return box ? field.add(box.vertex.objective, constant ?? field.zero) : Infinity;
}
