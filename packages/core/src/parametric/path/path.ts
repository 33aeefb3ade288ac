import { asReason } from "../../lp/backend/reasons";
import type { Run } from "../../lp/backend/run";
import { tiesOf, type Vertex } from "../../lp/basis/vertex";
import {
  lowerOf,
  setBounds,
  sizeOf,
  upperOf,
  variableCount,
  withOwnBounds,
  type Basis,
  type LinearProgram,
} from "../../lp/program/program";
import { MOST } from "../../numeric/budgets";
import type { Field, Limit, Vector } from "../../numeric/field";
import { toDouble } from "../../numeric/literals/scalars";
import { TOLERANCE } from "../../numeric/tolerances";
import type { Direction } from "../../uncertainty/parameters/direction";
import { MovedProgram } from "../../uncertainty/parameters/moved-program";
import {
  slopeAlong,
  solveMoved,
  type Moved,
  type ParametricLP,
  type SolvedAt,
} from "../parametric-lp";
import { withFixedColumnsFolded, withLimitsAsRows, type ProgramInMotion } from "./moved-limits";
import type { IntegerValues, Interval, Line, PathPoint } from "./pieces";

/** What a path shares with those that are made from it. */
interface Shared {
  readonly followed: readonly number[];
  /** What the model's objective has beside the program's, in the program's sense. */
  readonly constant: number;
  /** False once it is only a MIP solver's word that some integer values are the best. */
  proved: boolean;
}

/** A program as a function of one number θ: its data are D₀ + θ·D. */
export class Path<T> implements ProgramInMotion<T> {
  readonly program: LinearProgram<T>;
  readonly direction: Direction<T>;
  /** With integers fixed, the minimum is piecewise linear unless this is `curved`. */
  readonly shape: "convex" | "concave" | "curved";
  private readonly programs: MovedProgram<T>;

  /** @param followed The columns whose values each point keeps. */
  static of<T>(lp: ParametricLP<T>, parameter = 0, followed: readonly number[] = []): Path<T> {
    const { field, program, model } = lp.problem;
    const constant = (model.sense === "min" ? 1 : -1) * toDouble(model.offset);
    const isInteger = new Set(lp.integers);
    // An integer that is fixed must still meet the bounds that move.
    const given = { program, direction: lp.directions[parameter] };
    const moving = withLimitsAsRows(field, given, (v) => isInteger.has(v));
    return new Path(field, moving, lp.integers, { followed, constant, proved: true });
  }

  constructor(
    readonly field: Field<T>,
    moving: ProgramInMotion<T>,
    /** The columns that are chosen anew at each θ. */
    readonly integers: readonly number[],
    readonly shared: Shared,
    private readonly fixed?: IntegerValues,
  ) {
    this.program = moving.program;
    this.direction = withFixedColumnsFolded(field, moving);
    this.programs = new MovedProgram(field, this.program, [this.direction]);
    const parts = new Set(this.direction.map((each) => ("variable" in each ? "limit" : each.of)));
    const isCurved = parts.has("entry") || (parts.has("cost") && parts.has("limit"));
    this.shape = isCurved ? "curved" : parts.has("cost") ? "concave" : "convex";
  }

  /** The path of the LP that is left with the integers at these values. */
  withIntegersAt(values: IntegerValues): Path<T> {
    if (this.integers.length === 0) return this;
    const { field, direction } = this;
    const program = withOwnBounds(this.program);
    for (const [j, value] of values)
      setBounds(program, j, field.fromNumber(value), field.fromNumber(value));
    return new Path(field, { program, direction }, [], this.shared, values);
  }

  at(theta: T): Moved<T> {
    return this.programs.at([theta]);
  }

  /** Throws `NoAnswer` when the time runs out or no answer passes the check. */
  async solve(run: Run<T>, at: T, near?: Basis): Promise<PathPoint<T>> {
    await run.checkpoint();
    const moved = this.at(at);
    const start = near?.length === variableCount(moved.program) ? near : undefined;
    // In a small model it costs next to nothing to see whether that basis is still optimal.
    const startIsNear =
      sizeOf(moved.program) <= MOST.watchedSize || !run.solver.capabilities?.warmStart;
    return this.pointOf(at, await solveMoved(run, moved, this.integers, { start, startIsNear }));
  }

