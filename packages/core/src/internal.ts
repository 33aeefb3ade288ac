// Shared by the lpsens packages, which are released together. Not part of the public contract.
export { withUnscaledRay } from "./adapter/scaled-solve";
export { finiteSlope, leadingPrices } from "./analyses/prices/leading";
export { stallLimit } from "./lp/backend/solver";
export { Simplex } from "./lp/doubles/simplex";
export { toProblem } from "./lp/program/problem";
export { isConstantColumn } from "./model/constant-column";
export { hasFluxForm, isFluxModel } from "./model/flux";
export { isNamedPattern } from "./model/model";
export { matchesGlob } from "./model/glob";
export { namedColumns, namedData } from "./model/named";
export { RANGE_OF, unwrapped } from "./model/own-names";
export { quote, suggestion } from "./model/suggest";
export { maxOf, minOf } from "./numeric/extremes";
export { groupedBy, inTurns } from "./numeric/groups";
export { NumbersBuilder, scalarAt, tabulateNumbers } from "./numeric/literals/numbers";
export {
  absScalar,
  addScalars,
  compareScalars,
  fitsDouble,
  negateScalar,
  parseScalar,
  toDouble,
} from "./numeric/literals/scalars";
export { buildParameters } from "./uncertainty/parameters/build-parameters";
export { DISTRIBUTIONS } from "./uncertainty/parameters/distribution";
export { termsOf, WHOLE_CHANGE, type PlacedRule } from "./uncertainty/parameters/terms";
export { parseAmount, parseRadius, RADII_ARE_SYMMETRIC } from "./uncertainty/patterns/radius";
export { parameterName } from "./uncertainty/scenarios/heading";
export { changesAtEnds } from "./analyses/drivers/describe";
export { leadingDecisions } from "./analyses/decisions/leading";
export { rangedRow } from "./model/range-column";
export { familiesOf } from "./uncertainty/families/families";
export { keptColumns } from "./analyses/solve/keep";
export { foldLikeItems } from "./analyses/explain/like-items";
export { roundingOf, roundTo, wholeDigits, type Way } from "./numeric/rounding";
export { chooseScenarios } from "./uncertainty/scenarios/choose-scenarios";
export { LABEL_HEADING } from "./uncertainty/scenarios/labels";
export { sum, sumOfSizes } from "./numeric/sums";
export type { ChangedValue, Culprits, ModelChange } from "./analyses/diff/types";
export type { ChangedData } from "./uncertainty/differences/blocks";
export type { ChangedStructure } from "./uncertainty/differences/steps";
