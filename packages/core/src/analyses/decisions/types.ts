import type { RunOptions } from "../../lp/backend/run";
import type { Level } from "../../uncertainty/levels/level";
import type { IntegerChange } from "../solve/integer-changes";
import type { Nominal } from "../solve/types";

export interface DecisionsOptions<T = number> extends RunOptions<T> {
  /** Takes in all plans this close to the optimum, as a share of its size, such as `"1%"`. `"all"` takes in every feasible plan. */
  readonly within?: Level;
  /** Names or globs of the columns to range. By default all. */
  readonly select?: readonly string[];
  /** `family` ranges the sum of each family's columns, or of those of them that are selected. */
  readonly by?: "column" | "family";
}

/** The result of `decisions`. The list is present when `status` is `optimal`. */
export interface Decisions extends Nominal {
  readonly command: "decisions";
  /** The share of the optimum that a plan may lose; 0 for the optima alone, and ∞ for all plans. */
  readonly within: number;
  readonly by: "column" | "family";
  /** In the model's order. */
  readonly decisions?: readonly Decision[];
  /** Present when the columns are the fluxes of a metabolic network. */
  readonly flux?: true;
  /** False when some entry is `unfinished`, or lacks an `otherwise` that was sought. */
  readonly complete?: boolean;
  /** Why some entry is less than exact. */
  readonly reason?: string;
}

/** The range of one column or sum. No one plan need reach the ends of several. */
export interface Decision {
  readonly name: string;
  /** In the optimal plan that the solver found. */
  readonly value: number;
  /** The least value, which may be −∞. */
  readonly lower?: number;
  /** The greatest value, which may be ∞. */
  readonly upper?: number;
  /**
   * - `exact`: both ends.
   * - `unfinished`: an end is missing.
   * - `estimate`: the model is too ill-conditioned for doubles to say more.
   */
  readonly kind: "exact" | "unfinished" | "estimate";
  /** Whether it is the same in all the plans. Absent while that is not known. */
  readonly firm?: boolean;
  /** Present when the bounds leave it no choice, as they do for integers that were fixed. */
  readonly fixed?: true;
  /**
   * For an integer that is chosen anew: the best optimum with any other value of it, which is
   * infinitely bad if none is feasible. Without `select`, at most 100 integers have it.
   */
  readonly otherwise?: number;
  /** The integers in which one plan with that optimum differs from this plan. */
  readonly instead?: readonly IntegerChange[];
  /** A column's coefficient in the objective. */
  readonly cost?: number;
  /** A column's family, where the model's names fall into families and it has others in it. */
  readonly family?: string;
  /** How many columns a sum adds up, and how many its family has. */
  readonly count?: number;
  readonly size?: number;
  /** The finite numbers as fractions, from an exact backend. */
  readonly rational?: {
    readonly value?: string;
    readonly lower?: string;
    readonly upper?: string;
    readonly otherwise?: string;
  };
}
