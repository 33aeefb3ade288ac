// For backends in doubles
export { Engine } from "./engine";
export { solveScaled, type PrimalDual } from "./scaled-solve";
export { equilibrate } from "../lp/program/scaling";
export { messageOf } from "../model/errors";

// For backends with a field of their own
export { recoverBasis } from "../lp/basis/recover-basis";
export { elasticProgram, recessionProgram } from "../lp/program/certificates";
export { mapProgram } from "../lp/program/program";
export { bitLength, gcd, nearestDouble } from "../numeric/integers";
export { parseFraction } from "../numeric/literals/decimals";
export { LU } from "./lu";
