import type { Run } from "../../lp/backend/run";
import { EXPLAIN } from "../../numeric/budgets";
import type { Scalar } from "../../numeric/literals/scalars";
import type { Team } from "../../two-stage/team";
import type { Distribution } from "../../uncertainty/parameters/distribution";
import type { PatternKind } from "../../uncertainty/patterns/choose-pattern";
import type { Errors } from "../solve/errors";
import type { SolvedModel } from "../solve/solved-model";
import type { Nominal } from "../solve/types";
import type { Explanation } from "./types";

export interface ExplainQuestion {
  readonly errors: Errors;
  readonly level: Scalar;
  readonly scale: PatternKind;
  readonly seed: number;
  readonly distribution: Distribution;
  readonly samples?: number;
  readonly top?: number;
  /** Other threads that have solved the same model. */
  readonly team?: Team;
}

/** Whether a level is a share of each datum's own size. */
export function isShare(scale: PatternKind): boolean {
  return scale === "relative" || scale === "measured";
}

export type Section = Explanation["cutShort"][number];

/** Gives each query on one solved model its share of the work, and notes which ran out of it. */
export class Stages<T> {
  readonly cutShort = new Set<Section>();
  /** What the result of each section starts with. */
  readonly header: Nominal;
  /** Where the whole solution was asked for. */
  readonly solution: Nominal["solution"];
  /** How much is worth computing for a model of this size. */
  readonly effort: (typeof EXPLAIN)[number];

  constructor(readonly solved: SolvedModel<T>) {
    const { solution, ...header } = solved.header;
    const size = header.size.nonzeros + header.size.rows;
    this.header = header;
    this.solution = solution;
    this.effort = EXPLAIN.find(({ largest }) => size <= largest) ?? EXPLAIN[0];
  }

  /**
   * Undefined when the time is up and the model is large: merely to set the query up would take seconds.
   *
   * @param share Of the work left. A query that bounds its own work needs none.
   */
  async run<R>(
    name: Section,
    share: number | undefined,
    query: (part: SolvedModel<T>) => Promise<R>,
  ): Promise<R | undefined> {
    const { run } = this.solved;
    if (this.effort.depth === "brief" && run.solveOptions.timeLimit === 0) {
      this.cutShort.add(name);
      run.disclose(run.endedByClock());
      return undefined;
    }
    return this.runAnyway(name, share, query);
  }

  /** For what the page cannot do without. */
  async runAnyway<R>(
    name: Section,
    share: number | undefined,
    query: (part: SolvedModel<T>) => Promise<R>,
  ): Promise<R> {
    const { run } = this.solved;
    const part = this.on(share === undefined ? run : run.share(share));
    const answer = await query(part);
    if (part.run.isCutShort) this.cutShort.add(name);
    for (const reason of part.run.reasons) this.solved.run.disclose(reason);
    return answer;
  }

  /** For a detail that the page can do without, and that is not worth fractions. */
  aside(share?: number): SolvedModel<T> {
    const { run } = this.solved;
    return this.on(share === undefined ? run : run.attempt(share));
  }

  private on(run: Run<T>): SolvedModel<T> {
    return { ...this.solved, header: this.header, run: run.apart() };
  }
}
