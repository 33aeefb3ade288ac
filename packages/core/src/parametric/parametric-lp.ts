import { liftOptimum } from "../derivative/finding/lift-optimum";
import { NoAnswer, OutOfTime, type Reason } from "../lp/backend/reasons";
import type { Run } from "../lp/backend/run";
import type { Solved, Vertex } from "../lp/basis/vertex";
import type { SolveRequest } from "../lp/doubles/checked-solve";
import { searchIntegers } from "../lp/integers/search";
import type { Problem } from "../lp/program/problem";
import type { Basis, LinearProgram } from "../lp/program/program";
import { solveProgram } from "../lp/solve/solve";
import type { Optimal } from "../lp/solved-problem";
import { wasFixed } from "../model/kept";
import type { Limit } from "../numeric/field";
import { moveBoundsToRows } from "../uncertainty/bounds/bound-rows";
import { directionsOf, type Direction } from "../uncertainty/parameters/direction";
import { MovedProgram } from "../uncertainty/parameters/moved-program";
import type { Change, Parameter } from "../uncertainty/parameters/parameter";

/** The program at some θ, and what the objective's constant adds to its optimum there. */
export interface Moved<T> {
  readonly program: LinearProgram<T>;
  readonly shift: T;
}

/** A checked solve at some θ. With integers, `program` has them fixed at their best values. */
export interface SolvedAt<T> extends Moved<T> {
  readonly solved: Solved<T>;
  /** The minimum with `shift`: +∞ when it is infeasible, and −∞ when it is unbounded. */
  readonly value: Limit<T>;
  /** With integers: false where it is only the MIP solver's word that no other values do better. */
  readonly proved?: boolean;
}

/**
 * A model as a function of its parameters: its data are D₀ + Σ θₖDₖ. Corners, drivers, samples and
 * scenarios all solve it here, each from the basis of the solve before.
 */
export class ParametricLP<T> {
  readonly directions: readonly Direction<T>[];
  private programs: MovedProgram<T> | undefined;
  private last: Basis | undefined;

  /**
   * @param problem From `withFixedBoundRows`, if parameters may move a fixed column's bounds.
   * @param integers The columns that must be whole. They are chosen anew at each θ.
   */
  constructor(
    readonly problem: Problem<T>,
    parameters: readonly Pick<Parameter, "changes">[],
    readonly integers: readonly number[] = [],
  ) {
    this.directions = directionsOf(problem, parameters);
  }

  at(theta: ArrayLike<T>): Moved<T> {
    const { field, program } = this.problem;
    return (this.programs ??= new MovedProgram(field, program, this.directions)).at(theta);
  }

  /** Throws `NoAnswer` when the time runs out or no answer passes the check. */
  async solve(run: Run<T>, theta: ArrayLike<T>, start = this.last): Promise<SolvedAt<T>> {
    const at = await solveMoved(run, this.at(theta), this.integers, { start });
    if (at.solved.status === "optimal") this.last = at.solved.basis;
    return at;
  }

  slope(vertex: Vertex<T>, parameter: number): T {
    return slopeAlong(this.problem, this.directions[parameter], vertex);
  }
}

/**
 * The paper's Lemma 1: the slope of the minimum in one direction at an optimal pair (x, y),
 *
 *     Δcᵀx − yᵀΔA x + yᵀΔb,
 *
 * with like terms for bounds. At a degenerate optimum other pairs may give other slopes.
 */
export function slopeAlong<T>(
  { field, program }: Pick<Problem<T>, "field" | "program">,
  direction: Direction<T>,
  { value, dual }: Vertex<T>,
): T {
  const weightOf = (change: Change<T>): T => {
    if (change.of === "offset") return field.one;
    if (change.of === "cost") return value[change.column];
    if (change.of === "entry")
      return field.neg(field.mul(dual[program.cost.length + change.row], value[change.column]));
    const price = dual[change.variable];
    return field.sign(price) === (change.of === "lower" ? 1 : -1) ? price : field.zero;
  };
  return direction.reduce(
    (sum, change) => field.add(sum, field.mul(change.by, weightOf(change))),
    field.zero,
  );
}

/** The checked solve of any program, with the columns `integers` whole. */
export async function solveMoved<T>(
  run: Run<T>,
  { program, shift }: Moved<T>,
  integers: readonly number[],
  request?: SolveRequest,
): Promise<SolvedAt<T>> {
  if (integers.length > 0)
    return solveWithIntegers(run, { program, shift }, integers, request?.start);
  const solved = await solveProgram(run, program, request);
  if (solved.status !== "optimal") return { program, shift, solved, value: minimumOf(solved) };
  return { program, shift, solved, value: run.field.add(solved.objective, shift) };
}

/** Throws `NoAnswer` unless the search has ended with the best values, or with none. */
export async function solveWithIntegers<T>(
  run: Run<T>,
  { program, shift }: Moved<T>,
  integers: readonly number[],
  start?: Basis,
): Promise<SolvedAt<T>> {
  const found = await searchIntegers(run, program, integers, { start });
  const { status, proved } = found;
  if (status === "infeasible" || status === "unbounded")
    return { program, shift, solved: { status }, value: minimumOf<T>({ status }), proved };
  if (found.status === "feasible" && found.optimal) {
    const value = run.field.add(found.vertex.objective, shift);
    return { program: found.program, shift, solved: found.vertex, value, proved };
  }
  const { code, message } = (found.status === "feasible" ? found.stopped : found.reason) as Reason;
  throw code === "time-limit" ? new OutOfTime() : new NoAnswer(code, message);
}

/** +∞ for an infeasible program, and −∞ for an unbounded one. */
export function minimumOf<T>(solved: Solved<T>): Limit<T> {
  if (solved.status === "optimal") return solved.objective;
  return solved.status === "infeasible" ? Infinity : -Infinity;
}

/**
 * A kept decision or a fixed integer stays where it is, and must still meet the bounds that were
 * written for it. So those of them that a parameter moves become rows.
 */
export function withFixedBoundRows<T, Solved extends Optimal<T>>(
  solved: Solved & Optimal<T>,
  parameters: readonly Pick<Parameter, "changes">[],
): Solved {
  const { model } = solved.problem;
  const columns = new Set<number>();
  for (const { changes } of parameters) {
    for (const change of changes)
      if ("variable" in change && wasFixed(model, change.variable)) columns.add(change.variable);
  }
  if (columns.size === 0) return solved;
  const moved = [...columns]
    .sort((a, b) => a - b)
    .map((column) => ({ column, side: "both" }) as const);
  return { ...solved, ...liftOptimum(solved, moveBoundsToRows(model, moved)) };
}
