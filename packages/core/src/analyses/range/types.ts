import type { Derivative } from "../../derivative/finding/types";
import type { Diagnosis } from "../../lp/no-optimum";
import type { Level } from "../../uncertainty/levels/level";
import type { PatternKind } from "../../uncertainty/patterns/choose-pattern";
import type { ScenarioSource } from "../../uncertainty/scenarios/types";
import type { Breaks, RangeEnd, RangePoint, Unprotected } from "../../worst-case/types";
import type { CertainBounds } from "../solve/certain-bounds";
import type { SolvedScenario } from "../solve/scenarios";
import type { Nominal, ParametricOptions } from "../solve/types";

export interface RangeOptions<T = number> extends ParametricOptions<T> {
  /** One level, or a list of them for a curve. Needed without `scenarios`. */
  readonly alpha?: Level | readonly Level[];
  /** Finds the best and the worst of these. Integers are chosen anew, unless `fixIntegers` is set. */
  readonly scenarios?: readonly ScenarioSource[];
  /** False stops where no guarantee is found, without the result's `heldCertain`. */
  readonly heldCertain?: boolean;
  /** For a chart: with one level and a small model, nine levels below it are solved too. */
  readonly lowerLevels?: boolean;
}

/** The result of `range`. */
export interface Range extends Nominal {
  readonly command: "range";
  /** With `parameters` or `scenarios` it is `explicit`. */
  readonly pattern: PatternKind;
  /** The names of the parameters, where they are what errs. */
  readonly parameters?: readonly string[];
  /** The level of `best` and `worst`: the largest one given. Over scenarios it is 1, and means nothing. */
  readonly alpha: number;
  /** Present when `status` is `optimal`. */
  readonly best?: RangeEnd;
  /** Present when `status` is `optimal`. */
  readonly worst?: RangeEnd;
  /** Present when data within `alpha` were found that make the model infeasible. */
  readonly breaks?: Breaks;
  /** The largest level, up to `alpha`, at which it is proved that no data are infeasible. */
  readonly safeUpTo?: number;
  /** Present when `worst` has no guarantee, and holding some rows certain was found to help. */
  readonly heldCertain?: Unprotected;
  /** Present when nonzero bounds bind and the pattern leaves all bounds out. */
  readonly certainBounds?: CertainBounds;
  /** When `alpha` was a list: one point for each distinct level, in rising order. */
  readonly curve?: readonly RangePoint[];
  /** With the option of that name: those that were reached, in rising order. */
  readonly lowerLevels?: readonly RangePoint[];
  /** With a curve: the derivative that its tangent is drawn from. */
  readonly derivative?: Derivative;
  /** With the option `scenarios`: those that were solved, in order. */
  readonly scenarios?: readonly RangedScenario[];
}

/** The first 50 that are infeasible have their `conflict`, and that in words as their `message`. */
export interface RangedScenario extends SolvedScenario, Pick<Diagnosis, "conflict"> {}
