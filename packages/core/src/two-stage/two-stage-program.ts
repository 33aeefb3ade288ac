import type { Vertex } from "../lp/basis/vertex";
import { isWholeNumber } from "../lp/integers/plans";
import { ProgramBuilder } from "../lp/program/builder";
import type { Problem } from "../lp/program/problem";
import { compareLimits, type Limit } from "../numeric/field";
import { toElement } from "../numeric/literals/numbers";
import type { Scalar } from "../numeric/literals/scalars";
import { multiply, positionsWhere } from "../numeric/sparse";
import { ParametricLP, type Moved } from "../parametric/parametric-lp";
import type { ListedScenario, ScenarioList } from "../uncertainty/scenarios/scenario-list";

export interface TwoStageData extends Pick<ScenarioList, "parameters"> {
  readonly kept: readonly number[];
  /** The columns of either stage that must be whole. */
  readonly integers: readonly number[];
}

export type Bounds<T> = readonly { readonly lower: Limit<T>; readonly upper: Limit<T> }[];

/** A model whose `kept` columns are decided before the scenario is known. The rest adapt to it. */
export class TwoStageProgram<T> {
  readonly adapting: readonly number[];
  /** The positions in `kept` and in `adapting` of the columns that must be whole. */
  readonly keptIntegers: readonly number[];
  readonly adaptingIntegers: readonly number[];
  /** The rows that hold kept columns alone, and are the same in every scenario. */
  readonly firstRows: readonly number[];
  readonly movesKeptBounds: boolean;
  private readonly lp: ParametricLP<T>;

  constructor(
    readonly problem: Problem<T>,
    readonly data: TwoStageData,
  ) {
    const {
      matrix: { start, index },
      cost,
      rowLower,
    } = problem.program;
    const n = cost.length;
    const isKept = new Set(data.kept);
    this.adapting = positionsWhere(n, (j) => !isKept.has(j));
    const isInteger = new Set(data.integers);
    [this.keptIntegers, this.adaptingIntegers] = [data.kept, this.adapting].map((columns) =>
      positionsWhere(columns.length, (p) => isInteger.has(columns[p])),
    );
    this.lp = new ParametricLP(problem, data.parameters);
    const changes = this.lp.directions.flat();
    this.movesKeptBounds = changes.some(
      (change) => "variable" in change && isKept.has(change.variable),
    );
    const isLater = new Uint8Array(rowLower.length);
    for (const j of this.adapting)
      for (const i of index.subarray(start[j], start[j + 1])) isLater[i] = 1;
    for (const change of changes) {
      if (change.of === "entry") isLater[change.row] = 1;
      else if ("variable" in change && change.variable >= n) isLater[change.variable - n] = 1;
    }
    this.firstRows = positionsWhere(isLater.length, (i) => !isLater[i]);
  }

  /** The whole program at some values of the parameters, by default the nominal ones. */
  at(theta: readonly Scalar[] = this.data.parameters.map(() => 0)): Moved<T> {
    const { field } = this.problem;
    return this.lp.at(theta.map((value) => toElement(field, value)));
  }

  /** The bounds of the kept columns that hold in all these scenarios. */
  keptBounds(scenarios: readonly ListedScenario[]): Bounds<T> {
    const { field, program } = this.problem;
    const { kept } = this.data;
    const moves = this.movesKeptBounds;
    const bounds = kept.map(() => ({ lower: -Infinity as Limit<T>, upper: Infinity as Limit<T> }));
    for (const scenario of moves ? scenarios : scenarios.slice(0, 1)) {
      const { colLower, colUpper } = moves ? this.at(scenario.theta).program : program;
      kept.forEach((j, p) => {
        if (compareLimits(field, colLower[j], bounds[p].lower) > 0) bounds[p].lower = colLower[j];
        if (compareLimits(field, colUpper[j], bounds[p].upper) < 0) bounds[p].upper = colUpper[j];
      });
    }
    return bounds;
  }

  /** Starts an LP with the kept columns, in their order and at no cost, and the rows that only they are in. */
  firstStage(bounds: Bounds<T>): ProgramBuilder<T> {
    const { field, program } = this.problem;
    const builder = new ProgramBuilder(field);
    const rowOf = new Map(
      this.firstRows.map((i) => [i, builder.addRow(program.rowLower[i], program.rowUpper[i])]),
    );
    const { start, index, value } = program.matrix;
    this.data.kept.forEach((j, p) => {
      builder.addColumn(field.zero, bounds[p].lower, bounds[p].upper);
      for (let k = start[j]; k < start[j + 1]; k++) {
        const row = rowOf.get(index[k]);
        if (row !== undefined) builder.set(row, p, value[k]);
      }
    });
    return builder;
  }

  isWhole(plan: readonly T[]): boolean {
    return this.keptIntegers.every((p) => isWholeNumber(this.problem.field, plan[p]));
  }

  /** Whether a plan meets the rows that only the kept columns are in. */
  meetsFirstStage(plan: readonly T[]): boolean {
    const { field } = this.problem;
    const free = plan.map(() => ({ lower: -Infinity, upper: Infinity }));
    const { matrix, rowLower, rowUpper } = this.firstStage(free).build();
    return [...multiply(field, matrix, rowLower.length, [...plan])].every(
      (sum, i) =>
        compareLimits(field, sum, rowLower[i]) >= 0 && compareLimits(field, sum, rowUpper[i]) <= 0,
    );
  }

  /** The plan in a solution of an LP that starts so. */
  planIn({ value }: Vertex<T>): T[] {
    return this.data.kept.map((_, p) => value[p]);
  }
}
