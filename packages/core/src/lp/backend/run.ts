import { messageOf } from "../../model/errors";
import type { GivenPlan } from "../../model/given-plan";
import type { StartingBasis } from "../../model/model";
import { WORK } from "../../numeric/budgets";
import type { Field } from "../../numeric/field";
import { tracked } from "../../numeric/tracked/tracked";
import type { Basis, LinearProgram } from "../program/program";
import { budgeted, shareOf, wholeAllowance, type Allowance } from "./allowance";
import { NoAnswer, OutOfTime, reasonFields, type Reason } from "./reasons";
import {
  stallLimit,
  workOn,
  type Hints,
  type IntegerSolver,
  type LPResult,
  type LPSolver,
  type SolveOptions,
} from "./solver";

/** How far long work has come. */
export interface Progress {
  /** What is being done, in words for a person. */
  readonly phase: string;
  readonly done?: number;
  readonly total?: number;
  /** The bracket on d_w so far, during the sign search. */
  readonly lower?: number;
  readonly upper?: number;
}

/** What every computation takes. */
export interface RunOptions<T = number> {
  readonly solver: LPSolver<T>;
  /**
   * Loads an exact backend, such as `() => createExact({ start: solver })`. It is called only when
   * doubles leave something open, which it then settles within the same time limit.
   */
  readonly fallback?: () => LPSolver<unknown> | Promise<LPSolver<unknown>>;
  /**
   * For a model with `integers`: solves the integer program within `nominalTimeLimit`, and asks the
   * question of the LP that is left with those values kept. `true` uses the MIP solver of `solver`;
   * where that has none, give a backend that has.
   */
  readonly fixIntegers?: boolean | LPSolver<unknown>;
  /** For the questions that choose integers anew: a backend with a MIP solver, if `solver` has none. */
  readonly integerSolver?: LPSolver<unknown>;
  /**
   * Names or globs of decisions that cannot be changed once the errors show. They stay at their
   * optimal values, which are certain, and the rest adapt. `protect` chooses them instead.
   */
  readonly keep?: readonly string[];
  /**
   * Your own values for some decisions, such as from `readPlan`. They are kept at these values, or
   * with `keep` only those that it names. `protect` then judges this plan, and chooses no other.
   */
  readonly plan?: GivenPlan;
  /** Where the model's own solve starts, such as from `readBasis`. It never changes the optimum. */
  readonly basis?: StartingBasis;
  /** Adds `solution` to the result. */
  readonly solution?: boolean;
  /** Seconds beyond the nominal solve; 60 by default. */
  readonly timeLimit?: number;
  /** Seconds for the nominal solve; by default 600, or `timeLimit` if that is given, but at least 5. */
  readonly nominalTimeLimit?: number;
  /** When it fires, the call rejects with its reason. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

/** Milliseconds of work after which the event loop gets a turn, so that a signal can fire. */
const YIELD_EVERY = 50;
/** A solve is timed by the clock where that promises this many times the pivots that its budget buys. */
const AHEAD = 1.25;

/** What all the stages of one computation share. */
interface Ledger {
  readonly began: number;
  spent: number;
  /** The part of `spent` that stages did beyond their budgets. It is not taken from later ones. */
  overtime: number;
  lastYield: number;
  timedOut?: boolean;
  outOfMemory?: boolean;
}

/**
 * One computation's backend, budget, signal and progress. The time limit sets a budget of work,
 * which stages share. One that is unfinished when its work is spent goes on for its share of the
 * time. The clock decides nothing but where work ends, and `timedOut` then says so.
 */
export class Run<T> {
  readonly solver: LPSolver<unknown>;
  /** The backend's own field if that is exact, and else `tracked`. */
  readonly field: Field<T>;
  private readonly limits: Allowance;

  constructor(
    private readonly options: RunOptions<unknown> & { readonly field?: Field<unknown> },
    limits: number | Allowance,
    private readonly ledger: Ledger = {
      began: performance.now(),
      spent: 0,
      overtime: 0,
      lastYield: performance.now(),
    },
    /** Why parts of the result are missing or less than exact. */
    readonly reasons: Reason[] = [],
  ) {
    this.solver = options.solver;
    this.field = (
      options.solver.field.exact ? options.solver.field : (options.field ?? tracked)
    ) as Field<T>;
    this.limits = typeof limits === "number" ? wholeAllowance(limits, this.counted) : limits;
  }

  /** The MIP solver of the backend that `fixIntegers` names, or else of the run's own. */
  get integerSolver(): IntegerSolver | undefined {
    const { fixIntegers } = this.options;
    return (typeof fixIntegers === "object" ? fixIntegers : this.solver).integer;
  }

  get spent(): number {
    return this.ledger.spent;
  }

  /** The work to plan with. */
  get workLeft(): number {
    return Math.max(this.budgetLeft, this.limits.reserve);
  }

