// The computations
export { analyze } from "./analyze";
export { contributors } from "./contributors/contributors";
export { range } from "./range/range";
export { scenario } from "./scenario/scenario";
export { prices } from "./prices/prices";
export { compare } from "./compare";

// What they take
export type {
  Scalar,
  Numbers,
  SparseMatrix,
  OuterProduct,
  Sense,
  Model,
  Radii,
  Pattern,
} from "./model/model";
export type { Progress, RunOptions, UncertainOptions, Method, AnalyzeOptions } from "./options";
export { buildPattern } from "./uncertainty/build-pattern";
export { describePattern } from "./uncertainty/describe-pattern";
export type { PatternRule, PatternSpec } from "./uncertainty/spec";

// What they give
export type {
  Status,
  Nominal,
  PatternKind,
  Analysis,
  Degeneracy,
  Verdict,
  Kind,
  Derivative,
  NamedBasis,
  OptimalBasis,
  WorstSigns,
  FunctionOfAlpha,
  HeldCertain,
  Witness,
  Contributors,
  Contribution,
  DatumContribution,
} from "./result";
export type { Level, RangeOptions, Range, RangeEnd, RangePoint } from "./range/types";
export type { ScenarioOptions, Scenario } from "./scenario/types";
export type { Prices, Price } from "./prices/types";
export type { Backend, CompareOptions, Comparison, BackendResult } from "./comparison/types";
export { InputError, type Place } from "./errors";

// For backends
export {
  type LinearProgram,
  BasisStatus,
  type Basis,
  type SolveOptions,
  type LPOptimum,
  type LPFailure,
  type LPResult,
  type Capabilities,
  type LPSolver,
} from "./solver";
export { doubles, isFiniteLimit, type Field, type Limit, type Vector } from "./field";
export type { Infinitesimal } from "./infinitesimal";
