import type { HedgeMethod } from "../../two-stage/best-hedge";
import type { Level } from "../../uncertainty/levels/level";
import type { Distribution } from "../../uncertainty/parameters/distribution";
import type { PatternKind } from "../../uncertainty/patterns/choose-pattern";
import type { SimulateOptions } from "../simulate/types";
import type { Nominal } from "../solve/types";

/** Without `scenarios`, the errors are drawn as in `simulate`, by default at the level of `explain`. */
export interface HedgeOptions<T = number> extends SimulateOptions<T> {
  /**
   * What the plan is judged by: `"mean"` (the default), `"worst"`, or the mean over a share of the
   * worst scenarios, such as `"10%"`. Without `scenarios`, the worst is that over the parameters' ranges.
   */
  readonly risk?: Level;
  /** Without `scenarios`: so many draws choose the plan, and as many fresh ones judge it. By default it goes by the size. */
  readonly samples?: number;
  /** By default it goes by the size. Where integers adapt, decomposition needs all kept decisions to be binary. */
  readonly solveBy?: HedgeMethod;
}

/**
 * The result of `hedge`. Every figure is the `risk` measure of the model's own objective, and an
 * infeasible scenario makes it infinitely bad. One that the time limit left no room for is absent.
 */
export interface Hedge extends Nominal {
  readonly command: "hedge";
  /** A number is the share of the worst scenarios. */
  readonly risk: "mean" | "worst" | number;
  /** Where the scenarios come from: a list, random draws, or the corners of the parameters' ranges. */
  readonly over: "scenarios" | "draws" | "corners";
  /** These three describe the errors of draws and corners. */
  readonly pattern?: PatternKind;
  readonly parameters?: readonly string[];
  readonly alpha?: number;
  /**
   * `exact`: no plan does better; or without `plan`, none suits all scenarios. `bracket`: the best
   * lies between `value` and `bound`. `estimate`: from draws, or for the `reason` given.
   */
  readonly kind?: "exact" | "bracket" | "estimate";
  readonly reason?: string;
  readonly solvedBy?: HedgeMethod;
  /** With the kept decisions as in `plan`, and the rest adapting to each scenario. */
  readonly value?: number;
  /** No plan does better. Draws give none. */
  readonly bound?: number;
  /** With the kept decisions at the nominal optimum, or as the option `plan` has them. */
  readonly today?: number;
  /** With each scenario's own best decisions, as if it were known beforehand. */
  readonly foresight?: number;
  /** From an exact backend. */
  readonly rational?: { readonly objective: string } & Partial<Record<Measure, string>>;
  /** The kept decisions, in the model's order. */
  readonly plan?: readonly HedgedValue[];
  /** Of draws, these are the fresh ones. */
  readonly scenarios: readonly HedgedScenario[];
  /** Where no plan suits all: some scenarios that cannot be met together. */
  readonly inConflict?: readonly Pick<HedgedScenario, "name" | "at">[];
  /** Present where fresh draws have judged the plan. */
  readonly sampling?: HedgeSampling;
}

export type Measure = "value" | "bound" | "today" | "foresight";

export interface HedgedValue {
  readonly name: string;
  /** Today's value. */
  readonly nominal: number;
  readonly value: number;
  /** Its coefficient in the objective. */
  readonly cost: number;
  /** Where it is not today's: a short decimal for it. Together these were checked in every scenario that chose the plan. */
  readonly rounded?: number;
  /** From an exact backend. */
  readonly rational?: { readonly value: string };
}

/** One scenario's optimum under each plan. */
export interface HedgedScenario {
  readonly name: string;
  /** Those of all add up to 1. */
  readonly weight: number;
  readonly hedged?: number;
  readonly today?: number;
  readonly foresight?: number;
  /** With the option `select`: those variables in one optimal solution under the hedged plan, and under today's. */
  readonly values?: Readonly<Record<string, number>>;
  readonly todayValues?: Readonly<Record<string, number>>;
  /** Of a corner: the value of each parameter. */
  readonly at?: readonly { readonly name: string; readonly value: number }[];
}

export interface HedgeSampling {
  /** So many draws chose the plan, and as many others judge it. Those are the draws of `simulate`. */
  readonly samples: number;
  readonly seed: number;
  readonly distribution: Distribution;
  /** The plan's measure on the draws that chose it, which flatters it. */
  readonly inSample: number;
  /** Corners of the ranges that broke some plan, and at which this one is feasible too. */
  readonly corners: readonly { readonly at: HedgedScenario["at"]; readonly breaksToday: boolean }[];
  /** The standard errors of `value`, and of its difference from `today`, where those are finite. */
  readonly valueError?: number;
  readonly gainError?: number;
}
