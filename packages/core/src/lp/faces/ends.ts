import { MOST } from "../../numeric/budgets";
import {
  compareLimits,
  isFiniteLimit,
  limitSign,
  type Field,
  type Limit,
  type Vector,
} from "../../numeric/field";
import { vectorOf } from "../../numeric/sparse";
import type { Reason } from "../backend/reasons";
import { failureOf, unlessNoAnswer, type Run } from "../backend/run";
import { blocksOf, inBatches, mergeBlocks, restrict, type Subprogram } from "../program/blocks";
import { recessionProgram } from "../program/certificates";
import { CostSweep } from "../solve/cost-sweep";
import { constantColumns } from "./constant-columns";
import { enclose } from "./enclose";
import { simplify, withoutConstants, type Polyhedron } from "./polyhedron";
import { Propagation } from "./propagate";
import { mergeProportional } from "./proportional";
import { WAYS, type Way } from "./terms";

/** One end of one coordinate's range. */
export interface End {
  readonly at: number;
  readonly way: Way;
}

interface Waiting {
  readonly block: Subprogram;
  ends: End[];
}

/**
 * How far each coordinate of a polyhedron can move: between an outer bound, which is propagated,
 * and the furthest that any solution has gone. Where the two meet, an end needs no LP of its own.
 * Independent blocks share each LP, one end from each. What is found stays if a search rejects.
 */
export class Ends<T> {
  private readonly columnOf: ReadonlyMap<number, number>;
  private readonly propagation: Propagation<T>;
  private readonly seen: Record<Way, Vector<Limit<T>>>;
  /** The coordinates among which the constant ones have been found. */
  private readonly searched = new Set<number>();
  private split?: ReturnType<typeof blocksOf>;
  private knownCone?: Ends<T>;

  constructor(
    private readonly field: Field<T>,
    /** It loses the entries of the columns that are found constant, and its `outerBounds` narrow. */
    public polyhedron: Polyhedron<T>,
  ) {
    const { moves, origin, outerBounds } = polyhedron;
    this.columnOf = new Map(origin.map((at, p) => [at, p]));
    this.propagation = new Propagation(field, moves, outerBounds);
    this.seen = { [-1]: field.vector(origin.length), 1: field.vector(origin.length) };
    this.seeLoneColumns();
  }

  /** A move that the coordinate does not go beyond. */
  outer({ at, way }: End): Limit<T> {
    const p = this.columnOf.get(at);
    const { lower, upper } = this.polyhedron.outerBounds;
    return p === undefined ? this.field.zero : (way > 0 ? upper : lower)[p];
  }

  /** Whether the outer bound is zero. */
  isStuck(end: End): boolean {
    return limitSign(this.field, this.outer(end)) === 0;
  }

  isExact(end: End): boolean {
    const p = this.columnOf.get(end.at);
    if (p === undefined) return true;
    return end.way * compareLimits(this.field, this.outer(end), this.seen[end.way][p]) <= 0;
  }

  /** The end, if it is known yet. It is infinite just when some ray goes that way. */
  known(end: End): Limit<T> | undefined {
    const outer = this.outer(end);
    if (this.isExact(end)) return outer;
    const ray = isFiniteLimit(outer) ? undefined : this.cone.known(end);
    return ray !== undefined && limitSign(this.field, ray) !== 0 ? outer : undefined;
  }

  hasMoved(at: number): boolean {
    const p = this.columnOf.get(at);
    return p !== undefined && WAYS.some((way) => limitSign(this.field, this.seen[way][p]) !== 0);
  }

  /** Takes note of an end that has been found. */
  record({ at, way }: End, extreme: Limit<T>): void {
    const p = this.columnOf.get(at) as number;
    this.see(p, extreme);
    const furthest = this.seen[way][p];
    if (isFiniteLimit(furthest)) this.propagation.narrow(p, way, this.field.abs(furthest));
  }

