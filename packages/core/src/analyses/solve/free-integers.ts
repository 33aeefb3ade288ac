import type { RunOptions } from "../../lp/backend/run";
import type { Problem } from "../../lp/program/problem";
import { refuseAt } from "../../model/errors";
import { isKept, withColumnsFreed } from "../../model/kept";
import type { FixedIntegers, Model } from "../../model/model";
import { ask } from "./ask";
import { checkOptions } from "./options";
import type { SolvedModel } from "./solved-model";
import type { Nominal } from "./types";

/** A model's program in which the columns `integers` are free again, and must be whole. */
export interface OpenProblem<T> {
  readonly problem: Problem<T>;
  readonly integers: readonly number[];
}

export function choosesIntegers(model: Model, options: RunOptions<unknown>): boolean {
  return !!model.integers?.length && !model.fixedIntegers && !options?.fixIntegers;
}

/** The header after further searches for integers, of which some may rest on a MIP solver's word. */
export function withProof(header: Nominal, isProved: boolean): Nominal {
  const { freeIntegers } = header;
  if (isProved || !freeIntegers) return header;
  return { ...header, freeIntegers: { ...freeIntegers, proved: false } };
}

/**
 * `ask` for a question that chooses integers anew, unless `fixIntegers` or `keep` holds them. The
 * query gets the model solved with its best integers, and the problem with them free. Its result's
 * `freeIntegers.proved` is that of the first solve, for the query to lower.
 */
export function askWithFreeIntegers<Result extends Nominal>(
  model: Model,
  options: RunOptions<unknown>,
  query: <T>(solved: SolvedModel<T>, open: OpenProblem<T>) => Result | Promise<Result>,
): Promise<Nominal & Partial<Result>> {
  if (!choosesIntegers(model, options))
    return ask(model, options, (solved) =>
      query(solved, { problem: solved.problem, integers: [] }),
    );
  checkOptions(options);
  const { integerSolver = options.solver } = options;
  if (!integerSolver?.integer)
    refuseAt(
      "integerSolver",
      "must be a backend that solves integer programs, such as await createHighs()",
    );

  return ask(model, { ...options, fixIntegers: integerSolver }, (solved) => {
    const linear = solved.problem.model;
    const integers = (model.integers ?? []).filter((j) => !isKept(linear, j));
    const { fixedIntegers, ...rest } = solved.header;
    const { solver, proved = false, stopped } = fixedIntegers as FixedIntegers;
    const freeIntegers = { count: integers.length, solver, proved, ...(stopped && { stopped }) };
    const header = { ...rest, freeIntegers };
    const problem = solved.read({
      ...withColumnsFreed(linear, integers),
      fixedIntegers: undefined,
    });
    return query({ ...solved, header }, { problem, integers });
  });
}