  /** The point at θ = 0, from the model's own solve with its best integers. */
  async pointAtZero(run: Run<T>, optimum: Vertex<T>): Promise<PathPoint<T>> {
    const { field } = this;
    const path = this.withIntegersAt(integerValuesOf(field, this.integers, optimum));
    const { program } = path;
    // Bounds may have become rows since.
    if (optimum.basis.length !== variableCount(program)) return path.solve(run, field.zero);
    return path.pointOf(field.zero, {
      program,
      shift: field.zero,
      solved: optimum,
      value: optimum.objective,
    });
  }

  /**
   * The change of θ at `theta` that moves the data by this share of their size, but no more than
   * this share of the way from `low` to `high`.
   */
  step(share: number, theta: T, [low, high]: Interval<T>): number {
    const { field } = this;
    const [here, next] = [theta, field.add(theta, field.one)].map((at) => dataOf(this.at(at)));
    let [size, rate] = [0, 0];
    here.forEach((data, part) =>
      Array.from(data, (datum, k) => {
        if (datum === next[part][k]) return;
        size += Math.abs(field.toNumber(datum as T));
        rate += Math.abs(field.toNumber(field.sub(next[part][k] as T, datum as T)));
      }),
    );
    const width = field.toNumber(field.sub(high, low));
    // Data that pass through 0 have no size to go by.
    const scale = Math.max(size / rate || width, Math.min(1, width) * TOLERANCE.path.nearZero);
    return Number((share * Math.min(scale, width)).toPrecision(1));
  }

  private pointOf(at: T, { program, solved, value, proved = true }: SolvedAt<T>): PathPoint<T> {
    const { field, shared } = this;
    shared.proved &&= proved;
    if (solved.status !== "optimal") return { at, value };
    return {
      ...{ at, value, basis: solved.basis, tangent: this.tangentAt(at, value as T, solved) },
      integers: this.fixed ?? integerValuesOf(field, this.integers, solved),
      plan: Float64Array.from(shared.followed, (j) => field.toNumber(solved.value[j]) + 0),
      isOnlyPlan: tiesOf(field, program, solved).dual.length === 0,
    };
  }

  /**
   * Where costs move, x is a vertex whatever θ is, and where limits move, so is y. The intercept is
   * taken from that one alone, or each breakpoint would hand its rounding error on to the next.
   */
  private tangentAt(at: T, value: T, vertex: Vertex<T>): Line<T> {
    const { field, program, shape } = this;
    const slope = slopeAlong(this, this.direction, vertex);
    if (shape === "curved") return { slope, intercept: field.sub(value, field.mul(at, slope)) };
    const termOf = (v: number): T => {
      if (shape === "concave") return field.mul(program.cost[v], vertex.value[v]);
      const side = field.sign(vertex.dual[v]);
      if (side === 0) return field.zero;
      return field.mul(vertex.dual[v], (side > 0 ? lowerOf : upperOf)(program, v) as T);
    };
    const count = shape === "concave" ? program.cost.length : variableCount(program);
    let intercept = field.zero;
    for (let v = 0; v < count; v++) intercept = field.add(intercept, termOf(v));
    return { slope, intercept };
  }
}

export function integerValuesOf<T>(
  field: Field<T>,
  integers: readonly number[],
  { value }: Pick<Vertex<T>, "value">,
): IntegerValues {
  return new Map(integers.map((j) => [j, field.toNumber(value[j]) + 0]));
}

function dataOf<T>({ program }: Moved<T>): Vector<Limit<T>>[] {
  const { cost, matrix, rowLower, rowUpper, colLower, colUpper } = program;
  return [cost, matrix.value, rowLower, rowUpper, colLower, colUpper];
}

/** `work`'s result. Where it has none, the run is told why, and the walk leaves that part open. */
export async function attempt<R>(run: Run<unknown>, work: Promise<R>): Promise<R | undefined> {
  try {
    return await work;
  } catch (error) {
    const reason = asReason(error);
    if (!run.reasons.some(({ code }) => code === reason.code)) run.disclose(reason);
    return undefined;
  }
}

/** A number of few digits near the middle, which keeps fractions short; none if doubles have none between. */
export function middleOf<T>(field: Field<T>, from: T, to: T): T | undefined {
  const [a, b] = [field.toNumber(from), field.toNumber(to)];
  for (let digits = 1; digits <= 15; digits++) {
    const middle = Number(((a + b) / 2).toPrecision(digits));
    if (Math.abs(middle - (a + b) / 2) < Math.abs(b - a) / 16) return field.fromNumber(middle);
  }
  return undefined;
}
