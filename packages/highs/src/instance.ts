import {
  BasisStatus,
  type Basis,
  type LinearProgram,
  type LPFailure,
  type LPResult,
  type SolveOptions,
} from "@lpsens/core";
import type { Highs, Model, OptionValue } from "highs";
import { shiftedCosts } from "./shifted-costs";
import { dropThreshold, THRESHOLD_OPTIONS } from "./thresholds";
import { toHighs, typed } from "./translate";

const CHOOSE = -1;
const DEVEX = 1;
/** After a change of costs alone, the primal method needs a tenth of the pivots. */
const [PRIMAL_IF_FEASIBLE, DUAL, PRIMAL] = [0, 1, 4];
/** With fewer rows, presolve and steepest-edge pricing take longer than the pivots that they save. */
const SMALL_ROWS = 800;
/** With fewer rows, a look at the start takes longer than the pivots that it saves. */
const LEAST_ROWS_TO_SHIFT = 1000;
/** So it does in a series of solves that each take fewer pivots than this. */
const FEW_PIVOTS = 100;
/** A step of the interior-point method takes about as long as this many pivots. */
const PIVOTS_PER_STEP = 75;
/** HiGHS counts pivots in 32 bits. */
const MOST_ITERATIONS = 2 ** 31 - 1;

type Part = Exclude<keyof LinearProgram<number>, "sense" | "matrix">;

/** One native HiGHS object, reused for every solve so that nothing is left to leak. */
export class HighsInstance {
  private readonly model: Model;
  private readonly options = new Map<string, OptionValue>();
  private loaded: LinearProgram<number> | undefined;
  /** The basis that HiGHS holds, factorised, from its last solve. */
  private held: Basis | undefined;
  /** The pivots of the latest solve. */
  private iterations = 0;

  constructor(private readonly highs: Highs) {
    this.model = highs.createModel();
    this.model.options.set({ output_flag: false, ...THRESHOLD_OPTIONS });
  }

  dispose(): void {
    this.model.dispose();
  }

  solve(program: LinearProgram<number>, options: SolveOptions): LPResult<number> {
    const { timeLimit = Infinity, iterationLimit = Infinity, basis, interiorPoint } = options;
    if (timeLimit <= 0) return { status: "limit" };
    if (program.cost.length === 0) return solveWithoutColumns(program);
    const changed = this.load(program);
    // The same program is solved again only for cleaner digits, and those need fresh factors.
    if (!changed.costs && !changed.limits) this.held = undefined;
    const isResumed = this.startFrom(basis, program);
    this.set("time_limit", Math.min(timeLimit, Number.MAX_VALUE));
    this.set("solver", interiorPoint && !basis ? "ipm" : "choose");
    const isSmall = program.rowLower.length < SMALL_ROWS;
    this.set("presolve", isSmall ? "off" : "choose");
    // Steepest-edge weights for a given basis cost a solve per row, more than most restarts need.
    this.set("simplex_dual_edge_weight_strategy", basis || isSmall ? DEVEX : CHOOSE);
    this.model.zeroAllClocks();
    const codes = this.highs.constants.modelStatus;
    const isNear =
      isResumed && (!(changed.costs && changed.limits) || this.iterations < FEW_PIVOTS);
    this.iterations = 0;
    const shifts = basis && !isNear && program.rowLower.length >= LEAST_ROWS_TO_SHIFT;
    const stopped = shifts ? this.makeFeasible(program, iterationLimit) : undefined;
    if (stopped) return { ...stopped, iterations: this.iterations };
    this.set("simplex_strategy", basis ? PRIMAL_IF_FEASIBLE : DUAL);
    let status = this.run(iterationLimit);
    // Presolve fails on some programs, and the simplex method fails on others without it.
    const hasFailed = !basis && (status === codes.solveError || status === codes.notSet);
    if (status === codes.unboundedOrInfeasible || hasFailed) {
      this.model.clearSolver();
      this.set("presolve", hasFailed && isSmall ? "choose" : "off");
      status = this.run(iterationLimit);
    }
    const result = status === codes.optimal ? this.optimum() : this.failure(status, !!basis);
    return { ...result, iterations: this.iterations };
  }

  /**
   * From a basis that is feasible on neither side, HiGHS begins with a dual phase 1, which ignores
   * the limits and strays far. Dual pivots under shifted costs stay near, and leave a feasible basis
   * for the primal method. Gives a failure that holds whatever the costs.
   */
  private makeFeasible(program: LinearProgram<number>, most: number): LPFailure | undefined {
    const { model } = this;
    const codes = this.highs.constants.modelStatus;
    this.set("simplex_strategy", PRIMAL);
    const isInfeasible = (side: string): boolean =>
      Number(model.info.get(`num_${side}_infeasibilities`)) > 0;
    if (this.run(0) !== codes.iterationLimit || !isInfeasible("primal") || !isInfeasible("dual"))
      return undefined;
    this.changeCosts(shiftedCosts(program, this.basis(), model.getSolution()));
    this.set("simplex_strategy", DUAL);
    const status = this.run(most);
    const isFinal = status === codes.infeasible || status === codes.timeLimit;
    const failure = isFinal ? this.failure(status, true) : undefined;
    this.changeCosts(typed(program.cost));
    return failure;
  }

  private changeCosts(cost: Float64Array): void {
    this.model.changeColsCost({ kind: "range", from: 0, to: cost.length - 1 }, cost);
  }

  /** Setting an option is a slow call, and most solves want those of the last. */
  private set(option: string, value: OptionValue): void {
    if (this.options.get(option) !== value) this.model.options.set(option, value);
    this.options.set(option, value);
  }

