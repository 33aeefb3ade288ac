import type { Finding } from "../../derivative/finding/finding";
import { grayStep } from "../../derivative/signs/sign-vectors";
import { meets, type Guarantees } from "../../guarantee/guarantees";
import { OutOfTime, type Reason } from "../../lp/backend/reasons";
import { unlessOutOfTime, type Run } from "../../lp/backend/run";
import type { Vertex } from "../../lp/basis/vertex";
import { sizeOf } from "../../lp/program/program";
import { solveProgram } from "../../lp/solve/solve";
import { MOST, SHARE } from "../../numeric/budgets";
import { compareLimits, isFiniteLimit } from "../../numeric/field";
import { minimumOf } from "../../parametric/parametric-lp";
import { knownSigns } from "../../uncertainty/levels/known-signs";
import { scenarioProgram } from "../../uncertainty/levels/scenario-program";
import { uncertainRows } from "../../uncertainty/radii/uncertain-rows";
import { foundAt, tooManySigns, unlessFailed, type Found, type Search } from "../search";

/** What helps the search. */
interface Aids<T> {
  /** The derivative, whose scenario is the worst one for a small level. */
  readonly finding?: Finding<T>;
  /** The worst scenario of a nearby level. */
  readonly from?: Int8Array;
  /** Bounds the worst case from the other side, where the signs are too many to try. */
  readonly guarantees?: Guarantees<T>;
}

/**
 * Formula (2): the worst optimum is the largest over the scenarios s ∈ {±1}^m.
 *
 * It holds in the general form. Data are worst when their dual objective is largest, and the y
 * that are dual feasible for some data form one polyhedron in each orthant s. Scenario s, with its
 * columns split by sign, has a dual that covers that polyhedron and holds no other kind of y. The
 * same goes for Farkas certificates, so some data are infeasible just when some scenario is.
 */
export async function worstScenario<T>(
  search: Search<T>,
  { finding, from, guarantees }: Aids<T> = {},
): Promise<Found<T>> {
  const { run, problem, optimum, alpha, maxSolves } = search;
  const { field } = problem;
  const n = problem.program.cost.length;
  const atOptimum = Int8Array.from(problem.model.rowNames, (_, i) =>
    field.sign(optimum.dual[n + i]),
  );
  if (field.sign(alpha) === 0) return { value: optimum.objective, signs: atOptimum };
  const first = finding?.scenario;
  if (finding?.verdict === "turns-infeasible") return { value: Infinity, signs: first?.signs };

  const forced = knownSigns(problem, alpha);
  const rows = uncertainRows(problem).twoSided.filter((i) => forced[i] === 0);
  const scenarios = new SignSearch(search, first?.near ?? optimum, forced);
  let gap: Reason | undefined;
  let bound: T | undefined;
  const isClosed = (): boolean => {
    const { value } = scenarios.worst ?? { value: -Infinity };
    if (!isFiniteLimit(value)) return value === Infinity;
    return bound !== undefined && meets(field, optimum, value as T, bound);
  };
  const isAffordable = 2 ** rows.length <= maxSolves;
  try {
    await scenarios.iterate(rows, first?.signs ?? atOptimum);
    if (rows.length > 0 && !(isAffordable && 2 ** rows.length <= MOST.guarantee.triedFirst)) {
      gap = tooManySigns(rows.length, "the equalities and ranged rows");
      if (from) await scenarios.iterate(rows, from);
      await scenarios.iterate(rows, atOptimum);
      if (!search.isGlance) await scenarios.reverse(rows);
      else await unlessOutOfTime(scenarios.reverse(rows, run.attempt(1, MOST.glanceWork)));
      if (guarantees && scenarios.worst && !isClosed()) {
        const attained = { value: scenarios.worst.value, optima: scenarios.optima };
        const found = await guarantees.at(run.share(SHARE.guarantee), alpha, attained);
        bound = found.guarantee?.vertex.objective;
        const { failure } = found;
        if (failure && !isAffordable && bound === undefined) {
          const isSmall = sizeOf(problem.program) <= MOST.guarantee.smallModel;
          const message = `no guarantee was proved: ${failure.message}`;
          gap = isSmall || failure instanceof OutOfTime ? failure : { code: "method", message };
        }
      }
    }
    if (rows.length > 0 && isAffordable && !isClosed()) {
      await scenarios.enumerate(rows, atOptimum);
      gap = undefined;
    }
  } catch (error) {
    if (!(error instanceof OutOfTime)) throw error;
    gap = error;
  }
  const { worst, failure, optima } = scenarios;
  if (worst?.value === Infinity) return worst;
  gap = isClosed() ? undefined : (failure ?? gap);
  return { ...(worst ?? { value: optimum.objective, isCarried: true }), gap, bound, optima };
}

