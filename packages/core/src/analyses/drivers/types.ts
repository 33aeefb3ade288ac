import type { ReasonCode } from "../../lp/backend/reasons";
import type { Block } from "../../uncertainty/families/blocks";
import type { Level } from "../../uncertainty/levels/level";
import type { ParameterSource } from "../../uncertainty/parameters/parameter";
import type { PatternKind } from "../../uncertainty/patterns/choose-pattern";
import type { Nominal, UncertainOptions } from "../solve/types";

/** The options of `drivers`. Its `pattern` is by default the model's own, or else `measured`. */
export interface DriversOptions<T = number> extends UncertainOptions<T> {
  /** By default one for each block of the pattern, which moves its data outwards by their radii. */
  readonly parameters?: readonly ParameterSource[];
  /** Levels at which to re-solve each parameter either way: of blocks, only the first ten or `top`. */
  readonly alpha?: Level | readonly Level[];
  /** How many parameters to list; all by default. */
  readonly top?: number;
}

/** The result of `drivers`. `parameters` and `together` are present when `status` is `optimal`. */
export interface Drivers extends Nominal {
  readonly command: "drivers";
  /** The steepest first, by whichever side does more over its range. */
  readonly parameters?: readonly Driver[];
  /** How many parameters there are, listed or not. */
  readonly count: number;
  readonly together?: Together;
  /** Present when the parameters are the blocks of this pattern. */
  readonly pattern?: PatternKind;
  /** Why nothing is exact. */
  readonly reason?: string;
}

/**
 * The optimum as a function of one parameter θ, around 0. A side on which it jumps, or the model
 * turns infeasible or unbounded at once, has an infinite slope.
 */
export interface Driver {
  readonly name: string;
  /** The slope, per unit of θ, as θ falls. */
  readonly left: number;
  /** The slope as θ rises. */
  readonly right: number;
  readonly kind: "exact" | "estimate";
  /** Why it is an estimate. */
  readonly reason?: string;
  readonly reasonCode?: ReasonCode;
  /** The finite slopes as fractions, from an exact backend. */
  readonly rational?: { readonly left?: string; readonly right?: string };
  /** The data that a default parameter moves. */
  readonly block?: Block;
  /** Present where the parameter has a `low` and a `high` other than −1 and 1. */
  readonly range?: { readonly low: number; readonly high: number };
  /** The re-solves that `alpha` asks for, by rising θ. */
  readonly points?: readonly DriverPoint[];
}

export interface DriverPoint {
  readonly theta: number;
  /** Present with the driver's `range`: α where θ is α·high, and −α where it is α·low. */
  readonly level?: number;
  readonly status: Nominal["status"];
  /** The optimum at θ. */
  readonly objective?: number;
  /** What the slope foretells, where it is finite. */
  readonly tangent?: number;
  /** Present with `objective`. */
  readonly kind?: "exact" | "estimate";
  /**
   * The decisions that move most, on the way to the optimum with the least sum of changes. Up to
   * ten, by their share of the plan's cost and size. Absent if that optimum was not found.
   */
  readonly changes?: readonly {
    readonly name: string;
    readonly from: number;
    readonly to: number;
  }[];
  /** All the changes as a share of the plan: of its cost or of its size, whichever is more. */
  readonly moved?: number;
  /** Why there is no answer. */
  readonly reason?: string;
}

/** The rate at which the optimum worsens with every parameter within α·[low, high]: d_w for errors that move together. */
export interface Together {
  readonly lower: number;
  readonly upper: number;
  /** The bounds of a `bracket` are proved, and those of an `estimate` are not. */
  readonly kind: "exact" | "bracket" | "estimate";
  /** The first-order formula's value, where a bracket has no finite upper end. */
  readonly estimate?: number;
  readonly reason?: string;
  readonly reasonCode?: ReasonCode;
  /** The finite ends as fractions, from an exact backend. */
  readonly rational?: { readonly lower?: string; readonly upper?: string };
}