  /**
   * The last of the ends are found first, and those that a solution comes near. After a failure they
   * are halved, so that an LP without an answer costs only its own end; the result says why one had none.
   */
  async find(run: Run<T>, ends: readonly End[], phase: string): Promise<Reason | undefined> {
    const unknown = (): End[] => ends.filter((end) => this.known(end) === undefined);
    const failure = await failureOf(async () => {
      const open = unknown().filter((end) => !isFiniteLimit(this.outer(end)));
      if (open.length > 0) await this.cone.findFinite(run, open, "looking for rays");
      await this.findFinite(run, unknown(), phase);
    });
    if (!failure || ends.length === 1) return failure;
    const left = unknown();
    const last = await this.find(run, left.splice(left.length >> 1), phase);
    return (await this.find(run, left, phase)) ?? last;
  }

  /**
   * For ends that are known to be finite.
   * @param isNeeded Lets an end be dropped once its outer bound has become good enough.
   */
  async findFinite(
    run: Run<T>,
    ends: readonly End[],
    phase: string,
    isNeeded: (end: End) => boolean = () => true,
  ): Promise<void> {
    const isOpen = (end: End): boolean => !this.isExact(end) && isNeeded(end);
    await this.splitCrowded(run, ends.filter(isOpen), MOST.endsWithConstants);
    const all = this.byBlock(ends.filter(isOpen));
    const report = (): void => {
      const done = all.reduce((count, left) => count - left.ends.length, ends.length);
      run.report({ phase, done, total: ends.length });
    };
    for (let waiting of inBatches(all, ({ block }) => block)) {
      while (waiting.length > 0) waiting = await this.findTogether(run, waiting, isOpen, report);
    }
  }

  /**
   * Gives finite outer bounds, by two LPs, to each block with very many of these ends. They are far
   * from tight.
   */
  async enclose(run: Run<T>, ends: readonly End[]): Promise<void> {
    await this.splitCrowded(run, ends, MOST.endsUnenclosed);
    const open = ends.filter((end) => !isFiniteLimit(this.outer(end)));
    for (const { block, ends: own } of this.byBlock(open)) {
      if (own.length <= MOST.endsUnenclosed) continue;
      const outerBounds = await unlessNoAnswer(enclose(run, this.on(block).moves));
      outerBounds?.forEach(([down, up], p) => {
        this.propagation.narrow(block.columns[p], -1, down);
        this.propagation.narrow(block.columns[p], 1, up);
      });
      this.propagation.settle();
    }
  }

  /**
   * At a degenerate optimum, most coordinates that seem able to move are constant. Without them,
   * the rest often splits into small independent blocks.
   *
   * @param part Some of the blocks, or a projection. The result tells whether it had constants.
   */
  async dropConstants(run: Run<T>, part: Omit<Polyhedron<T>, "outerBounds">): Promise<boolean> {
    const { field, searched } = this;
    if (part.origin.every((at) => searched.has(at))) return false;
    for (const at of part.origin) searched.add(at);
    const constant = (await unlessNoAnswer(constantColumns(run, part.moves))) ?? [];
    if (constant.length === 0) return false;
    for (const p of constant)
      for (const way of WAYS) this.record({ at: part.origin[p], way }, field.zero);
    this.propagation.settle();
    const { moves, outerBounds } = this.polyhedron;
    this.polyhedron = { ...this.polyhedron, moves: withoutConstants(field, moves, outerBounds) };
    this.split = undefined;
    this.seeLoneColumns();
    return true;
  }

  /** The independent blocks that have some coordinates, in their order. */
  blocksWith(coordinates: Iterable<number>): Subprogram[] {
    const blocks = new Set(Array.from(coordinates, (at) => this.blockWith(at)));
    return [...blocks].sort((a, b) => a.columns[0] - b.columns[0]);
  }

  /** The rays, cut to the unit box. */
  private get cone(): Ends<T> {
    const { field } = this;
    const { moves, origin } = this.polyhedron.rays ?? this.polyhedron;
    return (this.knownCone ??= new Ends(
      field,
      simplify(field, recessionProgram(field, moves), origin),
    ));
  }

