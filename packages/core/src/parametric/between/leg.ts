import { ILL_CONDITIONED, NoAnswer, type Reason } from "../../lp/backend/reasons";
import type { Run } from "../../lp/backend/run";
import { isNondegenerate } from "../../lp/basis/vertex";
import { modelObjective } from "../../lp/program/problem";
import type { Basis } from "../../lp/program/program";
import { MOST, SHARE, WORK } from "../../numeric/budgets";
import { isFiniteLimit } from "../../numeric/field";
import { sum, sumOfSizes } from "../../numeric/sums";
import { TOLERANCE } from "../../numeric/tolerances";
import type { Step } from "../../uncertainty/differences/steps";
import type { ParametricLP } from "../parametric-lp";
import { Path } from "../path/path";
import type { IntegerValues, PathPoint } from "../path/pieces";
import { findStretches } from "../path/stretches";
import { Integral, type Sample } from "./aumann-shapley";
import type { Between, Station } from "./between";

export interface LegSample<T> extends Sample, Station {
  /** Has the integers held at this sample's values. */
  readonly lp: ParametricLP<T>;
  /** Whether its vertex is degenerate, so that other slopes may be as right. */
  readonly isTied: boolean;
}

/** The part of the way on which the data move from old to new, under one structure. */
export class Leg<T> {
  readonly integral: Integral<LegSample<T>>;
  /** Why the integral is not as fine as it was to be. */
  stopped: Reason | undefined;

  /**
   * @param steps Those that were taken before.
   * @param scale The size of the two models' optima.
   */
  constructor(
    private readonly between: Between<T>,
    readonly steps: readonly Step[],
    private readonly scale: number,
  ) {
    const { blocks } = between.differences;
    this.integral = new Integral(blocks.flatMap(({ items }, block) => items.map(() => block)));
  }

  /** Starts with the same integers all the way. False if an end has no optimum with them. */
  async hold(
    run: Run<T>,
    integers: IntegerValues,
    bases: readonly (Basis | undefined)[],
  ): Promise<boolean> {
    const lp = this.between.lp(this.steps, integers);
    const first = await this.sample(run, lp, 0, bases[0]);
    const last = first && (await this.sample(run, lp, 1, bases[1]));
    if (last) this.integral.append(first, last, "open");
    return last !== undefined;
  }

  /** Starts with the integers chosen anew along the way, and with gaps where there is no optimum. */
  async walk(run: Run<T>): Promise<void> {
    const { between, steps, integral } = this;
    const all = { changes: between.differences.items.flatMap(({ changes }) => changes) };
    const lp = between.lp(steps, undefined, [all]);
    const [path, { field }] = [Path.of(lp), lp.problem];
    const stage = run.share(SHARE.diff.walk).apart();
    const stretches = await findStretches(stage, path, [field.zero, field.one]);
    between.proved &&= path.shared.proved;
    [this.stopped] = stage.reasons;

    const hasOptimum = ({ value }: PathPoint<T>): boolean =>
      isFiniteLimit(value) && !this.runsOff(field.toNumber(modelObjective(lp.problem, value)));
    /** What leads to the next stretch. Nothing does where a switch was not found: that stays unexplained. */
    let link: "narrow" | "gap" | undefined;
    for (const { points, isEndFound } of stretches) {
      const solved = points.filter(hasOptimum);
      if (solved[0] !== points[0]) link &&= "gap";
      if (solved.length > 0) {
        const held = between.lp(steps, solved[0].integers);
        const sampleAt = async ({ at, basis }: PathPoint<T>): Promise<LegSample<T>> => {
          const sample = await this.sample(run, held, field.toNumber(at), basis);
          if (!sample) throw new NoAnswer("rounding", ILL_CONDITIONED.message);
          return sample;
        };
        const first = await sampleAt(solved[0]);
        const last = solved.length > 1 ? await sampleAt(solved[solved.length - 1]) : first;
        if (link) integral.append(integral.pieces[integral.pieces.length - 1].right, first, link);
        integral.append(first, last, first === last ? "narrow" : "open");
        link = solved.at(-1) === points.at(-1) ? "narrow" : "gap";
      }
      if (!isEndFound) link = undefined;
    }
  }

  /**
   * Halves pieces until the parts are good enough, and on while that is cheap.
   * @returns False if it may have no gaps, and meets one.
   */
  async refine(run: Run<T>, mayHaveGaps: boolean): Promise<boolean> {
    const { integral } = this;
    const { fine, enough } = TOLERANCE.diff;
    const cheap = run.spent + MOST.diff.cheapWork * (run.field.exact ? WORK.exactFactor : 1);
    try {
      for (let piece; (piece = integral.worst(run.spent < cheap ? fine : enough));) {
        const { left, right } = piece;
        run.report({
          phase: "following the optimum from the old data to the new",
          done: integral.pieces.length,
        });
        const middle = await this.sample(run, left.lp, (left.at + right.at) / 2, left.basis);
        const isGap = !middle || this.runsOff(middle.objective);
        if (isGap && !mayHaveGaps) return false;
        integral.split(piece, isGap ? undefined : middle);
      }
    } catch (error) {
      if (!(error instanceof NoAnswer)) throw error;
      this.stopped = error;
    }
    return true;
  }

  /** Near a pole the parts would be huge and cancel, so the optimum counts as gone before it gets there. */
  private runsOff(objective: number): boolean {
    const { pieces } = this.integral;
    const ends = [pieces[0]?.left, pieces.at(-1)?.right];
    const size = this.scale + sum(ends.map((end) => sumOfSizes(end?.slopes ?? [])));
    return size > 0 && Math.abs(objective) > TOLERANCE.diff.pole * size;
  }

  private async sample(
    run: Run<T>,
    lp: ParametricLP<T>,
    at: number,
    start?: Basis,
  ): Promise<LegSample<T> | undefined> {
    const solved = await this.between.solve(run, lp, () => at, start);
    if (!solved) return undefined;
    const { vertex, program, ...station } = solved;
    const { field, model } = lp.problem;
    const sign = model.sense === "min" ? 1 : -1;
    const slopes = Float64Array.from(
      lp.directions,
      (_, k) => sign * field.toNumber(lp.slope(vertex, k)),
    );
    return { ...station, at, lp, slopes, isTied: !isNondegenerate(field, program, vertex) };
  }
}
