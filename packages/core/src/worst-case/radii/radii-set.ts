import { findDerivative, type FoundDerivative } from "../../derivative/derivative";
import type { IntervalProgram } from "../../derivative/finding/finding";
import type { HeldCertain, MethodOptions } from "../../derivative/finding/types";
import { Guarantees } from "../../guarantee/guarantees";
import { areEqualitiesRigid } from "../../guarantee/rigid-equalities";
import { unprotectedRows } from "../../guarantee/unprotected";
import { ILL_CONDITIONED, NoAnswer } from "../../lp/backend/reasons";
import { unlessNoAnswer, type Run } from "../../lp/backend/run";
import { withWrittenBounds } from "../../model/kept";
import type { Model, Pattern } from "../../model/model";
import { SHARE } from "../../numeric/budgets";
import { toElement } from "../../numeric/literals/numbers";
import { toDouble, type Scalar } from "../../numeric/literals/scalars";
import { boundRowsOf, nameRows } from "../../uncertainty/bounds/bound-rows";
import { foldRows } from "../../uncertainty/families/fold";
import { withDecimalColumns } from "../../uncertainty/levels/decimal-columns";
import { exactRadii, realise } from "../../uncertainty/levels/realise";
import { scenarioProgram } from "../../uncertainty/levels/scenario-program";
import type { UncertainProblem } from "../../uncertainty/radii/radii";
import { holdRowsCertain } from "../../uncertainty/radii/transform";
import { uncertainRows } from "../../uncertainty/radii/uncertain-rows";
import { searchAt, type Found, type Search } from "../search";
import type { Breaks } from "../types";
import type { HeldCertainSet, RobustPlan, SplitProgram, UncertaintySet } from "../uncertainty-set";
import { bestCase } from "./best";
import { breaksAtOnce, leastBreak } from "./breaks";
import { columnFractions } from "./fractions";
import { worstScenario } from "./worst";

interface RadiiOptions<T> {
  /** The columns that a plan cannot adjust once the errors show. */
  readonly decided?: readonly number[];
  readonly derivative?: FoundDerivative<T>;
  /** The most that the objective's constant can worsen, for each unit of the level. */
  readonly constantRate?: T;
}

/** A conflict that the worst optimum does not lead to may show at this many times the level. */
const BEYOND = 4;

/** Errors that are independent, each within the level times its radius: an interval linear program. */
export class RadiiSet<T> implements UncertaintySet<T> {
  readonly enclosing = this;
  derivative: FoundDerivative<T> | undefined;
  private readonly guarantees: Guarantees<T>;
  private rigidity: Promise<boolean | undefined> | undefined;

  /** @param pattern The radii of `interval`, as they were written. */
  constructor(
    readonly interval: IntervalProgram<T>,
    private readonly pattern: Pattern,
    private readonly options: RadiiOptions<T> = {},
  ) {
    this.derivative = options.derivative;
    this.guarantees = new Guarantees(interval.problem, interval.optimum, options.decided);
  }

  /** Without `options` it is only a start for the search, and gets part of the work. */
  async findDerivative(run: Run<T>, options?: MethodOptions): Promise<FoundDerivative<T>> {
    return (this.derivative ??= await findDerivative({
      ...this.interval,
      run: options ? run : run.attempt(SHARE.startingDerivative),
      options: options ?? { heldCertain: false },
    }));
  }

  worst(search: Search<T>, below?: Found<T>): Promise<Found<T>> {
    const guarantees = search.withGuarantee ? this.guarantees : undefined;
    return worstScenario(search, {
      finding: this.derivative?.finding,
      from: below?.signs,
      guarantees,
    });
  }

  best(search: Search<T>, below: Found<T>): Promise<Found<T>> {
    return bestCase(search, below);
  }

