import { ILL_CONDITIONED, NoAnswer, type Reason } from "../lp/backend/reasons";
import { failureOf, unlessOutOfTime, type Run } from "../lp/backend/run";
import { holdsEquations, pointOf, type Vertex } from "../lp/basis/vertex";
import { BasisStatus, setBounds, withOwnBounds, type LinearProgram } from "../lp/program/program";
import { optimumOf } from "../lp/solve/solve";
import { MOST, SHARE } from "../numeric/budgets";
import { maxOf } from "../numeric/extremes";
import { isFiniteLimit, type Field, type Limit } from "../numeric/field";
import { TOLERANCE } from "../numeric/tolerances";
import { hasSixDigits } from "../numeric/tracked/tracked";
import type { ScenarioProgram } from "../uncertainty/levels/scenario-program";
import { marginsAt, worstRate, type UncertainProblem } from "../uncertainty/radii/radii";
import { Candidates, type Bundle } from "./candidates";
import { counterpartOf, roughly, type Counterpart, type Artificial } from "./counterpart";
import { crashBasis } from "./crash-basis";
import { carriedBasis, guaranteeProgram, type GuaranteeProgram } from "./guarantee-program";

/** A box of values within which all data of a level can be met, at no more than `vertex.objective`. */
export interface BoxSolution<T> extends Pick<
  GuaranteeProgram<T>,
  "program" | "least" | "greatest"
> {
  readonly vertex: Vertex<T>;
  readonly split: ScenarioProgram<T>["split"];
}

type Guarantee<T> = BoxSolution<T> & GuaranteeProgram<T>;

/** What a search at the level has found. */
export interface Attained<T> {
  /** No guarantee can be better than this. Infinity asks for any guarantee at all. */
  readonly value: Limit<T>;
  /** The optima of some scenarios, the worst first. Their bases give the start, and good moves. */
  readonly optima?: readonly Vertex<T>[];
}

interface Attempt<T> {
  readonly bundles: readonly Bundle<T>[];
  /** The worst scenario's optimum, to make a crash basis from. */
  readonly worst?: Vertex<T>;
}

/** Easing all the errors costs this many times the loss that they are known to cause. */
const BIG_M = 1e6;

/** Bounds on the worst optimum of one problem, at one level after another. */
export class Guarantees<T> {
  /** The last LP that was solved. The next has its moves too, and starts from its basis. */
  private last: Guarantee<T> | undefined;
  private unit: readonly Bundle<T>[] | undefined;
  private readonly seen = new Set<string>();
  private hasAllMoves = false;
  private bigM = BIG_M;

  /** @param decided The columns that cannot be adjusted once the errors show. */
  constructor(
    private readonly problem: UncertainProblem<T>,
    private readonly optimum: Vertex<T>,
    private readonly decided: readonly number[] = [],
  ) {}

  /** Tries ever more moves, until the guarantee is close to what is attained. Never throws `NoAnswer`. */
  async at(
    run: Run<T>,
    alpha: T,
    attained: Attained<T>,
  ): Promise<{ guarantee?: BoxSolution<T>; failure?: Reason }> {
    const { problem } = this;
    const { field } = problem;
    const priced = (): Counterpart<T> =>
      counterpartOf(problem, alpha, this.artificial(alpha, attained));
    let counterpart = priced();
    if (counterpart.crossed.length > 0) return {};
    run.report({ phase: "proving a guarantee" });
    const candidates = new Candidates(problem, alpha, this.decided);
    const { firstRow, split } = candidates.centre;
    const before = run.spent;
    const isExpensive = (): boolean => run.spent - before > MOST.guarantee.cheapWork;
    let guarantee: Guarantee<T> | undefined;
    let failure: Reason | undefined;
    const solve = async ({ bundles, worst }: Attempt<T>): Promise<void> => {
      const built = guaranteeProgram(field, counterpart, bundles);
      const start = this.last
        ? carriedBasis(this.last, this.last.vertex.basis, built)
        : worst && crashBasis(field, counterpart, built, worst, firstRow);
      const artificial = built.least[built.least.length - 1];
      const usesArtificial = ({ value }: Vertex<unknown>): boolean =>
        field.sign(value[artificial] as T) > 0;
      const isFutile = (proposal: Vertex<unknown>): boolean =>
        isExpensive() && usesArtificial(proposal);
      const vertex = await (worst
        ? unlessOutOfTime(
            optimumOf(run.share(SHARE.crashStart), built.program, { start, isFutile }),
          )
        : optimumOf(run, built.program, { start, isFutile }));
      if (!vertex) return;
      this.last = { ...built, vertex, split };
      if (usesArtificial(vertex)) return;
      assertWellConditioned(field, built.program, vertex);
      if (guarantee && field.compare(vertex.objective, guarantee.vertex.objective) >= 0) return;
      guarantee = { ...this.last, program: withOwnBounds(built.program) };
      setBounds(guarantee.program, artificial, field.zero, field.zero);
    };
    try {
      const isFinal = this.hasAllMoves && attained.value === Infinity;
      for await (const attempt of this.attempts(run, candidates, attained)) {
        failure = await failureOf(() => solve(attempt));
        if (guarantee && this.isCloseEnough(guarantee, attained, isExpensive()))
          return { guarantee };
        if (isFinal) return { failure };
      }
      if (!guarantee && !failure && this.last && this.bigM === BIG_M) {
        // Where the known loss is tiny, the artificial may only have been too cheap.
        this.bigM *= BIG_M;
        counterpart = priced();
        await solve(this.last);
      }
      return { guarantee, failure };
    } catch (error) {
      if (!(error instanceof NoAnswer)) throw error;
      return { guarantee, failure: error };
    }
  }

