import type { Derivative } from "../../derivative/finding/types";
import type { Model } from "../../model/model";
import type { Level } from "../../uncertainty/levels/level";
import type { PatternKind } from "../../uncertainty/patterns/choose-pattern";
import type { RangeEnd } from "../../worst-case/types";
import type { Nominal, ParametricOptions } from "../solve/types";

export interface ScenarioOptions<T = number> extends ParametricOptions<T> {
  readonly alpha: Level;
  /** Rounds any ratios in the worst data, as an MPS or LP file must. `worst` is then of that model. */
  readonly decimalsOnly?: boolean;
}

/** The result of `scenario`. */
export interface Scenario extends Nominal {
  readonly command: "scenario";
  readonly pattern: PatternKind;
  /** The names of the parameters, where they are what errs. `worst` has their values. */
  readonly parameters?: readonly string[];
  readonly alpha: number;
  /** The derivative that the search for the worst data starts from. */
  readonly derivative?: Derivative;
  /**
   * The worst data found, in the names and variables of the given model. Absent when `status` is
   * not `optimal`, or when no scenario could be solved; `message` then says why.
   */
  readonly model?: Model;
  /** The optimum of `model`, infinite when it is infeasible. `exact` when no data are worse. */
  readonly worst?: RangeEnd;
  /** How many data differ from the given model's. */
  readonly changed?: number;
}
