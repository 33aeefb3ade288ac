import TinyQueue from "tinyqueue";
import { MOST } from "../../numeric/budgets";
import type { Field, Vector } from "../../numeric/field";
import { NoAnswer } from "../backend/reasons";
import type { Run } from "../backend/run";
import type { Vertex } from "../basis/vertex";
import type { Basis, LinearProgram } from "../program/program";
import { optimumOf, solveProgram } from "../solve/solve";

/**
 * A function g of either sign, as two parts that may not both be positive. The relaxation lets them be,
 * up to the chord.
 */
export interface SignChoice {
  /** The column for the part of g with the other sign than at the base point. */
  readonly flipped: number;
  /** The row whose excess over its lower limit is the part with the same sign. */
  readonly kept: number;
  readonly chord: number;
}

export const KEEP = 1;
export const FLIP = 2;

/** `KEEP`, `FLIP` or 0 for each choice. */
export type SignDecisions = Uint8Array;

export function decide<T>(
  field: Field<T>,
  program: LinearProgram<T>,
  choices: readonly SignChoice[],
  decisions: SignDecisions,
): LinearProgram<T> {
  const colUpper = program.colUpper.slice();
  const rowUpper = program.rowUpper.slice();
  choices.forEach(({ flipped, kept }, k) => {
    if (decisions[k] === KEEP) colUpper[flipped] = field.zero;
    if (decisions[k] === FLIP) rowUpper[kept] = program.rowLower[kept];
  });
  return { ...program, colUpper, rowUpper };
}

/**
 * The sign of the larger part of g in a solution, and the smaller part, which is half of what the
 * relaxation adds to |g|.
 */
export function leaning<T>(
  field: Field<T>,
  program: LinearProgram<T>,
  value: Vector<T>,
  { flipped, kept }: SignChoice,
): { decision: number; excess: T } {
  const keptPart = field.sub(value[program.cost.length + kept], program.rowLower[kept] as T);
  return field.compare(keptPart, value[flipped]) >= 0
    ? { decision: KEEP, excess: value[flipped] }
    : { decision: FLIP, excess: keptPart };
}

/**
 * The program with each sign fixed to that of the larger part in a solution, which keeps its move
 * feasible.
 */
export function decideByLeaning<T>(
  field: Field<T>,
  program: LinearProgram<T>,
  choices: readonly SignChoice[],
  value: Vector<T>,
): LinearProgram<T> {
  const decisions = Uint8Array.from(choices, (c) => leaning(field, program, value, c).decision);
  return decide(field, program, choices, decisions);
}

interface Node<T> {
  readonly bound: T;
  readonly decisions: SignDecisions;
  readonly start: Basis | undefined;
}

/**
 * Best-first branch and bound on the signs of a `FaceProgram`, with LPs only. It minimises, so
 * `attained` falls and `bound` rises; stopped at any time, the two are a valid bracket.
 */
export class SignSearch<T> {
  /** The solution behind `attained`, once it has beaten the value that the search started with. */
  best: Vertex<T> | undefined;
  nodes = 0;
  private readonly open: TinyQueue<Node<T>>;

  /** @param gap A bound this close to `attained` is not worth a node. */
  constructor(
    private readonly field: Field<T>,
    private readonly program: LinearProgram<T>,
    private readonly choices: readonly SignChoice[],
    root: { bound: T; start: Basis | undefined },
    public attained: T,
    private readonly gap = field.zero,
  ) {
    const decisions = new Uint8Array(choices.length);
    this.open = new TinyQueue([{ ...root, decisions }], (a, b) => field.compare(a.bound, b.bound));
  }

  get bound(): T {
    const first = this.open.peek();
    return first && this.promises(first.bound) ? first.bound : this.attained;
  }

  get finished(): boolean {
    return this.bound === this.attained;
  }

  /** Searches until it has finished or has used `mostNodes`. Its bracket also holds if it rejects. */
  async advance(run: Run<T>, mostNodes: number, onNode?: () => void): Promise<void> {
    while (!this.finished && this.nodes < mostNodes) {
      const children = await this.expand(run, this.open.peek() as Node<T>);
      this.open.pop();
      for (const child of children) this.open.push(child);
      this.nodes++;
      onNode?.();
    }
  }

  private promises(bound: T): boolean {
    return this.field.compare(this.field.add(bound, this.gap), this.attained) < 0;
  }

  private async expand(run: Run<T>, { decisions, start }: Node<T>): Promise<Node<T>[]> {
    const { field, program, choices } = this;
    const relaxed = await solveProgram(run, decide(field, program, choices, decisions), {
      start,
      takesFewPivots: true,
    });
    if (relaxed.status === "unbounded")
      throw new NoAnswer("rounding", "a dual value came out unbounded");
    if (relaxed.status !== "optimal" || !this.promises(relaxed.objective)) return [];
    const branch = this.mostOverstated(relaxed);
    if (branch < 0) {
      this.offer(relaxed);
      return [];
    }
    if ((this.nodes + 1) % MOST.nodesUnrounded === 0) {
      const leaf = decideByLeaning(field, program, choices, relaxed.value);
      this.offer(await optimumOf(run, leaf, { start: relaxed.basis }));
    }
    return [KEEP, FLIP].map((decision) => {
      const child = decisions.slice();
      child[branch] = decision;
      return { bound: relaxed.objective, decisions: child, start: relaxed.basis };
    });
  }

  private offer(leaf: Vertex<T>): void {
    if (this.field.compare(leaf.objective, this.attained) >= 0) return;
    this.best = leaf;
    this.attained = leaf.objective;
  }

  /** The choice whose chord adds most to the relaxation, or −1 when none adds anything. */
  private mostOverstated({ value, dual }: Vertex<T>): number {
    const { field, program } = this;
    let best = -1;
    let bestScore = -1;
    this.choices.forEach((choice, k) => {
      const { excess } = leaning(field, program, value, choice);
      if (field.sign(excess) <= 0) return;
      const price = dual[program.cost.length + choice.chord];
      const score = Math.abs(field.toNumber(excess) * field.toNumber(price));
      if (score > bestScore) [best, bestScore] = [k, score];
    });
    return best;
  }
}
