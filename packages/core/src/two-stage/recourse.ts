import type { Run } from "../lp/backend/run";
import { holdsEquations } from "../lp/basis/vertex";
import type { SolveRequest } from "../lp/doubles/checked-solve";
import { elasticProgram } from "../lp/program/certificates";
import { toProblem } from "../lp/program/problem";
import type { Basis } from "../lp/program/program";
import { optimumOf } from "../lp/solve/solve";
import { maxOf } from "../numeric/extremes";
import { doubles, type Field, type Limit } from "../numeric/field";
import type { Scalar } from "../numeric/literals/scalars";
import { TOLERANCE } from "../numeric/tolerances";
import { solveMoved, type SolvedAt } from "../parametric/parametric-lp";
import { SecondStage } from "./second-stage";
import { TwoStageProgram } from "./two-stage-program";

/** What to solve some scenarios for. */
export interface Task<T> {
  /** The kept columns' values. Without them each scenario chooses its own, as with foresight. */
  readonly plan?: readonly T[];
  /** Whether every scenario must give a cut, an infeasible one too. Integers that adapt are then relaxed. */
  readonly withCuts?: boolean;
  /** Takes the backend's word, which may steer a search and proves nothing. */
  readonly isRough?: boolean;
  /** The columns whose values are wanted. */
  readonly select?: readonly number[];
}

/** One scenario, with where its solve starts. */
export interface Case extends Pick<SolveRequest, "start" | "startIsNear"> {
  readonly theta?: readonly Scalar[];
}

/** One scenario's answer to a task. */
export interface Reaction<T> {
  /** Its minimum: +∞ when it is infeasible, and −∞ when it is unbounded. */
  readonly value: Limit<T>;
  /** How far it is from feasible, if it is not. */
  readonly violation?: T;
  /** A subgradient in the kept columns, of `violation` if there is one and else of `value`. */
  readonly slope?: readonly T[];
  /** The values of `select`. */
  readonly selected?: readonly T[];
  readonly basis?: Basis;
  /** True where it is only the backend's word. */
  readonly isRough?: boolean;
  /** True where rounding may have decided the value. */
  readonly isDoubtful?: boolean;
  /** False where it is only a MIP solver's word that no other integers do better. */
  readonly proved?: boolean;
}

/**
 * Solves one scenario at a time, and remembers nothing of it. So an answer is the same whichever
 * thread gives it, and many scenarios need no more memory than their bases.
 */
export class Recourse<T> {
  private readonly second: SecondStage<T>;
  private rough: { stages: TwoStageProgram<number>; second: SecondStage<number> } | undefined;

  constructor(readonly stages: TwoStageProgram<T>) {
    this.second = new SecondStage(stages.problem.field, stages.at().program, stages.data.kept);
  }

  /** Throws `NoAnswer` when the time runs out or no answer passes the check. */
  async solve(run: Run<T>, task: Task<T>, scenario: Case): Promise<Reaction<T>> {
    await run.checkpoint();
    const { plan, isRough } = task;
    if (!plan) return this.withForesight(run, task, scenario);
    const rough = isRough && (await this.roughly(run, plan, scenario));
    return rough ? { ...rough, isRough } : this.checked(run, plan, task, scenario);
  }

  private async withForesight(
    run: Run<T>,
    { select }: Task<T>,
    { theta, start }: Case,
  ): Promise<Reaction<T>> {
    const at = await solveMoved(run, this.stages.at(theta), this.stages.data.integers, { start });
    const { solved } = at;
    const selected = solved.status === "optimal" ? select?.map((j) => solved.value[j]) : undefined;
    return { ...reactionOf(run.field, at), selected };
  }

  private async checked(
    run: Run<T>,
    plan: readonly T[],
    { select, withCuts }: Task<T>,
    { theta, ...request }: Case,
  ): Promise<Reaction<T>> {
    const { field } = run;
    const { stages, second } = this;
    if (!withCuts && !stages.isWhole(plan)) return { value: Infinity };
    const scenario = stages.at(theta);
    const { program, constant, broken, slope } = second.at(scenario.program, plan);
    if (broken) return { value: Infinity, violation: broken.by, slope: broken.slope };
    const moved = { program, shift: field.add(scenario.shift, constant) };
    const at = await solveMoved(run, moved, withCuts ? [] : stages.adaptingIntegers, request);
    const { solved } = at;
    if (solved.status === "optimal") {
      const valueOf = new Map(select && stages.data.kept.map((j, p) => [j, plan[p]]));
      if (select) stages.adapting.forEach((j, p) => valueOf.set(j, solved.value[p]));
      return {
        ...reactionOf(field, at),
        slope: slope(solved.dual, program.cost.length, true),
        selected: select?.map((j) => valueOf.get(j) as T),
      };
    }
    if (solved.status === "unbounded" || !withCuts) return reactionOf(field, at);
    const elastic = elasticProgram(field, program);
    const start = request.start && elastic.elasticBasis(request.start);
    const { objective, dual } = await optimumOf(run, elastic.program, { start });
    return {
      value: Infinity,
      violation: objective,
      slope: slope(dual, elastic.program.cost.length, false),
    };
  }

  /** Undefined where the backend gives no plain answer. */
  private async roughly(
    run: Run<T>,
    plan: readonly T[],
    { theta, start }: Case,
  ): Promise<Reaction<T> | undefined> {
    const { field } = run;
    const { stages, second } = (this.rough ??= this.inDoubles());
    const scenario = stages.at(theta);
    const { program, constant, broken, slope } = second.at(
      scenario.program,
      plan.map((x) => field.toNumber(x)),
    );
    const inField = (slopes: readonly number[]): T[] => {
      const dust = TOLERANCE.cuts.dust * maxOf(slopes.map(Math.abs));
      return slopes.map((each) => (Math.abs(each) > dust ? field.fromNumber(each) : field.zero));
    };
    if (broken)
      return {
        value: Infinity,
        violation: field.fromNumber(broken.by),
        slope: inField(broken.slope),
      };

    let result = await run.callBackend(program, start);
    const elastic = result.status === "infeasible" ? elasticProgram(doubles, program) : undefined;
    if (elastic)
      result = await run.callBackend(elastic.program, start && elastic.elasticBasis(start));
    if (result.status !== "optimal") return undefined;
    const { objective, reducedCosts, y, basis } = result;
    const dual = new Float64Array(reducedCosts.length + y.length);
    dual.set(reducedCosts as Float64Array);
    dual.set(y as Float64Array, reducedCosts.length);
    const cut = inField(slope(dual, reducedCosts.length, !elastic));
    if (!elastic)
      return { value: field.fromNumber(objective + constant + scenario.shift), slope: cut, basis };
    return objective > 0
      ? { value: Infinity, violation: field.fromNumber(objective), slope: cut }
      : undefined;
  }

  private inDoubles(): NonNullable<Recourse<T>["rough"]> {
    const { problem, data } = this.stages;
    const stages = new TwoStageProgram(toProblem(doubles, problem.model), data);
    return {
      stages,
      second: new SecondStage(doubles, stages.at().program, data.kept, TOLERANCE.cuts.slack),
    };
  }
}

function reactionOf<T>(
  field: Field<T>,
  { program, solved, value, proved }: SolvedAt<T>,
): Reaction<T> {
  if (solved.status !== "optimal") return { value, proved };
  return {
    value,
    proved,
    basis: solved.basis,
    isDoubtful: !holdsEquations(field, program, solved),
  };
}