  async leastBreak(
    search: Search<T>,
    worst: Found<T>,
    highest: number,
  ): Promise<Breaks | undefined> {
    const { interval, derivative } = this;
    const { run, maxSolves } = search;
    let level = toDouble(search.level);
    if (worst.value === Infinity) {
      if (derivative?.derivative.verdict === "turns-infeasible")
        return breaksAtOnce({ ...interval, run }, derivative, level);
    } else if (worst.gap?.code === "too-many-signs" && worst.bound === undefined) {
      level *= BEYOND;
      const further = searchAt(interval, run.attempt(1 / 2), level, 0);
      worst = await worstScenario(further, { from: worst.signs });
    }
    const { value, signs } = worst;
    if (value !== Infinity || !signs) return undefined;
    return leastBreak({ ...interval, run }, { level, signs }, highest, maxSolves);
  }

  async plan(run: Run<T>, level: Scalar, worst?: Found<T>): Promise<RobustPlan<T>> {
    const { field } = run;
    const alpha = toElement(field, level);
    // The guarantee's LP is at its slowest where it has no solution, and then proves nothing.
    if (field.sign(alpha) > 0 && (await this.isRigid(run))) return { isFinal: true };
    const stage = worst ? run.share(SHARE.guarantee) : run;
    const found = await this.guarantees.at(stage, alpha, worst ?? { value: Infinity });
    const constant = field.mul(alpha, this.options.constantRate ?? field.zero);
    return { box: found.guarantee, failure: found.failure, constant };
  }

  private isRigid(run: Run<T>): Promise<boolean | undefined> {
    const { decided = [] } = this.options;
    return (this.rigidity ??= unlessNoAnswer(
      areEqualitiesRigid(run.attempt(SHARE.conflict).apart(), this.interval.problem, decided),
    ));
  }

  holdBlamed(): { names: HeldCertain; rest: RadiiSet<T> } | undefined {
    const { derivative, held } = this.derivative ?? {};
    const names = derivative?.heldCertain;
    return names && held && { names, rest: this.narrowedTo(held.problem, held) };
  }

  /** All such rows at once. Those that break at the least error go first, as `analyze` blames them. */
  async holdCertain(run: Run<T>, level: Scalar): Promise<HeldCertainSet<T> | undefined> {
    const { problem, optimum } = this.interval;
    const { finding, heldRows } = this.derivative ?? {};
    const stage = run.share(SHARE.unprotected);
    const find = async (): Promise<readonly number[]> => {
      const blamed =
        finding?.verdict === "turns-infeasible"
          ? (heldRows ?? (await finding.holdCertain?.(stage))?.rows ?? [])
          : [];
      const [rest, alpha] = [holdRowsCertain(problem, blamed), toElement(run.field, level)];
      return blamed.concat(
        await unprotectedRows(stage, rest, optimum, alpha, this.options.decided),
      );
    };
    const rows = await unlessNoAnswer(find());
    if (!rows?.length) return undefined;
    const { model } = problem;
    const uncertain = uncertainRows(problem).all.length;
    return {
      names: { ...nameRows(model, rows), families: foldRows(model, rows), uncertain },
      rest: this.narrowedTo(holdRowsCertain(problem, rows)),
    };
  }

  /** The set of the same problem with some rows held certain. */
  private narrowedTo(problem: UncertainProblem<T>, derivative?: FoundDerivative<T>): RadiiSet<T> {
    return new RadiiSet({ ...this.interval, problem }, this.pattern, {
      ...this.options,
      derivative,
    });
  }

  programAt({ signs }: Found<T>, level: Scalar): SplitProgram<T> | undefined {
    const { problem } = this.interval;
    const alpha = toElement(problem.field, level);
    return signs && { ...scenarioProgram(problem, signs, alpha), shift: problem.field.zero };
  }

  async modelAt(
    run: Run<T>,
    worst: Found<T>,
    level: Scalar,
  ): Promise<{ model: Model; changed: number }> {
    const { signs, gap = ILL_CONDITIONED } = worst;
    if (!signs) throw new NoAnswer(gap.code, gap.message);
    const model = boundRowsOf(this.interval.problem.model).original;
    const radii = exactRadii(withWrittenBounds(model), this.pattern);
    const fractions = await columnFractions(searchAt(this.interval, run, level, 0), signs, worst);
    const realised = realise(model, radii, { alpha: level, signs, fractions });
    return withDecimalColumns(model, radii, level, realised);
  }

  nameData(): Record<never, never> {
    return {};
  }
}
