import { ILL_CONDITIONED } from "../../lp/backend/reasons";
import { unlessNoAnswer, type Run } from "../../lp/backend/run";
import { hasOptimalNeighbour } from "../../lp/faces/neighbours";
import { SHARE } from "../../numeric/budgets";
import { hasSixDigits } from "../../numeric/tracked/tracked";
import type { SolvedModel } from "./solved-model";
import type { Solution } from "./types";

export async function solutionOf<T>(solved: SolvedModel<T>): Promise<Solution> {
  const { run, problem, optimum, sets, doubt } = solved;
  const { field, model } = problem;
  const isUnique = async (side: "primal" | "dual", stage: Run<T>): Promise<boolean> =>
    !hasOptimalNeighbour(sets, side) && sets[side]().isSinglePoint(stage);
  // The program of a max model has its costs negated, and so its duals.
  const pairAt = (v: number): T[] => [
    optimum.value[v],
    model.sense === "min" ? optimum.dual[v] : field.neg(optimum.dual[v]),
  ];
  const entry = <Key extends string>(v: number, first: Key, second: Key): Entry<Key> => {
    const keyed = <V>(show: (number: T) => V): Record<Key, V> => {
      const [primal, dual] = pairAt(v).map(show);
      return { [first]: primal, [second]: dual } as Record<Key, V>;
    };
    const rational = field.exact && { rational: keyed((number) => field.format(number)) };
    return { ...keyed((number) => field.toNumber(number) + 0), ...rational };
  };
  const n = model.colNames.length;
  const isExact =
    !doubt && [...optimum.value, ...optimum.dual].every((number) => hasSixDigits(field, number));
  return {
    kind: isExact ? "exact" : "estimate",
    ...run.disclose(isExact ? undefined : ILL_CONDITIONED),
    uniqueValues: doubt
      ? undefined
      : await unlessNoAnswer(isUnique("primal", run.share(SHARE.uniqueness))),
    uniqueDuals: doubt
      ? undefined
      : await unlessNoAnswer(isUnique("dual", run.attempt(SHARE.uniqueness))),
    columns: model.colNames.map((name, j) => ({ name, ...entry(j, "value", "reducedCost") })),
    rows: model.rowNames.map((name, i) => ({ name, ...entry(n + i, "activity", "dual") })),
  };
}

type Entry<Key extends string> = Record<Key, number> & { readonly rational?: Record<Key, string> };
