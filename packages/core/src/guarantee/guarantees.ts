import { ILL_CONDITIONED, NoAnswer, type Reason } from "../lp/backend/reasons";
import { failureOf, type Run } from "../lp/backend/run";
import { holdsEquations, pointOf, type Vertex } from "../lp/basis/vertex";
import { BasisStatus, setBounds, withOwnBounds, type LinearProgram } from "../lp/program/program";
import { MOST, SHARE } from "../numeric/budgets";
import { maxOf } from "../numeric/extremes";
import { isFiniteLimit, type Field, type Limit } from "../numeric/field";
import { TOLERANCE } from "../numeric/tolerances";
import { hasSixDigits } from "../numeric/tracked/tracked";
import type { ScenarioProgram } from "../uncertainty/levels/scenario-program";
import { marginsAt, worstRate, type UncertainProblem } from "../uncertainty/radii/radii";
import { atOwnCosts, isHighestCost, withSizesAsCosts } from "./any-box";
import { Candidates, type Bundle, type Inverse, type Optimum } from "./candidates";
import { counterpartOf, roughly, type Counterpart } from "./counterpart";
import { crashBasis } from "./crash-basis";
import { carriedBasis, guaranteeProgram, type GuaranteeProgram } from "./guarantee-program";
import { optimumDespiteStalls } from "./stalling";

/** A box of values within which all data of a level can be met, at no more than `vertex.objective`. */
export interface BoxSolution<T> extends Pick<
  GuaranteeProgram<T>,
  "program" | "least" | "greatest"
> {
  readonly vertex: Vertex<T>;
  readonly split: ScenarioProgram<T>["split"];
  /** Where the objective is one column: it has the coefficient 1 in rows that keep it above the costs. */
  readonly worstCost?: number;
}

type Guarantee<T> = BoxSolution<T> & GuaranteeProgram<T> & Pick<LevelSearch<T>, "takesAnyBox">;

/** What a search at the level has found. */
export interface Attained<T> {
  /** No guarantee can be better than this. Infinity asks for any guarantee at all. */
  readonly value: Limit<T>;
  /** The optima of some scenarios, the worst first. Their bases give the start, and good moves. */
  readonly optima?: readonly Vertex<T>[];
}

/** The best box that was found at a level, and why the search ended early, if it did. */
interface Proved<T> {
  readonly guarantee?: BoxSolution<T>;
  readonly failure?: Reason;
}

interface Attempt<T> {
  readonly bundles: readonly Bundle<T>[];
  /** The worst scenario's optimum, to make a crash basis from. */
  readonly worst?: Vertex<T>;
  /** Whether it is given up if that basis is far from the optimum. */
  readonly isQuick?: boolean;
}

/** The search at one level. */
interface LevelSearch<T> {
  readonly run: Run<T>;
  readonly candidates: Candidates<T>;
  /** The work that had been spent when it began. */
  readonly spentBefore: number;
  /** Whether one box is as good as another. See any-box.ts. */
  readonly takesAnyBox: boolean;
  counterpart: Counterpart<T>;
  best?: Guarantee<T>;
}

/** The artificial variable costs this many times the loss that the errors are known to cause. */
const BIG_M = 1e6;

/** Bounds on the worst optimum of one problem, at one level after another. */
export class Guarantees<T> {
  /** The last LP that was solved. The next has its moves too, and starts from its basis. */
  private last: Guarantee<T> | undefined;
  /** The last guarantee that was tightened as far as it would go, so that it is proved only once. */
  private tightest: (Proved<T> & { readonly alpha: T }) | undefined;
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

