// The questions
export { solve } from "./analyses/solve/solve";
export { analyze, contributors } from "./analyses/analyze/analyze";
export { range } from "./analyses/range/range";
export { scenario } from "./analyses/scenario/scenario";
export { prices } from "./analyses/prices/prices";
export { simulate } from "./analyses/simulate/simulate";
export { drivers } from "./analyses/drivers/drivers";
export { protect } from "./analyses/protect/protect";
export { hedge } from "./analyses/hedge/hedge";
export { decisions } from "./analyses/decisions/decisions";
export { sweep } from "./analyses/sweep/sweep";
export { diff } from "./analyses/diff/diff";
export { repair } from "./analyses/repair/repair";
export { explain } from "./analyses/explain/explain";
export { compare } from "./analyses/compare/compare";
export type {
  FreeIntegers,
  Kept,
  Nominal,
  ParametricOptions,
  Solution,
  UncertainOptions,
} from "./analyses/solve/types";
export type { GivenPlan, GivenValue } from "./model/given-plan";
export type { PlanMisses } from "./analyses/solve/plan-misses";
export type { LimitChange } from "./lp/loosening/changes";
export type { Analysis, AnalyzeOptions } from "./analyses/analyze/types";
export type { RangeOptions, Range } from "./analyses/range/types";
export type { RangeEnd, RangePoint, Breaks, Unprotected } from "./worst-case/types";
export type { ScenarioOptions, Scenario } from "./analyses/scenario/types";
export type { PricesOptions, Prices, Price, BoundPrice } from "./analyses/prices/types";
export type { SimulateOptions, Simulation } from "./analyses/simulate/types";
export type {
  Driver,
  DriverPoint,
  Drivers,
  DriversOptions,
  Together,
} from "./analyses/drivers/types";
export type {
  PlannedFamily,
  PlannedValue,
  Protection,
  ProtectOptions,
  Risk,
} from "./analyses/protect/types";
export type { Hedge, HedgeOptions } from "./analyses/hedge/types";
export type { Decision, Decisions, DecisionsOptions } from "./analyses/decisions/types";
export type {
  Sweep,
  SweepOptions,
  SweepPiece,
  SweepPoint,
  SweptDecision,
} from "./analyses/sweep/types";
export type { Diff, DiffOptions, DiffPart } from "./analyses/diff/types";
export type {
  NamedLimit,
  Repair,
  RepairChange,
  RepairConflict,
  RepairOptions,
} from "./analyses/repair/types";
export type { ExplainOptions, Explanation } from "./analyses/explain/types";
export type { Backend, CompareOptions, Comparison, BackendResult } from "./analyses/compare/types";

// The derivative
export type {
  Method,
  Verdict,
  Kind,
  Derivative,
  NamedBasis,
  OptimalBasis,
  WorstSigns,
  FunctionOfAlpha,
  HeldCertain,
  Witness,
  Trial,
  Contributors,
  Contribution,
  DatumContribution,
  BlockContribution,
} from "./derivative/finding/types";
export type { Conflict, ConflictLimit } from "./derivative/finding/conflict-types";

// Uncertainty
export { buildPattern } from "./uncertainty/patterns/build-pattern";
export { describePattern } from "./uncertainty/patterns/describe-pattern";
export type { PatternKind } from "./uncertainty/patterns/choose-pattern";
export type { PatternRule, PatternSpec } from "./uncertainty/patterns/spec";
export type {
  ParameterModel,
  ParameterRule,
  ParameterSource,
  PercentRule,
} from "./uncertainty/parameters/parameter";
export type { ParameterMove } from "./uncertainty/parameters/moves";
export type { AboutScenarios, ScenarioSource } from "./uncertainty/scenarios/types";
export type { CertainBounds } from "./analyses/solve/certain-bounds";
export type { FamilyCount } from "./uncertainty/families/fold";
export type { Level } from "./uncertainty/levels/level";

// Solving
export { BasisStatus, type Basis, type LinearProgram } from "./lp/program/program";
export type {
  SolveOptions,
  LPOptimum,
  LPFailure,
  LPResult,
  Capabilities,
  LPSolver,
  Infinitesimal,
  IntegerSolver,
  IntegerOptions,
  IntegerResult,
} from "./lp/backend/solver";
export type { Progress, RunOptions } from "./lp/backend/run";
export type { ReasonCode } from "./lp/backend/reasons";
export type { Degeneracy } from "./lp/basis/vertex";
export type { Status } from "./lp/no-optimum";

// Models and numbers
export type { Distribution } from "./uncertainty/parameters/distribution";
export type { Sense, Model, FixedIntegers, StartingBasis, Radii, Pattern } from "./model/model";
export { InputError, type Place } from "./model/errors";
export { doubles, isFiniteLimit, type Field, type Limit, type Vector } from "./numeric/field";
export type { SparseMatrix, OuterProduct } from "./numeric/sparse";
export type { Scalar } from "./numeric/literals/scalars";
export type { Numbers } from "./numeric/literals/numbers";
