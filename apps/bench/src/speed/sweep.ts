import { solve, sweep, type LPSolver } from "@lpsens/core";
import { Simplex } from "@lpsens/core/internal";
import { readModel, readParameters } from "@lpsens/formats";
import { createHighs } from "@lpsens/highs";
import type { SpeedResult } from "../data";
import { note, realModelFile } from "../workspace";

const CASES = [
  { file: "pypsa_modelenergy_month.mps.gz", vary: "cost:cap_solar=-50%..50%" },
  { file: "pypsa_modelenergy_month.mps.gz", vary: "capital costs=-5..5" },
  { file: "pypsa_network.lp.gz", vary: "demand" },
];

/** The calls that `sweep` makes to the backend for each breakpoint, and their pivots beside a cold solve's. */
export async function solvesPerBreakpoint(): Promise<SpeedResult> {
  const ownPivots = Simplex.prototype.solve;
  // Solves that need only a few pivots would not reach the backend, where they are counted.
  Simplex.prototype.solve = (): boolean => false;
  try {
    return await countSolves();
  } finally {
    Simplex.prototype.solve = ownPivots;
  }
}

async function countSolves(): Promise<SpeedResult> {
  const highs = await createHighs();
  const rows = [];
  for (const { file, vary } of CASES) {
    const name = file.split(".")[0];
    const pivots: number[] = [];
    const solver: LPSolver = {
      ...highs,
      async solve(program, options) {
        const result = await highs.solve(program, options);
        pivots.push(result.iterations ?? NaN);
        return result;
      },
    };
    const total = (): number => pivots.reduce((sum, each) => sum + each);
    const { model } = await solve(readModel(realModelFile(file)), { solver });
    const cold = total();
    pivots.length = 0;
    const parameters = readParameters(realModelFile(`parameters/${name}.csv`));
    const result = await sweep(model, { solver, parameters, vary, timeLimit: Infinity });
    const breakpoints = (result.points?.length ?? NaN) - 2;
    const solves = pivots.length;
    const [perBreakpoint, ofCold] = [solves / breakpoints, total() / solves / cold];
    rows.push({ name, vary, kind: result.kind, breakpoints, solves, perBreakpoint, ofCold });
    note(`${name}, ${vary}: ${solves} solves for ${breakpoints} breakpoints`);
  }
  const figure = {
    measure: "`sweep`, solves for each breakpoint",
    beside: "",
    reached: rows.map(({ perBreakpoint }) => perBreakpoint.toFixed(2)).join(", "),
  };
  return { figures: [figure], rows };
}
