// A user's program. install.test.ts compiles and runs it against the packed libraries.
import { readFileSync } from "node:fs";
import { analyze, InputError, type Analysis, type LPSolver } from "@lpsens/core";
import { conformanceCases } from "@lpsens/core/testing";
import { createExact, rationals } from "@lpsens/exact";
import { readModel } from "@lpsens/formats";
import { createGlpk } from "@lpsens/glpk";
import { createHighs } from "@lpsens/highs";
import { createJslp } from "@lpsens/jslp";
import { toText } from "@lpsens/report";

const model = readModel(readFileSync(process.argv[2]));
const dw: Record<string, number | undefined> = {};

async function analyzeOn<T>(solver: LPSolver<T>): Promise<Analysis> {
  await conformanceCases[0].run(solver);
  const analysis = await analyze(model, { solver });
  dw[solver.name] = analysis.derivative?.dw;
  return analysis;
}

for (const create of [createHighs, createGlpk, createJslp]) await analyzeOn(await create());
const analysis = await analyzeOn(await createExact({ start: await createHighs() }));

// The packages must share one copy of core.
let isInputError = false;
try {
  readModel("not a model");
} catch (error) {
  isInputError = error instanceof InputError;
}

const third = rationals.parse("1/3");
// @ts-expect-error The types of fraction.js must come through, not `any`.
third satisfies string;

console.log(
  JSON.stringify({
    dw,
    rational: analysis.derivative?.rational?.dw,
    text: toText({ analysis }),
    third: third.toFraction(),
    isInputError,
  }),
);
