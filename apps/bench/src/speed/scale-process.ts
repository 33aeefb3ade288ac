// One measurement in a process of its own, so that the peak memory is that of this work alone.
import { analyze } from "@lpsens/core";
import { createHighs } from "@lpsens/highs";
import loadHighs from "highs";
import { foundIn } from "../found";
import { planningModel } from "../generators";
import { timed } from "../timing";
import { bareSolve } from "./bare";

const WARM_UP_NONZEROS = 10_000;

const [nonzeros, pattern] = process.argv.slice(2);
const work = await prepare();
for (let round = 0; round < 5; round++) await work(planningModel(WARM_UP_NONZEROS));
const model = planningModel(Number(nonzeros));
const { seconds, result } = await timed(() => work(model));
console.log(
  JSON.stringify({ seconds, megabytes: process.resourceUsage().maxRSS / 1024, ...result }),
);

async function prepare(): Promise<(model: ReturnType<typeof planningModel>) => Promise<object>> {
  if (pattern !== "relative" && pattern !== "absolute") {
    const highs = await loadHighs();
    return (model) => Promise.resolve({ objective: bareSolve(highs, model) });
  }
  const solver = await createHighs();
  return async (model) => {
    const analysis = await analyze(model, { solver, pattern, timeLimit: 600 });
    const { degeneracy, derivative } = analysis;
    return { ...foundIn(analysis), agrees: derivative?.witness?.agrees, degeneracy };
  };
}
