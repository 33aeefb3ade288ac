import type { Run } from "../lp/backend/run";
import { sizeOf } from "../lp/program/program";
import { MOST } from "../numeric/budgets";
import { divideScalars } from "../numeric/literals/scalars";
import { solveMoved } from "../parametric/parametric-lp";
import { extensiveForm } from "./extensive-form";
import type { HedgeSearch } from "./hedge-search";
import type { Reaction } from "./recourse";
import { Risk } from "./risk";

/**
 * A good first plan, where the best may take longer than the time allows: that of a few scenarios.
 * While it is infeasible in others, the one that it misses most joins them.
 */
export async function startFromFew<T>(run: Run<T>, search: HedgeSearch<T>): Promise<void> {
  const { field } = run;
  const { stages, scenarios, hedging } = search;
  const fitting = Math.floor(MOST.hedge.extensiveSize.start / sizeOf(stages.problem.program));
  const count = Math.min(Math.max(fitting, 1), scenarios.length);
  const few = new Set(
    Array.from({ length: count }, (_, k) => Math.floor((k * scenarios.length) / count)),
  );
  const addMostMissed = (reactions: readonly Reaction<T>[] = []): boolean => {
    const misses = reactions.map(({ violation }) => field.toNumber(violation ?? field.zero));
    const most = misses.reduce((a, miss, s) => (miss > misses[a] ? s : a), 0);
    return misses[most] > 0 && few.size < few.add(most).size;
  };
  addMostMissed(search.today?.reactions);
  for (let isOpen = true; isOpen;) {
    run.report({ phase: `finding a first plan from ${few.size} scenarios` });
    const weight = divideScalars(1, few.size);
    const some = [...few].map((s) => ({ ...scenarios[s], weight }));
    const { integers, ...whole } = extensiveForm(
      stages,
      some,
      new Risk(field, hedging.share, some),
    );
    const { solved, proved } = await solveMoved(run, whole, integers);
    if (solved.status === "infeasible") search.raiseBound(Infinity, proved);
    if (solved.status !== "optimal") return;
    isOpen = addMostMissed((await search.evaluate(run, stages.planIn(solved), true)).reactions);
  }
}