  /** Ever larger sets of moves. Each depends on how far the last one got. */
  private async *attempts(
    run: Run<T>,
    candidates: Candidates<T>,
    { optima: scenarios = [] }: Attained<T>,
  ): AsyncGenerator<Attempt<T>> {
    const unit = (this.unit ??= candidates.unit());
    if (this.last) yield this.last;
    else if (scenarios.length > 0) yield { bundles: unit, worst: scenarios[0] };
    const optima = [...scenarios, candidates.startAt(this.optimum)];
    // A crash start is nearly always quicker. Where it stalls, presolve on fewer moves may not.
    const isBasic = ([{ columns }]: Bundle<T>): boolean =>
      optima.some(({ basis }) => basis[columns[0]] === BasisStatus.basic);
    if (!this.last) yield { bundles: unit.filter(isBasic) };
    let tried = this.last?.bundles ?? [];
    if (tried.length < unit.length) yield { bundles: (tried = unit) };
    run.report({ phase: "tightening the guarantee" });
    const dense = await candidates.ofBases(run, optima, this.seen);
    this.hasAllMoves = true;
    if (dense.length > 0) yield { bundles: tried.concat(dense) };
  }

  /**
   * Backends stall on these LPs when they are barely infeasible. With a dear way to ease all the
   * errors at once they never are, and only a solution that does not use it counts.
   */
  private artificial(alpha: T, { value }: Attained<T>): Artificial<T> {
    const { problem, optimum } = this;
    const { field, program } = problem;
    const point = pointOf(field, program, optimum);
    const rate = worstRate(problem, point);
    const found = isFiniteLimit(value) ? field.sub(value as T, optimum.objective) : field.zero;
    const loss = Math.max(field.toNumber(field.mul(alpha, rate)), field.toNumber(found));
    const largestCost = maxOf(
      Array.from(program.cost, (cost) => Math.abs(field.toNumber(cost))),
      0,
    );
    const price = roughly(field, this.bigM * (loss || largestCost || 1));
    return { margins: marginsAt(problem, point.x, alpha), price };
  }

  /** While it is cheap the gap is closed as far as it will go. */
  private isCloseEnough(
    { vertex }: Guarantee<T>,
    { value }: Attained<T>,
    isExpensive: boolean,
  ): boolean {
    if (!isFiniteLimit(value)) return true;
    const { field } = this.problem;
    if (meets(field, this.optimum, value as T, vertex.objective)) return true;
    return (
      isExpensive &&
      gapShare(field, this.optimum, value as T, vertex.objective) <= MOST.guarantee.gap
    );
  }
}

function gapShare<T>(field: Field<T>, nominal: Vertex<T>, attained: T, bound: T): number {
  const [gap, loss] = [field.sub(bound, attained), field.sub(attained, nominal.objective)];
  return field.toNumber(gap) / Math.max(field.toNumber(loss), 0);
}

/** Whether a bound on the worst optimum leaves no room above a value that is attained. */
export function meets<T>(field: Field<T>, nominal: Vertex<T>, attained: T, bound: T): boolean {
  if (field.compare(bound, attained) <= 0) return true;
  return !field.exact && gapShare(field, nominal, attained, bound) <= TOLERANCE.gap;
}

/** Throws `NoAnswer` where rounding may have decided an optimum. */
export function assertWellConditioned<T>(
  field: Field<T>,
  program: LinearProgram<T>,
  vertex: Vertex<T>,
): void {
  if (!holdsEquations(field, program, vertex) || !hasSixDigits(field, vertex.objective))
    throw new NoAnswer(ILL_CONDITIONED.code, ILL_CONDITIONED.message);
}
