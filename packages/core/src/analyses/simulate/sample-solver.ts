import { ILL_CONDITIONED, NoAnswer, OutOfTime } from "../../lp/backend/reasons";
import type { Run } from "../../lp/backend/run";
import { lightlyChecked } from "../../lp/doubles/light-check";
import { modelObjective, toProblem } from "../../lp/program/problem";
import type { Basis } from "../../lp/program/program";
import { rowsInConflict } from "../../lp/solve/conflict";
import { doubles, type Field } from "../../numeric/field";
import { hasSixDigits } from "../../numeric/tracked/tracked";
import { ParametricLP, withFixedBoundRows } from "../../parametric/parametric-lp";
import type { Parameter } from "../../uncertainty/parameters/parameter";
import type { SolvedModel } from "../solve/solved-model";
import { KnownConflicts } from "./known-conflicts";
import type { Draw } from "./types";

type Outcome = Omit<Draw, "sample">;

/** Reading all 17 digits of each draw as a decimal would take longer than the solve. */
function inField<T>(field: Field<T>, theta: Float64Array): T[] {
  const largest = theta.reduce((most, each) => Math.max(most, Math.abs(each)), 0);
  const unit = Number(`1e${Math.floor(Math.log10(largest)) - 14}`);
  if (field.exact || !(unit > 0)) return Array.from(theta, (each) => field.fromNumber(each));
  const step = field.fromNumber(unit);
  return Array.from(theta, (each) => field.mul(field.fromNumber(Math.round(each / unit)), step));
}

/**
 * Solves one sample after another from the nominal basis or the last, on which only last digits
 * depend. An optimum in doubles needs only the light check. Everything else, every claim that there
 * is no optimum included, gets the full one, and what fails that goes to the fallback.
 */
export class SampleSolver<T> {
  private readonly solved: SolvedModel<T>;
  private plain: ParametricLP<number> | undefined;
  private checked: ParametricLP<T> | undefined;
  private exact: Promise<[Run<unknown>, ParametricLP<unknown>] | undefined> | undefined;
  private knownConflicts: KnownConflicts<T> | undefined;
  private last: Basis | undefined;
  private readonly seen = { samples: 0, infeasible: 0 };

  constructor(
    solved: SolvedModel<T>,
    private readonly parameters: readonly Pick<Parameter, "changes">[],
    /** For the light check. */
    private readonly slack: number,
    /** Whether other workers may draw some of the samples. */
    private readonly isShared: boolean,
  ) {
    this.solved = withFixedBoundRows(solved, parameters);
  }

  /** Rejects when the time runs out. */
  async solve(theta: Float64Array): Promise<Outcome> {
    const { seen } = this;
    const mayPay = 4 * seen.infeasible > seen.samples++;
    const breaks = mayPay && (await this.knownConflicts?.breaksAt(theta));
    const outcome: Outcome = breaks ? { status: "infeasible" } : await this.solveWhole(theta);
    if (outcome.status === "infeasible") seen.infeasible++;
    return outcome;
  }

  private async solveWhole(theta: Float64Array): Promise<Outcome> {
    const { run, optimum, problem } = this.solved;
    if (run.field.exact) return inFull(run, this.inOwnField(), theta, optimum.basis);

    const plain = (this.plain ??= new ParametricLP(
      toProblem(doubles, problem.model),
      this.parameters,
    ));
    const { program, shift } = plain.at(theta);
    // Where A is certain the backend keeps its matrix, and the factors of its last basis too.
    const proposed = await run.callBackend(program, this.last ?? optimum.basis);
    if (proposed.status === "optimal") {
      if (!this.isShared || program.matrix === plain.problem.program.matrix)
        this.last = proposed.basis;
      const value = lightlyChecked(program, proposed, this.slack);
      if (value !== undefined)
        return { status: "optimal", objective: modelObjective(plain.problem, value + shift) };
    }

    const checked = this.inOwnField();
    if (proposed.status === "infeasible") {
      const moved = checked.at(inField(run.field, theta)).program;
      const conflict = await rowsInConflict(run, moved, optimum.basis, proposed.suspects);
      if (conflict) {
        this.knownConflicts ??= new KnownConflicts(run, problem.program, checked.directions);
        this.knownConflicts.add(conflict);
        return { status: "infeasible" };
      }
    }
    const start = proposed.basis ?? optimum.basis;
    const outcome = await inFull(run, checked, theta, start);
    const exact = outcome.status === "failed" && (await (this.exact ??= this.loadFallback()));
    return exact ? inFull(...exact, theta, start) : outcome;
  }

  private inOwnField(): ParametricLP<T> {
    return (this.checked ??= new ParametricLP(this.solved.problem, this.parameters));
  }

  private async loadFallback(): Promise<[Run<unknown>, ParametricLP<unknown>] | undefined> {
    // Without one the sample is counted as failed, with the reason that doubles gave.
    const exact = await this.solved.inFractions?.().catch(() => undefined);
    if (exact?.status !== "optimal") return undefined;
    const { problem } = withFixedBoundRows(exact, this.parameters);
    return [this.solved.run.on(exact.run.solver), new ParametricLP(problem, this.parameters)];
  }
}

async function inFull<T>(
  run: Run<T>,
  parametric: ParametricLP<T>,
  theta: Float64Array,
  start: Basis,
): Promise<Outcome> {
  try {
    const { solved, value } = await parametric.solve(run, inField(run.field, theta), start);
    if (solved.status !== "optimal") return { status: solved.status };
    const objective = modelObjective(parametric.problem, value as T);
    const number = run.field.toNumber(objective);
    return Number.isFinite(number) && hasSixDigits(run.field, objective)
      ? { status: "optimal", objective: number }
      : { status: "failed", message: ILL_CONDITIONED.message };
  } catch (error) {
    if (!(error instanceof NoAnswer) || error instanceof OutOfTime) throw error;
    return { status: "failed", message: error.message };
  }
}
