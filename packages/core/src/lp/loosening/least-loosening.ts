// The feasibility relaxation. With an elastic variable eₖ ≥ 0 for each limit that may give way,
//
//     minimise Σ eₖ / sizeₖ   subject to   lower − e ≤ Ax ≤ upper + e,
//
// first over the limits that give way last, then over those before them, and in the end the model's
// own cost, each among the optima of the step before.
import type { Field, Vector } from "../../numeric/field";
import { toElement } from "../../numeric/literals/numbers";
import { toDouble } from "../../numeric/literals/scalars";
import { vectorOf } from "../../numeric/sparse";
import { TOLERANCE } from "../../numeric/tolerances";
import { hasSixDigits, type Tracked } from "../../numeric/tracked/tracked";
import { ILL_CONDITIONED, NoAnswer, OutOfTime, type Reason } from "../backend/reasons";
import type { Run } from "../backend/run";
import { withPricedFixed, type Vertex } from "../basis/vertex";
import { uncheckedBasis } from "../doubles/checked-solve";
import type { IntegerProgram } from "../integers/plans";
import { searchIntegers } from "../integers/search";
import { withRows } from "../program/added-rows";
import { variableCount, type Basis, type LinearProgram } from "../program/program";
import { solveProgram } from "../solve/solve";
import { elasticLimits } from "./elastic-limits";
import { limitOf, SIDES, type GiveWay, type VariableLimit } from "./give-way";

/** A limit, and how far out it must move. */
export interface Loosened<T> extends VariableLimit {
  readonly to: T;
}

export interface Loosening<T> {
  /** In the model's order, rows first. Empty if the program is feasible. */
  readonly changes: readonly Loosened<T>[];
  /** Of the original program, near the point that it reaches. */
  readonly basis?: Basis;
  /** Why a smaller loosening may do. */
  readonly notLeast?: Reason;
  /** Why one that is as small may have a better optimum. */
  readonly notBest?: Reason;
  /** False where it is only the MIP solver's word that no other whole values do better. */
  readonly proved: boolean;
}

/** The limits that may give way are not enough. */
export interface NoLoosening {
  readonly changes?: undefined;
  readonly proved: boolean;
}

/** A minimum, with its program narrowed to the points that attain it. */
interface Step<T> {
  readonly vertex: Vertex<T>;
  readonly optima: () => LinearProgram<T>;
  readonly proved: boolean;
  readonly stopped?: Reason;
}

/** Throws `NoAnswer` unless it finds some loosening that is enough, or that there is none. */
export async function leastLoosening<T>(
  run: Run<T>,
  problem: IntegerProgram<T>,
  rules: GiveWay,
): Promise<Loosening<T> | NoLoosening> {
  const byRank: VariableLimit[][] = [];
  for (let variable = 0; variable < variableCount(problem.program); variable++) {
    for (const side of SIDES) {
      const rank = rules.rank({ variable, side });
      if (rank < Infinity) (byRank[rank] ??= []).push({ variable, side });
    }
  }
  const groups = byRank.filter(() => true);
  let found: Loosening<T> | NoLoosening = { proved: true };
  // The first group is nearly always enough, and its program is the smallest.
  for (let count = Math.min(1, groups.length); count <= groups.length && !found.changes; count++) {
    const next = await loosenInTurn(run, problem, rules, groups.slice(0, count));
    found = { ...next, proved: found.proved && next.proved };
  }
  return found;
}

