import { unlessOutOfTime, type Run } from "../../lp/backend/run";
import { MOST, SHARE } from "../../numeric/budgets";
import { toDouble, type Scalar } from "../../numeric/literals/scalars";
import { WorstCase } from "../../worst-case/record";
import { hasPlanBy, safeLevel } from "../../worst-case/safe-level";
import type { Found } from "../../worst-case/search";
import type { Breaks } from "../../worst-case/types";
import type { RobustPlan, UncertaintySet } from "../../worst-case/uncertainty-set";
import type { Errors } from "../solve/errors";
import type { SolvedModel } from "../solve/solved-model";
import { attainedByIntegers, withWholeValues } from "./integers";

export interface PlanQuestion<T> {
  readonly errors: Errors;
  readonly level: Scalar;
  /** The columns that cannot be adjusted once the errors show. */
  readonly decided: readonly number[];
  /** Those of them that must be whole, with today's values. The model has them relaxed. */
  readonly integers: ReadonlyMap<number, T>;
}

/** A search for a plan, with what some data force on any plan. */
export interface Planned<T> extends RobustPlan<T> {
  readonly attained: Found<T>;
  /** With integers: false where their choice rests on the MIP solver's word. */
  readonly proved?: boolean;
}

/** Finds plans for one solved model. */
export class Planner<T> {
  readonly record: WorstCase<T>;

  constructor(
    private readonly solved: SolvedModel<T>,
    private readonly question: PlanQuestion<T>,
    known?: WorstCase<T>,
  ) {
    const { errors, level, decided } = question;
    this.record = known ?? new WorstCase(errors.around(solved, level, decided));
  }

  get hasIntegers(): boolean {
    return this.question.integers.size > 0;
  }

  /** The best plan that is found at the question's level. */
  async best(run: Run<T>): Promise<Planned<T>> {
    const { record } = this;
    const { level } = this.question;
    if (record.levels.length === 0) {
      const brief = { maxSolves: MOST.guarantee.triedFirst, withGuarantee: false };
      await record.search(run.share(SHARE.attained), [level], brief);
    }
    const relaxed = record.worstAt(level);
    if (relaxed.value === Infinity) return { attained: relaxed };
    const plan = await this.planIn(record.set, run, level, relaxed);
    const integers = [...this.question.integers.keys()];
    if (integers.length === 0 || plan.isFinal) return { ...plan, attained: relaxed };
    const at = record.set.programAt(relaxed, level);
    const whole = await attainedByIntegers(run.share(SHARE.attained), at, integers);
    if (!whole) return { ...plan, attained: relaxed };
    const attained = { ...relaxed, value: whole.value };
    const proved = whole.proved && plan.proved !== false;
    return { ...plan, attained, proved, isFinal: !plan.box && whole.value === Infinity };
  }

  /** @param worst See `UncertaintySet.plan`. */
  async planIn(
    set: UncertaintySet<T>,
    run: Run<T>,
    level: Scalar,
    worst?: Found<T>,
  ): Promise<Omit<Planned<T>, "attained">> {
    return withWholeValues(run, await set.plan(run, level, worst), this.question.integers);
  }

  /**
   * The highest level found at which `protect` finds a plan. The quick search carries its moves from
   * level to level, and a new run would lack them, so its answer is tried afresh.
   */
  async safeLevel(run: Run<T>, breaks: Breaks | undefined): Promise<number> {
    const { solved, question, record } = this;
    const afresh = (stage: Run<T>, level: number): Promise<RobustPlan<T>> =>
      new Planner(solved, { ...question, level }).best(stage);
    const { interval } = record.set;
    const quickly = hasPlanBy(interval, (stage, level) => this.planIn(record.set, stage, level));
    const level = await safeLevel(run, quickly, 0, toDouble(question.level), breaks);
    const hasPlan = hasPlanBy(interval, afresh);
    if (
      level === 0 ||
      (await unlessOutOfTime(hasPlan(run.share(SHARE.safeLevel), level))) !== false
    )
      return level;
    return safeLevel(run, hasPlan, 0, level);
  }
}