  /** Never throws `NoAnswer`. */
  async at(run: Run<T>, alpha: T, attained: Attained<T>): Promise<Proved<T>> {
    const { problem, tightest } = this;
    if (tightest && problem.field.compare(tightest.alpha, alpha) === 0) return tightest;
    const counterpart = this.counterpart(alpha, attained);
    if (counterpart.crossed.length > 0) return {};
    run.report({ phase: "proving a guarantee" });
    const candidates = new Candidates(problem, alpha, this.decided);
    const takesAnyBox = isFiniteLimit(attained.value)
      ? isHighestCost(problem.field, counterpart, attained.value)
      : this.last?.takesAnyBox === true;
    const search: LevelSearch<T> = {
      run,
      candidates,
      counterpart,
      takesAnyBox,
      spentBefore: run.spent,
    };
    let failure: Reason | undefined;
    try {
      failure = await this.tighten(search, alpha, attained);
    } catch (error) {
      if (!(error instanceof NoAnswer)) throw error;
      failure = error;
    }
    const proved = { guarantee: search.best, failure };
    if (search.best && isFiniteLimit(attained.value)) this.tightest = { ...proved, alpha };
    return proved;
  }

  /** Tries ever more moves, until the guarantee is close to what is attained. Gives the last failure. */
  private async tighten(
    search: LevelSearch<T>,
    alpha: T,
    attained: Attained<T>,
  ): Promise<Reason | undefined> {
    const needsOneTry = this.hasAllMoves && attained.value === Infinity;
    let failure: Reason | undefined;
    for await (const attempt of this.attempts(search, attained)) {
      failure = await failureOf(() => this.solve(search, attempt));
      if (this.isCloseEnough(search, attained)) return undefined;
      if (needsOneTry) return failure;
    }
    if (!search.best && !failure && this.last && this.bigM === BIG_M) {
      // Where the known loss is tiny, the artificial variable may only have been too cheap.
      this.bigM *= BIG_M;
      search.counterpart = this.counterpart(alpha, attained);
      await this.solve(search, this.last);
    }
    return failure;
  }

  /** Solves the LP with some moves, and keeps its box if that is the best so far. */
  private async solve(
    search: LevelSearch<T>,
    { bundles, worst, isQuick }: Attempt<T>,
  ): Promise<void> {
    const { field } = this.problem;
    const { run, counterpart, takesAnyBox } = search;
    const { firstRow, split } = search.candidates.centre;
    const built = guaranteeProgram(field, counterpart, bundles);
    // The last basis is no help under other costs.
    const last = this.last?.takesAnyBox === takesAnyBox ? this.last : undefined;
    const start = worst
      ? crashBasis(field, counterpart, built, worst, firstRow)
      : last && carriedBasis(last, last.vertex.basis, built);
    const artificial = built.least[built.least.length - 1];
    const usesArtificial = ({ value }: Vertex<unknown>): boolean =>
      field.sign(value[artificial] as T) > 0;
    const isFutile = (proposal: Vertex<unknown>): boolean =>
      isExpensive(search) && usesArtificial(proposal);
    const worth = isQuick ? "little" : search.best ? "some" : "all";
    const program = takesAnyBox
      ? withSizesAsCosts(field, built.program, { column: artificial, weight: this.bigM })
      : built.program;
    const found = await optimumDespiteStalls(run, program, { start, isFutile }, worth);
    if (!found) return;
    const vertex = takesAnyBox ? atOwnCosts(field, built.program, found) : found;
    this.last = { ...built, vertex, split, takesAnyBox };
    if (usesArtificial(vertex)) return;
    assertWellConditioned(field, program, found);
    if (search.best && field.compare(vertex.objective, search.best.vertex.objective) >= 0) return;
    search.best = { ...this.last, program: withOwnBounds(built.program) };
    setBounds(search.best.program, artificial, field.zero, field.zero);
  }

