import { MOST, WORK } from "../../numeric/budgets";
import type { Vector } from "../../numeric/field";
import { NoAnswer, OutOfTime, type Reason } from "../backend/reasons";
import type { Run } from "../backend/run";
import type { Solved, Vertex } from "../basis/vertex";
import type { Basis, LinearProgram } from "../program/program";
import { solveProgram } from "../solve/solve";
import { BackendSearch, type Claim } from "./backend-search";
import { BranchAndBound } from "./branch-and-bound";
import {
  cheaper,
  compareWithBound,
  fixedNear,
  isWholeNumber,
  planNear,
  withWholeBounds,
  type IntegerPlan,
  type IntegerProgram,
} from "./plans";

/** The best plan that a search has found. Costs are those of the minimising program. */
export interface BestIntegers<T> extends IntegerPlan<T> {
  readonly status: "feasible";
  /** No plan costs less. Unless `proved`, this may rest on the MIP solver's word. */
  readonly bound: number;
  /** The bound that checked solves alone show. */
  readonly provedBound: number;
  /** Whether the plan reaches `bound`. */
  readonly optimal: boolean;
  /** Whether it reaches `provedBound`. */
  readonly proved: boolean;
  /** Why it is not known to be optimal. */
  readonly stopped?: Reason;
}

export interface NoIntegers {
  readonly status: "infeasible" | "unbounded" | "limit" | "error";
  readonly reason: Reason;
  /** False where the status is only the MIP solver's word, or none is known. */
  readonly proved: boolean;
}

export interface IntegerRequest<T> {
  /** The optimum of the relaxation, if that is known. */
  readonly relaxed?: Vertex<T>;
  /** For one of many like programs: where its relaxation starts. If that is whole, no MIP solver is asked. */
  readonly start?: Basis;
  /** A second look at values that the MIP solver calls feasible, and the program does not. */
  readonly solveAgain?: (values: ReadonlyMap<number, number>) => Promise<Vertex<T> | undefined>;
}

/**
 * Minimises a program in which the columns `integers` must be whole. The run's MIP solver, if it has
 * one, proposes a plan, and our own branch and bound then tries to prove it the best or to beat it.
 * Where that does neither within its budget, the solver's word stands. What doubles could not decide
 * is disclosed to the run, so that the caller can search again in fractions.
 */
export async function searchIntegers<T>(
  run: Run<T>,
  program: LinearProgram<T>,
  integers: readonly number[],
  request: IntegerRequest<T> = {},
): Promise<BestIntegers<T> | NoIntegers> {
  const problem = withWholeBounds(run.field, { program, integers });
  const relaxed = await solveRelaxation(run, problem.program, request);
  if (relaxed.status === "infeasible") return NONE_FEASIBLE;
  if (relaxed.status === "unbounded") {
    // With rational data, any one whole point then shows that the integer program is unbounded too.
    const costless = { ...program, cost: run.field.vector(program.cost.length) };
    const found = await searchIntegers(run, costless, integers);
    return found.status === "feasible" ? UNBOUNDED : found;
  }
  const isWhole =
    request.start &&
    relaxed.status === "optimal" &&
    integers.every((j) => isWholeNumber(run.field, relaxed.value[j]));
  const claim = isWhole ? undefined : await askBackend(run, problem, request);
  const own =
    relaxed.status === "unknown"
      ? { best: claim?.plan, bound: -Infinity, isFinished: false, trouble: relaxed.trouble }
      : await verify(run, problem, relaxed as Vertex<T>, claim);
  if (!own.isFinished) run.disclose(own.trouble);
  return conclude(run, own, claim);
}

const NONE_FEASIBLE: NoIntegers = {
  status: "infeasible",
  reason: { code: "infeasible", message: "no whole values satisfy all the constraints" },
  proved: true,
};

const UNBOUNDED: NoIntegers = {
  status: "unbounded",
  reason: { code: "unbounded", message: "the objective can improve without end" },
  proved: true,
};

