import { compareLimits, type Field, type Vector } from "../../numeric/field";
import { positionsWhere, vectorOf } from "../../numeric/sparse";
import { hasSixDigits } from "../../numeric/tracked/tracked";
import { ILL_CONDITIONED, NoAnswer, OutOfTime } from "../backend/reasons";
import { failureOf, type Run } from "../backend/run";
import type { Vertex } from "../basis/vertex";
import type { IntegerProgram } from "../integers/plans";
import { searchIntegers } from "../integers/search";
import {
  findCrossedBounds,
  lowerOf,
  upperOf,
  withOwnBounds,
  type Basis,
  type LinearProgram,
} from "../program/program";
import { solveProgram } from "../solve/solve";
import { costOfGiving, limitsOfProof, withLoosened, type SeparateConflict } from "./conflicts";
import { setLimit } from "./elastic-limits";
import type { VariableLimit } from "./give-way";
import type { Loosened } from "./least-loosening";
import { wayBack } from "./way-back";

/** Finds, one candidate at a time, the limits that would each mend a conflict by themselves. */
export class AloneSearch<T> {
  readonly found: Loosened<T>[] = [];
  /** False where it is only the MIP solver's word that one of them must give so much. */
  proved = true;
  private candidates: VariableLimit[];
  private hasSkipped = false;
  private rest?: LinearProgram<T>;

  /**
   * @param changes All those of the repair. The ones of other conflicts are taken as made.
   * @param candidates In the order in which to try them.
   */
  constructor(
    private readonly problem: IntegerProgram<T>,
    private readonly changes: readonly Loosened<T>[],
    private readonly conflict: SeparateConflict<T>,
    candidates: readonly VariableLimit[],
  ) {
    const [only, second] = conflict.changes;
    if (!second) this.found.push(only);
    this.candidates = candidates.filter((each) => second || keyOf(each) !== keyOf(only));
  }

  /** Whether no other limit does alone. */
  get isComplete(): boolean {
    return this.candidates.length === 0 && !this.hasSkipped;
  }

  /** The limit that is tried next. */
  get next(): VariableLimit | undefined {
    return this.candidates[0];
  }

  /** Drops the next candidate, and sees how little it is missed by. Rejects when the time runs out. */
  async tryNext(run: Run<T>, start: Basis): Promise<void> {
    const [limit] = this.candidates;
    const failure = await failureOf(() => this.tryWithout(run, limit, start));
    this.hasSkipped ||= failure !== undefined;
    this.candidates = this.candidates.filter((each) => each !== limit);
  }

  private async tryWithout(run: Run<T>, limit: VariableLimit, start: Basis): Promise<void> {
    const { field } = run;
    const { program: original, integers } = this.problem;
    const own = new Set(this.conflict.changes);
    this.rest ??= withLoosened(
      original,
      this.changes.filter((change) => !own.has(change)),
    );
    // Limits that cross each other need no proof, and leave no point to start from.
    const way =
      findCrossedBounds(field, this.rest) < 0
        ? await wayBack(run, this.rest, this.conflict.changes, limit, start)
        : ({ isOpen: true, basis: undefined } as const);
    if (!way.isOpen) return this.keepThoseIn(field, way.farkas);
    const cost = costOfGiving(field, original, new Map([[limit, field.one]]));
    const program = { ...withOwnBounds(this.rest), cost };
    setLimit(program, limit, limit.side === "lower" ? -Infinity : Infinity);
    const relaxed = await solveProgram(run, program, { start: way.basis ?? start });
    if (relaxed.status !== "optimal") return;
    const vertex = integers.length > 0 ? await this.wholeOptimum(run, program, relaxed) : relaxed;
    if (!vertex) return;
    const to = vertex.value[limit.variable];
    const isBeyond =
      limit.side === "lower"
        ? compareLimits(field, to, lowerOf(this.rest, limit.variable)) < 0
        : compareLimits(field, to, upperOf(this.rest, limit.variable)) > 0;
    // Only after a repair that was cut short can it turn out that nothing had to give.
    if (!isBeyond) return;
    if (!hasSixDigits(field, to)) throw new NoAnswer("rounding", ILL_CONDITIONED.message);
    this.found.push({ variable: limit.variable, side: limit.side, to });
  }

  private async wholeOptimum(
    run: Run<T>,
    program: LinearProgram<T>,
    relaxed: Vertex<T>,
  ): Promise<Vertex<T> | undefined> {
    const found = await searchIntegers(run, program, this.problem.integers, { relaxed });
    if (found.status !== "infeasible") {
      const open = found.status === "feasible" ? found.stopped : found.reason;
      if (open?.code === "time-limit") throw new OutOfTime();
      if (open) throw new NoAnswer(open.code, open.message);
    }
    this.proved &&= found.proved;
    return found.status === "feasible" ? found.vertex : undefined;
  }

  /** A limit that does alone is in every proof of the conflict, so each failure rules out many more. */
  private keepThoseIn(field: Field<T>, farkas: Vector<T>): void {
    const { program } = this.problem;
    const n = program.cost.length;
    const multipliers = vectorOf(field, n + farkas.length, (v) =>
      v < n ? field.zero : farkas[v - n],
    );
    const rows = positionsWhere(farkas.length, (i) => field.sign(farkas[i]) !== 0);
    const inProof = new Set(limitsOfProof(field, program, multipliers, rows).map(keyOf));
    this.candidates = this.candidates.filter((each) => inProof.has(keyOf(each)));
  }
}

function keyOf({ variable, side }: VariableLimit): number {
  return 2 * variable + Number(side === "upper");
}
