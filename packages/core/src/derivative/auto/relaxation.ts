import type { Run } from "../../lp/backend/run";
import type { Vertex } from "../../lp/basis/vertex";
import type { End } from "../../lp/faces/ends";
import { leaning } from "../../lp/faces/sign-search";
import { WAYS, type Way } from "../../lp/faces/terms";
import {
  blocksOf,
  inBatches,
  mergeBlocks,
  restrict,
  restrictBasis,
  variablesOf,
  type Subprogram,
} from "../../lp/program/blocks";
import { sizeOf, variableCount, type LinearProgram } from "../../lp/program/program";
import { optimumOf } from "../../lp/solve/solve";
import { WORK } from "../../numeric/budgets";
import { isFiniteLimit, type Field, type Limit } from "../../numeric/field";
import type { UncertainProblem } from "../../uncertainty/radii/radii";
import type { DualSign, OptimalPairs } from "./dual-signs";
import { saddleProgram, type SaddleProgram } from "./saddle-program";

/**
 * The saddle program with each |yᵢ| of unknown sign relaxed to its chord over the range of yᵢ,
 * which bounds d_w from above. Finding that range costs two LPs, so the chords start from outer
 * bounds, and are tightened only where the optimum lies above the true |yᵢ|.
 */
export class Relaxation<T> {
  saddle: SaddleProgram<T>;
  /** The blocks with a cost. In the others the base point is as good as any. */
  readonly blocks: readonly Subprogram[];
  /** The last optimum of `saddle.program`, or of it before its chords were last tightened. */
  root: Vertex<T> | undefined;
  private readonly field: Field<T>;
  private readonly ambiguous: readonly DualSign[];
  private readonly tightened = new Set<number>();

  constructor(
    private readonly problem: UncertainProblem<T>,
    private readonly pairs: OptimalPairs<T>,
    private readonly signs: readonly DualSign[],
  ) {
    const { field } = problem;
    this.field = field;
    this.ambiguous = signs.filter(({ ambiguous }) => ambiguous);
    this.saddle = saddleProgram(problem, pairs, signs);
    const { program } = this.saddle;
    this.blocks = blocksOf(program).blocks.filter(({ columns }) =>
      columns.some((j) => field.sign(program.cost[j]) !== 0),
    );
  }

  /**
   * Solves the relaxation, tightening chords until all those that the optimum gains from span exact
   * ranges.
   */
  async solve(run: Run<T>): Promise<void> {
    const isUnbounded = (dual: DualSign): boolean => !isFiniteLimit(this.wayBack(dual));
    const unbounded = this.ambiguous.filter(isUnbounded);
    if (unbounded.length > 0) {
      await this.pairs.dual.ends.enclose(run, endsOf(unbounded, -1));
      if (!(await this.tighten(run, (k) => isUnbounded(this.ambiguous[k]))))
        this.saddle = saddleProgram(this.problem, this.pairs, this.signs);
    }
    do this.root = await this.optimum(run, this.saddle.program);
    while (await this.tighten(run, (k) => this.overstates(k)));
  }

  /** Whether the relaxed optimum overstates |yᵢ| for choice k, as its chord allows. */
  overstates(k: number): boolean {
    const { program, choices } = this.saddle;
    if (!this.root) return true;
    return this.field.sign(leaning(this.field, program, this.root.value, choices[k]).excess) > 0;
  }

  /** Makes the chords of some choices exact. False when they already were. */
  async tighten(run: Run<T>, isWanted: (choice: number) => boolean): Promise<boolean> {
    const wanted = this.ambiguous.filter((s, k) => !this.tightened.has(s.row) && isWanted(k));
    if (wanted.length === 0) return false;
    await run.checkpoint(WORK.perEntry * sizeOf(this.saddle.program));
    const { ends } = this.pairs.dual;
    const signOf = new Map(wanted.map((sign) => [sign.row, sign]));
    const isNeeded = (end: End): boolean => this.crossesZero(signOf.get(end.at) as DualSign);
    // The end towards zero is found first: a dual that cannot get to zero keeps its sign, and needs
    // no other end.
    const phase = "ranging the duals that may change sign";
    for (const way of WAYS) await ends.findFinite(run, endsOf(wanted, way), phase, isNeeded);
    for (const { row } of wanted) this.tightened.add(row);
    this.saddle = saddleProgram(this.problem, this.pairs, this.signs);
    return true;
  }

  /** The optimum of the saddle program, or of it with signs decided, over the blocks with a cost. */
  async optimum(run: Run<T>, program: LinearProgram<T>): Promise<Vertex<T>> {
    const { field } = this;
    const count = variableCount(program);
    const whole = {
      status: "optimal" as const,
      objective: field.zero,
      basis: new Uint8Array(count),
      value: field.vector(count),
      dual: field.vector(count),
    };
    for (const batch of inBatches(this.blocks, (block) => block)) {
      const part = mergeBlocks(batch);
      const variables = variablesOf(part, program.cost.length);
      const start = this.root && restrictBasis(this.root.basis, part, program.cost.length);
      const solved = await optimumOf(run, restrict(field, program, part), { start });
      copyInto(whole, solved, variables);
      whole.objective = field.add(whole.objective, solved.objective);
    }
    return whole;
  }

  /** The outer bound on the move of a dual towards the other sign. */
  private wayBack({ row, sign }: DualSign): Limit<T> {
    return this.pairs.dual.ends.outer({ at: row, way: -sign as Way });
  }

  private crossesZero(dual: DualSign): boolean {
    const back = this.wayBack(dual);
    if (!isFiniteLimit(back)) return true;
    return this.field.sign(this.field.add(this.pairs.base.y[dual.row], back)) === -dual.sign;
  }
}

/** The end of each dual that lies away from zero (1), or back towards it (−1). */
function endsOf(duals: readonly DualSign[], way: Way): End[] {
  return duals.map(({ row, sign }) => ({ at: row, way: sign === way ? 1 : -1 }));
}

/** Writes the solution of some blocks into that of the whole program. */
export function copyInto<T>(whole: Vertex<T>, part: Vertex<T>, variables: readonly number[]): void {
  variables.forEach((v, p) => {
    whole.basis[v] = part.basis[p];
    whole.value[v] = part.value[p];
    whole.dual[v] = part.dual[p];
  });
}
