import type { Field, Vector } from "../field";
import { LU } from "../linalg/lu";
import { dot, gatherVariables, multiply, multiplyTransposed, vectorOf } from "../linalg/sparse";
import { lowerOf, setBounds, upperOf, withOwnBounds } from "./bounds";
import { evaluateBasis } from "./evaluate";
import { settleTies } from "./ties";
import { basicVariables, type Vertex } from "./vertex";
import { BasisStatus, type Basis, type LinearProgram } from "../solver";
import { TOLERANCE } from "../tolerances";

/**
 * The simplex tableau of one basis, a line at a time. Each line is the basic solution of a program
 * with the same matrix, so on doubles its zeros are told from rounding as every other tie is.
 */
export class Tableau<T> {
  private readonly basic: readonly number[];
  private lu: LU<T> | undefined;

  constructor(
    private readonly field: Field<T>,
    private readonly program: LinearProgram<T>,
    private readonly basis: Basis,
  ) {
    this.basic = basicVariables(basis);
  }

  /** The solution of a basis that a ratio test chose. Undefined when doubles do not confirm it. */
  vertex(): Vertex<T> | undefined {
    const { field, program, basis } = this;
    if (field.exact) {
      const value = this.exactValues(program);
      const dual = this.exactDuals(program);
      return { status: "optimal", basis, objective: dot(field, program.cost, value), value, dual };
    }
    const inDoubles = program as LinearProgram<number>;
    const { vertex, violated } = settleTies(
      inDoubles,
      evaluateBasis(inDoubles, basis),
      TOLERANCE.tie,
    );
    const wasSingular = this.basic.some((v) => vertex.basis[v] !== BasisStatus.basic);
    return violated || wasSingular ? undefined : (vertex as Vertex<T>);
  }

  /** How fast each variable moves as one nonbasic variable rises. */
  column(nonbasic: number): Vector<T> {
    const { field } = this;
    const unit = withOwnBounds(this.homogeneous());
    setBounds(unit, nonbasic, field.one, field.one);
    if (field.exact) return this.exactValues(unit);
    const { value, valueNoise } = evaluateBasis(unit as LinearProgram<number>, this.basis);
    return withoutRounding(value, valueNoise) as Vector<T>;
  }

  /** How fast one basic variable moves as each nonbasic variable rises. */
  row(basic: number): Vector<T> {
    const { field, program } = this;
    const n = program.cost.length;
    const unit = (length: number, at: number): Vector<T> =>
      vectorOf(field, length, (k) => (k === at ? field.one : field.zero));
    const cost =
      basic < n
        ? unit(n, basic)
        : multiplyTransposed(field, program.matrix, unit(this.basic.length, basic - n));
    const priced = { ...this.homogeneous(), cost };
    if (field.exact) return this.exactDuals(priced);
    const { dual, dualNoise } = evaluateBasis(priced as LinearProgram<number>, this.basis);
    return withoutRounding(dual, dualNoise) as Vector<T>;
  }

  private homogeneous(): LinearProgram<T> {
    const columns = this.field.vector(this.program.cost.length);
    const rows = this.field.vector(this.basic.length);
    const limits = { colLower: columns, colUpper: columns, rowLower: rows, rowUpper: rows };
    return { ...this.program, cost: columns, ...limits };
  }

  private get factors(): LU<T> {
    const { field, program, basic } = this;
    return (this.lu ??= new LU(field, gatherVariables(field, program.matrix, basic), basic.length));
  }

  private exactValues(program: LinearProgram<T>): Vector<T> {
    const { field, basis, basic } = this;
    const n = program.cost.length;
    const value = vectorOf(field, basis.length, (v) => {
      if (basis[v] === BasisStatus.lower) return lowerOf(program, v) as T;
      if (basis[v] === BasisStatus.upper) return upperOf(program, v) as T;
      // A free variable rests at zero, unless `column` has fixed it.
      const fixed = basis[v] === BasisStatus.zero && lowerOf(program, v) !== -Infinity;
      return fixed ? (lowerOf(program, v) as T) : field.zero;
    });
    const activity = multiply(field, program.matrix, basic.length, value);
    const solved = this.factors.solve(
      vectorOf(field, basic.length, (i) => field.sub(value[n + i], activity[i])),
    );
    basic.forEach((v, p) => (value[v] = solved[p]));
    return value;
  }

  private exactDuals({ cost, matrix }: LinearProgram<T>): Vector<T> {
    const { field, basis, basic } = this;
    const n = cost.length;
    const y = this.factors.solveTransposed(
      vectorOf(field, basic.length, (p) => (basic[p] < n ? cost[basic[p]] : field.zero)),
    );
    const priced = multiplyTransposed(field, matrix, y);
    return vectorOf(field, basis.length, (v) => (v < n ? field.sub(cost[v], priced[v]) : y[v - n]));
  }
}

function withoutRounding(values: Float64Array, noise: Float64Array): Vector<number> {
  return values.map((value, v) => (Math.abs(value) <= TOLERANCE.tie * noise[v] ? 0 : value));
}
