import { analyze, type LPSolver, type Model } from "@lpsens/core";
import { createExact } from "@lpsens/exact";
import { createGlpk } from "@lpsens/glpk";
import { createHighs } from "@lpsens/highs";
import { createJslp } from "@lpsens/jslp";
import type { BackendRow, Found } from "./data";
import { AGREEMENT, difference, foundIn } from "./found";
import { hypercube, planningModel } from "./generators";
import { geometricMean, race, timed } from "./timing";
import { netlib, note } from "./workspace";

const MODELS = 25;
const SECONDS = 10;
const NONZEROS = Array.from({ length: 11 }, (_, k) => 250 * 2 ** k);
const HILBERT = Array.from({ length: 19 }, (_, k) => k + 2);

interface Attempt extends Found {
  readonly seconds: number;
}

/** The four backends on accuracy, speed and the size that each can handle. */
export async function compareBackends(): Promise<BackendRow[]> {
  const highs = await createHighs();
  const exact = await createExact({ start: await createHighs() });
  const solvers: LPSolver<unknown>[] = [highs, await createGlpk(), await createJslp(), exact];
  const models = netlib().slice(0, MODELS);
  const attempts = new Map(solvers.map((solver) => [solver, [] as Attempt[]]));
  // They take turns, or the first would pay for warming up the code that all share.
  for (const { name, model } of models) {
    note(name);
    for (const [solver, list] of attempts) list.push(await attempt(solver, model));
  }
  const [fastest, truth] = [highs, exact].map((solver) => attempts.get(solver) as Attempt[]);
  const rows: BackendRow[] = [];
  for (const [solver, list] of attempts) {
    note(`${solver.name} on growing models`);
    const errors = list.flatMap((a, k) =>
      isDecided(a) && isDecided(truth[k]) ? difference(a, truth[k]) : [],
    );
    const slowdowns = list.flatMap((a, k) =>
      isDecided(a) && isDecided(fastest[k]) ? a.seconds / fastest[k].seconds : [],
    );
    rows.push({
      backend: solver.name,
      models: models.length,
      timeLimit: SECONDS,
      decided: list.filter(isDecided).length,
      wrong: errors.filter((error) => error > AGREEMENT).length,
      worstError: Math.max(0, ...errors),
      slowdown: geometricMean(slowdowns),
      largestNonzeros: await largestDecided(solver, NONZEROS, planningModel),
      nonzerosTried: Math.max(...NONZEROS),
      largestHilbert: await largestDecided(solver, HILBERT, (n) => hypercube("Hilbert", n)),
      hilbertTried: Math.max(...HILBERT),
    });
  }
  return rows;
}

async function find(solver: LPSolver<unknown>, model: Model): Promise<Found> {
  const limits = { timeLimit: SECONDS, nominalTimeLimit: SECONDS };
  return foundIn(await analyze(model, { solver, ...limits, heldCertain: false }));
}

async function attempt(solver: LPSolver<unknown>, model: Model): Promise<Attempt> {
  const { result, seconds } = await timed(() => find(solver, model));
  return {
    ...result,
    ...(seconds > 0.5 ? { seconds } : await race({ seconds: () => find(solver, model) })),
  };
}

function isDecided({ kind }: Found): boolean {
  return kind === "exact";
}

async function largestDecided(
  solver: LPSolver<unknown>,
  sizes: readonly number[],
  make: (size: number) => Model,
): Promise<number> {
  let largest = 0;
  for (const size of sizes) {
    if (!isDecided(await find(solver, make(size)))) break;
    largest = size;
  }
  return largest;
}
