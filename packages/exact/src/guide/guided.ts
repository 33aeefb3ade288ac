import type { Basis, LinearProgram, LPSolver } from "@lpsens/core";
import type Fraction from "fraction.js";
import { elasticProgram, recessionProgram } from "@lpsens/core/adapter";
import { integerRatios, rationals } from "../numbers/rationals";
import type { SimplexSetup } from "../simplex/factored-basis";
import { toForm, wholeMatrix } from "../simplex/form";
import { primalSimplex, type Ending } from "../simplex/primal";
import { BasicSolution } from "../simplex/basic-solution";
import { ask, inDoubles } from "./advisor";
import { refineBasis } from "./iterative-refinement";

type Program = LinearProgram<Fraction>;

/**
 * Lets a floating-point backend do the pivoting. Its word only chooses the vertex at which the
 * exact simplex method starts: every ending comes from `primalSimplex`.
 */
export async function solveGuided(
  start: LPSolver<number>,
  program: Program,
  setup: SimplexSetup<bigint>,
  hint?: Basis,
): Promise<Ending<bigint>> {
  const copy = inDoubles(program);
  let advice = await ask(start, copy, setup.clock, hint);
  if (typeof advice !== "string") {
    const { vertex, suspicion } = await refineBasis(
      start,
      copy,
      setup,
      BasicSolution.near(setup, advice),
    );
    if (!suspicion) return primalSimplex(setup, vertex);
    [advice, hint] = [suspicion, vertex.basis.status];
  }

  // A backend that gives up has most often met a program that is barely infeasible.
  const { program: elastic, elasticBasis, originalBasis } = elasticProgram(rationals, program);
  const elasticSetup = setupFor(elastic, setup, wholeMatrix(integerRatios, elastic));
  const closest = await optimumOf(start, elastic, elasticSetup, hint && elasticBasis(hint));
  if (!costsNothing(closest)) return "infeasible";
  if (advice === "unbounded") {
    const rays = recessionProgram(rationals, program);
    if (!costsNothing(await optimumOf(start, rays, setupFor(rays, setup)))) return "unbounded";
  }
  const feasible = BasicSolution.near(setup, originalBasis(closest.basis.status));
  return primalSimplex(setup, (await refineBasis(start, copy, setup, feasible)).vertex);
}

function setupFor(
  program: Program,
  parent: SimplexSetup<bigint>,
  matrix = parent.form.matrix,
): SimplexSetup<bigint> {
  return { ...parent, form: toForm(integerRatios, program, matrix) };
}

/** Solves a program that is known to have an optimum. */
async function optimumOf(
  start: LPSolver<number>,
  program: Program,
  setup: SimplexSetup<bigint>,
  hint?: Basis,
): Promise<BasicSolution<bigint>> {
  const copy = inDoubles(program);
  const advice = await ask(start, copy, setup.clock, hint);
  const first = BasicSolution.near(setup, typeof advice === "string" ? hint : advice);
  const ending = await primalSimplex(setup, (await refineBasis(start, copy, setup, first)).vertex);
  if (typeof ending === "string") throw new Error(`A certificate program was ${ending}`);
  return ending;
}

function costsNothing({ form, point }: BasicSolution<bigint>): boolean {
  return form.cost.reduce((sum, c, j) => sum + c * point.numerators[j], 0n) === 0n;
}
