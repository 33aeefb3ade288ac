import { MOST } from "../../numeric/budgets";
import {
  isFiniteLimit,
  limitSign,
  limitVector,
  type Field,
  type Vector,
} from "../../numeric/field";
import { dot, vectorOf } from "../../numeric/sparse";
import type { Run } from "../backend/run";
import { mergeBlocks } from "../program/blocks";
import type { Basis } from "../program/program";
import { solveProgram } from "../solve/solve";
import type { BasisTest } from "./basis-test";
import { irregularCost } from "./enclose";
import { Ends } from "./ends";
import { boxOf, moveOn, type Polyhedron } from "./polyhedron";
import { projectOnto } from "./project";
import { NO_TERMS, WAYS, type Terms, type Way } from "./terms";

/** The part of a face that bears on some coordinates, with its last basis and the rays found on it. */
interface Projection<T> extends Polyhedron<T> {
  start?: Basis;
  solves?: number;
  found?: Vector<T>[];
}

/**
 * X* or Y*, with what has been found about it. Its coordinates are the model's columns or rows, and
 * its points are moves from the solved vertex. `ends` ranges many coordinates at once, `furthest`
 * any linear function, `raysOf` gives its rays, and `FaceProgram` the max–min against the other face.
 */
export class Face<T> implements Polyhedron<T> {
  readonly moves: Polyhedron<T>["moves"];
  readonly origin: Polyhedron<T>["origin"];
  private knownEnds?: Ends<T>;
  private readonly expected = new Set<number>();
  private readonly projections = new Map<string, Projection<T>>();
  private readonly answers = new WeakMap<Terms<T>, Map<string, Terms<T> | undefined>>();

  /** @param isBestAtVertex A proof without an LP that no move gains in `way` × `gradient`. */
  constructor(
    private readonly field: Field<T>,
    private readonly polyhedron: Polyhedron<T>,
    private readonly isBestAtVertex: BasisTest<T>["survives"] = () => false,
  ) {
    ({ moves: this.moves, origin: this.origin } = polyhedron);
  }

  get outerBounds(): Polyhedron<T>["outerBounds"] {
    return this.polyhedron.outerBounds;
  }

  get ends(): Ends<T> {
    return (this.knownEnds ??= new Ends(this.field, this.polyhedron));
  }

  /** False proves that a coordinate is the same all over the face. */
  mayMove(at: number): boolean {
    const { ends } = this;
    return !ends.isStuck({ at, way: -1 }) || !ends.isStuck({ at, way: 1 });
  }

  /** False proves that every ray of the face is zero there. */
  mayBeUnbounded(at: number): boolean {
    const { ends } = this;
    return (
      !isFiniteLimit(ends.outer({ at, way: -1 })) || !isFiniteLimit(ends.outer({ at, way: 1 }))
    );
  }

  moving(gradient: Terms<T>): number[] {
    return [...gradient.keys()].filter((at) => this.mayMove(at));
  }

  /** Coordinates that several questions will be about. These then share a projection, and its basis. */
  expect(coordinates: Iterable<number>): void {
    for (const at of coordinates) this.expected.add(at);
    this.projections.clear();
  }

  /** A smaller polyhedron on which some coordinates can make just the same moves. */
  async onto(run: Run<T>, coordinates: readonly number[]): Promise<Polyhedron<T>> {
    const { field, ends } = this;
    const [at, ...others] = new Set(coordinates.filter((each) => this.mayMove(each)));
    if (at === undefined || others.length > 0) return this.projection(coordinates);
    for (const way of WAYS) await this.furthest(run, new Map([[at, field.one]]), way);
    const [lower, upper] = WAYS.map((way) => limitVector(field, 1, () => ends.outer({ at, way })));
    return boxOf(field, [at], { lower, upper });
  }

