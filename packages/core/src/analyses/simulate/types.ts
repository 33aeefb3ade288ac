import type { Level } from "../../uncertainty/levels/level";
import type { Distribution } from "../../uncertainty/parameters/distribution";
import type { ParameterSource } from "../../uncertainty/parameters/parameter";
import type { PatternKind } from "../../uncertainty/patterns/choose-pattern";
import type { ScenarioSource } from "../../uncertainty/scenarios/types";
import type { Outcome } from "../solve/point-solver";
import type { Nominal, UncertainOptions } from "../solve/types";

/** The pattern is by default the model's own `uncertainty`, or else `measured`. */
export interface SimulateOptions<T = number> extends UncertainOptions<T> {
  /** Each datum errs within ± α × its radius, or each parameter within α·[low, high]. Needed without `scenarios`. */
  readonly alpha?: Level;
  /** `uniform` by default. A parameter whose rules give another keeps that. */
  readonly distribution?: Distribution;
  /** 1000 by default. */
  readonly samples?: number;
  /** A whole number below 2³²; 1 by default. With its index it decides each sample. */
  readonly seed?: number;
  /** Draws these, and leaves the pattern aside. */
  readonly parameters?: readonly ParameterSource[];
  /** Solves each of these in place of draws. Integers are chosen anew, unless `fixIntegers` is set. */
  readonly scenarios?: readonly ScenarioSource[];
  /** Names or globs of variables, whose values each draw then lists. */
  readonly select?: readonly string[];
}

/** One sample, or one scenario. */
export interface Draw extends Outcome {
  /** Counted from 1. */
  readonly sample: number;
  /** Of a scenario. */
  readonly name?: string;
  /** Of a scenario. Those of all add up to 1. */
  readonly weight?: number;
  /** The value of each of the result's `parameters`. */
  readonly theta?: readonly number[];
}

/** A selected variable. The figures are of the draws that have an optimum, and absent with none. */
export interface SelectedSummary {
  readonly name: string;
  readonly mean?: number;
  readonly least?: number;
  readonly greatest?: number;
  /** The share of them, by weight, in which it is not 0. */
  readonly nonzeroShare?: number;
}

/** A figure from the samples, with the interval that has the true one at 95% confidence. That of scenarios has no width. */
export interface Sampled {
  readonly value: number;
  readonly lower: number;
  readonly upper: number;
}

/** The figures from `mean` on are of the samples that have an optimum, and absent with none. */
export interface Spread {
  /** How many were solved, those counted in the next three included. */
  readonly samples: number;
  readonly infeasible: number;
  readonly unbounded: number;
  readonly failed: number;
  /** The share of infeasible samples. Its upper end allows for every failed one being so. */
  readonly infeasibleShare?: Sampled;
  readonly mean?: number;
  /** The standard error of `mean`. This and the next two need two optima. Scenarios have `sd` alone. */
  readonly meanError?: number;
  readonly sd?: number;
  /** The standard error of `sd`. */
  readonly sdError?: number;
  /** At 1, 5, 25, 50, 75, 95 and 99%. An end that too few samples cannot place is infinite. Over scenarios each is the least optimum with that much weight at or below it. */
  readonly quantiles?: readonly (Sampled & { readonly probability: number })[];
  /** Bins of equal width, from the least optimum to the greatest. */
  readonly histogram?: readonly {
    readonly from: number;
    readonly to: number;
    readonly count: number;
    /** That of the scenarios in it. */
    readonly weight?: number;
  }[];
}

/** The result of `simulate`. */
export interface Simulation extends Nominal, Spread {
  readonly command: "simulate";
  /** Absent when `parameters` were drawn. */
  readonly pattern?: PatternKind;
  /** Over scenarios these are the headings, as `cost:NAME` or `rhs:NAME` where they are data. */
  readonly parameters?: readonly string[];
  /** Over scenarios this and `seed` are 1, and mean nothing. */
  readonly alpha: number;
  readonly seed: number;
  /** Absent over scenarios, and in stored results, whose draws are uniform. */
  readonly distribution?: Distribution;
  /** That of each of the `parameters`. */
  readonly distributions?: readonly Distribution[];
  /** Only scenarios that have all been solved are `exact`. */
  readonly kind: "exact" | "estimate";
  /** Present with the option `select`. */
  readonly selected?: readonly SelectedSummary[];
  /** False where other optimal plans have other `values`. Absent unless that is known for all draws. */
  readonly uniqueValues?: boolean;
  /** The number of samples asked for. */
  readonly requested: number;
  /** Why there are fewer. */
  readonly reason?: string;
  readonly draws: readonly Draw[];
}
