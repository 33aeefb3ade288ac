import { partsOf } from "../../guarantee/least-change";
import { unlessNoAnswer, type Run } from "../../lp/backend/run";
import { searchIntegers } from "../../lp/integers/search";
import { lowerOf, setBounds, upperOf, withOwnBounds } from "../../lp/program/program";
import { solveProgram } from "../../lp/solve/solve";
import { isKept, wasFixed } from "../../model/kept";
import type { Model } from "../../model/model";
import { compareLimits, type Limit } from "../../numeric/field";
import type { RobustPlan, SplitProgram } from "../../worst-case/uncertainty-set";

/** The decided columns that are integers, and were fixed at today's values only for the solve. Those of a given plan stay. */
export function decidedIntegers(model: Model, decided: readonly number[]): number[] {
  const isInteger = new Set(model.integers);
  return decided.filter((j) => isInteger.has(j) && wasFixed(model, j) && !isKept(model, j));
}

/** A plan for the relaxation, chosen again with whole values for some decided columns. */
export async function withWholeValues<T>(
  run: Run<T>,
  relaxed: RobustPlan<T>,
  today: ReadonlyMap<number, T>,
): Promise<RobustPlan<T> & { readonly proved?: boolean }> {
  const { box, constant, isFinal } = relaxed;
  if (!box || today.size === 0) return relaxed;
  const { field } = run;
  const parts = partsOf(box);
  const integers = [...today.keys()].flatMap(parts).map((part) => box.least[part]);
  const found = await searchIntegers(run, box.program, integers, { relaxed: box.vertex });
  const { proved } = found;
  if (found.status === "infeasible") return { isFinal, proved };
  if (found.status !== "feasible") return { failure: found.reason };

  // Today's values stay where they do as well.
  const program = withOwnBounds(box.program);
  for (const [j, value] of today) {
    const [positive, negative] = parts(j).map((part) => box.least[part]);
    const isNegative = negative !== undefined && field.sign(value) < 0;
    for (const column of negative === undefined ? [positive] : [positive, negative]) {
      const at = (column === negative) === isNegative ? value : field.zero;
      const [lower, upper] = [lowerOf(program, column), upperOf(program, column)];
      const larger = compareLimits(field, lower, at) > 0 ? lower : at;
      setBounds(program, column, larger, compareLimits(field, upper, at) < 0 ? upper : at);
    }
  }
  const vertex = await unlessNoAnswer(solveProgram(run, program, { start: found.vertex.basis }));
  const isAsGood =
    vertex?.status === "optimal" && field.compare(vertex.objective, found.vertex.objective) <= 0;
  return {
    box: {
      ...box,
      ...(isAsGood ? { program, vertex } : { program: found.program, vertex: found.vertex }),
    },
    ...{ constant, proved, isFinal: isFinal && found.optimal },
    failure: found.stopped ?? relaxed.failure,
  };
}

/** What the data of the relaxation's worst case force on any plan with whole values. */
export async function attainedByIntegers<T>(
  run: Run<T>,
  at: SplitProgram<T> | undefined,
  columns: readonly number[],
): Promise<{ readonly value: Limit<T>; readonly proved: boolean } | undefined> {
  if (!at || columns.length === 0) return undefined;
  const found = await searchIntegers(run, at.program, columns.flatMap(partsOf(at)));
  const { proved } = found;
  if (found.status === "infeasible") return { value: Infinity, proved };
  if (found.status !== "feasible" || !found.optimal) return undefined;
  return { value: run.field.add(found.vertex.objective, at.shift), proved };
}
