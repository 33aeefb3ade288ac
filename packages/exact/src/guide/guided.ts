import type { Basis, LinearProgram, LPSolver } from "@lpsens/core";
import type Fraction from "fraction.js";
import { recessionProgram } from "@lpsens/core/internal";
import { integerRatios, rationals } from "../numbers/rationals";
import type { Task } from "../simplex/factored-basis";
import { toForm, wholeMatrix } from "../simplex/form";
import { primalSimplex, type Ending } from "../simplex/primal";
import { Vertex } from "../simplex/vertex";
import { ask, rounded } from "./advisor";
import { elasticProgram, fromElasticBasis, toElasticBasis } from "./certificates";
import { refine } from "./refinement";

type Program = LinearProgram<Fraction>;

/**
 * Lets a floating-point backend do the pivoting. Its word only chooses the vertex at which the
 * exact simplex method starts: every ending comes from `primalSimplex`.
 */
export async function solveGuided(
  start: LPSolver<number>,
  program: Program,
  task: Task<bigint>,
  hint?: Basis,
): Promise<Ending<bigint>> {
  const copy = rounded(program);
  let advice = await ask(start, copy, task.clock, hint);
  if (typeof advice !== "string") {
    const { vertex, suspicion } = await refine(start, copy, task, Vertex.near(task, advice));
    if (!suspicion) return primalSimplex(task, vertex);
    [advice, hint] = [suspicion, vertex.basis.status];
  }

  // A backend that gives up has most often met a program that is barely infeasible.
  const elastic = elasticProgram(program);
  const elasticTask = taskFor(elastic, task, wholeMatrix(integerRatios, elastic));
  const closest = await optimumOf(
    start,
    elastic,
    elasticTask,
    hint && toElasticBasis(program, hint),
  );
  if (!costsNothing(closest)) return "infeasible";
  if (advice === "unbounded") {
    const rays = recessionProgram(rationals, program);
    if (!costsNothing(await optimumOf(start, rays, taskFor(rays, task)))) return "unbounded";
  }
  const feasible = Vertex.near(task, fromElasticBasis(program, closest.basis.status));
  return primalSimplex(task, (await refine(start, copy, task, feasible)).vertex);
}

function taskFor(
  program: Program,
  parent: Task<bigint>,
  matrix = parent.form.matrix,
): Task<bigint> {
  return { ...parent, form: toForm(integerRatios, program, matrix) };
}

/** Solves a program that is known to have an optimum. */
async function optimumOf(
  start: LPSolver<number>,
  program: Program,
  task: Task<bigint>,
  hint?: Basis,
): Promise<Vertex<bigint>> {
  const copy = rounded(program);
  const advice = await ask(start, copy, task.clock, hint);
  const first = Vertex.near(task, typeof advice === "string" ? hint : advice);
  const ending = await primalSimplex(task, (await refine(start, copy, task, first)).vertex);
  if (typeof ending === "string") throw new Error(`A certificate program was ${ending}`);
  return ending;
}

function costsNothing({ form, point }: Vertex<bigint>): boolean {
  return form.cost.reduce((sum, c, j) => sum + c * point.numerators[j], 0n) === 0n;
}
