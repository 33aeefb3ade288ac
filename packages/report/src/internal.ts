// Shared by the lpsens command line and site. Not part of the public contract.
export { markup } from "./html/markup";
export { STYLE } from "./html/style";
export { number, withFraction } from "./numbers";
export { PAGE_TOP, withTop } from "./words/abridged";
export { agreement, digitsOf, ENOUGH_DIGITS } from "./words/agreement";
export { comparisonBlocks } from "./words/comparison";
export { KINDS, meaning, rateOf } from "./words/derivative";
export { verdictOf } from "./words/explain/verdict";
export { pageStory } from "./words/explain/story";
export { swingsOf } from "./words/explain/tornado";
export { premiseBlocks, sectionsOf } from "./assemble";
export { VIEWS } from "./commands";
export { rangeNamesOf } from "./own-names";
export { reportOf } from "./report-of";
export { hasNamedColumns, namedColumnsOf } from "./csv";
export { USUAL_PRICES } from "./words/prices";
