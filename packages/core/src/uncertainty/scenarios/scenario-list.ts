import type { Scalar } from "../../numeric/literals/scalars";
import type { Parameter } from "../parameters/parameter";

/** Some scenarios, each as values of the same parameters. They have no level and no slope. */
export interface ScenarioList {
  /** The owner's own, and one for each datum or export that a table sets. */
  readonly parameters: readonly Pick<Parameter, "changes">[];
  readonly scenarios: readonly ListedScenario[];
}

export interface ListedScenario {
  readonly name: string;
  /** 0 or more. Those of a list add up to exactly 1. */
  readonly weight: Scalar;
  /** A value for each parameter. */
  readonly theta: readonly Scalar[];
}