  /** Drops the constants of the blocks that have more than `most` of these ends. */
  private async splitCrowded(run: Run<T>, ends: readonly End[], most: number): Promise<void> {
    const crowded = this.byBlock(ends).filter(
      ({ ends }) => ends.length > most && !this.searched.has(ends[0].at),
    );
    await this.dropConstants(run, this.on(mergeBlocks(crowded.map(({ block }) => block))));
  }

  private blockWith(at: number): Subprogram {
    const { blocks, blockOf } = (this.split ??= blocksOf(this.polyhedron.moves));
    return blocks[blockOf[this.columnOf.get(at) as number]];
  }

  private byBlock(ends: readonly End[]): Waiting[] {
    const waiting = new Map<Subprogram, Waiting>();
    for (const end of ends) {
      const block = this.blockWith(end.at);
      if (!waiting.has(block)) waiting.set(block, { block, ends: [] });
      waiting.get(block)?.ends.push(end);
    }
    return [...waiting.values()];
  }

  private on(block: Subprogram): Omit<Polyhedron<T>, "outerBounds"> {
    const { moves, origin } = this.polyhedron;
    return {
      moves: restrict(this.field, moves, block),
      origin: block.columns.map((p) => origin[p]),
    };
  }

  /**
   * Solves one program made of all these blocks, until the blocks with unknown ends are half of it
   * or less, and a smaller program pays.
   */
  private async findTogether(
    run: Run<T>,
    waiting: Waiting[],
    isOpen: (end: End) => boolean,
    report: () => void,
  ): Promise<Waiting[]> {
    const { field } = this;
    const part = mergeBlocks(waiting.map(({ block }) => block));
    const { moves: whole, origin } = this.on(part);
    const { moves, columnOf, ratio } = mergeProportional(field, whole);
    const sweep = new CostSweep(field, moves);
    const place = new Map(origin.map((at, p) => [at, p]));
    const size = (): number => waiting.reduce((sum, { block }) => sum + block.columns.length, 0);
    while (2 * size() > origin.length) {
      const pushed = new Int8Array(moves.cost.length);
      for (const { at, way } of waiting.map(({ ends }) => ends.pop() as End)) {
        const p = place.get(at) as number;
        pushed[columnOf[p]] = way * field.sign(ratio[p]);
      }
      const cost = vectorOf(field, pushed.length, (j) => field.fromNumber(-pushed[j]));
      const move = await sweep.minimise(run, cost);
      const moveOf = (p: number): T => field.mul(ratio[p], move[columnOf[p]]);
      columnOf.forEach((j, p) => {
        const moved = moveOf(p);
        if (!pushed[j]) this.see(part.columns[p], moved);
        else this.record({ at: origin[p], way: (pushed[j] * field.sign(ratio[p])) as Way }, moved);
      });
      this.propagation.settle();
      // An end that no solution has come closer to than this one is likely a few pivots away.
      const isNear = ({ at, way }: End): boolean => {
        const p = place.get(at) as number;
        const moved = moveOf(p);
        const furthest = this.seen[way][part.columns[p]];
        return field.sign(moved) === way && compareLimits(field, moved, furthest) === 0;
      };
      for (const { ends } of waiting) {
        const near = ends.findLastIndex((end) => isNear(end) && isOpen(end));
        if (near >= 0) ends.push(ends.splice(near, 1)[0]);
        while (ends.length > 0 && !isOpen(ends.at(-1) as End)) ends.pop();
      }
      waiting = waiting.filter(({ ends }) => ends.length > 0);
      report();
    }
    return waiting;
  }

  /** A column that is in no row reaches its bounds. */
  private seeLoneColumns(): void {
    const { moves, origin } = this.polyhedron;
    origin.forEach((at, p) => {
      if (moves.matrix.start[p] < moves.matrix.start[p + 1]) return;
      this.record({ at, way: -1 }, moves.colLower[p]);
      this.record({ at, way: 1 }, moves.colUpper[p]);
    });
  }

  private see(column: number, move: Limit<T>): void {
    const way = limitSign(this.field, move) as Way | 0;
    if (way !== 0 && compareLimits(this.field, move, this.seen[way][column]) === way)
      this.seen[way][column] = move;
  }
}
