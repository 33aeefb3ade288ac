import type { Vertex } from "../../lp/basis/vertex";
import { sizeOf } from "../../lp/program/program";
import type { Optimal } from "../../lp/solved-problem";
import { MOST } from "../../numeric/budgets";
import { toElement } from "../../numeric/literals/numbers";
import { multiplyScalars, type Scalar } from "../../numeric/literals/scalars";
import { ParametricLP, withFixedBoundRows, type Moved } from "../../parametric/parametric-lp";
import type { Parameter } from "../../uncertainty/parameters/parameter";
import { endOf } from "../../uncertainty/parameters/ranges";
import { shapeOf, type Shape } from "../../uncertainty/parameters/shape";
import type { UncertainProblem } from "../../uncertainty/radii/radii";
import type { ParameterPoint } from "../search";

/** The box of the parameters' ranges around a solved model, and what can be told of it without solving. */
export class ParameterBox<T> {
  readonly lp: ParametricLP<T>;
  readonly optimum: Vertex<T>;
  readonly shapes: readonly Shape[];

  /** @param enclosing A problem whose radii enclose the parameters. */
  constructor(
    solved: Optimal<T>,
    private readonly parameters: readonly Parameter[],
    enclosing: UncertainProblem<T>,
  ) {
    const { problem, optimum } = withFixedBoundRows(solved, parameters);
    const { field, program } = problem;
    this.optimum = optimum;
    this.lp = new ParametricLP(problem, parameters);
    this.shapes = this.lp.directions.map((direction, k) =>
      shapeOf(field, program, direction, enclosing, (way) => endOf(parameters[k], way) !== 0),
    );
  }

  valuesAt({ level, position }: ParameterPoint): Scalar[] {
    return position.map((share, k) =>
      multiplyScalars(level, multiplyScalars(Math.abs(share), endOf(this.parameters[k], share))),
    );
  }

  /** The same in the solved model's field. */
  thetaAt(point: ParameterPoint): T[] {
    return this.valuesAt(point).map((value) => toElement(this.lp.problem.field, value));
  }

  /** The most that level 1 adds to the objective's constant, which radii leave out. */
  worstConstant(): T {
    const { field } = this.lp.problem;
    let sum = field.zero;
    this.lp.directions.forEach((direction, k) => {
      for (const { by } of direction.filter(({ of }) => of === "offset")) {
        const end = toElement(field, endOf(this.parameters[k], field.sign(by)));
        sum = field.add(sum, field.mul(end, by));
      }
    });
    return sum;
  }

  /** The corners between which no data are harder to meet, if they are known and few enough. */
  hardestCorners(level: Scalar): Moved<T>[] | undefined {
    const { shapes, lp } = this;
    const open = shapes.filter(({ harmful }) => harmful === 0);
    const size = 2 ** open.length * sizeOf(lp.problem.program);
    if (open.some(({ isWorstAtEnd }) => !isWorstAtEnd) || size > MOST.guarantee.cornerSize)
      return undefined;
    let corners: number[][] = [shapes.map(({ harmful }) => harmful || 1)];
    shapes.forEach(({ harmful }, k) => {
      if (harmful === 0) corners = corners.concat(corners.map((corner) => corner.with(k, -1)));
    });
    return corners.map((position) => lp.at(this.thetaAt({ level, position })));
  }
}
