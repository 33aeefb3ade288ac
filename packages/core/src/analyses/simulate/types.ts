import type { Level } from "../../uncertainty/levels/level";
import type { Distribution } from "../../uncertainty/parameters/distribution";
import type { ParameterSource } from "../../uncertainty/parameters/parameter";
import type { PatternKind } from "../../uncertainty/patterns/choose-pattern";
import type { Nominal, UncertainOptions } from "../solve/types";

/** The pattern is by default the model's own `uncertainty`, or else `measured`. */
export interface SimulateOptions<T = number> extends UncertainOptions<T> {
  /** Each datum errs within ± α × its radius, or each parameter within ± α. */
  readonly alpha: Level;
  /** `uniform` by default. A parameter whose rules give another keeps that. */
  readonly distribution?: Distribution;
  /** 1000 by default. */
  readonly samples?: number;
  /** A whole number below 2³²; 1 by default. With its index it decides each sample. */
  readonly seed?: number;
  /** Draws these, and leaves the pattern aside. */
  readonly parameters?: readonly ParameterSource[];
}

/** One sample. */
export interface Draw {
  /** Counted from 1. */
  readonly sample: number;
  /** `infeasible` and `unbounded` are proved. `failed` means that no answer passed the check. */
  readonly status: "optimal" | "infeasible" | "unbounded" | "failed";
  readonly objective?: number;
  /** Why it failed. */
  readonly message?: string;
  /** The value of each of the result's `parameters`. */
  readonly theta?: readonly number[];
}

/** A figure from the samples, with the interval that has the true one at 95% confidence. */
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
  /** The standard error of `mean`. This and the next two need two optima. */
  readonly meanError?: number;
  readonly sd?: number;
  /** The standard error of `sd`. */
  readonly sdError?: number;
  /** At 1, 5, 25, 50, 75, 95 and 99%. An end that too few samples cannot place is infinite. */
  readonly quantiles?: readonly (Sampled & { readonly probability: number })[];
  /** Bins of equal width, from the least optimum to the greatest. */
  readonly histogram?: readonly {
    readonly from: number;
    readonly to: number;
    readonly count: number;
  }[];
}

/** The result of `simulate`. */
export interface Simulation extends Nominal, Spread {
  readonly command: "simulate";
  /** Absent when `parameters` were drawn. */
  readonly pattern?: PatternKind;
  readonly parameters?: readonly string[];
  readonly alpha: number;
  readonly seed: number;
  /** Absent only in stored results, whose draws are uniform. */
  readonly distribution?: Distribution;
  /** That of each of the `parameters`. */
  readonly distributions?: readonly Distribution[];
  readonly kind: "estimate";
  /** The number of samples asked for. */
  readonly requested: number;
  /** Why there are fewer. */
  readonly reason?: string;
  readonly draws: readonly Draw[];
}
