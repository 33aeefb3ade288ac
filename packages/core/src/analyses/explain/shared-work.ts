import { unlessNoAnswer } from "../../lp/backend/run";
import { toDouble } from "../../numeric/literals/scalars";
import { answerForLeader, type Offer, type Team } from "../../two-stage/team";
import { sourcesOf, type Source } from "../simulate/random";
import { samplerOf } from "../simulate/simulate";
import type { Outcome } from "../solve/point-solver";
import type { SolvedModel } from "../solve/solved-model";
import { withHeldCertain, type Held } from "./held";
import type { ExplainQuestion } from "./stages";
import { keptFreed } from "./three-plans";

// What other threads do for one `explain`: its random trials, and the scenarios of its hedge.

interface Trials {
  readonly trials: { readonly held?: Held };
}

/**
 * Has the others solve trials while the leader is still at the worst case and the plan. They start
 * from the last, and the leader from the first, so that at most one is solved twice.
 */
export class TrialsAhead {
  private readonly offer: Offer;

  /** @param held What these trials hold certain. */
  constructor(
    team: Team,
    private readonly count: number,
    held?: Held,
  ) {
    const cases = Array.from({ length: count }, (_, k) => ({ sample: count - 1 - k }));
    this.offer = team.offer({ trials: { held } } satisfies Trials, cases);
  }

  /** The outcome of a trial, counted from 0, if another thread has it. */
  readonly outcomeOf = (sample: number): Outcome | undefined =>
    this.offer.answerTo(this.count - 1 - sample) as Outcome | undefined;

  withdraw(): void {
    this.offer.withdraw();
  }
}

/** Answers the leader until it has finished. */
export function helpToExplain<T>(
  solved: SolvedModel<T>,
  question: Omit<ExplainQuestion, "scale">,
  team: Team,
): Promise<void> {
  const solvers = new Map<object, ReturnType<typeof trialSolver>>();
  let scenario: ReturnType<typeof answerForLeader> | undefined;
  return team.serve((task: Partial<Trials>, one) => {
    if (task.trials) {
      const solve = solvers.get(task) ?? trialSolver(solved, question, task.trials.held);
      solvers.set(task, solve);
      return solve((one as { sample: number }).sample);
    }
    scenario ??= answerForLeader(
      solved.run,
      keptFreed(solved, question.errors.randomVariables()).start.recourse,
    );
    return scenario(task, one);
  });
}

function trialSolver<T>(
  solved: SolvedModel<T>,
  { errors: given, level, seed, distribution }: Omit<ExplainQuestion, "scale">,
  held?: Held,
): (sample: number) => Promise<Outcome | undefined> {
  const errors = held ? withHeldCertain(solved.problem.model, given, held) : given;
  const drawn = { variables: errors.randomVariables() };
  const sampler = samplerOf(solved, drawn, { alpha: toDouble(level), distribution }, true);
  const [stream, sources]: [Iterator<Source, never>, Source[]] = [sourcesOf(seed), []];
  return async (sample) => {
    const { draw, solver } = await sampler;
    while (sources.length <= sample) sources.push(stream.next().value);
    const outcome = await unlessNoAnswer(solver.solve(draw(sources[sample])));
    // Only the leader can settle a doubt in fractions.
    return outcome?.status === "failed" || solved.run.reasons.length > 0 ? undefined : outcome;
  };
}
