import { ILL_CONDITIONED, NoAnswer, OutOfTime, type Reason } from "../../lp/backend/reasons";
import { unlessNoAnswer, type Run } from "../../lp/backend/run";
import { OptimalSets } from "../../lp/faces/optimal-sets";
import { modelObjective } from "../../lp/program/problem";
import type { Basis } from "../../lp/program/program";
import { SHARE } from "../../numeric/budgets";
import type { Field } from "../../numeric/field";
import { hasSixDigits } from "../../numeric/tracked/tracked";
import { ParametricLP, withFixedBoundRows } from "../../parametric/parametric-lp";
import type { Parameter } from "../../uncertainty/parameters/parameter";
import type { OpenProblem } from "./free-integers";
import type { SolvedModel } from "./solved-model";

/** How the model fares under one set of data. */
export interface Outcome {
  /** `infeasible` and `unbounded` are proved. `failed` means that no answer passed the check. */
  readonly status: "optimal" | "infeasible" | "unbounded" | "failed";
  readonly objective?: number;
  /** The same as a fraction, for a scenario on an exact backend. */
  readonly rational?: { readonly objective: string };
  /** With the option `select`: the value of each of those variables in an optimal plan. */
  readonly values?: Readonly<Record<string, number>>;
  /** Why it failed. */
  readonly message?: string;
}

export interface SolvedPoint {
  readonly outcome: Outcome;
  readonly basis?: Basis;
  /** With integers: false where it is only the MIP solver's word that no other values do better. */
  readonly proved?: boolean;
  /** Whether all optimal plans have the same `values`, where that can be decided. */
  readonly hasUniqueValues?: () => Promise<boolean | undefined>;
}

/** θ, in whichever arithmetic solves at it. */
export type Theta = <E>(field: Field<E>) => E[];

/** Solves a model at values of its parameters with the full check. What fails that goes to fractions. */
export class PointSolver<T> {
  /** With rows for the bounds of kept decisions that the parameters move. */
  readonly solved: SolvedModel<T>;
  private readonly integers: readonly number[];
  private own: ParametricLP<T> | undefined;
  private exact: Promise<[Run<unknown>, ParametricLP<unknown>] | undefined> | undefined;

  /** @param selected The columns whose values each outcome lists. */
  constructor(
    solved: SolvedModel<T>,
    readonly parameters: readonly Pick<Parameter, "changes">[],
    readonly selected: readonly number[] = [],
    { problem, integers }: OpenProblem<T> = { problem: solved.problem, integers: [] },
  ) {
    this.solved = withFixedBoundRows({ ...solved, problem }, parameters);
    this.integers = integers;
  }

  get lp(): ParametricLP<T> {
    return (this.own ??= new ParametricLP(this.solved.problem, this.parameters, this.integers));
  }

  /** Rejects when the time runs out. */
  async solve(theta: Theta, start = this.solved.optimum.basis): Promise<SolvedPoint> {
    const { run } = this.solved;
    const found = await this.attempt(run, this.lp, theta, start);
    if ("outcome" in found) return found;
    // Integers were freed in this arithmetic alone, so `ask` must put the whole question again.
    if (this.integers.length > 0) run.disclose(found);
    else if (!run.field.exact) this.exact ??= this.loadFallback();
    const exact = await this.exact;
    const again = exact ? await this.attempt(...exact, theta, start) : found;
    return "outcome" in again ? again : { outcome: { status: "failed", message: again.message } };
  }

  private async attempt<E>(
    run: Run<E>,
    lp: ParametricLP<E>,
    theta: Theta,
    start: Basis,
  ): Promise<SolvedPoint | Reason> {
    const { field } = run;
    const { selected } = this;
    try {
      const { program, solved, value, proved } = await lp.solve(run, theta(field), start);
      if (solved.status !== "optimal") return { outcome: { status: solved.status }, proved };
      const exactly = modelObjective(lp.problem, value as E);
      const objective = field.toNumber(exactly);
      const values = selected.map((j) => solved.value[j]);
      if (
        !Number.isFinite(objective) ||
        ![exactly, ...values].every((each) => hasSixDigits(field, each))
      )
        return ILL_CONDITIONED;
      const named = selected.map((j, k) => [
        lp.problem.model.colNames[j],
        field.toNumber(values[k]) + 0,
      ]);
      const outcome: Outcome = {
        ...{ status: "optimal", objective },
        ...(field.exact && { rational: { objective: field.format(exactly) } }),
        ...(named.length > 0 && { values: Object.fromEntries(named) }),
      };
      const hasUniqueValues = async (): Promise<boolean | undefined> => {
        const face = new OptimalSets(field, program, solved).primal();
        const isUnique = await unlessNoAnswer(
          face.isSinglePoint(run.share(SHARE.uniqueness), selected),
        );
        // Other values of the integers may do just as well.
        return isUnique && lp.integers.length > 0 ? undefined : isUnique;
      };
      return { outcome, basis: solved.basis, proved, hasUniqueValues };
    } catch (error) {
      if (!(error instanceof NoAnswer) || error instanceof OutOfTime) throw error;
      return error;
    }
  }

  private async loadFallback(): Promise<[Run<unknown>, ParametricLP<unknown>] | undefined> {
    // Without one the point is counted as failed, with the reason that doubles gave.
    const exact = await this.solved.inFractions?.().catch(() => undefined);
    if (exact?.status !== "optimal") return undefined;
    const { problem } = withFixedBoundRows(exact, this.parameters);
    return [this.solved.run.on(exact.run.solver), new ParametricLP(problem, this.parameters)];
  }
}
