import type { Run } from "../lp/backend/run";
import { OptimalSets } from "../lp/faces/optimal-sets";
import { solveProgram } from "../lp/solve/solve";
import type { Optimal } from "../lp/solved-problem";
import type { Model } from "../model/model";

/** The optimum of a model that was made from a solved one, with the same rows and columns, if it has one. */
export async function reSolved<T, Solved extends Optimal<T> & { readonly run: Run<T> }>(
  solved: Solved & Optimal<T>,
  run: Run<T>,
  model: Model,
): Promise<Solved | undefined> {
  const problem = solved.read(model);
  const { field, program } = problem;
  const optimum = await solveProgram(run, program, { start: solved.optimum.basis });
  if (optimum.status !== "optimal") return undefined;
  return { ...solved, problem, optimum, sets: new OptimalSets(field, program, optimum) };
}
