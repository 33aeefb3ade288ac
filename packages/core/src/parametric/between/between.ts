import type { Run } from "../../lp/backend/run";
import type { Vertex } from "../../lp/basis/vertex";
import { modelObjective, toProblem } from "../../lp/program/problem";
import type { Basis, LinearProgram } from "../../lp/program/program";
import { withColumnsFixed } from "../../model/kept";
import type { Field } from "../../numeric/field";
import { trackedField, type Rounding } from "../../numeric/tracked/tracked";
import type { Differences } from "../../uncertainty/differences/differences";
import { withSteps, type Step } from "../../uncertainty/differences/steps";
import type { Parameter } from "../../uncertainty/parameters/parameter";
import { ParametricLP, solveMoved } from "../parametric-lp";
import type { IntegerValues } from "../path/pieces";

/** An optimum of a model between the two. Its objective has the old model's constant. */
export interface Station {
  readonly objective: number;
  readonly integers: IntegerValues;
  readonly basis?: Basis;
}

export interface SolvedStation<T> extends Station {
  readonly program: LinearProgram<T>;
  readonly vertex: Vertex<T>;
}

/** The models between the old and the new: any steps taken, and each item moved by its own θ from 0 to 1. */
export class Between<T> {
  /** False once it is only a MIP solver's word that some integers are the best. */
  proved = true;
  private readonly field: Field<T>;
  private last: Basis | undefined;

  /** @param rounding How the models' own solves read their data. */
  constructor(
    readonly differences: Differences,
    field: Field<T>,
    rounding?: Rounding,
    start?: Basis,
  ) {
    this.field = field.exact ? field : (trackedField(rounding) as Field<T>);
    this.last = start;
  }

  /**
   * The model with some steps taken, as a function of the items.
   * @param held Integers that keep these values. The others are chosen anew.
   */
  lp(
    steps: readonly Step[],
    held: IntegerValues = new Map(),
    parameters: readonly Pick<Parameter, "changes">[] = this.differences.items,
  ): ParametricLP<T> {
    const stepped = withSteps(this.differences.union.model, steps);
    const model = held.size > 0 ? withColumnsFixed(stepped, held) : stepped;
    const { colLower, colUpper, integers = [] } = model;
    const isSettled = (j: number): boolean =>
      colLower.values[j] === colUpper.values[j] && Number.isInteger(colLower.values[j]);
    const free = integers.filter((j) => !isSettled(j));
    return new ParametricLP(toProblem(this.field, model), parameters, free);
  }

  /**
   * Undefined where there is no optimum. Throws `NoAnswer` when the time runs out or no answer passes the check.
   */
  async solve(
    run: Run<T>,
    lp: ParametricLP<T>,
    thetaOf: (item: number) => number,
    start = this.last,
  ): Promise<SolvedStation<T> | undefined> {
    const { field } = this;
    await run.checkpoint();
    const moved = lp.at(lp.directions.map((_, k) => field.fromNumber(thetaOf(k))));
    // A claim that there is no optimum only chooses between ways to split, so it needs no proof.
    const found = await solveMoved(run, moved, lp.integers, { start, expect: "infeasible" });
    this.proved &&= found.proved ?? true;
    const { solved: vertex, program } = found;
    if (vertex.status !== "optimal") return undefined;
    this.last = vertex.basis;
    const { integers = [] } = lp.problem.model;
    return {
      ...{ program, vertex, basis: vertex.basis },
      objective: field.toNumber(modelObjective(lp.problem, found.value as T)),
      integers: new Map(integers.map((j) => [j, field.toNumber(vertex.value[j]) + 0])),
    };
  }
}