  /** Ever larger sets of moves. Each depends on how far the last one got. */
  private async *attempts(
    search: LevelSearch<T>,
    { optima: scenarios = [] }: Attained<T>,
  ): AsyncGenerator<Attempt<T>> {
    const { run, candidates } = search;
    const unit = (this.unit ??= candidates.unit());
    const optima = [...scenarios, candidates.startAt(this.optimum)];
    let along: ReturnType<typeof this.alongBases> | undefined;
    const alongBases = (): NonNullable<typeof along> => (along ??= this.alongBases(search, optima));
    if (this.last) yield this.last;
    else if (search.takesAnyBox) yield { bundles: unit };
    else if (scenarios.length > 0) {
      const [worst] = scenarios;
      yield { bundles: unit, worst, isQuick: true };
      // Many pivots suggest that the unit moves are a poor fit. Sparse ones then shorten the way,
      // unless they are so many that they come in bundles.
      if (!this.last) {
        const { sparse } = await alongBases();
        const areSingle = sparse.every(({ length }) => length === 1);
        yield { bundles: areSingle ? unit.concat(sparse) : unit, worst };
      }
    }
    // With no start, presolve makes short work of the moves of basic variables.
    const isBasic = ([{ columns }]: Bundle<T>): boolean =>
      optima.some(({ basis }) => basis[columns[0]] === BasisStatus.basic);
    if (!this.last) yield { bundles: unit.filter(isBasic) };
    let tried = this.last?.bundles ?? [];
    if (tried.length < unit.length) yield { bundles: (tried = unit) };
    run.report({ phase: "tightening the guarantee" });
    const { inverses, sparse, denseWork } = await alongBases();
    // A box that loses all is so degenerate that pivots hardly leave it, so they start afresh.
    const withMore = (more: readonly Bundle<T>[]): Attempt<T> => {
      const { best, counterpart } = search;
      const losesAll = best && isHighestCost(run.field, counterpart, best.vertex.objective);
      return { bundles: (tried = tried.concat(more)), worst: losesAll ? scenarios[0] : undefined };
    };
    if (sparse.length > 0 && !tried.includes(sparse[0])) yield withMore(sparse);
    if (search.best && denseWork > SHARE.denseMoves * run.workLeft) return;
    const dense = await candidates.ofBases(run, inverses, { seen: this.seen });
    this.hasAllMoves = true;
    if (dense.length > 0) yield withMore(dense);
  }

  /** The inverses of some bases. Where all their moves would be costly: that work, and the sparse ones. */
  private async alongBases(
    { run, candidates }: LevelSearch<T>,
    optima: readonly Optimum<T>[],
  ): Promise<{ inverses: Inverse<T>[]; sparse: Bundle<T>[]; denseWork: number }> {
    const inverses = candidates.inverses(optima);
    const denseWork = inverses.reduce((sum, { columns }) => sum + columns.work, 0);
    if (denseWork <= MOST.guarantee.denseWork) return { inverses, sparse: [], denseWork: 0 };
    const sparse = await candidates.ofBases(run, inverses, { seen: this.seen, onlySparse: true });
    return { inverses, sparse, denseWork };
  }

  /**
   * Backends stall on these LPs when they are barely infeasible. With an expensive artificial
   * variable that eases every row they never are, and only a solution that leaves it at 0 counts.
   */
  private counterpart(alpha: T, { value }: Attained<T>): Counterpart<T> {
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
    return counterpartOf(problem, alpha, { margins: marginsAt(problem, point.x, alpha), price });
  }

  /** While it is cheap the gap is closed as far as it will go. */
  private isCloseEnough(search: LevelSearch<T>, { value }: Attained<T>): boolean {
    if (!search.best || !isFiniteLimit(value)) return search.best !== undefined;
    const { field } = this.problem;
    const bound = search.best.vertex.objective;
    if (meets(field, this.optimum, value as T, bound)) return true;
    const gap = gapShare(field, this.optimum, value as T, bound);
    return isExpensive(search) && gap <= MOST.guarantee.gap;
  }
}

function isExpensive<T>({ run, spentBefore }: LevelSearch<T>): boolean {
  return run.spent - spentBefore > MOST.guarantee.cheapWork;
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
