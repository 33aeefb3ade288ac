import { TOLERANCE } from "../../../numeric/tolerances";
import type { Half } from "./half";
import type { Line } from "./lines";
import { plus, RoughSum } from "./rough-sum";

const TIED = TOLERANCE.steering.tied;

/**
 * An LP on one half of the optimal tableau: take `way` × `gradient` furthest, by moving the
 * independent variables while they and the dependent ones stay within their room.
 */
export interface Question<T> {
  readonly half: Half<T>;
  readonly gradient: Line<T>;
  readonly way: number;
  /** How the dependent variables move as an independent one rises. */
  column(independent: number): Line<T>;
  /** Minus a dependent variable's rate in each independent one that has room, but the shift. */
  row(dependent: number): Line<T>;
  /** The column of the shift, where that may move. */
  readonly drive?: Line<T>;
}

/** Where the pivots ended. Nothing of it is checked. */
export interface Proposal {
  /** The independent variables that follow from the others, and as many dependent ones that are held. */
  readonly solved: readonly number[];
  readonly held: readonly number[];
  /** The variables that have come to rest on a limit, with its direction. */
  readonly resting: ReadonlyMap<number, number>;
  /** A variable that can move for ever. */
  readonly endless?: Move;
}

/** A variable, and the direction that it moves in. */
interface Move {
  readonly variable: number;
  readonly way: number;
}

/**
 * The primal simplex method in plain doubles, on lines of the optimal tableau. Its basis has only the
 * rows that are held at a limit, so that it is small enough for an explicit inverse.
 */
export class Steering<T> {
  private readonly moves: Float64Array;
  private readonly rates: RoughSum;
  private question!: Question<T>;
  private held: number[] = [];
  private solved: number[] = [];
  /** For each solved variable, its rates in the held ones. */
  private inverse: number[][] = [];
  private resting = new Map<number, number>();
  private inverted = 0;

  constructor(private readonly shift: number) {
    [this.moves, this.rates] = [new Float64Array(shift + 1), new RoughSum(shift + 1)];
  }

  /** The entries passed over so far. */
  get effort(): number {
    return this.rates.effort + this.inverted;
  }

  propose(question: Question<T>, mayPivot: () => boolean): Proposal {
    [this.question, this.held, this.solved, this.inverse] = [question, [], [], []];
    this.resting = new Map();
    this.moves.fill(0);
    let endless: Move | undefined;
    for (let next; !endless && (next = this.mostGainful()) && mayPivot();)
      if (!this.follow(next)) endless = next;
    const { held, solved, resting } = this;
    return { solved, held, resting, endless };
  }

  private mostGainful(): Move | undefined {
    const { rates, held, solved, question, shift } = this;
    const { half, gradient, way, drive } = question;
    const weights = this.inHeld(solved.map((v) => way * gradient.roughRate(v)));
    rates.clear();
    rates.add(gradient, way);
    held.forEach((row, i) => {
      if (weights[i] === 0) return;
      rates.add(question.row(row), weights[i]);
      rates.addTerm(row, weights[i]);
      if (drive) rates.addTerm(shift, -weights[i] * drive.roughRate(row));
    });
    for (const v of solved) rates.value[v] = 0;
    rates.dropCancelled();
    let [found, largest] = [-1, 0];
    for (let k = 0; k < rates.count; k++) {
      const v = rates.variables[k];
      const gain = rates.value[v];
      if (Math.abs(gain) <= largest || this.moves[v] === (gain > 0 ? half.up : half.down)[v])
        continue;
      found = v;
      largest = Math.abs(gain);
    }
    return found < 0 ? undefined : { variable: found, way: Math.sign(rates.value[found]) };
  }

