// Shared by the lpsens packages, which are released together. Not part of the public contract.
export { LU } from "./linalg/lu";
export { toProblem } from "./model/problem";
export { equilibrate } from "./lp/scaling";
export {
  absScalar,
  addScalars,
  compareScalars,
  fitsDouble,
  negateScalar,
  NumbersBuilder,
  parseScalar,
  scalarAt,
  tabulateNumbers,
  toDouble,
} from "./model/literal";
export { quote, suggestion } from "./uncertainty/suggest";
export { Engine } from "./adapter/engine";
export { solveScaled, type PrimalDual } from "./adapter/scaled-solve";
export { parseRadius } from "./uncertainty/radius";
export { messageOf } from "./errors";
export { recessionProgram } from "./lp/certificates";
