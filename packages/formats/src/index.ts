export { detectFormat, type ModelFormat } from "./detect";
export { LIMITS } from "./limits";
export type { RuleOptions } from "./pattern/rules";
export { readBasis } from "./read-basis";
export { readModel, type ReadOptions } from "./read-model";
export { readParameters } from "./read-parameters";
export { readPattern } from "./read-pattern";
export { readScenarios, type ReadScenariosOptions } from "./read-scenarios";
export { writeModel, type WriteOptions } from "./write-model";
