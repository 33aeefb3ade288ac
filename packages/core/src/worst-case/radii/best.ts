import { OutOfTime, type Reason } from "../../lp/backend/reasons";
import type { Solved, Vertex } from "../../lp/basis/vertex";
import { setBounds, withOwnBounds, type Basis } from "../../lp/program/program";
import { solveProgram } from "../../lp/solve/solve";
import { MOST } from "../../numeric/budgets";
import { compareLimits } from "../../numeric/field";
import { positionsWhere } from "../../numeric/sparse";
import { minimumOf } from "../../parametric/parametric-lp";
import { scenarioProgram, type ScenarioProgram } from "../../uncertainty/levels/scenario-program";
import { withOneSidedRows } from "../../uncertainty/radii/one-sided";
import { foundAt, tooManySigns, unlessFailed, type Found, type Search } from "../search";

/**
 * The best optimum: min cᵀx − α cΔᵀ|x| over the x that are feasible for some data,
 *
 *     Ax + α AΔ|x| ≥ rowLower − α bΔ,    Ax − α AΔ|x| ≤ rowUpper + α bΔ.
 *
 * That is the scenario of the level −α, and one LP in each orthant of the uncertain columns.
 *
 * @param below The best case at a lower level, which this level attains too.
 */
export async function bestCase<T>(search: Search<T>, below: Found<T>): Promise<Found<T>> {
  const { field } = search.problem;
  const { optimum, alpha } = search;
  if (field.sign(alpha) === 0) return { value: optimum.objective };
  const { problem, near } = withOneSidedRows(search.problem, optimum);
  const widest = scenarioProgram(problem, [], field.neg(alpha));
  const known = { value: below.value, doubt: below.doubt };
  const orthants = new Orthants(search, widest, widest.basisAt(near), known);
  let gap: Reason | undefined;
  try {
    await orthants.descend(
      Int8Array.from(widest.split, ({ positive }) => field.sign(optimum.value[positive]) || 1),
    );
    if (widest.split.length > 0 && !(await orthants.branchAndBound())) {
      gap = tooManySigns(widest.split.length, "the variables");
    }
  } catch (error) {
    if (!(error instanceof OutOfTime)) throw error;
    gap = error;
  }
  const { best, failure } = orthants;
  if (best.value === -Infinity) return best;
  gap = failure ?? gap;
  return { ...best, gap, isCarried: gap !== undefined && !orthants.hasAnswer };
}

/** A sign for each split column. 0 leaves both of its parts free, which can only do better. */
type Signs = Int8Array;

class Orthants<T> {
  /** Why some orthant has no answer. */
  failure: Reason | undefined;
  /** Whether any has one. */
  hasAnswer = false;

  constructor(
    private readonly search: Search<T>,
    private readonly widest: ScenarioProgram<T>,
    private start: Basis,
    public best: Found<T>,
  ) {}

  /** Crosses to a neighbouring orthant wherever a variable at zero would gain by it. */
  async descend(signs: Signs): Promise<void> {
    const { field } = this.search.problem;
    const { split } = this.widest;
    for (let round = 0; round < MOST.signRounds; round++) {
      const before = this.best;
      const solved = await this.solve(signs);
      if (solved?.status !== "optimal" || (round > 0 && this.best === before)) return;
      const next = signs.map((sign, k) => {
        const { positive, negative } = split[k];
        const [used, other] = sign > 0 ? [positive, negative] : [negative, positive];
        const gains = field.sign(solved.dual[other]) === sign;
        return gains && field.sign(solved.value[used]) === 0 ? -sign : sign;
      });
      if (next.every((sign, k) => sign === signs[k])) return;
      signs = next;
    }
  }

  /** True when every orthant has been solved or ruled out. */
  async branchAndBound(): Promise<boolean> {
    const { run, maxSolves } = this.search;
    const count = this.widest.split.length;
    const isAffordable = 2 ** count <= maxSolves;
    const total = isAffordable ? 2 ** (count + 1) : MOST.orthantTrials;
    const open: Signs[] = [new Int8Array(count)];
    for (let done = 0; done < total && this.best.value !== -Infinity; done++) {
      const signs = open.pop();
      if (!signs) break;
      run.report({ phase: "trying the signs of the best case", done, total });
      const solved = await this.solve(signs);
      if (solved && compareLimits(run.field, minimumOf(solved), this.best.value) >= 0) continue;
      if (!isAffordable && solved?.status !== "optimal") return false;
      const overlaps = solved?.status === "optimal" ? this.overlaps(solved) : [signs.indexOf(0)];
      // Each takes a level of the tree, as a rule.
      if (!isAffordable && overlaps.length > total) return false;
      const [k = -1] = overlaps;
      if (k >= 0) open.push(signs.with(k, -1), signs.with(k, 1));
    }
    return open.length === 0;
  }

  /** The split columns with both parts in use. With none, the point is a true one. */
  private overlaps({ value }: Vertex<T>): number[] {
    const { field } = this.search.problem;
    const { split } = this.widest;
    return positionsWhere(
      split.length,
      (k) =>
        field.sign(value[split[k].positive]) !== 0 && field.sign(value[split[k].negative]) !== 0,
    );
  }

  private async solve(signs: Signs): Promise<Solved<T> | undefined> {
    const { run } = this.search;
    const { field } = run;
    const program = withOwnBounds(this.widest.program);
    this.widest.split.forEach(({ positive, negative }, k) => {
      if (signs[k] !== 0)
        setBounds(program, signs[k] > 0 ? negative : positive, field.zero, field.zero);
    });
    const isOrthant = !signs.includes(0);
    const solved = await unlessFailed(solveProgram(run, program, { start: this.start }), (why) => {
      if (isOrthant) this.failure = why;
    });
    if (!solved) return undefined;
    if (solved.status === "optimal") this.start = solved.basis;
    const isAttained =
      isOrthant || (solved.status === "optimal" && this.overlaps(solved).length === 0);
    this.hasAnswer ||= isAttained;
    if (isAttained && compareLimits(field, minimumOf(solved), this.best.value) < 0) {
      this.best = foundAt(run.field, program, solved);
    }
    return solved;
  }
}