  /** The time limit that the run was given. */
  get seconds(): number {
    return this.limits.seconds;
  }

  /** Whether the clock has ended any stage. */
  get timedOut(): boolean {
    return this.ledger.timedOut === true;
  }

  get outOfMemory(): boolean {
    return this.ledger.outOfMemory === true;
  }

  /** Whether the result lacks something that more time would give. */
  get isCutShort(): boolean {
    return this.reasons.some(({ code }) => code === "time-limit");
  }

  /** What a backend is to be told. */
  get solveOptions(): Pick<SolveOptions, "timeLimit" | "signal"> {
    const left = Math.max(0, this.limits.deadline - performance.now()) / 1000;
    return { timeLimit: left === Infinity ? undefined : left, signal: this.options.signal };
  }

  /** A stage that may use this share of the work left, and then of the time. */
  share(fraction: number): Run<T> {
    return this.within(shareOf(this.limits, fraction, this.counted));
  }

  /**
   * A stage that is worth this share of the work left and no more, nor more than `most`: the result
   * is whole without it, or has another way.
   */
  attempt(fraction: number, most = Infinity): Run<T> {
    const work = Math.min(fraction * this.workLeft, most);
    return this.within(budgeted(this.limits, work, this.counted));
  }

  /** The same computation, which the clock ends sooner, but by no more than half of what is left. */
  endingEarly(seconds: number): Run<T> {
    const { deadline } = this.limits;
    const sooner = Math.min(1000 * seconds, Math.max(0, deadline - performance.now()) / 2);
    return this.within({ ...this.limits, deadline: deadline - sooner });
  }

  /**
   * A new start in the time that is left, where each stage may take all of it. Undefined if less is
   * left than has been used, for it must do that work again.
   */
  restarted(): Run<T> | undefined {
    const { deadline, seconds } = this.limits;
    if (deadline - performance.now() < (1000 * seconds) / 2) return undefined;
    const limits = { ...wholeAllowance(seconds, 0), deadline, sharesTime: false };
    return new Run(this.options, limits);
  }

  /** The same computation with a time limit that starts now. */
  renewed(seconds: number): Run<T> {
    return new Run(this.options, seconds, this.ledger, this.reasons);
  }

  /** The same computation on another backend. */
  on<E>(solver: LPSolver<E>): Run<E> {
    return new Run({ ...this.options, solver }, this.limits, this.ledger, this.reasons);
  }

  /** The same computation on the exact `fallback`, if one loads. The MIP solver stays the same. */
  async inFractions(): Promise<Run<unknown> | undefined> {
    const { fallback, fixIntegers } = this.options;
    const solver = fallback && (await loadFallback(fallback).catch(() => undefined));
    const proposer = typeof fixIntegers === "object" ? fixIntegers : this.solver;
    const options = solver && { ...this.options, solver, fixIntegers: proposer };
    return options && new Run(options, this.limits, this.ledger);
  }

  /** The same computation in a solved model's own copy of `tracked`. */
  over(field: Field<T>): Run<T> {
    return new Run({ ...this.options, field }, this.limits, this.ledger, this.reasons);
  }

  /** The same computation with a list of reasons of its own. */
  apart(): Run<T> {
    return new Run(this.options, this.limits, this.ledger);
  }

  /** The two fields in which a result gives a reason. The run keeps it, for `ask` to act on. */
  disclose(reason?: Reason): ReturnType<typeof reasonFields> {
    if (reason) this.reasons.push(reason);
    return reasonFields(reason);
  }

  report(progress: Progress): void {
    this.options.onProgress?.(progress);
  }

  /**
   * Long loops call this, with the work that they have done without the backend. It rejects once
   * the signal has fired, the stage has had its work and its turn, or the time is up.
   */
  async checkpoint(work = 0): Promise<void> {
    const { ledger } = this;
    this.charge(work);
    if (performance.now() - ledger.lastYield > YIELD_EVERY) {
      await new Promise((resolve) => (globalThis.setImmediate ?? setTimeout)(resolve));
      ledger.lastYield = performance.now();
    }
    this.options.signal?.throwIfAborted();
    if (this.limits.isStage && this.budgetLeft < 1 && this.turnLeft === 0) throw this.ended();
    if (performance.now() >= this.limits.deadline) throw this.endedByClock();
  }

  /** Notes that a backend has run into the time limit. */
  endedByClock(): OutOfTime {
    this.ledger.timedOut = true;
    return new OutOfTime();
  }

  /** Rejects if neither the budget nor the time would do for this much work. */
  assertAffords(work: number): void {
    if (work > Math.max(this.workLeft, WORK.perSecond * this.turnLeft)) throw this.ended();
  }

