import { messageOf } from "../../model/errors";
import type { GivenPlan } from "../../model/given-plan";
import type { StartingBasis } from "../../model/model";
import { WORK } from "../../numeric/budgets";
import type { Field } from "../../numeric/field";
import { tracked } from "../../numeric/tracked/tracked";
import { sizeOf, type Basis, type LinearProgram } from "../program/program";
import { NoAnswer, OutOfTime, reasonFields, type Reason } from "./reasons";
import {
  stallLimit,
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
const TURN = 50;
/** When the clock ends a run, each stage has this share of the limit to hand in what it found. */
const WRAP_UP = 0.04;
/** A run that has spent its budget goes on until the clock ends it, as if this share were left. */
const RESERVE = 0.1;

/** What all the stages of one computation share. */
interface Ledger {
  spent: number;
  lastTurn: number;
  timedOut?: boolean;
  outOfMemory?: boolean;
}

interface Limits {
  readonly seconds: number;
  readonly deadline: number;
  /** The work at which the budget is spent. */
  readonly end: number;
  /** Only a stage stops there. */
  readonly isStage: boolean;
}

/**
 * One computation's backend, budget, signal and progress. The time limit sets a budget of work,
 * which alone decides what each stage computes. The clock only ends the run, and `timedOut` says so.
 */
export class Run<T> {
  readonly solver: LPSolver<unknown>;
  /** The backend's own field if that is exact, and else `tracked`. */
  readonly field: Field<T>;
  private readonly limits: Limits;

  constructor(
    private readonly options: RunOptions<unknown> & { readonly field?: Field<unknown> },
    limits: number | Limits,
    private readonly ledger: Ledger = { spent: 0, lastTurn: performance.now() },
    /** Why parts of the result are missing or less than exact. */
    readonly reasons: Reason[] = [],
  ) {
    this.solver = options.solver;
    this.field = (
      options.solver.field.exact ? options.solver.field : (options.field ?? tracked)
    ) as Field<T>;
    this.limits =
      typeof limits === "number"
        ? {
            seconds: limits,
            deadline: performance.now() + 1000 * limits,
            end: ledger.spent + WORK.perSecond * limits,
            isStage: false,
          }
        : limits;
  }

  /** The MIP solver of the backend that `fixIntegers` names, or else of the run's own. */
  get integerSolver(): IntegerSolver | undefined {
    const { fixIntegers } = this.options;
    return (typeof fixIntegers === "object" ? fixIntegers : this.solver).integer;
  }

  get spent(): number {
    return this.ledger.spent;
  }

  get workLeft(): number {
    const { end, seconds, isStage } = this.limits;
    return Math.max(end - this.spent, isStage ? 0 : RESERVE * WORK.perSecond * seconds);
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

  /** A stage that may use this share of the work left, and no more than `most`. */
  share(fraction: number, most = Infinity): Run<T> {
    const { seconds, deadline } = this.limits;
    const limits = {
      seconds,
      deadline: deadline === Infinity ? deadline : deadline - 1000 * WRAP_UP * seconds,
      end: this.spent + Math.min(fraction * this.workLeft, most),
      isStage: true,
    };
    return new Run(this.options, limits, this.ledger, this.reasons);
  }

  /** The same computation, which the clock ends sooner, but by no more than half of what is left. */
  endingEarly(seconds: number): Run<T> {
    const { deadline } = this.limits;
    const sooner = Math.min(1000 * seconds, Math.max(0, deadline - performance.now()) / 2);
    const limits = { ...this.limits, deadline: deadline - sooner };
    return new Run(this.options, limits, this.ledger, this.reasons);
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
   * the signal has fired, the stage's work is spent or the time is up.
   */
  async checkpoint(work = 0): Promise<void> {
    const { ledger } = this;
    this.charge(work);
    if (performance.now() - ledger.lastTurn > TURN) {
      await new Promise((resolve) => (globalThis.setImmediate ?? setTimeout)(resolve));
      ledger.lastTurn = performance.now();
    }
    this.options.signal?.throwIfAborted();
    if (this.limits.isStage && this.workLeft === 0) throw new OutOfTime();
    if (performance.now() >= this.limits.deadline) throw this.endedByClock();
  }

  /** Notes that a backend has run into the time limit. */
  endedByClock(): OutOfTime {
    this.ledger.timedOut = true;
    return new OutOfTime();
  }

  /** The backend's own, unchecked answer. Algorithms use `solveProgram` instead. */
  async callBackend<E>(program: LinearProgram<E>, basis?: Basis): Promise<LPResult<E>> {
    await this.checkpoint();
    const size = Math.min(sizeOf(program), Math.sqrt(WORK.largeSize * sizeOf(program)));
    const perPivot = WORK.perPivot.fixed + WORK.perPivot.ofSize * size;
    const affordable = this.limits.isStage ? this.workLeft / this.inField(perPivot) : Infinity;
    // Exact pivots cannot cycle.
    const stall = this.field.exact ? Infinity : stallLimit(program);
    const most = Math.ceil(Math.min(affordable, stall));
    const options = {
      ...this.solveOptions,
      basis,
      iterationLimit: most < 2 ** 31 ? most : undefined,
    };
    let result: LPResult<E>;
    try {
      result = await (this.solver as LPSolver<E>).solve(program, options);
    } catch (error) {
      result = { status: "error", message: messageOf(error) };
    }
    options.signal?.throwIfAborted();
    // A backend that does not count is taken to pivot once for each row.
    const { iterations = program.rowLower.length } = result;
    this.charge(WORK.perSolve + size + perPivot * iterations);
    if (result.status === "error" && result.outOfMemory) this.ledger.outOfMemory = true;
    if (result.status !== "limit") return result;
    if (!(result.iterations !== undefined && iterations >= most)) throw this.endedByClock();
    if (affordable < stall) throw new OutOfTime();
    return { status: "error", message: `it stalls after ${most} pivots`, basis: result.basis };
  }

  private charge(work: number): void {
    this.ledger.spent += this.inField(work);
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