async function loosenInTurn<T>(
  run: Run<T>,
  { program: original, integers }: IntegerProgram<T>,
  rules: GiveWay,
  groups: readonly (readonly VariableLimit[])[],
): Promise<Loosening<T> | NoLoosening> {
  const { field } = run;
  const n = original.cost.length;
  const { program, limits, originalBasis } = elasticLimits(field, original, groups.flat());
  const costOf = (group: readonly VariableLimit[] = []): Vector<T> => {
    const weights = weightsOf(field, group, rules);
    return vectorOf(field, program.cost.length, (j) => weights.get(limits[j - n]) ?? field.zero);
  };
  const [last, ...earlier] = groups.toReversed();
  run.report({ phase: "finding the least loosening" });
  const own = vectorOf(field, program.cost.length, (j) => (j < n ? original.cost[j] : field.zero));
  const [penalty, penalised] = [TOLERANCE.looseningPenalty * rules.objectiveSize, new Set(last)];
  const start =
    integers.length === 0 && penalty > 0 && penalty < Infinity
      ? await penalisedBasis(run, { ...program, cost: own }, (j) =>
          penalised.has(limits[j - n]) ? penalty / toDouble(rules.size(limits[j - n])) : 0,
        )
      : undefined;
  const first = await minimise(
    run,
    { program: { ...program, cost: costOf(last) }, integers },
    start,
  );
  if (!("vertex" in first)) return first;
  let step = first;
  let { proved } = first;
  /** Gives the reason why that step was not finished. The point before it then stands. */
  const advance = async (cost: Vector<T>): Promise<Reason | undefined> => {
    try {
      const next = await minimise(
        run,
        { program: { ...step.optima(), cost }, integers },
        step.vertex.basis,
      );
      // An unbounded model is so after every loosening.
      if (!("vertex" in next)) return next.isUnbounded ? undefined : ILL_CONDITIONED;
      step = next;
      proved &&= next.proved;
      return next.stopped;
    } catch (error) {
      if (error instanceof NoAnswer) return error;
      throw error;
    }
  };
  const changesNow = (): Loosened<T>[] =>
    limits.flatMap((limit, k) => {
      const by = step.vertex.value[n + k];
      if (field.sign(by) === 0) return [];
      const from = toElement(field, limitOf(rules.model, limit));
      return { ...limit, to: limit.side === "lower" ? field.sub(from, by) : field.add(from, by) };
    });
  let notLeast = first.stopped;
  for (const group of earlier) notLeast ??= await advance(costOf(group));
  if (changesNow().length === 0) return { changes: [], proved: true };
  run.report({ phase: "finding the best optimum after it" });
  const notBest = notLeast ?? (await advance(own));
  if (limits.some((_, k) => !hasSixDigits(field, step.vertex.value[n + k])))
    notLeast ??= ILL_CONDITIONED;
  const position = ({ variable }: VariableLimit): number =>
    variable < n ? variable + variableCount(original) : variable;
  return {
    changes: changesNow().sort((a, b) => position(a) - position(b)),
    basis: integers.length === 0 ? originalBasis(step.vertex.basis) : undefined,
    notLeast,
    notBest,
    proved,
  };
}

/**
 * With no costs on the model's own columns, nearly every pivot is a tie, and a backend can wander
 * for long. With those costs and a high penalty on the limits it takes about as long as on a
 * feasible model, and mostly ends where all the steps do.
 */
async function penalisedBasis<T>(
  run: Run<T>,
  program: LinearProgram<T>,
  penaltyOf: (column: number) => number,
): Promise<Basis | undefined> {
  const { field, solver } = run;
  if (field.exact || !solver.capabilities.warmStart) return undefined;
  const cost = vectorOf(field, program.cost.length, (j) =>
    field.add(program.cost[j], field.fromNumber(penaltyOf(j))),
  );
  return uncheckedBasis(
    run as Run<unknown> as Run<Tracked>,
    { ...program, cost } as LinearProgram<Tracked>,
  );
}

/** 1 / size, times a power of ten that brings the middle one near 1, since backends ignore tiny costs. */
export function weightsOf<T>(
  field: Field<T>,
  limits: readonly VariableLimit[],
  rules: GiveWay,
): Map<VariableLimit, T> {
  const sizes = limits.map((limit) => rules.size(limit));
  const sorted = Float64Array.from(sizes, toDouble).sort();
  const middle = Math.min(sorted[sorted.length >> 1], sorted[0] * TOLERANCE.tame.costs[2]) || 1;
  const unit = field.parse(`1e${Math.floor(Math.log10(middle))}`);
  const known = new Map(
    [...new Set(sizes)].map((size) => [size, field.div(unit, toElement(field, size))]),
  );
  return new Map(limits.map((limit, k) => [limit, known.get(sizes[k]) as T]));
}

async function minimise<T>(
  run: Run<T>,
  { program, integers }: IntegerProgram<T>,
  start?: Basis,
): Promise<Step<T> | (NoLoosening & { readonly isUnbounded: boolean })> {
  const { field } = run;
  if (integers.length === 0) {
    const vertex = await solveProgram(run, program, { start });
    if (vertex.status !== "optimal")
      return { proved: true, isUnbounded: vertex.status === "unbounded" };
    return { vertex, proved: true, optima: () => withPricedFixed(field, program, vertex) };
  }
  const found = await searchIntegers(run, program, integers);
  const { status, proved } = found;
  if (status === "infeasible" || status === "unbounded")
    return { proved, isUnbounded: status === "unbounded" };
  if (found.status !== "feasible")
    throw status === "limit"
      ? new OutOfTime()
      : new NoAnswer(found.reason.code, found.reason.message);
  const { vertex, stopped } = found;
  // Integer programs have no duals to name their optima by, so a row holds the minimum.
  const terms = Array.from(program.cost, (cost, j) => [j, cost] as const);
  const optima = (): LinearProgram<T> =>
    withRows(field, program, [{ terms, lower: -Infinity, upper: vertex.objective }]);
  return { vertex, proved, stopped, optima };
}
