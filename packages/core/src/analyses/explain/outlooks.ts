import type { FoundDerivative } from "../../derivative/derivative";
import type { IntervalProgram } from "../../derivative/finding/finding";
import { MOST, SHARE } from "../../numeric/budgets";
import { toDouble } from "../../numeric/literals/scalars";
import { foldLimits } from "../../uncertainty/families/fold";
import type { UncertainProblem } from "../../uncertainty/radii/radii";
import { Corners } from "../range/corners";
import { unprotectedOf } from "../range/held-certain";
import { rangeOf, type RangeQuestion } from "../range/range";
import type { Range } from "../range/types";
import { poolShares } from "../simulate/pool";
import { drawSamples, whatIsDrawn } from "../simulate/simulate";
import type { Simulation } from "../simulate/types";
import { aboutErrors, type Errors } from "../solve/errors";
import { furtherLevels, joinCurves, noBetterThan, type SolvedCase } from "./curve";
import { heldAsOne, joinHeld, withHeldCertain, type Held } from "./held";
import type { ExplainQuestion, Stages } from "./stages";
import type { Explanation, Outlook } from "./types";

/** Some errors, and what has been found under them. */
interface Case<T> {
  readonly errors: Errors;
  readonly problem: UncertainProblem<T>;
  readonly first?: FoundDerivative<T>;
  range?: Range;
  simulation?: Simulation;
}

/**
 * How far off the optimum may be under the errors as given. Where those can break the model, it goes
 * on to all that must be held certain, and to the rest.
 */
export class Outlooks<T> {
  private readonly given: Case<T>;
  private rest: (Case<T> & { held: Held }) | undefined;
  private readonly corners: Corners<T> | undefined;

  constructor(
    private readonly stages: Stages<T>,
    private readonly question: ExplainQuestion,
    private readonly interval: IntervalProgram<T>,
    found: FoundDerivative<T> | undefined,
  ) {
    const { errors } = question;
    this.given = { errors, problem: interval.problem, first: found };
    this.corners = errors.parameters && new Corners(stages.solved, errors.parameters);
    const blamed = found?.derivative.heldCertain;
    if (blamed && found.held) this.hold(blamed, found.held.problem, found.held);
  }

  get result(): Outlook & Pick<Explanation, "heldCertain"> {
    const { given, rest } = this;
    const outlookOf = ({ range, simulation }: Case<T>): Outlook => {
      const { rows, bounds } = range?.breaks ?? {};
      const breakFamilies = rows && foldLimits(this.stages.solved.problem.model, rows, bounds);
      return {
        ...(range && { range }),
        ...(rows && { breakFamilies }),
        ...(simulation && { simulation }),
      };
    };
    return {
      ...outlookOf(given),
      ...(rest && { heldCertain: { ...rest.held, ...outlookOf(rest) } }),
    };
  }

  async findWorst(): Promise<void> {
    const { given, stages, interval } = this;
    const { level } = this.question;
    const search = async (each: Case<T>): Promise<void> => {
      if (stages.skips("range")) return;
      // The best case at this one level tells whether the model can become unbounded.
      each.range = await this.rangeOf(each, SHARE.explain.range, {
        levels: [level],
        withBest: true,
      });
    };
    const last = this.rest ?? given;
    await search(last);
    if (!this.corners && last.range?.breaks && last.range.breaks.alpha <= toDouble(level)) {
      const more = await stages.run("range", SHARE.explain.unprotected, ({ run }) =>
        unprotectedOf({ ...interval, problem: last.problem, run }, level, last.first),
      );
      if (more) await search(this.hold(more.names, more.problem));
    }
    if (!this.rest || stages.skips("range")) return;
    if (!given.range && given.first?.derivative.verdict === "jump") await search(given);
    const part = stages.aside(SHARE.explain.aside);
    const asOne = await heldAsOne(part, given.errors.pattern, this.rest.held, level);
    this.rest.held = { ...this.rest.held, asOne };
  }

  /** @param points Other data within the level that have been solved. */
  async simulate(points: readonly SolvedCase[]): Promise<void> {
    const { given, rest, stages } = this;
    const { samples = stages.effort.samples } = this.question;
    if (!rest) return void (await this.draw(given, samples, points));
    const few = Math.min(samples, MOST.fragileSamples[stages.effort.depth]);
    // The trials go to whichever has optima to show, and first where that is known.
    if (given.first?.held) {
      await this.draw(rest, samples, []);
      return void (await this.draw(given, few, points));
    }
    const trials = await this.draw(given, few, points);
    if (!trials) return;
    const isLost = 2 * trials.infeasible > trials.samples;
    if (!isLost && few < samples) await this.draw(given, samples, []);
    await this.draw(rest, isLost ? samples : few, []);
  }

  /** Adds other levels to the curve that has figures to show. */
  async widen(): Promise<void> {
    const each = this.given.first?.held ? this.rest : this.given;
    if (!each?.range || this.stages.isLate) return;
    const { depth } = this.stages.effort;
    const levels = furtherLevels(each.range, depth);
    if (levels.length === 0) return;
    // A guarantee that has left a gap at one level is costly at each, and would leave one again.
    const withGuarantee = depth === "thorough" && each.range.worst?.kind === "exact";
    const wasCutShort = this.stages.cutShort.has("range");
    const further = await this.rangeOf(each, 1, {
      levels,
      withBest: false,
      withGuarantee,
    });
    // The page is whole without these levels, so one that the work does not reach is left out.
    if (!wasCutShort) this.stages.cutShort.delete("range");
    const curve = further.curve?.filter(({ worst }) => worst.computed !== false);
    each.range = joinCurves(each.range, { ...further, curve, warnings: [] });
  }

  private hold(names: Held, problem: UncertainProblem<T>, first?: FoundDerivative<T>): Case<T> {
    const { model } = this.stages.solved.problem;
    const held = joinHeld(model, names, this.rest?.held);
    const errors = withHeldCertain(model, this.given.errors, held);
    this.rest = { errors, problem, first, held };
    return this.rest;
  }

  private rangeOf(
    { errors, problem, first }: Case<T>,
    share: number,
    question: RangeQuestion<T>,
  ): Promise<Range> {
    const { stages, corners } = this;
    return stages.run("range", share, async ({ run, header }) => {
      const withSafeLevel = stages.effort.depth === "thorough" && question.withGuarantee !== false;
      const ends = await rangeOf(
        { ...this.interval, problem, run },
        { ...question, first, corners, withSafeLevel },
      );
      const about = { ...aboutErrors(errors), ...(first && { derivative: first.derivative }) };
      return {
        ...header,
        command: "range",
        ...about,
        ...ends,
        warnings: [...header.warnings, ...ends.warnings],
      };
    });
  }

  private async draw(
    each: Case<T>,
    requested: number,
    points: readonly SolvedCase[],
  ): Promise<Simulation | undefined> {
    if (this.stages.skips("simulation")) return undefined;
    const { level, seed, distribution } = this.question;
    const simulation = await this.stages.run("simulation", undefined, async (part) => {
      const drawn = whatIsDrawn(part.problem.model, each.errors);
      const sampling = { alpha: toDouble(level), seed, distribution, requested };
      return poolShares([await drawSamples(part, drawn, sampling)]);
    });
    // Normal errors may lie beyond the level.
    const { draws, distributions = [distribution] } = simulation;
    const within = distributions.includes("normal") ? points : [...draws, ...points];
    each.range &&= noBetterThan(each.range, within);
    return (each.simulation = simulation);
  }
}
