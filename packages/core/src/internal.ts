// Shared by the lpsens packages, which are released together. Not part of the public contract.
export { LU } from "./linalg/lu";
export {
  gatherVariables,
  multiply,
  multiplyTransposed,
  transpose,
  dot,
  vectorOf,
  type Matrix,
} from "./linalg/sparse";
export { toProblem, type Problem } from "./model/problem";
export { equilibrate } from "./lp/scaling";
export * from "./model/literal";
export { quote, suggestion } from "./uncertainty/suggest";