  /** Moves a variable until one blocks. False if none does. */
  private follow(move: Move): boolean {
    const { variable: entering, way } = move;
    const { rates, moves, held, solved, question, resting } = this;
    const released = held.indexOf(entering);
    rates.clear();
    if (released < 0) rates.add(question.column(entering), way);
    const column =
      released < 0 ? this.undoing(rates.value) : this.inverse.map((line) => way * line[released]);
    solved.forEach((v, p) => {
      if (column[p] === 0) return;
      rates.add(question.column(v), column[p]);
      rates.addTerm(v, column[p]);
    });
    for (const row of held) rates.value[row] = 0;
    rates.addTerm(entering, way);
    rates.dropCancelled();

    const { leaving, step } = this.ratioTest();
    if (leaving < 0) return false;
    const rate = rates.value[leaving];
    if (step > 0)
      for (let k = 0; k < rates.count; k++) {
        const v = rates.variables[k];
        moves[v] = plus(moves[v], step * rates.value[v]);
      }
    moves[leaving] = (rate > 0 ? question.half.up : question.half.down)[leaving];
    resting.delete(entering);
    resting.set(leaving, Math.sign(rate));
    if (leaving !== entering) this.exchange(move, leaving, column);
    return true;
  }

  /** The moves of the solved variables that take these changes of the held ones back. */
  private undoing(changes: Float64Array): number[] {
    const { held, inverse } = this;
    const column = inverse.map(() => 0);
    held.forEach((row, i) => {
      const change = changes[row];
      if (change === 0) return;
      for (let p = 0; p < column.length; p++) column[p] = plus(column[p], -change * inverse[p][i]);
      this.inverted += column.length;
    });
    return column;
  }

  /** The first variable to meet a limit; among ties, the steepest. */
  private ratioTest(): { leaving: number; step: number } {
    const { variables, value: rates, count } = this.rates;
    const { up, down } = this.question.half;
    const moved = this.moves;
    let [leaving, step, steepest] = [-1, Infinity, 0];
    for (let k = 0; k < count; k++) {
      const v = variables[k];
      const rate = rates[v];
      const size = Math.abs(rate);
      const room = rate > 0 ? plus(up[v], -moved[v]) : plus(moved[v], -down[v]);
      if (size === 0 || room === Infinity || room > (1 + TIED) * step * size) continue;
      const own = Math.max(room, 0) / size;
      if (own >= (1 - TIED) * step && size <= steepest) continue;
      leaving = v;
      step = own;
      steepest = size;
    }
    this.rates.effort += 2 * count;
    return { leaving, step };
  }

  /**
   * One step of Gauss–Jordan elimination. An independent variable that enters becomes solved, and a
   * dependent one that leaves becomes held; a solved one that leaves and a held one that enters drop out.
   *
   * @param column The rates of the solved variables in the move.
   */
  private exchange({ variable: entering, way }: Move, leaving: number, column: number[]): void {
    const { held, solved, inverse, question } = this;
    const [released, rate] = [held.indexOf(entering), this.rates.value[leaving]];
    const position = solved.indexOf(leaving);
    // How `leaving` moves with the held variables.
    const line =
      position < 0
        ? this.inHeld(solved.map((v) => question.column(v).roughRate(leaving)))
        : inverse[position].slice();
    if (released < 0) {
      solved.push(entering);
      inverse.push(held.map(() => 0));
      column.push(way);
    }
    inverse.forEach((each, p) => {
      this.addMultiple(each, line, -column[p] / rate);
      if (position < 0) each.push(column[p] / rate);
    });
    if (position < 0) held.push(leaving);
    else for (const list of [solved, inverse]) list.splice(position, 1);
    if (released >= 0) for (const list of [held, ...inverse]) list.splice(released, 1);
  }

  /** The rates in the held variables of a function that has these in the solved ones. */
  private inHeld(rates: readonly number[]): number[] {
    const sum = rates.map(() => 0);
    rates.forEach((rate, p) => this.addMultiple(sum, this.inverse[p], rate));
    return sum;
  }

  private addMultiple(sum: number[], line: readonly number[], factor: number): void {
    if (factor === 0) return;
    for (let i = 0; i < sum.length; i++) sum[i] = plus(sum[i], factor * line[i]);
    this.inverted += sum.length;
  }
}
