import type { Derivative, MethodOptions } from "../../derivative/finding/types";
import type { Degeneracy } from "../../lp/basis/vertex";
import type { Level } from "../../uncertainty/levels/level";
import type { PatternKind } from "../../uncertainty/patterns/choose-pattern";
import type { CertainBounds } from "../solve/certain-bounds";
import type { Nominal, UncertainOptions } from "../solve/types";

export interface AnalyzeOptions<T = number> extends UncertainOptions<T>, MethodOptions {
  /**
   * Also solves the worst scenario at a level that a report can quote, as `derivative.trial`.
   * `true` is 0.001, or 1 for explicit radii that would not cost the whole optimum. The method
   * `basis` has none.
   */
  readonly trial?: Level | boolean;
}

/** The result of `analyze`. */
export interface Analysis extends Nominal {
  readonly command: "analyze";
  readonly pattern: PatternKind;
  readonly degeneracy?: Degeneracy;
  /** Present when nonzero bounds bind and the pattern leaves all bounds out. */
  readonly certainBounds?: CertainBounds;
  /** Present when `status` is `optimal`. */
  readonly derivative?: Derivative;
}
