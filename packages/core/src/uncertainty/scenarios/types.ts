import type { Place } from "../../model/errors";
import type { Model } from "../../model/model";
import type { Scalar } from "../../numeric/literals/scalars";
import type { ParameterMove } from "../parameters/moves";

/** What the option `scenarios` lists. One that sets nothing is the model itself. */
export interface ScenarioSource {
  /** By default its position, such as `#3`. */
  readonly name?: string;
  /** 0 or more, for all scenarios or for none. They are scaled to add up to 1. */
  readonly weight?: Scalar;
  /**
   * By a parameter's name, `cost:NAME`, `rhs:NAME`, or the bare name of a column or a row. A number
   * is the value itself, and text such as `"-10%"` a change of the data.
   */
  readonly values?: Readonly<Record<string, Scalar | undefined>>;
  /** Another export, with the same names. A function is called once, and its model is not kept. */
  readonly model?: Model | (() => Model);
  /** Where it was written, for error messages. */
  readonly place?: Place;
  /** From `readScenarios`. */
  readonly header?: ScenarioHeader;
  /** From `readScenarios`: `name` as a number, where it is spelled otherwise. See `header.first`. */
  readonly firstValue?: Scalar;
}

/** The header of the table that some scenarios come from. */
export interface ScenarioHeader {
  readonly place: Place;
  /** The heading over the names. If the model has something so named, they are its values instead. */
  readonly first?: string;
  readonly weight?: string;
  readonly model?: string;
  /** The headings of `values`, those with only empty cells included. */
  readonly values: readonly string[];
}

/** What a result says of the scenarios that it is about. */
export interface AboutScenarios {
  readonly count: number;
  /** False where all have the same weight. */
  readonly weighted: boolean;
  /** Whether one of them is the model as it stands. Otherwise that does not count. */
  readonly hasNominal: boolean;
  readonly headings: readonly TakenHeading[];
}

/** What a heading was taken for. */
export interface TakenHeading {
  readonly heading: string;
  readonly kind: "label" | "weight" | "model" | "parameter" | "cost" | "rhs";
  /** The parameter, column or row, as the files spell it. */
  readonly target?: string;
  /** The cost or right-hand side in the model. */
  readonly nominal?: number;
  /** What a unit of the parameter does. */
  readonly move?: ParameterMove;
}
