import { IllConditioned } from "../lp/backend/reasons";
import { unlessNoAnswer, type Run } from "../lp/backend/run";
import { MOST } from "../numeric/budgets";
import { roundDecision } from "../numeric/rounding";
import { unwatched } from "../numeric/tracked/watched";
import type { Evaluated, HedgeSearch } from "./hedge-search";
import { levelMethod, pricesOf } from "./level-method";
import { Master } from "./master";
import { solveCases } from "./team";

/**
 * The L-shaped method (Benders). Each Qₛ is convex, so its subgradients give cuts below it, and the
 * master's optimum over them is a bound. The level method first finds the cuts that matter. Those
 * are then checked, and Kelley's method ends at a vertex on checked cuts alone.
 *
 * Where integers adapt, the cuts are those of their relaxation. A plan that these cannot rule out is
 * evaluated, and then excluded, as Laporte and Louveaux do. That needs binary kept columns.
 *
 * @param early Ends in time for its best plan to be checked.
 * @returns False where it gives up: a scenario is unbounded, or the relaxation is too weak.
 */
export async function decompose<T>(
  run: Run<T>,
  early: Run<T>,
  search: HedgeSearch<T>,
): Promise<boolean> {
  const { keptIntegers, adaptingIntegers } = search.stages;
  const isConvex = adaptingIntegers.length === 0;
  const relaxedAt = async (plan: readonly T[]): Promise<Evaluated<T>> => {
    const reactions = await search.solveAll(run, "solving the relaxed scenarios", {
      plan,
      withCuts: true,
    });
    return { plan, reactions, value: search.risk.of(reactions.map(({ value }) => value)) };
  };
  const { today } = search.hedging;
  const hasCuts = isConvex && (search.best || search.stages.isWhole(today));
  const start = (hasCuts && (search.best ?? search.today)) || (await relaxedAt(today));
  const master = new Master(search);
  master.add(start.plan, start.reactions);
  // Each of the level method's plans would have longer fractions than the last.
  if (!run.field.exact && start.value !== -Infinity) {
    const rough = new Master(search);
    const unfinished = await unwatched(run.field, () => levelMethod(early, search, rough, start));
    await checkCuts(run, search, rough, master);
    if (unfinished && isConvex && keptIntegers.length === 0)
      await approach(run, search, master, unfinished, pricesOf(search, start));
    // Few cuts give a poor bound, and the rounds below may use up the time.
    if (unfinished && !search.isClosed) await addFloors(run, search, master);
  }
  for (let excluded = 0; excluded < MOST.hedge.excludedPlans;) {
    const { plan, bound, proved } = await master.lowest(run, keptIntegers);
    search.raiseBound(bound, proved);
    if (search.isClosed) return true;
    if (!plan) {
      if (!(await addFloors(run, search, master))) return search.isClosed;
      continue;
    }
    const { reactions } = await (isConvex ? search.evaluate(run, plan, true) : relaxedAt(plan));
    if (search.isClosed) return true;
    if (master.add(plan, reactions)) continue;
    if (isConvex) throw new IllConditioned();
    await search.evaluate(run, plan);
    master.exclude(plan);
    excluded++;
  }
  return false;
}

/** No plan does better in a scenario than that scenario's own. Tells whether these cuts are new. */
async function addFloors<T>(
  run: Run<T>,
  search: HedgeSearch<T>,
  master: Master<T>,
): Promise<boolean> {
  return master.add([], (await search.foresee(run)).reactions);
}

/**
 * Hands `master` the cuts that the bound of `rough` rests on. Each unchecked one is first solved
 * again from the basis that gave it. That may give another cut, and the bound then rests on more.
 */
async function checkCuts<T>(
  run: Run<T>,
  search: HedgeSearch<T>,
  rough: Master<T>,
  master: Master<T>,
): Promise<void> {
  for (let isOpen = true; isOpen;) {
    const { binding = [] } =
      (await unwatched(run.field, () => unlessNoAnswer(rough.lowest(run)))) ?? {};
    for (const cut of binding) if (!cut.rough) master.addCut(cut);
    const plans = new Set(binding.flatMap((cut) => (cut.rough ? [cut.rough.plan] : [])));
    for (const taken of plans) {
      // An unchecked solve leaves large errors on its values, within which a checked one would see ties.
      const plan = taken.map((value) => run.field.fromNumber(run.field.toNumber(value)));
      const cuts = binding.filter((cut) => cut.rough?.plan === taken);
      const cases = cuts.map(({ scenario, rough }) => ({
        theta: search.scenarios[scenario].theta,
        start: rough?.basis,
        startIsNear: true,
      }));
      const task = { plan, withCuts: true };
      const reactions = await solveCases(run, search.hedging, "checking the bound", task, cases);
      cuts.forEach((cut, k) => master.addCut(rough.replace(cut, plan, reactions[k])));
    }
    isOpen = plans.size > 0;
  }
}

/** Where the search was cut short: checks its best plan, moved as little as feasibility demands. */
async function approach<T>(
  run: Run<T>,
  search: HedgeSearch<T>,
  master: Master<T>,
  rough: readonly T[],
  prices: readonly T[],
): Promise<void> {
  const { field } = run;
  // There may be no time to check a rounded plan afterwards.
  const centre = rough.map((value, p) => {
    const today = search.hedging.today[p];
    if (field.compare(value, today) === 0) return today;
    return field.fromNumber(roundDecision(field.toNumber(value), 0));
  });
  for (let isOpen = true; isOpen;) {
    search.raiseBound((await master.lowest(run)).bound);
    if (search.isClosed) return;
    const plan = await master.nearest(run, centre, prices, Infinity);
    const { reactions, value } = await search.evaluate(run, plan, true);
    isOpen = master.add(plan, reactions) && value === Infinity;
  }
}
