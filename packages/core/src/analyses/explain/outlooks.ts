import type { Run } from "../../lp/backend/run";
import { MOST, SHARE } from "../../numeric/budgets";
import { toDouble, type Scalar } from "../../numeric/literals/scalars";
import { foldLimits } from "../../uncertainty/families/fold";
import { WorstCase, type SearchOptions, type SolvedCase } from "../../worst-case/record";
import type { RangeEnd } from "../../worst-case/types";
import type { HeldCertainSet } from "../../worst-case/uncertainty-set";
import { isComputed, rangeIn } from "../range/range";
import type { Range } from "../range/types";
import { poolShares } from "../simulate/pool";
import { drawSamples } from "../simulate/simulate";
import type { Simulation } from "../simulate/types";
import type { Errors } from "../solve/errors";
import type { SolvedModel } from "../solve/solved-model";
import { furtherLevels } from "./further-levels";
import { heldAsOne, heldAsParameter, joinHeld, withHeldCertain, type Held } from "./held";
import { TrialsAhead } from "./shared-work";
import { isShare, type ExplainQuestion, type Stages } from "./stages";
import type { Explanation, Outlook } from "./types";

/** Some errors, and what has been found under them. */
interface Case<T> {
  readonly errors: Errors;
  readonly record: WorstCase<T>;
  simulation?: Simulation;
  /** The trials that other threads solve for it. */
  ahead?: TrialsAhead;
}

/**
 * How far off the optimum may be under the errors as given. Where those can break the model, it goes
 * on to all that must be held certain, and to the rest.
 */
export class Outlooks<T> {
  private readonly given: Case<T>;
  private rest: (Case<T> & { held: Held }) | undefined;
  /** Whether the least error does harm, so that only the rest has optima to show. */
  private readonly isFragile: boolean;

  constructor(
    private readonly stages: Stages<T>,
    private readonly question: ExplainQuestion,
    readonly record: WorstCase<T>,
  ) {
    this.given = { errors: question.errors, record };
    const blamed = record.set.holdBlamed();
    this.isFragile = blamed !== undefined;
    if (blamed) this.hold(blamed);
    else this.offerTrials(this.given);
  }

  get result(): Outlook & Pick<Explanation, "heldCertain"> {
    const { given, rest, stages } = this;
    const outlookOf = (each: Case<T>): Outlook => {
      const range = this.rangeOf(each);
      const { rows, bounds } = range?.breaks ?? {};
      return {
        ...(range && { range }),
        ...(rows && { breakFamilies: foldLimits(stages.solved.problem.model, rows, bounds) }),
        ...(each.simulation && { simulation: each.simulation }),
      };
    };
    return {
      ...outlookOf(given),
      ...(rest && { heldCertain: { ...rest.held, ...outlookOf(rest) } }),
    };
  }

  /** The worst case at the question's level, if it has been searched. */
  get worst(): RangeEnd | undefined {
    const { record, stages, question } = this;
    if (record.levels.length === 0) return undefined;
    return record.describeWorst(stages.aside().run, question.level);
  }

  async findWorst(): Promise<void> {
    const { given, stages } = this;
    const { level, scale } = this.question;
    // The best case at this one level tells whether the model can become unbounded.
    const search = (each: Case<T>): Promise<void> =>
      stages.run("range", SHARE.explain.range, ({ run }) =>
        this.search(run, each, [level], { withBest: true }),
      );
    const last = this.rest ?? given;
    await search(last);
    if (last.record.breaks) {
      const more = await stages.run("range", SHARE.explain.unprotected, ({ run }) =>
        last.record.set.holdCertain(run, level),
      );
      if (more) await search(this.hold(more));
    }
    const { rest } = this;
    if (!rest) return;
    if (
      given.record.levels.length === 0 &&
      given.record.set.derivative?.derivative.verdict === "jump"
    )
      await search(given);
    const together = await stages.run("range", undefined, async () => {
      const aside = (): SolvedModel<T> => stages.aside(SHARE.explain.aside);
      const asOne = await heldAsOne(aside(), given.errors, rest.held, level);
      const asParameter = isShare(scale) && (await heldAsParameter(aside(), rest.held, level));
      return { asOne, ...(asParameter && { asParameter }) };
    });
    rest.held = { ...rest.held, ...together };
  }

