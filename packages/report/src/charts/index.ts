// The plotting library is large, so text never loads this module: a chart block is handed it.
export { contributorBars } from "./contributors";
export { curve } from "./curve";
export { histogram } from "./histogram";
export { looseningBars } from "./loosening";
export { rangeBars } from "./ranges";
export { planLines, sweepCurve } from "./sweep";
export { driversTornado, tornado } from "./tornado";
export { waterfall } from "./waterfall";
export { distributions } from "./distributions";
