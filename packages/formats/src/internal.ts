// Shared by the lpsens command line and site. Not part of the public contract.
export { NAME_PREFIX, nameLines, splitAtCommas, splitNames } from "./pattern/name-list";
export { readWrittenScenarios, withExports } from "./read-scenarios";
export type { WrittenScenario } from "./scenarios/csv";
export { decodeText } from "./text/decode";
