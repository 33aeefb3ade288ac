import type { Run } from "../../lp/backend/run";
import { withWholeBounds } from "../../lp/integers/plans";
import type { Basis, LinearProgram } from "../../lp/program/program";
import type { Way } from "../../lp/faces/terms";
import { compareLimits, type Field, type Limit, type Vector } from "../../numeric/field";
import { solveMoved } from "../../parametric/parametric-lp";
import type { OpenProblem } from "../solve/free-integers";

/** The minimum of an integer program, with a plan that reaches it if it is finite. */
export interface Minimum<T> {
  readonly value: Limit<T>;
  readonly plan?: Vector<T>;
}

/** The plans of an integer program that cost at most `cap`, and the searches among them. */
export class NearPlans<T> {
  readonly field: Field<T>;
  readonly program: LinearProgram<T>;
  readonly integers: readonly number[];
  /** False once it is only a MIP solver's word that some minimum is the least. */
  proved = true;
  private start?: Basis;

  /** @param today The optimal plan that the model's own solve found. */
  constructor(
    readonly run: Run<T>,
    { problem: { field, program }, integers }: OpenProblem<T>,
    readonly today: Vector<T>,
    readonly cap: Limit<T>,
  ) {
    this.field = field;
    this.integers = integers;
    this.program = withWholeBounds(field, { program, integers }).program;
  }

  /**
   * The only way that a column can move from today's value, if that is at a bound. Such moves
   * cannot cancel, so one search for their sum serves many columns.
   */
  onlyWay(j: number): Way | undefined {
    const { field, program, today } = this;
    if (compareLimits(field, program.colLower[j], today[j]) === 0) return 1;
    return compareLimits(field, program.colUpper[j], today[j]) === 0 ? -1 : undefined;
  }

  /** The entries `way` for some columns, and 0 for the rest. */
  direction(ways: Iterable<readonly [column: number, way: number]>): Vector<T> {
    const entries = this.field.vector(this.program.cost.length);
    for (const [j, way] of ways) entries[j] = this.field.fromNumber(way);
    return entries;
  }

  /** Of a variant of `program`. Throws `NoAnswer` unless the search ends. */
  async minimum(program: LinearProgram<T>): Promise<Minimum<T>> {
    const { run, field, integers } = this;
    await run.checkpoint();
    const size = program.cost.length + program.rowLower.length;
    const start = this.start?.length === size ? this.start : undefined;
    const found = await solveMoved(run, { program, shift: field.zero }, integers, { start });
    this.proved &&= found.proved !== false;
    if (found.solved.status !== "optimal") return { value: found.value };
    this.start = found.solved.basis;
    return { value: found.value, plan: found.solved.value };
  }
}
