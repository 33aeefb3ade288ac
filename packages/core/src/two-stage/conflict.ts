import { unlessNoAnswer, type Run } from "../lp/backend/run";
import { solveMoved } from "../parametric/parametric-lp";
import type { ListedScenario } from "../uncertainty/scenarios/scenario-list";
import { extensiveForm } from "./extensive-form";
import type { HedgeSearch } from "./hedge-search";
import type { Reaction } from "./recourse";
import type { TwoStageProgram } from "./two-stage-program";

/** Values of the kept columns that suit some scenarios, if any do. */
export async function feasiblePlan<T>(
  run: Run<T>,
  stages: TwoStageProgram<T>,
  scenarios: readonly ListedScenario[],
): Promise<T[] | undefined> {
  const { integers, ...whole } = extensiveForm(stages, scenarios);
  const { solved } = await solveMoved(run, whole, integers);
  return solved.status === "optimal" ? stages.planIn(solved) : undefined;
}

/**
 * A few scenarios that no one plan suits, where none suits all. Scenarios are added while some plan
 * suits those so far, and then each is dropped that the conflict does not need.
 * It is empty if the time runs out first.
 */
export async function scenariosInConflict<T>(
  run: Run<T>,
  search: HedgeSearch<T>,
): Promise<number[]> {
  const firstInfeasible = (reactions: readonly Reaction<T>[] = []): number =>
    reactions.findIndex(({ value }) => value === Infinity);
  const alone = firstInfeasible(search.foresight?.reactions);
  if (alone >= 0) return [alone];

  const planFor = (some: readonly number[]): Promise<T[] | undefined> =>
    feasiblePlan(
      run,
      search.stages,
      some.map((s) => search.scenarios[s]),
    );
  let conflict: number[] = [];
  const find = async (): Promise<void> => {
    const some = [firstInfeasible(search.today?.reactions)];
    for (let plan; (plan = await planFor(some));) {
      const next = firstInfeasible(
        await search.solveAll(run, "finding scenarios in conflict", { plan }),
      );
      if (next < 0 || some.includes(next)) return;
      some.push(next);
    }
    conflict = some;
    for (const s of some.slice(0, -1)) {
      const others = conflict.filter((other) => other !== s);
      if (!(await planFor(others))) conflict = others;
    }
  };
  await unlessNoAnswer(find());
  return conflict.toSorted((a, b) => a - b);
}
