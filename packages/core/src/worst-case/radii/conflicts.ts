import { unlessNoAnswer, type Run } from "../../lp/backend/run";
import { pointOf } from "../../lp/basis/vertex";
import { elasticProgram } from "../../lp/program/certificates";
import { findCrossedBounds, type Basis } from "../../lp/program/program";
import { irreducibleLimits, type Conflict } from "../../lp/solve/conflict";
import { optimumOf } from "../../lp/solve/solve";
import { limitSign, type Vector } from "../../numeric/field";
import { positionsWhere, vectorOf } from "../../numeric/sparse";
import { scenarioProgram, type ScenarioProgram } from "../../uncertainty/levels/scenario-program";
import { worstRate, type UncertainProblem } from "../../uncertainty/radii/radii";
import type { Limits } from "../break-levels";

/** A scenario that is infeasible at its level. */
export interface ScenarioConflict<T> {
  readonly level: number;
  readonly scenario: ScenarioProgram<T>;
  /** The signs of the Farkas weights, whose scenario is violated at least as much. */
  readonly signs: Int8Array;
  /** Newton's estimate of the level at which the violation begins. */
  readonly onset: number;
  /** The rows of the proof. */
  readonly rows: readonly number[];
  /** Absent when the two limits of one row have crossed. */
  readonly farkas?: Vector<T>;
}

/** Finds the least violation of scenarios, each from the basis of the last. */
export class Conflicts<T> {
  private start: Basis | undefined;

  constructor(
    private readonly run: Run<T>,
    private readonly problem: UncertainProblem<T>,
    private readonly near: Parameters<ScenarioProgram<T>["basisAt"]>[0],
  ) {}

  /**
   * The least violation is the optimum of an LP with certain costs, so it grows with the level at
   * the rate |y|ᵀ(AΔ|x| + bΔ). Undefined when the scenario is feasible.
   */
  async at(level: number, signs: Int8Array): Promise<ScenarioConflict<T> | undefined> {
    const { run, problem } = this;
    const { field, radii } = problem;
    const [n, m] = [problem.program.cost.length, signs.length];
    const scenario = scenarioProgram(problem, signs, field.fromNumber(level));
    const { program, split, firstRow } = scenario;
    const crossed = findCrossedBounds(field, program) - firstRow;
    if (crossed >= 0) {
      const overlap = field.sub(program.rowLower[crossed] as T, program.rowUpper[crossed] as T);
      const rate = field.add(radii.rowLower[crossed], radii.rowUpper[crossed]);
      const onset = level - field.toNumber(overlap) / field.toNumber(rate);
      return { level, scenario, signs, onset, rows: [crossed] };
    }
    const elastic = elasticProgram(field, program);
    const start = this.start ?? elastic.elasticBasis(scenario.basisAt(this.near));
    const nearest = await optimumOf(run, elastic.program, { start });
    if (field.sign(nearest.objective) === 0) return undefined;
    this.start = nearest.basis;

    const { x: parts, y: farkas } = pointOf(field, elastic.program, nearest);
    const x = vectorOf(field, n, (j) => parts[j]);
    for (const { positive, negative } of split)
      x[positive] = field.sub(x[positive], parts[negative]);
    const y = vectorOf(field, m, (i) => farkas[i]);
    const rate = worstRate({ ...problem, radii: { ...radii, cost: field.vector(n) } }, { x, y });
    return {
      ...{ level, scenario, farkas },
      signs: signs.map((sign, i) => field.sign(y[i]) || sign),
      onset: level - field.toNumber(nearest.objective) / field.toNumber(rate),
      rows: positionsWhere(m, (i) => field.sign(y[i]) !== 0),
    };
  }

  /** Undefined when the proof has no answer. */
  async limitsOf({
    scenario: { program, split, firstRow },
    farkas,
    rows,
  }: ScenarioConflict<T>): Promise<Limits | undefined> {
    const { field, program: nominal } = this.problem;
    if (!farkas) return { rows, columns: [] };
    const limits = await unlessNoAnswer(irreducibleLimits(this.run, program, farkas));
    if (!limits) return undefined;
    const n = nominal.cost.length;
    const isSplit = new Set(split.flatMap(({ positive, negative }) => [positive, negative]));
    // That a variable, or a part of one, keeps its sign goes without saying.
    const isTelling = ({ variable, side }: Conflict["limits"][number]): boolean =>
      limitSign(field, program[side === "lower" ? "colLower" : "colUpper"][variable]) !== 0 ||
      (side === "upper" && !isSplit.has(variable));
    return {
      rows: limits
        .map(({ variable }) => variable - firstRow)
        .filter((i) => i >= 0 && i < nominal.rowLower.length),
      columns: limits
        .filter((limit) => limit.variable < n + split.length && isTelling(limit))
        .map(({ variable }) => (variable < n ? variable : split[variable - n].positive)),
    };
  }
}
