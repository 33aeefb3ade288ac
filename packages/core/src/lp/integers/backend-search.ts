import { messageOf } from "../../model/errors";
import { doubles, type Vector } from "../../numeric/field";
import { multiply } from "../../numeric/sparse";
import { TOLERANCE } from "../../numeric/tolerances";
import { NoAnswer, OutOfTime, type Reason } from "../backend/reasons";
import type { Run } from "../backend/run";
import type { IntegerResult, IntegerSolver } from "../backend/solver";
import {
  findCrossedBounds,
  mapProgram,
  setBounds,
  withOwnBounds,
  type LinearProgram,
} from "../program/program";
import { isTame, withContinuousScaled } from "../program/scaling";
import { cheaper, compareWithBound, type IntegerPlan, type IntegerProgram } from "./plans";

/** What a MIP solver says of a program. Its plan has been checked, but its bound has not. */
export interface Claim<T> {
  readonly plan?: IntegerPlan<T>;
  /** No plan costs less; infinite if there is none. */
  readonly bound: number;
  /** Why `plan` may not reach `bound`. */
  readonly trouble?: Reason;
}

/** Solves the LP that is left with the integers rounded from a point. */
type Check<T> = (x: Vector<number>) => Promise<IntegerPlan<T> | undefined>;

/**
 * A MIP solver only proposes. It takes 1e-7 for 0, and under x ≤ 1e9 y that is a free x = 100. So
 * its values are rounded and the LP that is left is solved. Where that falls short of the claim,
 * the search asks again at a tighter tolerance, and then branches on the variable to blame.
 */
export class BackendSearch<T> {
  constructor(
    private readonly run: Run<T>,
    private readonly solver: IntegerSolver,
    private readonly problem: IntegerProgram<T>,
    private readonly check: Check<T>,
  ) {}

  /**
   * A solver drops a coefficient of 1e-12, even of a column that reaches 1e13. So a badly scaled
   * program is also put to it rescaled, and the claim with the better plan stands.
   */
  async claim(): Promise<Claim<T>> {
    const { field } = this.run;
    const { program, integers } = this.problem;
    const given = mapProgram(doubles, program, (value) => field.toNumber(value));
    const first = await this.search(given);
    if (first.trouble?.code === "time-limit" || isTame(withVisibleCosts(given).program))
      return first;
    const second = await this.search(withContinuousScaled(given, integers));
    if (cheaper(field, first.plan, second.plan) !== first.plan) return second;
    const isAsGood = cheaper(field, second.plan, first.plan) === second.plan;
    return first.trouble && !second.trouble && isAsGood ? second : first;
  }

  private async search(root: LinearProgram<number>): Promise<Claim<T>> {
    const { field } = this.run;
    const open = [{ program: root, bound: -Infinity }];
    let [plan, trouble]: [IntegerPlan<T>?, Reason?] = [];
    const isReached = (bound: number): boolean =>
      plan ? compareWithBound(field, plan, bound) <= 0 : bound === Infinity;
    let least = Infinity;
    const giveUp = (bound: number, why: Reason): void => {
      least = Math.min(least, bound);
      trouble ??= why;
    };
    for (let branch, strict = false; (branch = open.pop()); strict = true) {
      if (isReached(branch.bound)) continue;
      const result = await this.propose(branch.program, strict);
      if (result.status === "infeasible") continue;
      const bound = Math.max(branch.bound, result.bound ?? -Infinity);
      if (result.x) plan = cheaper(field, plan, await this.check(result.x));
      if (result.status !== "optimal" || !result.x) giveUp(bound, this.failure(result));
      else if (!isReached(bound)) {
        const parts = strict ? this.split(branch.program, result.x) : [branch.program];
        for (const program of parts) open.push({ program, bound });
        if (parts.length === 0) giveUp(bound, this.withinTolerance());
      } else least = Math.min(least, bound);
    }
    return { plan, bound: least, trouble: isReached(least) ? undefined : trouble };
  }

  private async propose(given: LinearProgram<number>, strict: boolean): Promise<IntegerResult> {
    const { run, solver, problem } = this;
    if (findCrossedBounds(doubles, given) >= 0) return { status: "infeasible" };
    const { program, scale } = withVisibleCosts(given);
    try {
      await run.checkpoint();
      const result = await solver.solve(program, problem.integers, { ...run.solveOptions, strict });
      return { ...result, bound: (result.bound ?? -Infinity) / scale };
    } catch (error) {
      run.solveOptions.signal?.throwIfAborted();
      return { status: error instanceof OutOfTime ? "limit" : "error", message: messageOf(error) };
    }
  }

  /**
   * The programs in which one variable is below, above and at its rounded value: the one that
   * weighs most in the rows that the rounded point breaks. GLPK rounds before it answers, so the
   * values themselves may show nothing.
   */
  private split(program: LinearProgram<number>, x: Vector<number>): LinearProgram<number>[] {
    const { matrix, rowLower, rowUpper, colLower, colUpper } = program;
    const { integers } = this.problem;
    const rounded = x.slice();
    for (const j of integers)
      rounded[j] = Math.min(Math.max(Math.round(x[j]), colLower[j]), colUpper[j]);
    const excess = Float64Array.from(
      multiply(doubles, matrix, rowLower.length, rounded),
      (sum, i) => {
        const beyond = Math.max(rowLower[i] - sum, sum - rowUpper[i]);
        return beyond > TOLERANCE.backend * Math.abs(sum) ? beyond : 0;
      },
    );
    let [chosen, most] = [-1, 0];
    for (const j of integers.filter((j) => colLower[j] < colUpper[j])) {
      for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
        const weight = excess[matrix.index[k]] * Math.abs(matrix.value[k]);
        if (weight > most) [chosen, most] = [j, weight];
      }
    }
    if (chosen < 0) return [];
    const at = rounded[chosen];
    const within = (lower: number, upper: number): LinearProgram<number> => {
      const part = withOwnBounds(program);
      setBounds(part, chosen, lower, upper);
      return part;
    };
    return [within(colLower[chosen], at - 1), within(at + 1, colUpper[chosen]), within(at, at)];
  }

  private failure({ status, message = `it calls the program ${status}` }: IntegerResult): NoAnswer {
    if (status === "limit") return this.run.endedByClock();
    return new NoAnswer("backend-failed", `${this.solver.name} failed: ${message}`);
  }

  private withinTolerance(): NoAnswer {
    const message = `the optimum that ${this.solver.name} claims holds only within its tolerances`;
    return new NoAnswer("backend-failed", message);
  }
}

/** Solvers' tolerances are absolute, and would take all of a small objective for zero. */
function withVisibleCosts(given: LinearProgram<number>): {
  program: LinearProgram<number>;
  scale: number;
} {
  const largest = [...given.cost].reduce((most, cost) => Math.max(most, Math.abs(cost)), 0);
  const scale = largest > 0 && largest < 1 ? 2 ** -Math.floor(Math.log2(largest)) : 1;
  const cost = Float64Array.from(given.cost, (each) => each * scale);
  return { program: { ...given, cost }, scale };
}
