import { intervalProgramOf, type IntervalProgram } from "../../derivative/finding/finding";
import { cornerPlan } from "../../guarantee/corner-plan";
import { ILL_CONDITIONED, NoAnswer } from "../../lp/backend/reasons";
import { unlessNoAnswer, type Run } from "../../lp/backend/run";
import type { Optimal } from "../../lp/solved-problem";
import type { Model, Radii } from "../../model/model";
import { MOST, SHARE } from "../../numeric/budgets";
import { isFiniteLimit } from "../../numeric/field";
import { multiplyScalars, toDouble, type Scalar } from "../../numeric/literals/scalars";
import type { Moved } from "../../parametric/parametric-lp";
import { reSolved } from "../../parametric/re-solve";
import { enclosingRadii } from "../../uncertainty/parameters/enclosing-radii";
import { movedModel } from "../../uncertainty/parameters/moved-model";
import type { Parameter } from "../../uncertainty/parameters/parameter";
import { halfWidthOf, midpointOf } from "../../uncertainty/parameters/ranges";
import { RadiiSet } from "../radii/radii-set";
import { guaranteeOf, searchAt, type Found, type Search } from "../search";
import type { Breaks, RangeEnd } from "../types";
import type { RobustPlan, UncertaintySet } from "../uncertainty-set";
import { ParameterBox } from "./box";
import { leastBreakAlong } from "./breaks";
import { furthestCorner } from "./walk";

/** Errors that move together: at level α each parameter lies in α·[low, high]. */
export class ParameterSet<T> implements UncertaintySet<T> {
  readonly interval: IntervalProgram<T>;
  readonly enclosing: RadiiSet<T>;
  private readonly box: ParameterBox<T>;
  private readonly constantRate: T;
  /** Lopsided ranges have another midpoint at each level. This is the last one's. */
  private centred: { level: Scalar; set?: RadiiSet<T> } | undefined;

  /**
   * @param radii They enclose the parameters about the nominal data.
   * @param highest The largest level that will be asked.
   */
  constructor(
    private readonly solved: Optimal<T> & { readonly run: Run<T> },
    private readonly parameters: readonly Parameter[],
    radii: Radii,
    highest: Scalar,
    private readonly decided: readonly number[] = [],
  ) {
    this.interval = intervalProgramOf(solved, radii, {}, highest);
    this.box = new ParameterBox(solved, parameters, this.interval.problem);
    this.constantRate = this.box.worstConstant();
    const { constantRate } = this;
    this.enclosing = new RadiiSet(this.interval, radii, { decided, constantRate });
  }

  findDerivative(): Promise<undefined> {
    return Promise.resolve(undefined);
  }

  holdBlamed(): undefined {
    return undefined;
  }

  /** Parameters say what moves, so no row can be held certain apart from them. */
  holdCertain(): Promise<undefined> {
    return Promise.resolve(undefined);
  }

  /** Parameters lie inside their enclosing radii, so a guarantee for those holds for them too. */
  worst(search: Search<T>): Promise<Found<T>> {
    const { run, level, alpha, withGuarantee } = search;
    return furthestCorner(this.box, search, 1, async () => {
      const stage = run.share(SHARE.guarantee);
      const radii = await this.enclosingAt(stage, level);
      const found = await radii?.worst({
        ...searchAt(radii.interval, stage, level, 0),
        withGuarantee,
      });
      const bound = found ? guaranteeOf(found) : Infinity;
      if (!isFiniteLimit(bound)) return undefined;
      return run.field.add(bound as T, run.field.mul(alpha, this.constantRate));
    });
  }

  best(search: Search<T>): Promise<Found<T>> {
    return furthestCorner(this.box, search, -1);
  }

  async leastBreak(search: Search<T>, { value, point }: Found<T>): Promise<Breaks | undefined> {
    if (value !== Infinity || !point) return undefined;
    return leastBreakAlong(
      this.box,
      { ...this.interval, run: search.run },
      point,
      search.maxSolves,
    );
  }

  async plan(run: Run<T>, level: Scalar, worst?: Found<T>): Promise<RobustPlan<T>> {
    const corners = this.box.hardestCorners(level);
    if (corners) {
      const planning = cornerPlan(run.share(SHARE.attained), corners, this.decided);
      const found = await unlessNoAnswer(planning.then((box) => ({ box, isFinal: true })));
      if (found) return found;
    }
    // What rules out a plan for the enclosing radii need not do so for the parameters.
    return { ...(await this.enclosingPlan(run, level, worst)), isFinal: false };
  }

  private async enclosingPlan(
    run: Run<T>,
    level: Scalar,
    worst?: Found<T>,
  ): Promise<RobustPlan<T>> {
    const radii = await this.enclosingAt(run, level);
    if (!radii || !worst) return radii?.plan(run, level) ?? {};
    const stage = run.share(SHARE.attained);
    const enclosed = await radii.worst(
      searchAt(radii.interval, stage, level, MOST.guarantee.triedFirst),
    );
    return enclosed.value === Infinity ? {} : radii.plan(run, level, enclosed);
  }

  programAt({ point }: Found<T>): Moved<T> | undefined {
    return point && this.box.lp.at(this.box.thetaAt(point));
  }

  modelAt(_: Run<T>, worst: Found<T>): Promise<{ model: Model; changed: number }> {
    const { point, isCarried, gap = ILL_CONDITIONED } = worst;
    if (isCarried) throw new NoAnswer(gap.code, gap.message);
    const values = point ? this.box.valuesAt(point) : this.parameters.map(() => 0);
    return Promise.resolve(movedModel(this.solved.problem.model, this.parameters, values));
  }

  thetaAt({ point }: Found<T>): Scalar[] | undefined {
    return point && this.box.valuesAt(point);
  }

  nameData({ point }: Found<T>): Pick<RangeEnd, "parameters"> {
    const named = (value: Scalar, k: number): { name: string; value: number } => ({
      name: this.parameters[k].name,
      value: toDouble(value) + 0,
    });
    return point ? { parameters: this.box.valuesAt(point).map(named) } : {};
  }

  /** The tightest radii that enclose a level: those about its midpoint. Undefined if that has no optimum. */
  private async enclosingAt(run: Run<T>, level: Scalar): Promise<RadiiSet<T> | undefined> {
    const { solved, parameters, decided, constantRate } = this;
    const midpoints = parameters.map((each) => multiplyScalars(level, midpointOf(each)));
    if (midpoints.every((value) => value === 0)) return this.enclosing;
    if (this.centred?.level === level) return this.centred.set;

    const { model } = movedModel(solved.problem.model, parameters, midpoints);
    const centre = await unlessNoAnswer(reSolved(solved, run, model));
    if (!centre) return undefined;
    const radii = enclosingRadii(model, parameters, halfWidthOf);
    const interval = intervalProgramOf(centre, radii, {}, level);
    this.centred = { level, set: new RadiiSet(interval, radii, { decided, constantRate }) };
    return this.centred.set;
  }
}