  private run(iterationLimit: number): number {
    const left = Math.min(
      Math.max(0, Math.ceil(iterationLimit - this.iterations)),
      MOST_ITERATIONS,
    );
    const isInterior = this.options.get("solver") === "ipm";
    const counted = (method: string): number =>
      Math.max(0, Number(this.model.info.get(`${method}_iteration_count`)));
    this.set("simplex_iteration_limit", left);
    if (isInterior) this.set("ipm_iteration_limit", Math.ceil(left / PIVOTS_PER_STEP));
    this.held = undefined;
    this.model.raw.run();
    this.iterations += counted("simplex") + (isInterior ? PIVOTS_PER_STEP * counted("ipm") : 0);
    return this.model.getModelStatus();
  }

  /** Passes only what differs when the matrix is the one already loaded, and tells what that is. */
  private load(program: LinearProgram<number>): { costs: boolean; limits: boolean } {
    const { model, loaded } = this;
    const numRows = program.rowLower.length;
    this.loaded = program;
    if (
      loaded?.matrix === program.matrix &&
      loaded.sense === program.sense &&
      loaded.rowLower.length === numRows
    ) {
      const columns = { kind: "range", from: 0, to: program.cost.length - 1 } as const;
      const rows = { kind: "range", from: 0, to: numRows - 1 } as const;
      const differ = (...parts: Part[]): boolean =>
        parts.some((part) => !areEqual(loaded[part], program[part]));
      const [costs, bounds] = [differ("cost"), differ("colLower", "colUpper")];
      const limits = numRows > 0 && differ("rowLower", "rowUpper");
      if (costs) this.changeCosts(typed(program.cost));
      if (bounds) model.changeColsBounds(columns, typed(program.colLower), typed(program.colUpper));
      if (limits) model.changeRowsBounds(rows, typed(program.rowLower), typed(program.rowUpper));
      return { costs, limits: bounds || limits };
    }
    this.held = undefined;
    this.set("small_matrix_value", dropThreshold(program.matrix.value));
    model.passModel(toHighs(this.highs, program));
    return { costs: true, limits: true };
  }

  /** True if that is the optimal basis of the last solve, which HiGHS still holds. */
  private startFrom(basis: Basis | undefined, program: LinearProgram<number>): boolean {
    const { held } = this;
    if (basis && held?.every((status, k) => status === basis[k])) return true;
    // A solve must not depend on what was solved before it.
    this.model.clearSolver();
    const columns = program.cost.length;
    if (basis?.length !== columns + program.rowLower.length) return false;
    const statuses = new Int32Array(basis);
    this.model.raw.setBasis({
      colStatus: statuses.subarray(0, columns),
      rowStatus: statuses.subarray(columns),
    });
    return false;
  }

  private optimum(): LPResult<number> {
    const { colValue, colDual, rowDual } = this.model.getSolution();
    const basis = this.basis();
    this.held = basis.slice();
    const objective = this.model.getObjectiveValue();
    return { status: "optimal", objective, x: colValue, y: rowDual, reducedCosts: colDual, basis };
  }

  private suspects(): Pick<LPFailure, "suspects"> {
    const ray = this.model.raw.getDualRay().value?.values;
    return ray ? { suspects: [...ray.keys()].filter((i) => ray[i] !== 0) } : {};
  }

  private failure(status: number, isWarm: boolean): LPFailure {
    const codes = this.highs.constants.modelStatus;
    // After presolve, HiGHS would have to solve again to find its proof.
    if (status === codes.infeasible)
      return { status: "infeasible", ...(isWarm && this.suspects()) };
    if (status === codes.timeLimit) return { status: "limit" };
    // Finding the ray can change the basis, so it comes first.
    const ray =
      status === codes.unbounded ? this.model.raw.getPrimalRay().value?.values : undefined;
    const stoppedAt = this.model.info.get("basis_validity") === 1 && { basis: this.basis() };
    if (status === codes.unbounded)
      return { status: "unbounded", ...(ray && { ray, ...stoppedAt }) };
    if (status === codes.iterationLimit) return { status: "limit", ...stoppedAt };
    const name = Object.entries(codes).find(([, code]) => code === status)?.[0];
    const message = `HiGHS ended with the status ${name ?? status}`;
    return { status: "error", message, ...stoppedAt };
  }

  /** HiGHS numbers the statuses as `BasisStatus` does. */
  private basis(): Basis {
    const { colStatus, rowStatus } = this.model.getBasis();
    const basis = new Uint8Array(colStatus.length + rowStatus.length);
    basis.set(colStatus);
    basis.set(rowStatus, colStatus.length);
    return basis;
  }
}

function areEqual(a: ArrayLike<number>, b: ArrayLike<number>): boolean {
  if (a === b) return true;
  for (let k = 0; k < a.length; k++) if (a[k] !== b[k]) return false;
  return true;
}

/** HiGHS calls such a model `empty` even when a row rules out zero. */
function solveWithoutColumns({ rowLower, rowUpper }: LinearProgram<number>): LPResult<number> {
  if (typed(rowLower).some((lower, i) => lower > 0 || rowUpper[i] < 0)) {
    return { status: "infeasible" };
  }
  const none = new Float64Array(0);
  const y = new Float64Array(rowLower.length);
  const basis = new Uint8Array(rowLower.length).fill(BasisStatus.basic);
  return { status: "optimal", objective: 0, x: none, y, reducedCosts: none, basis };
}
