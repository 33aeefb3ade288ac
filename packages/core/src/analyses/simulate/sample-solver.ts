import type { LPResult } from "../../lp/backend/solver";
import { lightlyChecked } from "../../lp/doubles/light-check";
import { modelObjective, toProblem } from "../../lp/program/problem";
import type { Basis, LinearProgram } from "../../lp/program/program";
import { rowsInConflict } from "../../lp/solve/conflict";
import { WORK } from "../../numeric/budgets";
import { doubles, type Field } from "../../numeric/field";
import { ParametricLP } from "../../parametric/parametric-lp";
import type { Outcome, PointSolver } from "../solve/point-solver";
import { KnownConflicts } from "./known-conflicts";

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
  private plain: ParametricLP<number> | undefined;
  private knownConflicts: KnownConflicts<T> | undefined;
  private last: Basis | undefined;
  private startsCold = false;
  private readonly seen = { samples: 0, infeasible: 0 };

  constructor(
    private readonly points: PointSolver<T>,
    /** For the light check. */
    private readonly slack: number,
    /** Whether other workers may draw some of the samples. */
    private readonly isShared: boolean,
  ) {}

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
    const { run, optimum, problem } = this.points.solved;
    // The light check says little of single values, and in a tie they would depend on the start.
    if (run.field.exact || this.points.selected.length > 0) return this.inFull(theta);

    const plain = (this.plain ??= new ParametricLP(
      toProblem(doubles, problem.model),
      this.points.parameters,
    ));
    const { program, shift } = plain.at(theta);
    const proposed = await this.propose(program);
    if (proposed.status === "optimal") {
      if (!this.isShared || program.matrix === plain.problem.program.matrix)
        this.last = proposed.basis;
      const value =
        lightlyChecked(program, proposed, this.slack) ??
        (await this.refactored(program, proposed.basis));
      if (value !== undefined)
        return { status: "optimal", objective: modelObjective(plain.problem, value + shift) };
    }

    const checked = this.points.lp;
    if (proposed.status === "infeasible") {
      const moved = checked.at(inField(run.field, theta)).program;
      const conflict = await rowsInConflict(run, moved, optimum.basis, proposed.suspects);
      if (conflict) {
        this.knownConflicts ??= new KnownConflicts(run, problem.program, checked.directions);
        this.knownConflicts.add(conflict);
        return { status: "infeasible" };
      }
    }
    return this.inFull(theta, proposed.basis);
  }

  /** Errors in many costs can leave the last basis further off than a fresh start with presolve. */
  private async propose(program: LinearProgram<number>): Promise<LPResult<number>> {
    const { run, optimum, coldWork = Infinity } = this.points.solved;
    const fresh = this.startsCold && (await run.callBackend(program));
    // Only a warm solve tells the rows of a conflict, which makes its proof far cheaper.
    if (fresh && fresh.status !== "infeasible") return fresh;
    const before = run.spent;
    // Where A is certain the backend keeps its matrix, and the factors of its last basis too.
    const proposed = await run.callBackend(program, this.last ?? optimum.basis);
    const isCostly = run.spent - before > Math.max(coldWork, WORK.perSecond);
    this.startsCold = isCostly && proposed.status === "optimal";
    return isCostly && proposed.status === "error" ? run.callBackend(program) : proposed;
  }

  /** Many pivots leave rounding in a solution. A solve from its own basis has none of that. */
  private async refactored(
    program: LinearProgram<number>,
    basis?: Basis,
  ): Promise<number | undefined> {
    const { run } = this.points.solved;
    if (!basis || !run.solver.capabilities?.warmStart) return undefined;
    const again = await run.callBackend(program, basis);
    return again.status === "optimal" ? lightlyChecked(program, again, this.slack) : undefined;
  }

  private async inFull(theta: Float64Array, start?: Basis): Promise<Outcome> {
    const { outcome } = await this.points.solve((field) => inField(field, theta), start);
    // A draw is itself rounded, so its fraction would say nothing.
    return outcome.rational ? { ...outcome, rational: undefined } : outcome;
  }
}
