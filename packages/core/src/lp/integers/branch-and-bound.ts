import type { Field } from "../../numeric/field";
import { IllConditioned, NoAnswer, OutOfTime, type Reason } from "../backend/reasons";
import type { Run } from "../backend/run";
import { holdsEquations, type Vertex } from "../basis/vertex";
import { withOwnBounds, type LinearProgram } from "../program/program";
import { solveProgram } from "../solve/solve";
import { cheaper, floorAndCeiling, planNear, type IntegerPlan, type IntegerProgram } from "./plans";

/** A part of the search: its parent's, with one more bound on an integer. */
interface Node<T> {
  readonly parent?: Node<T>;
  readonly branch?: { column: number; side: "colLower" | "colUpper"; at: number };
  /** From the parent's relaxation: no plan here costs less, and the solve starts at this basis. */
  readonly relaxed: Pick<Vertex<T>, "objective" | "basis">;
}

/**
 * Plain branch and bound, in which every relaxation is a checked solve in the run's own field. With
 * no cuts it finishes only small programs, but what it finds is proved.
 */
export class BranchAndBound<T> {
  /** Why a node could not be decided. */
  trouble?: Reason;
  private readonly open: Node<T>[];
  private readonly undecided: Node<T>[] = [];

  /** @param best The best plan known, which the search improves. */
  constructor(
    private readonly field: Field<T>,
    private readonly problem: IntegerProgram<T>,
    relaxed: Vertex<T>,
    public best?: IntegerPlan<T>,
  ) {
    this.open = [{ relaxed }];
  }

  /** Whether `best` is proved optimal or, if there is none, the program infeasible. */
  get isFinished(): boolean {
    return this.remaining().length === 0;
  }

  /** No plan costs less. */
  get bound(): number {
    const parts = this.remaining().map(({ relaxed }) => relaxed);
    return [...parts, ...(this.best ? [this.best.vertex] : [])].reduce(
      (least, { objective }) => Math.min(least, this.field.toNumber(objective)),
      Infinity,
    );
  }

  /** Searches until the stage's work is spent. Another call goes on from there. */
  async search(stage: Run<T>): Promise<void> {
    for (let node; (node = this.takeNext());) {
      try {
        if (this.mayImprove(node.relaxed)) await this.explore(stage, node);
      } catch (error) {
        if (!(error instanceof NoAnswer)) throw error;
        if (error instanceof OutOfTime) return void this.open.push(node);
        this.undecided.push(node);
        this.trouble ??= error;
      }
    }
  }

  /** Depth first until there is a plan, and then the node with the least bound. */
  private takeNext(): Node<T> | undefined {
    const { field, open } = this;
    const boundAt = (k: number): number => field.toNumber(open[k].relaxed.objective);
    let next = open.length - 1;
    for (let k = next - 1; this.best && k >= 0; k--) if (boundAt(k) < boundAt(next)) next = k;
    return open.splice(next, 1)[0];
  }

  private async explore(stage: Run<T>, node: Node<T>): Promise<void> {
    const { field, problem } = this;
    const program = this.programAt(node);
    const solved = await solveProgram(stage, program, { start: node.relaxed.basis });
    if (solved.status === "infeasible") return;
    if (solved.status !== "optimal" || !holdsEquations(field, program, solved))
      throw new IllConditioned();
    if (!this.mayImprove(solved)) return;
    const x = (j: number): number => field.toNumber(solved.value[j]);
    const column = branchingColumn(field, problem, solved);
    if (column === undefined) {
      this.best = cheaper(field, this.best, await planNear(stage, problem, x, solved.basis));
      if (!this.mayImprove(solved)) return;
      await stage.checkpoint();
      throw new IllConditioned();
    }
    const [floor, ceiling] = floorAndCeiling(field, solved.value[column]);
    const branches: Node<T>["branch"][] = [
      { column, side: "colUpper", at: floor },
      { column, side: "colLower", at: ceiling },
    ];
    // The nearer side goes last, and so is searched first.
    if (x(column) - floor < 0.5) branches.reverse();
    const relaxed = { objective: solved.objective, basis: solved.basis };
    for (const branch of branches) this.open.push({ parent: node, branch, relaxed });
  }

  private programAt(node: Node<T>): LinearProgram<T> {
    const program = withOwnBounds(this.problem.program);
    const path = [];
    for (let at: Node<T> | undefined = node; at?.branch; at = at.parent) path.push(at.branch);
    for (const { column, side, at } of path.reverse())
      program[side][column] = this.field.fromNumber(at);
    return program;
  }

  private remaining(): Node<T>[] {
    return [...this.open, ...this.undecided].filter(({ relaxed }) => this.mayImprove(relaxed));
  }

  private mayImprove({ objective }: Node<T>["relaxed"]): boolean {
    return !this.best || this.field.compare(objective, this.best.vertex.objective) < 0;
  }
}

/** The fractional integer whose rounding changes the cost most, and of equals the most fractional. */
function branchingColumn<T>(
  field: Field<T>,
  { program, integers }: IntegerProgram<T>,
  { value }: Vertex<T>,
): number | undefined {
  const fractional = integers.flatMap((column) => {
    const [floor, ceiling] = floorAndCeiling(field, value[column]);
    const x = field.toNumber(value[column]);
    const distance = Math.min(x - floor, ceiling - x);
    const cost = distance * Math.abs(field.toNumber(program.cost[column]));
    return floor < ceiling ? { column, distance, cost } : [];
  });
  return fractional.sort((a, b) => b.cost - a.cost || b.distance - a.distance).at(0)?.column;
}
