import { OutOfTime } from "../../lp/backend/reasons";
import { unlessNoAnswer, unlessOutOfTime } from "../../lp/backend/run";
import { isSmall } from "../../lp/readings";
import { refuseAt } from "../../model/errors";
import type { Model } from "../../model/model";
import { SHARE } from "../../numeric/budgets";
import { toDouble } from "../../numeric/literals/scalars";
import { TOLERANCE } from "../../numeric/tolerances";
import { parseLevel, type Level } from "../../uncertainty/levels/level";
import { DISTRIBUTIONS } from "../../uncertainty/parameters/distribution";
import { askUnder } from "../solve/ask-under";
import { chooseErrors, type Errors, type RandomVariable } from "../solve/errors";
import { PointSolver, type Outcome } from "../solve/point-solver";
import { WHOLE, type Share } from "../solve/scenarios";
import type { SolvedModel } from "../solve/solved-model";
import type { Nominal } from "../solve/types";
import { simulateScenarios } from "./over-scenarios";
import { poolShares, type Drawn } from "./pool";
import { drawerOf, sourcesOf, type Source } from "./random";
import { SampleSolver } from "./sample-solver";
import { aboutSelected, selectedIn } from "./selected";
import type { Draw, SimulateOptions, Simulation } from "./types";

const DEFAULT = { samples: 1000, seed: 1 };

/**
 * How the optimum spreads when the errors are random: independent, and by default uniform within
 * their radii. Every figure is an estimate, and comes with its sampling error. Over `scenarios`
 * nothing is drawn, and the figures are exact.
 *
 * Trouble with the model or the backend is told in the result. Only bad arguments (`InputError`)
 * and a fired `signal` reject.
 */
export async function simulate<T>(model: Model, options: SimulateOptions<T>): Promise<Simulation> {
  return poolShares([await simulateShare(model, options, WHOLE)]);
}

export async function simulateShare<T>(
  model: Model,
  options: SimulateOptions<T>,
  share: Share,
): Promise<Drawn> {
  if (options?.scenarios !== undefined) return simulateScenarios(model, options, share);
  const errors = chooseErrors(model, options, "measured");
  const selected = selectedIn(model, options?.select);
  const drawn = { ...errors, variables: errors.randomVariables(), selected };
  const sampling = {
    alpha: toDouble(parseLevel(options?.alpha as Level)),
    ...checkSampling(options),
  };
  const result = await askUnder(errors, model, options, (solved) =>
    drawSamples(solved, drawn, sampling, { share }),
  );
  return {
    ...aboutDraws(drawn, sampling),
    ...aboutSelected(model, selected),
    draws: [],
    ...result,
  };
}

export type Sampling = Required<Pick<Simulation, "alpha" | "seed" | "requested" | "distribution">>;

interface Drawable extends Pick<Errors, "about"> {
  readonly variables: readonly RandomVariable[];
  /** The columns whose values each draw lists. */
  readonly selected?: readonly number[];
}

function aboutDraws(
  { about: { pattern, ...about }, variables }: Drawable,
  sampling: Sampling,
): Omit<Drawn, keyof Nominal | "draws"> {
  const named = about.parameters
    ? { distributions: variables.map(({ distribution = sampling.distribution }) => distribution) }
    : { pattern };
  return { command: "simulate", ...about, ...sampling, ...named, kind: "estimate" };
}

/** How one sample's errors are drawn, and how it is solved. */
export async function samplerOf<T>(
  solved: SolvedModel<T>,
  { variables, selected = [] }: Omit<Drawable, "about">,
  { alpha, distribution }: Pick<Sampling, "alpha" | "distribution">,
  isShared: boolean,
): Promise<{ draw: (source: Source) => Float64Array; solver: SampleSolver<T> }> {
  // The check must not excuse what is as large as the errors themselves.
  const { slack: usual, small, ofLevel } = TOLERANCE.sample;
  const slack = Math.min(isSmall(solved.problem.model) ? small : usual, ofLevel * alpha);
  const solver = new SampleSolver(new PointSolver(solved, variables, selected), slack, isShared);
  return { draw: await drawerOf(variables, distribution, alpha), solver };
}

/** @param known The outcome of a sample, counted from 0, where another thread has solved it. */
export async function drawSamples<T>(
  solved: SolvedModel<T>,
  drawn: Drawable,
  sampling: Sampling,
  { share, known }: { share?: Share; known?: (sample: number) => Outcome | undefined } = {},
): Promise<Drawn> {
  const { header, run } = solved;
  const { variables, selected = [] } = drawn;
  const { seed, requested } = sampling;
  const about = aboutDraws(drawn, sampling);
  const { draw, solver } = await samplerOf(solved, drawn, sampling, share !== undefined);
  const sources = sourcesOf(seed);
  const draws: Draw[] = [];
  // A tie today is worth telling. Without one, a sample may still have its own.
  const isTied =
    selected.length > 0 &&
    !solved.doubt &&
    (await unlessNoAnswer(
      solved.sets.primal().isSinglePoint(run.share(SHARE.uniqueness), selected),
    )) === false;
  for (let done = 0; done < requested; done++) {
    const source = sources.next().value;
    if (share && done % share.of !== share.index) continue;
    run.report({ phase: "solving samples", done, total: requested });
    const theta = draw(source);
    const outcome = known?.(done) ?? (await unlessOutOfTime(solver.solve(theta)));
    if (!outcome) {
      run.disclose(new OutOfTime());
      break;
    }
    draws.push({ sample: done + 1, ...outcome, ...(about.distributions && { theta: [...theta] }) });
  }
  const idle =
    variables.length > 0 ? [] : "no datum is uncertain, so every sample is the model itself";
  return {
    ...header,
    ...about,
    ...(isTied && { uniqueValues: false }),
    draws,
    warnings: header.warnings.concat(idle),
  };
}

export function checkSampling(
  options: Pick<SimulateOptions, "samples" | "seed" | "distribution">,
): Omit<Sampling, "alpha"> {
  const { samples: requested = DEFAULT.samples, seed = DEFAULT.seed } = options ?? {};
  const { distribution = "uniform" } = options ?? {};
  if (!DISTRIBUTIONS.includes(distribution)) {
    refuseAt("distribution", `must be one of ${DISTRIBUTIONS.join(", ")}`);
  }
  if (!Number.isSafeInteger(requested) || requested < 1) {
    refuseAt("samples", "must be a whole number, 1 or more");
  }
  if (seed !== seed >>> 0) refuseAt("seed", `must be a whole number from 0 to ${2 ** 32 - 1}`);
  return { requested, seed, distribution };
}