  /** The same with no LP, and kept for the next question. */
  projection(coordinates: Iterable<number>): Projection<T> {
    const { ends, expected, projections } = this;
    const asked = new Set([...coordinates].filter((at) => this.mayMove(at)));
    const blocks = ends.blocksWith(asked);
    const isShared = [...asked].every((at) => expected.has(at));
    const key = isShared
      ? `blocks ${blocks.map(({ columns }) => columns[0])}`
      : Int32Array.from(asked).sort().join();
    const projection =
      projections.get(key) ??
      projectOnto(this.field, ends.polyhedron, mergeBlocks(blocks), isShared ? expected : asked);
    projections.delete(key);
    projections.set(key, projection);
    if (projections.size > MOST.projections)
      projections.delete(projections.keys().next().value as string);
    return projection;
  }

  /**
   * A move that takes a linear function furthest up or down, or undefined if it has no end.
   * @param watched The coordinates, besides the gradient's own, of which the move must be known.
   */
  async furthest(
    run: Run<T>,
    gradient: Terms<T>,
    way: Way,
    watched: readonly number[] = [],
  ): Promise<Terms<T> | undefined> {
    const { field, ends } = this;
    const wanted = this.moving(gradient).map((at) => ({
      at,
      way: (way * field.sign(gradient.get(at) as T)) as Way,
    }));
    if (wanted.every((end) => ends.isStuck(end))) return NO_TERMS;
    const find = (): Promise<Terms<T> | undefined> =>
      this.solve(run, gradient, way, wanted.map(({ at }) => at).concat(watched));
    const [end] = wanted;
    if (wanted.length === 1 && watched.every((at) => at === end.at)) {
      if (!ends.isExact(end)) {
        const move = await find();
        ends.record(end, move ? (move.get(end.at) ?? field.zero) : end.way * Infinity);
      }
      const extreme = ends.outer(end);
      if (!isFiniteLimit(extreme)) return undefined;
      return field.sign(extreme) === 0 ? NO_TERMS : new Map([[end.at, extreme]]);
    }
    const answers = this.answers.get(gradient) ?? new Map<string, Terms<T> | undefined>();
    this.answers.set(gradient, answers);
    const key = `${way} ${watched}`;
    if (!answers.has(key)) answers.set(key, await find());
    return answers.get(key);
  }

  /**
   * Whether some coordinates, by default all, are the same all over the face. If they are not, a
   * cost in general position on them sees it.
   */
  async isSinglePoint(run: Run<T>, coordinates = this.origin): Promise<boolean> {
    const cost = irregularCost(this.field, coordinates.length);
    const gradient = new Map(coordinates.map((at, p) => [at, cost[p]]));
    for (const way of WAYS) if ((await this.furthest(run, gradient, way))?.size !== 0) return false;
    return true;
  }

  private async solve(
    run: Run<T>,
    gradient: Terms<T>,
    way: Way,
    coordinates: readonly number[],
  ): Promise<Terms<T> | undefined> {
    const { field } = this;
    await run.checkpoint(this.origin.length);
    if (this.isBestAtVertex(gradient, way)) return NO_TERMS;
    const costOn = ({ origin }: Polyhedron<T>): Vector<T> =>
      vectorOf(field, origin.length, (p) =>
        field.mul(field.fromNumber(-way), gradient.get(origin[p]) ?? field.zero),
      );
    let projection = this.projection(coordinates);
    let cost = costOn(projection);
    if (projection.found?.some((ray) => field.sign(dot(field, cost, ray)) < 0)) return undefined;
    projection.solves = (projection.solves ?? 0) + 1;
    if (
      projection.solves === MOST.solvesWithConstants &&
      (await this.ends.dropConstants(run, projection))
    ) {
      this.projections.clear();
      projection = this.projection(coordinates);
      cost = costOn(projection);
    }
    const { moves, origin, outerBounds, start } = projection;
    const gains = (p: number, sign: number): boolean =>
      sign !== 0 && limitSign(field, (sign < 0 ? outerBounds.upper : outerBounds.lower)[p]) !== 0;
    if (!origin.some((_, p) => gains(p, field.sign(cost[p])))) return NO_TERMS;
    const solved = await solveProgram(run, { ...moves, cost }, { start, takesFewPivots: true });
    if (solved.status !== "optimal") {
      if (solved.ray) (projection.found ??= []).push(solved.ray);
      return undefined;
    }
    projection.start = solved.basis;
    return field.sign(solved.objective) === 0
      ? NO_TERMS
      : moveOn(field, projection, (p) => solved.value[p]);
  }
}