  /** The backend's own, unchecked answer. Algorithms use `solveProgram` instead. */
  async callBackend<E>(
    program: LinearProgram<E>,
    basis?: Basis,
    hints?: Hints,
  ): Promise<LPResult<E>> {
    await this.checkpoint();
    const { perSolve, perPivot } = workOn(program);
    const affordable = this.limits.isStage ? this.budgetLeft / this.inField(perPivot) : Infinity;
    // Exact pivots cannot cycle.
    const stall = this.field.exact ? Infinity : stallLimit(program);
    const solve = async (pivots: number, limits: SolveOptions): Promise<LPResult<E>> => {
      const iterationLimit = pivots < 2 ** 31 ? Math.ceil(pivots) : undefined;
      let result: LPResult<E>;
      try {
        const solver = this.solver as LPSolver<E>;
        result = await solver.solve(program, { ...hints, ...limits, iterationLimit });
      } catch (error) {
        result = { status: "error", message: messageOf(error) };
      }
      limits.signal?.throwIfAborted();
      // A backend that does not count is taken to pivot once for each row.
      const { iterations = program.rowLower.length } = result;
      this.charge(perSolve + perPivot * iterations);
      if (result.status === "error" && result.outOfMemory) this.ledger.outOfMemory = true;
      if (result.status !== "limit" || (result.iterations ?? 0) < stall) return result;
      const message = `it stalls after ${Math.ceil(stall)} pivots`;
      return { status: "error", message, basis: result.basis };
    };
    const untilTurnEnds = (from?: Basis): Promise<LPResult<E>> =>
      solve(stall, { ...this.solveOptions, basis: from, timeLimit: this.turnLeft });
    // A warm solve can go on from where its budget ends. A cold one cannot, so it gets the limit
    // that should come later.
    if (affordable < stall && (basis ? affordable === 0 : this.isAhead)) {
      const result = await untilTurnEnds(basis);
      if (result.status !== "limit") return result;
      if ((result.iterations ?? Infinity) >= affordable) throw this.endedByClock();
    }
    let result = await solve(Math.min(affordable, stall), { ...this.solveOptions, basis });
    if (result.status === "limit" && (result.iterations ?? -1) >= affordable) {
      if (this.turnLeft === 0) throw this.ended();
      result = await untilTurnEnds(basis && (result.basis ?? basis));
    }
    if (result.status === "limit") throw this.endedByClock();
    return result;
  }

  private within(limits: Allowance): Run<T> {
    return new Run(this.options, limits, this.ledger, this.reasons);
  }

  private get counted(): number {
    return this.ledger.spent - this.ledger.overtime;
  }

  private get budgetLeft(): number {
    return Math.max(this.limits.end - this.counted, 0);
  }

  /** The seconds for which work may go on beyond its budget. */
  private get turnLeft(): number {
    const { turnEnd = 0, deadline } = this.limits;
    return Math.max(0, Math.min(turnEnd, deadline) - performance.now()) / 1000;
  }

  /** Whether the turn will outlast the budget, at the pace so far. */
  private get isAhead(): boolean {
    const seconds = (performance.now() - this.ledger.began) / 1000;
    return this.turnLeft * this.spent > AHEAD * this.budgetLeft * seconds;
  }

  /** The end of a stage whose budget is spent. On a faster machine it might have gone on. */
  private ended(): OutOfTime {
    return this.limits.turnEnd === undefined ? new OutOfTime() : this.endedByClock();
  }

  /** Counts work that has been done. */
  charge(work: number): void {
    const { ledger, limits } = this;
    const done = this.inField(work);
    if (limits.isStage && limits.turnEnd !== undefined)
      ledger.overtime += Math.max(0, done - this.budgetLeft);
    ledger.spent += done;
  }

  private inField(work: number): number {
    return this.field.exact ? WORK.exactFactor * work : work;
  }
}

const loadedFallbacks = new WeakMap<object, LPSolver<unknown>>();

export async function loadFallback(
  load: NonNullable<RunOptions["fallback"]>,
): Promise<LPSolver<unknown>> {
  const solver = loadedFallbacks.get(load) ?? (await load());
  loadedFallbacks.set(load, solver);
  return solver;
}

/** The result of `work`, or undefined when the time runs out first. */
export function unlessOutOfTime<R>(work: Promise<R>): Promise<R | undefined> {
  return unlessNoAnswer(work, OutOfTime);
}

/** The result of `work`, or undefined when it has none, for whatever reason. */
export async function unlessNoAnswer<R>(
  work: Promise<R>,
  kind: typeof NoAnswer = NoAnswer,
): Promise<R | undefined> {
  try {
    return await work;
  } catch (error) {
    if (error instanceof kind) return undefined;
    throw error;
  }
}

/** Why `work` had no answer, if it had none. It rejects when the time runs out. */
export async function failureOf(work: () => unknown): Promise<Reason | undefined> {
  try {
    await work();
    return undefined;
  } catch (error) {
    if (error instanceof NoAnswer && !(error instanceof OutOfTime)) return error;
    throw error;
  }
}
