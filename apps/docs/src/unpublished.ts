// The site is built from the workspace's source, so it can share with the reports and the command
// line what their packages do not publish. All such imports pass through here.
export { markup } from "../../../packages/report/src/html/markup";
export { STYLE } from "../../../packages/report/src/html/style";
export { number, withFraction } from "../../../packages/report/src/numbers";
export { comparisonBlocks } from "../../../packages/report/src/words/comparison";
export { datumName, share } from "../../../packages/report/src/words/contributors";
export { KINDS, meaning, rateOf } from "../../../packages/report/src/words/derivative";
export { decodeText } from "../../../packages/formats/src/text/decode";
export { splitNames } from "../../cli/src/work/certain-option";
export { PAGE_TOP, pageOf } from "../../cli/src/work/page";
export type { Uncertainty } from "../../cli/src/work/uncertainty";