/** Solves scenarios, each from the basis of the last, and keeps the worst. */
class SignSearch<T> {
  worst: Found<T> | undefined;
  /** Why some scenario has no answer. */
  failure: Reason | undefined;
  private last: Vertex<T> | undefined;
  /** An optimum as bad as `worst`. Rounds that gain nothing still bring its prices and signs to agree. */
  private settled: Vertex<T> | undefined;
  private opposite: Vertex<T> | undefined;
  private readonly seen = new Set<string>();

  constructor(
    private readonly search: Search<T>,
    private readonly near: Vertex<T>,
    private readonly forced: Int8Array,
  ) {}

  /** s ← sgn y. That keeps y dual feasible and raises its objective, so no round loses. */
  async iterate(rows: readonly number[], from: Int8Array): Promise<void> {
    const { field } = this.search.problem;
    const signs = this.complete(from);
    for (let round = 0; round < MOST.signRounds && this.worst?.value !== Infinity; round++) {
      const key = rows.map((i) => signs[i] + 1).join("");
      if (this.seen.has(key)) return;
      this.seen.add(key);
      const dualOf = await this.solve(signs);
      if (!dualOf) return;
      const { last, settled } = this;
      if (last && settled && field.compare(last.objective, settled.objective) === 0)
        this.settled = last;
      for (const i of rows) signs[i] = field.sign(dualOf(i)) || signs[i];
    }
  }

  get optima(): Vertex<T>[] {
    return [this.settled, this.opposite].flatMap((vertex) => vertex ?? []);
  }

  /** A plan must also meet the opposite of the worst scenario, to which the prices never lead. */
  async reverse(rows: readonly number[], within?: Run<T>): Promise<void> {
    const before = this.worst;
    if (!before?.signs || before.value === Infinity) return;
    const signs = before.signs.slice();
    for (const i of rows) signs[i] = -signs[i] || 1;
    if (await this.solve(signs, within)) this.opposite = this.last;
    if (this.worst !== before) await this.iterate(rows, signs);
  }

  /** All sign patterns in Gray-code order, so that neighbours differ in one row. */
  async enumerate(rows: readonly number[], from: Int8Array): Promise<void> {
    const signs = this.complete(this.worst?.signs ?? from).map((sign) => sign || 1);
    const total = 2 ** rows.length;
    this.failure = undefined;
    for (let done = 0; done < total && this.worst?.value !== Infinity; done++) {
      this.search.run.report({ phase: "trying the signs of the worst case", done, total });
      if (done > 0) signs[rows[grayStep(done)]] *= -1;
      await this.solve(signs);
    }
  }

  private complete(signs: Int8Array): Int8Array {
    return signs.map((sign, i) => this.forced[i] || sign);
  }

  /** Gives the duals of the rows, where the scenario has an optimum. */
  private async solve(
    signs: Int8Array,
    proposeWithin?: Run<T>,
  ): Promise<((row: number) => T) | undefined> {
    const { run, problem, alpha } = this.search;
    const { program, basisAt, firstRow } = scenarioProgram(problem, signs, alpha);
    const start = this.last?.basis ?? basisAt(this.near);
    const solved = await unlessFailed(
      solveProgram(run, program, { start, proposeWithin }),
      (why) => (this.failure = why),
    );
    if (!solved) return undefined;
    const vertex = solved.status === "optimal" ? solved : undefined;
    this.last = vertex ?? this.last;
    if (!this.worst || compareLimits(run.field, minimumOf(solved), this.worst.value) > 0) {
      this.worst = { ...foundAt(run.field, program, solved), signs: signs.slice(), vertex };
      this.settled = vertex;
    }
    return vertex && ((row) => vertex.dual[firstRow + row]);
  }
}
