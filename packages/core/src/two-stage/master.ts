import type { Run } from "../lp/backend/run";
import type { SolveRequest } from "../lp/doubles/checked-solve";
import type { ProgramBuilder } from "../lp/program/builder";
import { BasisStatus, variableCount, type Basis, type LinearProgram } from "../lp/program/program";
import { optimumOf } from "../lp/solve/solve";
import { isFiniteLimit, type Limit } from "../numeric/field";
import { TOLERANCE } from "../numeric/tolerances";
import { asDatum } from "../numeric/tracked/tracked";
import { solveMoved } from "../parametric/parametric-lp";
import type { HedgeSearch } from "./hedge-search";
import type { Reaction } from "./recourse";
import type { Bounds } from "./two-stage-program";

/** Qₛ(x) ≥ constant + slopeᵀx; or for a feasibility cut, 0 ≥ the same. */
export interface Cut<T> {
  readonly scenario: number;
  readonly constant: T;
  readonly slope: readonly T[];
  readonly isFeasibility: boolean;
  /** Where an unchecked cut was taken, so that it can be checked. */
  readonly rough?: { readonly plan: readonly T[]; readonly basis?: Basis };
}

/** The cuts' own best plan. Its `bound` is proved if they all are. */
export interface Lowest<T> {
  /** Absent where the cuts leave no plan, or no end: the bound is then +∞ or −∞. */
  readonly plan?: readonly T[];
  readonly bound: Limit<T>;
  /** The cuts that the bound rests on. */
  readonly binding: readonly Cut<T>[];
  readonly proved?: boolean;
}

/** How many times the largest change of a plan counts in its distance, beside the sum of all. */
const LARGEST_CHANGE = 3;

/** The master problem of the L-shaped method, with one cut for each scenario in each round. */
export class Master<T> {
  private readonly cuts: Cut<T>[] = [];
  private readonly seen = new Set<string>();
  private readonly starts: { lowest?: Basis; nearest?: Basis } = {};
  private readonly bounds: Bounds<T>;

  constructor(private readonly search: HedgeSearch<T>) {
    this.bounds = search.stages.keptBounds(search.scenarios);
  }

  /** Adds the cuts of the scenarios' reactions to a plan, and tells whether any is new. */
  add(plan: readonly T[], reactions: readonly Reaction<T>[]): boolean {
    const before = this.cuts.length;
    reactions.forEach((reaction, scenario) => this.addCut(this.cutOf(scenario, plan, reaction)));
    return this.cuts.length > before;
  }

  addCut(cut: Cut<T> | undefined): void {
    if (!cut) return;
    const { field } = this.search.stages.problem;
    const digits = (number: T): string =>
      cut.rough ? field.toNumber(number).toPrecision(TOLERANCE.cuts.digits) : field.format(number);
    const key = [cut.isFeasibility || cut.scenario, ...[cut.constant, ...cut.slope].map(digits)];
    if (this.seen.size < this.seen.add(key.join()).size) this.cuts.push(cut);
  }

  /** Puts the cut of a checked reaction in the place of an unchecked one, and gives it. */
  replace(cut: Cut<T>, plan: readonly T[], reaction: Reaction<T>): Cut<T> | undefined {
    const checked = this.cutOf(cut.scenario, plan, reaction);
    this.cuts[this.cuts.indexOf(cut)] = checked ?? { ...cut, rough: undefined };
    return checked;
  }

  private cutOf(
    scenario: number,
    plan: readonly T[],
    { value, violation, slope: given = [], basis, isRough }: Reaction<T>,
  ): Cut<T> | undefined {
    const { field } = this.search.stages.problem;
    const height = violation ?? value;
    if (!isFiniteLimit(height)) return undefined;
    const slope = given.map((g) => asDatum(field, g));
    const atZero = slope.reduce((sum, g, p) => field.sub(sum, field.mul(g, plan[p])), height);
    return {
      ...{ scenario, slope, constant: asDatum(field, atZero), isFeasibility: value === Infinity },
      rough: isRough ? { plan, basis } : undefined,
    };
  }

  /** Rules out one plan of zeros and ones: another must differ from it by at least 1. */
  exclude(plan: readonly T[]): void {
    const { field } = this.search.stages.problem;
    const slope = plan.map((value) => (field.sign(value) > 0 ? field.one : field.neg(field.one)));
    this.add(plan, [{ value: Infinity, violation: field.one, slope }]);
  }

  async lowest(run: Run<T>, integers: readonly number[] = []): Promise<Lowest<T>> {
    const { cuts } = this;
    const program = this.withCuts(this.firstStage());
    const request = this.requestFor(program, this.starts.lowest);
    const {
      solved,
      value: bound,
      proved,
    } = await solveMoved(run, { program, shift: run.field.zero }, integers, request);
    if (solved.status !== "optimal")
      return { bound, binding: cuts.filter((cut) => cut.isFeasibility), proved };
    this.starts.lowest = solved.basis;
    const firstCut = variableCount(program) - cuts.length;
    const binding = cuts.filter((_, k) => solved.basis[firstCut + k] !== BasisStatus.basic);
    return { plan: this.search.stages.planIn(solved), bound, binding, proved };
  }

  /**
   * The level method's next plan: the nearest to `centre` that the cuts put at `level` or below.
   * The distance is in money, by `prices`. It adds the largest change to the sum of all, which like the
   * Euclidean norm prefers many small changes to one large, and is still an LP.
   */
  async nearest(
    run: Run<T>,
    centre: readonly T[],
    prices: readonly T[],
    level: Limit<T>,
  ): Promise<readonly T[]> {
    const { field } = run;
    const stage = this.firstStage();
    const { builder } = stage;
    const measured = builder.columnCount;
    const largest = builder.addColumn(field.fromNumber(LARGEST_CHANGE), field.zero, Infinity);
    centre.forEach((value, p) => {
      const [at, within] = [builder.addRow(value, value), builder.addRow(field.zero, Infinity)];
      builder.set(at, p, field.one);
      builder.set(within, largest, field.one);
      for (const way of [field.one, field.neg(field.one)]) {
        const change = builder.addColumn(prices[p], field.zero, Infinity);
        builder.set(at, change, way);
        builder.set(within, change, field.neg(prices[p]));
      }
    });
    const measure = builder.addRow(-Infinity, level);
    for (let column = 0; column < measured; column++) builder.moveCostTo(measure, column);
    const program = this.withCuts(stage);
    const vertex = await optimumOf(run, program, this.requestFor(program, this.starts.nearest));
    this.starts.nearest = vertex.basis;
    return this.search.stages.planIn(vertex);
  }

  private firstStage(): { builder: ProgramBuilder<T>; above: number[][] } {
    const builder = this.search.stages.firstStage(this.bounds);
    return { builder, above: this.search.risk.addTo(builder) };
  }

  /** The cuts are the last rows, so that a basis stays one as more are added. */
  private withCuts({ builder, above }: ReturnType<Master<T>["firstStage"]>): LinearProgram<T> {
    const { field } = this.search.stages.problem;
    for (const { scenario, constant, slope, isFeasibility } of this.cuts) {
      const row = builder.addRow(constant, Infinity);
      slope.forEach((g, p) => builder.set(row, p, field.neg(g)));
      if (!isFeasibility) for (const column of above[scenario]) builder.set(row, column, field.one);
    }
    return builder.build();
  }

  private requestFor(program: LinearProgram<T>, last: Basis | undefined): SolveRequest {
    const start = last && new Uint8Array(variableCount(program)).fill(BasisStatus.basic);
    start?.set(last as Basis);
    return { start };
  }
}
