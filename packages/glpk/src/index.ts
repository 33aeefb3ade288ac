import { doubles, type LinearProgram, type LPFailure, type LPSolver } from "@lpsens/core";
import { Engine, solveScaled, type PrimalDual } from "@lpsens/core/internal";
import { closeGlpk, loadGlpk, type Glpk } from "./library";
import { columnName, rowName, toGlpk } from "./translate";

/** GLPK counts milliseconds in 32 bits. */
const MOST_SECONDS = 2_000_000;
/** It rounds its clock to milliseconds, so it may stop this many before ours runs out. */
const CLOCK_SLACK = 2;

/**
 * GLPK's simplex method, in doubles. It loads glpk.js, which is under the GPL-3.0, and rejects with
 * advice when that is not installed. In Node a signal takes effect when the running solve ends.
 */
export async function createGlpk(): Promise<LPSolver<number>> {
  const engine = new Engine(loadGlpk, closeGlpk);
  await engine.warmUp();
  return {
    name: "glpk",
    field: doubles,
    capabilities: {},
    dispose: () => engine.dispose(),
    solve(program, options = {}) {
      const deadline = performance.now() + 1000 * (options.timeLimit ?? Infinity);
      return solveScaled(program, options, (scaled) =>
        engine.use(options, (glpk) => run(glpk, scaled, deadline)),
      );
    },
  };
}

async function run(
  glpk: Glpk,
  program: LinearProgram<number>,
  deadline: number,
): Promise<PrimalDual | LPFailure> {
  const lp = toGlpk(glpk, program);
  // The presolver cannot tell infeasible from unbounded, so it is only the second attempt.
  for (const presol of [false, true]) {
    const left = Math.max(deadline - performance.now(), 0) / 1000;
    const tmlim = Math.min(left, patience(program), MOST_SECONDS);
    const { result } = await glpk.solve(lp, { msglev: glpk.GLP_MSG_OFF, presol, tmlim });
    if (result.status === glpk.GLP_OPT) {
      const x = Float64Array.from(program.cost, (_, j) => result.vars[columnName(j)]);
      const y = Float64Array.from(program.rowLower, (_, i) => result.dual?.[rowName(i)] ?? NaN);
      return { status: "optimal", x, y };
    }
    if (result.status === glpk.GLP_NOFEAS) return { status: "infeasible" };
    if (result.status === glpk.GLP_UNBND) return { status: "unbounded" };
    // Running out of time has no status of its own.
    if (performance.now() >= deadline - CLOCK_SLACK) return { status: "limit" };
  }
  return { status: "error", message: "GLPK stalled or stopped on numerical trouble" };
}

/**
 * Seconds after which GLPK must be cycling, which it can do on a tiny ill-conditioned program.
 * glpk.js offers no iteration limit, so this allows hundreds of passes over the matrix per variable.
 */
function patience({ cost, rowLower, matrix }: LinearProgram<number>): number {
  return 0.5 + 1e-6 * (cost.length + rowLower.length) * matrix.index.length;
}
