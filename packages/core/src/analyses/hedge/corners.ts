import { asReason, type Reason } from "../../lp/backend/reasons";
import type { Run } from "../../lp/backend/run";
import { OptimalSets } from "../../lp/faces/optimal-sets";
import { setBounds, withOwnBounds } from "../../lp/program/program";
import { solveProgram } from "../../lp/solve/solve";
import { compareLimits, type Limit } from "../../numeric/field";
import { divideScalars, type Scalar } from "../../numeric/literals/scalars";
import { findBestHedge, methodFor, type HedgeMethod } from "../../two-stage/best-hedge";
import { HedgeSearch, type Hedging } from "../../two-stage/hedge-search";
import type { TwoStageProgram } from "../../two-stage/two-stage-program";
import { affordableSolves, searchAt, type Found } from "../../worst-case/search";
import type { UncertaintySet } from "../../worst-case/uncertainty-set";
import type { Errors } from "../solve/errors";
import { pinnedAtOptimum } from "../solve/keep";
import type { SolvedModel } from "../solve/solved-model";
import type { Corner, Hedged } from "./found";

const INTEGERS_ADAPT: Reason = {
  code: "method",
  message:
    "integers adapt, so other values of the parameters may be worse than the corners that were tried",
};

/** The corners of the parameters' ranges that have proved the worst for some plan. */
export class Corners<T> {
  readonly list: Corner[];
  /** Why a search may have missed a worse one. */
  doubt: Reason | undefined;

  /** @param solved With `problem` free of integers, so that these searches are of the relaxation. */
  constructor(
    private readonly solved: SolvedModel<T>,
    private readonly stages: TwoStageProgram<T>,
    private readonly errors: Errors,
    private readonly level: Scalar,
  ) {
    this.list = [{ name: "as written", weight: 0, theta: stages.data.parameters.map(() => 0) }];
    if (stages.adaptingIntegers.length > 0) this.doubt = INTEGERS_ADAPT;
  }

  /** The worst case for a plan, or for foresight. Undefined if that has no optimum on the data as written. */
  async worstFor(
    run: Run<T>,
    plan: readonly T[] | undefined,
  ): Promise<{ set: UncertaintySet<T>; worst: Found<T> } | undefined> {
    const { errors, level, stages } = this;
    const solved = await keptAt(this.solved, run, plan ? stages.data.kept : [], plan ?? []);
    if (!solved) return undefined;
    const set = errors.around(solved, level);
    const solves = affordableSolves(run, solved.problem.program);
    const search = { ...searchAt(set.interval, run, level, solves), withGuarantee: true };
    return { set, worst: await set.worst(search, { value: solved.optimum.objective }) };
  }

  /**
   * Adds the worst corner for a plan, or for foresight, if it is new and worse than `known`.
   * @returns Whether the list has grown.
   */
  async addWorst(
    run: Run<T>,
    plan: readonly T[] | undefined,
    known: Limit<T> | "feasible",
  ): Promise<boolean> {
    const { list } = this;
    const found = await this.worstFor(run, plan);
    // The data as written are in the list, and show that this plan is infeasible or unbounded.
    if (!found) return false;
    const { set, worst } = found;
    const theta = set.thetaAt?.(worst);
    const isWorse =
      known === "feasible"
        ? worst.value === Infinity
        : compareLimits(run.field, worst.value, known) > 0;
    if (!theta || !isWorse || list.some((each) => String(each.theta) === String(theta))) {
      this.doubt ??= worst.doubt ?? worst.gap;
      return false;
    }
    if (known === -Infinity) this.doubt ??= worst.doubt ?? worst.gap;
    list.push({
      name: `corner ${list.length}`,
      weight: 0,
      theta,
      at: set.nameData(worst).parameters,
    });
    return true;
  }
}

/** The worst case over the parameters' ranges. Corners are added for as long as the best plan has a worse one. */
export async function hedgeCorners<T>(
  run: Run<T>,
  hedging: Hedging<T>,
  corners: Corners<T>,
  wanted?: HedgeMethod,
): Promise<Hedged<T>> {
  let found: Hedged<T> | undefined;
  const next = (): Hedged<T> => {
    const weight = divideScalars(1, corners.list.length);
    const scenarios = corners.list.map((corner) => ({ ...corner, weight }));
    const method = methodFor(hedging.recourse.stages, scenarios.length, wanted);
    return { search: new HedgeSearch(hedging, scenarios), method };
  };
  try {
    await corners.addWorst(run, hedging.today, -Infinity);
    await corners.addWorst(run, undefined, -Infinity);
    for (;;) {
      const { search, method } = next();
      const stopped = await findBestHedge(run, search, method);
      if (stopped && found && !search.best) return { ...found, doubt: stopped };
      found = { search, method, stopped };
      if (
        stopped ||
        !search.best ||
        !(await corners.addWorst(run, search.best.plan, search.best.value))
      )
        return { ...found, doubt: stopped ?? corners.doubt };
    }
  } catch (error) {
    const stopped = asReason(error);
    return { ...(found ?? next()), stopped, doubt: stopped };
  }
}

async function keptAt<T>(
  solved: SolvedModel<T>,
  run: Run<T>,
  columns: readonly number[],
  values: readonly T[],
): Promise<SolvedModel<T> | undefined> {
  const program = withOwnBounds(solved.problem.program);
  columns.forEach((j, p) => setBounds(program, j, values[p], values[p]));
  const optimum = await solveProgram(run, program, { start: solved.optimum.basis });
  if (optimum.status !== "optimal") return undefined;
  const sets = new OptimalSets(run.field, program, optimum);
  return pinnedAtOptimum({ ...solved, run, optimum, sets }, columns);
}
