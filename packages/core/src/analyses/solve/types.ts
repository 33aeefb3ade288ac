import type { ReasonCode } from "../../lp/backend/reasons";
import type { RunOptions } from "../../lp/backend/run";
import type { Diagnosis, Status } from "../../lp/no-optimum";
import type { FixedIntegers, Pattern, Sense } from "../../model/model";
import type { ParameterMove } from "../../uncertainty/parameters/moves";
import type { ParameterSource } from "../../uncertainty/parameters/parameter";
import type { PatternSpec } from "../../uncertainty/patterns/spec";
import type { AboutScenarios } from "../../uncertainty/scenarios/types";
import type { PlanMisses } from "./plan-misses";

/** What every computation on uncertain data takes. The keys of a `PatternSpec` go over `pattern`. */
export interface UncertainOptions<T = number> extends RunOptions<T>, PatternSpec {
  /**
   * By default the model's own `uncertainty`, or else `relative` in `analyze`, `compare`, `range` and
   * `scenario`, and `measured` in the others.
   */
  readonly pattern?: Pattern;
}

/** For the questions that also take errors as parameters. */
export interface ParametricOptions<T = number> extends UncertainOptions<T> {
  /** Each may be off by ±α. They leave the pattern aside. */
  readonly parameters?: readonly ParameterSource[];
}

/** The decisions that an analysis keeps as planned. */
export interface Kept {
  readonly values: readonly { readonly name: string; readonly value: number }[];
  /** False when other optima have other values for them. Absent when that could not be decided. */
  readonly unique?: boolean;
  /** Present where the values are those of the option `plan`, and not the optimal ones. */
  readonly given?: true;
}

export interface FreeIntegers {
  readonly count: number;
  /** In `hedge`: so many of them are chosen once, for all scenarios. */
  readonly kept?: number;
  /** The backend whose MIP solver proposed their values. That those are feasible is checked. */
  readonly solver: string;
  /** False where it is only that solver's word that no other values do better. */
  readonly proved: boolean;
  /** Why the model's own search did not end. Its `objective` is then only the best that was found. */
  readonly stopped?: string;
}

/** What every result starts with. */
export interface Nominal extends Diagnosis {
  readonly schemaVersion: 1;
  readonly backend: string;
  /** Present when the backend `from` left this open for that `reason`, and `backend` settled it. */
  readonly settled?: { readonly from: string; readonly reason: string };
  readonly status: Status;
  /** Why there is no optimum, in words. */
  readonly message?: string;
  /** The kind of `message`, or of a result's own `reason`. */
  readonly reasonCode?: ReasonCode;
  readonly sense: Sense;
  readonly size: { readonly rows: number; readonly columns: number; readonly nonzeros: number };
  /** The nominal optimum, constant included. Present when `status` is `optimal`. */
  readonly objective?: number;
  /** The same as a fraction, from an exact backend. */
  readonly rational?: { readonly objective: string };
  /** Present when the model has integers, and they were fixed. */
  readonly fixedIntegers?: FixedIntegers;
  /** Present when the model has integers, and the question chose them anew for each of its solves. */
  readonly freeIntegers?: FreeIntegers;
  /** Present with the option `keep` or `plan`, when `status` is `optimal` or a sweep has points. */
  readonly kept?: Kept;
  /** With `plan`: the model's own optimum, while `objective` is that under the plan. Infinite if it is unbounded. */
  readonly freeObjective?: number;
  /** With `plan`: present when the plan is infeasible. Only `hedge` then goes on, with `status` still `optimal`. */
  readonly missed?: PlanMisses;
  /** Present with the option `solution`, when `status` is `optimal`. */
  readonly solution?: Solution;
  /** Present when `parameters` were given: what each of them moves. */
  readonly moves?: readonly ParameterMove[];
  /** Present when `scenarios` were given. */
  readonly scenarioList?: AboutScenarios;
  /** Present when no pattern was given for a flux model, so that only its bounds are uncertain. */
  readonly boundsOnly?: true;
  /** Present when the clock ended the run. Any other result is the same on every machine. */
  readonly timedOut?: boolean;
  readonly warnings: readonly string[];
}

/** One optimal solution with its prices. Slopes are those of the model's own objective. */
export interface Solution {
  readonly kind: "exact" | "estimate";
  /** Why it is an estimate. */
  readonly reason?: string;
  readonly reasonCode?: ReasonCode;
  /** False when other values are optimal too. Absent when that could not be decided. */
  readonly uniqueValues?: boolean;
  /** The same for the duals and reduced costs. Where it is false, `prices` gives the true slopes. */
  readonly uniqueDuals?: boolean;
  readonly columns: readonly {
    readonly name: string;
    readonly value: number;
    /** The cost less what the column's entries are worth at the duals. */
    readonly reducedCost: number;
    /** The same as fractions, from an exact backend. */
    readonly rational?: { readonly value: string; readonly reducedCost: string };
  }[];
  readonly rows: readonly {
    readonly name: string;
    readonly activity: number;
    /** The change in the optimum for each unit by which the limit that the row is at rises. */
    readonly dual: number;
    readonly rational?: { readonly activity: string; readonly dual: string };
  }[];
}
