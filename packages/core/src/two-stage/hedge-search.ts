import { unlessNoAnswer, type Run } from "../lp/backend/run";
import { modelObjective } from "../lp/program/problem";
import type { Basis } from "../lp/program/program";
import { MOST } from "../numeric/budgets";
import { compareLimits, isFiniteLimit, type Limit } from "../numeric/field";
import type { Scalar } from "../numeric/literals/scalars";
import { TOLERANCE } from "../numeric/tolerances";
import type { ListedScenario } from "../uncertainty/scenarios/scenario-list";
import type { Reaction, Recourse, Task } from "./recourse";
import { Risk } from "./risk";
import { solveCases, type Team } from "./team";
import type { TwoStageProgram } from "./two-stage-program";

/** The checked answer of every scenario, and their measure. */
export interface Measured<T> {
  readonly reactions: readonly Reaction<T>[];
  readonly value: Limit<T>;
}

export interface Evaluated<T> extends Measured<T> {
  readonly plan: readonly T[];
}

/** What stays the same from one list of scenarios to the next. */
export interface Hedging<T> {
  readonly recourse: Recourse<T>;
  readonly team?: Team;
  /** See `Risk`. */
  readonly share: Scalar;
  readonly today: readonly T[];
  /** The model's own optimal basis. */
  readonly nominal: Basis;
  /** The columns whose values each evaluation notes. */
  readonly select?: readonly number[];
}

/** What is known so far of the best plan over some scenarios. Its methods throw `NoAnswer`, and leave it true. */
export class HedgeSearch<T> {
  readonly stages: TwoStageProgram<T>;
  readonly risk: Risk<T>;
  today: Evaluated<T> | undefined;
  /** Each scenario with a plan of its own. */
  foresight: Measured<T> | undefined;
  /** The best plan that is feasible in every scenario. Among equals it is the earliest, so today's. */
  best: Evaluated<T> | undefined;
  /** No plan does better. It is +∞ when none suits all scenarios. */
  bound: Limit<T> = -Infinity;
  /** False once anything rests on a MIP solver's word. */
  proved = true;
  /** Where each scenario's next solve starts. */
  private bases: (Basis | undefined)[] | undefined;

  constructor(
    readonly hedging: Hedging<T>,
    readonly scenarios: readonly ListedScenario[],
  ) {
    this.stages = hedging.recourse.stages;
    this.risk = new Risk(this.stages.problem.field, hedging.share, scenarios);
  }

  get isClosed(): boolean {
    const { field } = this.stages.problem;
    const { bound, best: { value = Infinity as Limit<T> } = {} } = this;
    if (compareLimits(field, bound, value) >= 0) return true;
    if (field.exact || !isFiniteLimit(bound) || !isFiniteLimit(value)) return false;
    const size = Math.abs(field.toNumber(modelObjective(this.stages.problem, value as T)));
    return field.toNumber(field.sub(value as T, bound as T)) <= TOLERANCE.gap * size;
  }

  /** Solves every scenario for a plan, each from its own last basis. */
  async solveAll(
    run: Run<T>,
    phase: string,
    task: Task<T>,
    startIsNear = false,
  ): Promise<Reaction<T>[]> {
    const { hedging, scenarios } = this;
    if (!this.bases) {
      const nominal = await unlessNoAnswer(hedging.recourse.solve(run, { plan: task.plan }, {}));
      this.bases = scenarios.map(() => nominal?.basis);
    }
    const { bases } = this;
    const cases = scenarios.map(({ theta }, s) => ({ theta, start: bases[s], startIsNear }));
    const reactions = await solveCases(run, hedging, phase, task, cases);
    reactions.forEach(({ basis }, s) => (bases[s] = basis ?? bases[s]));
    return reactions;
  }

  async evaluate(run: Run<T>, plan: readonly T[], withCuts = false): Promise<Evaluated<T>> {
    const { today, select } = this.hedging;
    const phase = `solving the scenarios with ${plan === today ? "today's" : "the new"} plan`;
    const evaluated = {
      plan,
      ...this.measured(await this.solveAll(run, phase, { plan, withCuts, select })),
    };
    if (plan === today) this.today = evaluated;
    if (compareLimits(run.field, evaluated.value, this.best?.value ?? Infinity) < 0)
      this.best = evaluated;
    return evaluated;
  }

  /** Evaluates today's plan. Gives the same run, ending in time for another plan to be evaluated. */
  async evaluateToday(run: Run<T>, withCuts = false): Promise<Run<T>> {
    const started = performance.now();
    await this.evaluate(run, this.hedging.today, withCuts);
    return run.endingEarly((MOST.hedge.reserve * (performance.now() - started)) / 1000);
  }

  /** No one plan beats a plan for each scenario, so this is a bound too. */
  async foresee(run: Run<T>): Promise<Measured<T>> {
    if (this.foresight) return this.foresight;
    const { hedging, scenarios } = this;
    const cases = scenarios.map(({ theta }) => ({ theta, start: hedging.nominal }));
    const phase = "solving each scenario with a plan of its own";
    this.foresight = this.measured(await solveCases(run, hedging, phase, {}, cases));
    this.raiseBound(this.foresight.value);
    return this.foresight;
  }

  raiseBound(bound: Limit<T>, proved = true): void {
    const { field } = this.stages.problem;
    if (compareLimits(field, bound, this.bound) <= 0) return;
    // A bound on the plans that are left says nothing of the best, which may have been excluded.
    this.bound =
      this.best && compareLimits(field, bound, this.best.value) > 0 ? this.best.value : bound;
    this.proved &&= proved;
  }

  private measured(reactions: readonly Reaction<T>[]): Measured<T> {
    this.proved &&= reactions.every(({ proved }) => proved !== false);
    return { reactions, value: this.risk.of(reactions.map(({ value }) => value)) };
  }
}
