import { createExact } from "@lpsens/exact";
import { createGlpk } from "@lpsens/glpk";
import { createHighs } from "@lpsens/highs";
import { createJslp } from "@lpsens/jslp";

export const exact = await createExact();
export const highs = await createHighs();

/** The backends that compute in doubles. */
export const rounding = [highs, await createGlpk(), await createJslp()];
export const backends = [exact, ...rounding];
