import { grayStep } from "../../derivative/signs/sign-vectors";
import { meets } from "../../guarantee/guarantees";
import { OutOfTime, type Reason } from "../../lp/backend/reasons";
import type { Vertex } from "../../lp/basis/vertex";
import type { Basis } from "../../lp/program/program";
import { MOST } from "../../numeric/budgets";
import { compareLimits, isFiniteLimit } from "../../numeric/field";
import { positionsWhere } from "../../numeric/sparse";
import {
  foundAt,
  tooManySigns,
  unlessFailed,
  type Found,
  type ParameterPoint,
  type Search,
} from "../search";
import type { ParameterBox } from "./box";

const INSIDE: Reason = {
  code: "method",
  message: "some parameters may go further between their ends than at them",
};

/**
 * The search for an end of the range over parameters.
 *
 * @param way +1 for the worst case, and −1 for the best.
 * @param boundOf What no parameters can exceed, if the corners leave that open.
 */
export async function furthestCorner<T>(
  box: ParameterBox<T>,
  search: Search<T>,
  way: 1 | -1,
  boundOf?: () => Promise<T | undefined>,
): Promise<Found<T>> {
  const { optimum, shapes, lp } = box;
  const { field } = lp.problem;
  const { level, maxSolves } = search;
  if (level === 0) return { value: optimum.objective };
  const crossing = way > 0 ? shapes.findIndex(({ crosses }) => crosses !== 0) : -1;
  if (crossing >= 0) {
    const position = shapes.map(({ crosses }, k) => (k === crossing ? crosses : 0));
    return { value: Infinity, point: { level, position } };
  }

  const open = positionsWhere(shapes.length, (k) => shapes[k].harmful === 0);
  const inner = open.filter((k) => !shapes[k][way > 0 ? "isWorstAtEnd" : "isBestAtEnd"]);
  const walk = new Walk(box, search, way);
  const isAffordable = 2 ** open.length <= maxSolves;
  let bound: T | undefined;
  const isClosed = (): boolean => {
    const value = walk.found?.value ?? -way * Infinity;
    if (!isFiniteLimit(value)) return walk.isEndless;
    return bound !== undefined && meets(field, optimum, value as T, bound);
  };
  let gap: Reason | undefined;
  try {
    const start = shapes.map(
      ({ harmful }, k) => way * (harmful || field.sign(lp.slope(optimum, k)) || 1),
    );
    await walk.climb(start, open);
    const isCheap = inner.length === 0 && 2 ** open.length <= MOST.guarantee.triedFirst;
    if (!isCheap && !isClosed()) bound = await boundOf?.();
    if (!isClosed() && isAffordable) await walk.enumerate(start, open);
    else if (!isClosed()) await walk.flipEach(open);
    for (const k of inner) if (!isClosed()) await walk.bisect(k);
    if (!isAffordable) gap = tooManySigns(open.length, "the parameters");
    else if (inner.length > 0) gap = INSIDE;
  } catch (error) {
    if (!(error instanceof OutOfTime)) throw error;
    gap = error;
  }
  const { found = { value: optimum.objective, isCarried: true }, failure } = walk;
  return { ...found, gap: isClosed() ? undefined : (failure ?? gap), bound };
}

/** Solves at some positions of the parameters, each from the basis of the last, and keeps the furthest. */
class Walk<T> {
  found: (Found<T> & { readonly point: ParameterPoint }) | undefined;
  /** Why some solve has no answer. */
  failure: Reason | undefined;
  private readonly seen = new Map<string, Vertex<T> | undefined>();
  private start: Basis;

  constructor(
    private readonly box: ParameterBox<T>,
    private readonly search: Search<T>,
    private readonly way: 1 | -1,
  ) {
    this.start = box.optimum.basis;
  }

  get isEndless(): boolean {
    return this.found?.value === this.way * Infinity;
  }

  /** Moves each `open` parameter to the end that its slope points to, until none changes. */
  async climb(from: readonly number[], open: readonly number[]): Promise<void> {
    const position = [...from];
    for (let round = 0; round < MOST.signRounds && !this.seen.has(String(position)); round++) {
      const vertex = await this.solve(position);
      if (!vertex) return;
      for (const k of open) position[k] = this.onwards(vertex, k) || position[k];
    }
  }

  async enumerate(from: readonly number[], open: readonly number[]): Promise<void> {
    const position = [...from];
    const total = 2 ** open.length;
    for (let done = 1; done < total && !this.isEndless; done++) {
      this.search.run.report({ phase: "trying the ends of the parameters", done, total });
      position[open[grayStep(done)]] *= -1;
      await this.solve(position);
    }
  }

  async flipEach(open: readonly number[]): Promise<void> {
    for (const k of open) {
      const position = this.found?.point.position;
      if (position && !this.isEndless) await this.solve(position.with(k, -position[k]));
    }
  }

  /** Follows one parameter inwards, if its slope points that way. */
  async bisect(k: number): Promise<void> {
    if (!this.found) return;
    const position = [...this.found.point.position];
    for (let step = 1, round = 0; round < MOST.bisections; step /= 2, round++) {
      const vertex = await this.solve(position);
      const move = vertex ? this.onwards(vertex, k) * step : 0;
      if (move === 0 || Math.abs((position[k] += move)) > 1) return;
    }
  }

  /** The way in which a parameter takes the optimum further, by its slope at a vertex. */
  private onwards(vertex: Vertex<T>, parameter: number): number {
    const { lp } = this.box;
    return this.way * lp.problem.field.sign(lp.slope(vertex, parameter));
  }

  private async solve(position: readonly number[]): Promise<Vertex<T> | undefined> {
    const key = String(position);
    if (this.seen.has(key)) return this.seen.get(key);
    const { box } = this;
    const { run, level } = this.search;
    const point = { level, position: [...position] };
    const solving = box.lp.solve(run, box.thetaAt(point), this.start);
    const at = await unlessFailed(solving, (why) => (this.failure = why));
    const vertex = at?.solved.status === "optimal" ? at.solved : undefined;
    if (this.seen.size < MOST.signRounds) this.seen.set(key, vertex);
    if (!at) return undefined;
    this.start = vertex?.basis ?? this.start;
    const { program, solved, value } = at;
    if (!this.found || this.way * compareLimits(run.field, value, this.found.value) > 0)
      this.found = { ...foundAt(run.field, program, solved), value, point };
    return vertex;
  }
}