async function solveRelaxation<T>(
  run: Run<T>,
  program: LinearProgram<T>,
  { relaxed, start }: IntegerRequest<T>,
): Promise<Solved<T> | { status: "unknown"; trouble: Reason }> {
  try {
    return await solveProgram(run, program, {
      start: start ?? relaxed?.basis,
      startIsNear: !start,
    });
  } catch (error) {
    if (error instanceof NoAnswer) return { status: "unknown", trouble: error };
    throw error;
  }
}

async function askBackend<T>(
  run: Run<T>,
  problem: IntegerProgram<T>,
  { solveAgain }: IntegerRequest<T>,
): Promise<Claim<T> | undefined> {
  const check = async (x: Vector<number>): Promise<IntegerPlan<T> | undefined> => {
    // With time of its own, so that a plan found as the time runs out can still be checked.
    const plan = await planNear(run.renewed(run.seconds), problem, (j) => x[j]);
    if (plan || !solveAgain) return plan;
    const fixed = fixedNear(run.field, problem, (j) => x[j]);
    const vertex = await solveAgain(fixed.values);
    return vertex && { ...fixed, vertex };
  };
  const solver = run.integerSolver;
  return solver && new BackendSearch(run, solver, problem, check).claim();
}

/** What checked solves alone have shown. */
type Verified<T> = Pick<BranchAndBound<T>, "best" | "bound" | "isFinished" | "trouble">;

/** Searches briefly beside a claim that stands, and at length where there is none to rely on. */
async function verify<T>(
  run: Run<T>,
  problem: IntegerProgram<T>,
  relaxed: Vertex<T>,
  claim: Claim<T> | undefined,
): Promise<Verified<T>> {
  const { field } = run;
  const tree = new BranchAndBound(field, problem, relaxed, claim?.plan);
  if (tree.isFinished || claim?.trouble?.code === "time-limit") return tree;
  const x = (j: number): number => field.toNumber(relaxed.value[j]);
  tree.best = cheaper(field, tree.best, await planNear(run, problem, x, relaxed.basis));
  const { beside, alone } = MOST.branchingWork;
  await tree.search(run.attempt(1, field.exact ? WORK.exactFactor * beside : beside));
  if (!claim || claim.trouble || isRefuted(run, claim, tree.best))
    await tree.search(run.attempt(1, alone));
  return tree;
}

function isRefuted<T>({ field }: Run<T>, { bound }: Claim<T>, plan?: IntegerPlan<T>): boolean {
  return plan !== undefined && compareWithBound(field, plan, bound) < 0;
}

function conclude<T>(
  run: Run<T>,
  { best, bound: provedBound, isFinished: proved, trouble }: Verified<T>,
  claim: Claim<T> | undefined,
): BestIntegers<T> | NoIntegers {
  const name = run.integerSolver?.name;
  const standing = claim && !isRefuted(run, claim, best) ? claim : undefined;
  const refuted: Reason | undefined = claim && {
    code: "backend-failed",
    message: `${name} has overlooked better values, so its word does not count`,
  };
  const stopped = standing ? standing.trouble : (refuted ?? trouble ?? new OutOfTime());
  if (best) {
    const cost = run.field.toNumber(best.vertex.objective);
    const found = { ...best, status: "feasible", provedBound, proved } as const;
    const bound = Math.max(provedBound, standing?.bound ?? -Infinity);
    return proved || !stopped || compareWithBound(run.field, best, bound) <= 0
      ? { ...found, bound: cost, optimal: true }
      : { ...found, bound, optimal: false, stopped };
  }
  if (proved) return NONE_FEASIBLE;
  if (!stopped) {
    const message = `${name} finds no whole values that satisfy all the constraints, and this rests on its word`;
    return { status: "infeasible", reason: { code: "infeasible", message }, proved };
  }
  const { code } = stopped;
  const message = `no whole values were found that satisfy all the constraints: ${stopped.message}`;
  return { status: code === "time-limit" ? "limit" : "error", reason: { code, message }, proved };
}
