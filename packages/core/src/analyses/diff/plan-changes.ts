import { unlessNoAnswer, type Run } from "../../lp/backend/run";
import { moveTowards } from "../../lp/faces/nearest";
import { OptimalSets } from "../../lp/faces/optimal-sets";
import { isConstantColumn } from "../../model/constant-column";
import type { Field } from "../../numeric/field";
import { groupedBy } from "../../numeric/groups";
import { vectorOf } from "../../numeric/sparse";
import { sum, sumOfSizes } from "../../numeric/sums";
import { TOLERANCE } from "../../numeric/tolerances";
import { trackedField } from "../../numeric/tracked/tracked";
import { noiseOf } from "../../parametric/between/aumann-shapley";
import type { Between, SolvedStation } from "../../parametric/between/between";
import type { IntegerValues } from "../../parametric/path/pieces";
import { labelOfAlike, MOST_APART, withoutNumbers } from "../../uncertainty/differences/alike";
import { withSteps } from "../../uncertainty/differences/steps";
import { leadingDecisions } from "../decisions/leading";
import { aboutColumn, type Sum } from "../decisions/selection";
import type { End } from "./ends";
import type { ChangedValue, Diff } from "./types";

/** How the plan moves, to the new optimum that is nearest to the old plan if that is found in time. */
export async function planChanges<T>(
  run: Run<T>,
  between: Between<T>,
  old: End,
  next: End,
): Promise<Pick<Diff, "changes" | "totals" | "nearest">> {
  run.report({ phase: "finding the nearest of the new optima" });
  const nearest = await unlessNoAnswer(nearestPlan(run, between, old, next));
  const { model } = between.differences.union;
  const plan = model.colNames.flatMap((_, j) => {
    if (isConstantColumn(model, j)) return [];
    const [value, after] = [old.plan[j], (nearest ?? next.plan)[j]];
    const integer = old.integers.has(j) || next.integers.has(j);
    return { ...aboutColumn(model, j), value, to: areSame(value, after) ? value : after, integer };
  });
  const totals = [...groupedBy(plan, ({ name }) => withoutNumbers(name)).values()]
    .flatMap((alike) =>
      alike.length > MOST_APART && alike.length < plan.length ? [alike] : alike.map((one) => [one]),
    )
    .map((alike) => {
      // Flows in both directions can cancel.
      const noise =
        TOLERANCE.diff.sameValue * sumOfSizes(alike.flatMap(({ value, to }) => [value, to]));
      const [from, to] = (["value", "to"] as const)
        .map((key) => sum(alike.map((one) => one[key])))
        .map((total) => (Math.abs(total) > noise ? total : 0));
      const cost = sumOfSizes(alike.map(({ cost = 0 }) => cost)) / alike.length;
      return {
        ...{
          ...alike[0],
          name: labelOfAlike(alike.map(({ name }) => name)),
          cost,
          count: alike.length,
        },
        ...{ value: from, to: Math.abs(to - from) > noise ? to : from },
      };
    });
  return {
    changes: leading(plan).map(changed),
    totals: leading(totals).map((total) => ({ ...changed(total), count: total.count })),
    nearest: nearest !== undefined,
  };
}

type Moved = Sum["about"] & {
  readonly value: number;
  readonly to: number;
  readonly integer: boolean;
};

function leading<One extends Moved>(plan: readonly One[]): One[] {
  return leadingDecisions(plan, ({ value, to }) => to - value).sort(
    (a, b) => Number(b.integer) - Number(a.integer),
  );
}

function changed({ name, value, to, integer }: Moved): ChangedValue & { integer?: true } {
  return { name, from: value, to, ...(integer && { integer }) };
}

function areSame(a: number, b: number): boolean {
  return Math.abs(a - b) <= TOLERANCE.diff.sameValue * Math.max(Math.abs(a), Math.abs(b));
}

/** It keeps the old integers if they do as well as the new. */
async function nearestPlan<T>(
  run: Run<T>,
  between: Between<T>,
  old: End,
  next: End,
): Promise<Float64Array | undefined> {
  const { steps, union } = between.differences;
  const { colLower, colUpper } = withSteps(union.model, steps);
  const isAllowed = (j: number, value = NaN): boolean =>
    colLower.values[j] <= value && value <= colUpper.values[j];
  const kept = new Map(
    [...next.integers].map(([j, value]) => [
      j,
      isAllowed(j, old.integers.get(j)) ? (old.integers.get(j) as number) : value,
    ]),
  );
  const solveWith = (integers: IntegerValues): Promise<SolvedStation<T> | undefined> =>
    between.solve(run, between.lp(steps, integers), () => 1, next.basis);
  const tied =
    [...kept].some(([j, value]) => next.integers.get(j) !== value) && (await solveWith(kept));
  const isTie = tied && Math.abs(tied.objective - next.objective) <= noiseOf(tied, next);
  const solved = isTie ? tied : await solveWith(next.integers);
  if (!solved) return undefined;
  const [{ field }, { vertex, program }] = [run, solved];
  // The old plan is in doubles, so it must not miss a tie by their rounding.
  const reader = field.exact ? field : (trackedField(TOLERANCE.roundedData) as Field<T>);
  const target = vectorOf(field, old.plan.length, (j) =>
    areSame(old.plan[j], field.toNumber(vertex.value[j]))
      ? vertex.value[j]
      : reader.fromNumber(old.plan[j]),
  );
  const move = await moveTowards(run, new OptimalSets(field, program, vertex), target);
  return old.plan.map(
    (_, j) => field.toNumber(field.add(vertex.value[j], move.get(j) ?? field.zero)) + 0,
  );
}