  /** @param points Other data within the level that have been solved. */
  async simulate(points: readonly SolvedCase[]): Promise<void> {
    this.given.record.addTrials(this.question.level, points);
    await this.drawAll();
    for (const each of [this.given, this.rest]) each?.ahead?.withdraw();
  }

  private async drawAll(): Promise<void> {
    const { given, rest, stages } = this;
    const { samples = stages.effort.samples } = this.question;
    if (!rest) return void (await this.draw(given, samples));
    // Most samples go to the case that has optima to show, and a few to the other.
    const few = Math.min(samples, MOST.fragileSamples[stages.effort.depth]);
    if (this.isFragile) {
      await this.draw(rest, samples);
      return void (await this.draw(given, few));
    }
    const trials = await this.draw(given, few);
    if (!trials) return;
    const isMostlyInfeasible = 2 * trials.infeasible > trials.samples;
    if (!isMostlyInfeasible && few < samples) await this.draw(given, samples);
    await this.draw(rest, isMostlyInfeasible ? samples : few);
  }

  /** Adds other levels to the curve that has figures to show. */
  async widen(): Promise<void> {
    const { cutShort, effort } = this.stages;
    const each = (this.isFragile && this.rest) || this.given;
    const first = this.rangeOf(each);
    const levels = first ? furtherLevels(first, effort.depth) : [];
    if (levels.length === 0) return;
    // A guarantee that has left a gap at one level is costly at each, and would leave one again.
    const withGuarantee = effort.depth === "thorough" && first?.worst?.kind === "exact";
    const wasCutShort = cutShort.has("range");
    await this.stages.run("range", undefined, ({ run }) =>
      this.search(run.attempt(1), each, levels, {
        withGuarantee,
        isGlance: effort.depth === "brief",
      }),
    );
    // The page is whole without these levels, so one that the work does not reach is left out.
    if (!wasCutShort) cutShort.delete("range");
  }

  private hold({ names, rest }: Pick<HeldCertainSet<T>, "rest"> & { names: Held }): Case<T> {
    const { model } = this.stages.solved.problem;
    const held = joinHeld(model, names, this.rest?.held);
    const errors = withHeldCertain(model, this.given.errors, held);
    (this.rest ?? this.given).ahead?.withdraw();
    this.rest = { errors, record: new WorstCase(rest), held };
    this.offerTrials(this.rest, held);
    return this.rest;
  }

  /** Other threads start on the case that is likely to get most trials. */
  private offerTrials(each: Case<T>, held?: Held): void {
    const { team, samples = this.stages.effort.samples } = this.question;
    if (team) each.ahead = new TrialsAhead(team, samples, held);
  }

  private rangeOf({ record, errors }: Case<T>): Range | undefined {
    if (record.levels.length === 0) return undefined;
    const { run, header } = this.stages.aside();
    // The page is whole without a further level that the work did not reach.
    const curve = record
      .curve(run)
      .filter((point) => point.alpha === toDouble(this.question.level) || isComputed(point));
    return rangeIn(record, header, errors, curve);
  }

  private async search(
    run: Run<T>,
    { record }: Case<T>,
    levels: readonly Scalar[],
    options: SearchOptions,
  ): Promise<void> {
    const isThorough = this.stages.effort.depth === "thorough";
    const { withGuarantee = true, isGlance } = options;
    await record.search(run, levels, options);
    // A glance at a further level is not worth a search for breaks beyond it.
    const isInfeasible = levels.some((level) => record.worstAt(level).value === Infinity);
    if (!isGlance || isInfeasible) await record.findBreaks(run);
    if (isThorough && withGuarantee) await record.findSafeLevel(run);
    // Reading the curve tells this stage what was cut short, or left to fractions.
    record.curve(run);
  }

  private async draw(each: Case<T>, requested: number): Promise<Simulation | undefined> {
    const { level, seed, distribution } = this.question;
    const simulation = await this.stages.run("simulation", undefined, async (part) => {
      const drawn = { ...each.errors, variables: each.errors.randomVariables() };
      const sampling = { alpha: toDouble(level), seed, distribution, requested };
      return poolShares([
        await drawSamples(part, drawn, sampling, { known: each.ahead?.outcomeOf }),
      ]);
    });
    if (!simulation) return undefined;
    const { draws, distributions = [distribution] } = simulation;
    // Normal errors may lie beyond the level.
    if (!distributions.includes("normal")) each.record.addTrials(level, draws);
    return (each.simulation = simulation);
  }
}
