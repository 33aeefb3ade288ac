import { OutOfTime } from "../../lp/backend/reasons";
import { unlessOutOfTime } from "../../lp/backend/run";
import { refuseAt } from "../../model/errors";
import type { Model } from "../../model/model";
import { toDouble } from "../../numeric/literals/scalars";
import { TOLERANCE } from "../../numeric/tolerances";
import { parseLevel } from "../../uncertainty/levels/level";
import { exactRadii } from "../../uncertainty/levels/realise";
import { DISTRIBUTIONS, type Distribution } from "../../uncertainty/parameters/distribution";
import { changesOfEachDatum } from "../../uncertainty/parameters/from-radii";
import type { Change } from "../../uncertainty/parameters/parameter";
import { ask } from "../solve/ask";
import { aboutErrors, chooseErrors, type Errors } from "../solve/errors";
import type { SolvedModel } from "../solve/solved-model";
import type { Nominal } from "../solve/types";
import { poolShares, type Drawn } from "./pool";
import { drawerOf, sourcesOf } from "./random";
import { SampleSolver } from "./sample-solver";
import type { Draw, SimulateOptions, Simulation } from "./types";

const DEFAULT = { samples: 1000, seed: 1 };

/** One of several workers takes the samples whose position leaves `index` when divided by `of`. */
export interface Share {
  readonly index: number;
  readonly of: number;
}

const WHOLE: Share = { index: 0, of: 1 };

/**
 * How the optimum spreads when the errors are random: independent, and by default uniform within
 * their radii. Every figure is an estimate, and comes with its sampling error.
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
  const drawn = whatIsDrawn(model, chooseErrors(model, options, "measured"));
  const sampling = { alpha: toDouble(parseLevel(options?.alpha)), ...checkSampling(options) };
  const result = await ask(model, options, (solved) => drawSamples(solved, drawn, sampling, share));
  return { ...aboutDraws(drawn, sampling), draws: [], ...result };
}

export type Sampling = Required<Pick<Simulation, "alpha" | "seed" | "requested" | "distribution">>;

/** `changes` has, for each number that is drawn, the data that move with it. */
interface Drawable extends Pick<Simulation, "warnings"> {
  readonly about: Pick<Simulation, "pattern" | "boundsOnly" | "parameters" | "moves">;
  readonly changes: readonly (readonly Change[])[];
  /** Where parameters have distributions of their own. */
  readonly own?: readonly (Distribution | undefined)[];
}

function aboutDraws(
  { about, own }: Drawable,
  sampling: Sampling,
): Omit<Drawn, keyof Nominal | "draws"> {
  const distributions = own?.map((each) => each ?? sampling.distribution);
  return {
    command: "simulate",
    ...about,
    ...sampling,
    ...(distributions && { distributions }),
    kind: "estimate",
  };
}

export async function drawSamples<T>(
  solved: SolvedModel<T>,
  drawn: Drawable,
  sampling: Sampling,
  share?: Share,
): Promise<Drawn> {
  const { header, run } = solved;
  const { alpha, seed, requested, distribution } = sampling;
  // The check must not excuse what is as large as the errors themselves.
  const slack = Math.min(TOLERANCE.sample.slack, TOLERANCE.sample.ofLevel * alpha);
  const solver = new SampleSolver(solved, drawn.changes, slack, share !== undefined);
  const about = aboutDraws(drawn, sampling);
  const draw = await drawerOf(about.distributions ?? drawn.changes.map(() => distribution), alpha);
  const sources = sourcesOf(seed);
  const draws: Draw[] = [];
  for (let done = 0; done < requested; done++) {
    const source = sources.next().value;
    if (share && done % share.of !== share.index) continue;
    run.report({ phase: "solving samples", done, total: requested });
    const theta = draw(source);
    const outcome = await unlessOutOfTime(solver.solve(theta));
    if (!outcome) {
      run.disclose(new OutOfTime());
      break;
    }
    draws.push({ sample: done + 1, ...outcome, ...(about.parameters && { theta: [...theta] }) });
  }
  const warnings = [...header.warnings, ...drawn.warnings];
  return { ...header, ...about, draws, warnings };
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

export function whatIsDrawn(model: Model, errors: Errors): Drawable {
  const { pattern, ...named } = aboutErrors(errors);
  const { parameters } = errors;
  if (parameters) {
    const own = parameters.map(({ distribution }) => distribution);
    const changes = parameters.map((parameter) => parameter.changes);
    return { about: named, changes, own, warnings: errors.warnings };
  }
  const changes = changesOfEachDatum(model, exactRadii(model, errors.pattern));
  const warnings =
    changes.length > 0 ? [] : ["no datum is uncertain, so every sample is the model itself"];
  return { about: { pattern, ...named }, changes, warnings };
}
