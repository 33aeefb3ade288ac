import type { Run } from "../../lp/backend/run";
import { MOST } from "../../numeric/budgets";
import type { Between, Station } from "../../parametric/between/between";
import { attempt } from "../../parametric/path/path";
import type { Differences } from "../../uncertainty/differences/differences";
import type { Step } from "../../uncertainty/differences/steps";
import type { Culprits, Diff, ModelChange } from "./types";

/** What can be changed on its own: a step, or some items by their positions. */
interface Suspect {
  readonly about: ModelChange;
  readonly step?: Step;
  readonly items?: readonly number[];
}

/** The optimum with some suspects set the other way, if that is what was hoped for. */
type Trial = (flipped: readonly Suspect[]) => Promise<number | undefined>;

/**
 * Why one of the two models has no optimum: small sets of changes that each give it one, when they
 * are set as in the other model. It stops with what it has when the time runs out.
 *
 * @param other The optimum of the other model.
 */
export async function findCulprits<T>(
  whole: Run<T>,
  between: Between<T>,
  failing: "old" | "new",
  other: number,
): Promise<Pick<Diff, "culprits" | "reason" | "reasonCode">> {
  const run = whole.share(1).apart();
  const { steps, constant } = between.differences;
  const isNew = failing === "new";
  const trial: Trial = async (flipped) => {
    run.report({ phase: "finding the changes that are to blame" });
    const items = new Set(flipped.flatMap((suspect) => suspect.items ?? []));
    const taken = steps.filter((step) => flipped.some((each) => each.step === step) !== isNew);
    const solved = await between.solve(run, between.lp(taken), (k) =>
      Number(items.has(k) !== isNew),
    );
    return solved && solved.objective + (isNew ? constant.by : 0);
  };
  const found: Culprits[] = [];
  let rest: Suspect[] = [
    ...blockSuspects(between.differences),
    ...steps.map((step) => ({ about: step.about, step })),
  ];
  let objective: number | undefined = other + (isNew ? constant.by : -constant.by);
  while (objective !== undefined && rest.length > 0 && found.length < MOST.diff.culprits) {
    const least = await narrowed(run, between.differences, { suspects: rest, objective }, trial);
    found.push({ changes: least.suspects.map(({ about }) => about), objective: least.objective });
    rest = rest.filter((suspect) => !least.whole.includes(suspect));
    objective = rest.length > 0 ? await attempt(run, trial(rest)) : undefined;
  }
  return { culprits: found, ...whole.disclose(run.reasons[0]) };
}

/** The integers of the `better` optimum do far worse `at` another point of the leg, or have no plan there. */
export interface Leap {
  readonly better: Station & { readonly at: number };
  readonly at: number;
  /** An optimum this close to the better one has not leapt. */
  readonly within: number;
}

/**
 * What makes the optimum leap between two points of a leg: the changes that must stay where they are
 * at the `better` one for its plan to do as well at the other. None if they are not found in time.
 */
export async function findCauses<T>(
  run: Run<T>,
  between: Between<T>,
  steps: readonly Step[],
  { better, at, within }: Leap,
): Promise<ModelChange[]> {
  const lp = between.lp(steps, better.integers);
  const trial: Trial = async (flipped) => {
    const items = new Set(flipped.flatMap((suspect) => suspect.items ?? []));
    const solved = await between.solve(
      run,
      lp,
      (k) => (items.has(k) ? better.at : at),
      better.basis,
    );
    return solved && Math.abs(solved.objective - better.objective) < within
      ? solved.objective
      : undefined;
  };
  const stage = run.apart();
  if ((await attempt(stage, trial([]))) !== undefined) return [];
  const all = { suspects: blockSuspects(between.differences), objective: better.objective };
  const { suspects } = await narrowed(stage, between.differences, all, trial);
  return stage.reasons.length > 0 ? [] : suspects.map(({ about }) => about);
}

function blockSuspects({ blocks }: Differences): Suspect[] {
  let next = 0;
  return blocks.map(({ about, items }) => ({ about, items: items.map(() => next++) }));
}

interface Enough {
  readonly suspects: readonly Suspect[];
  readonly objective: number;
}

/** The blocks and steps that are needed, and of a block with few items only those. */
async function narrowed(
  run: Run<unknown>,
  { items }: Differences,
  given: Enough,
  trial: Trial,
): Promise<Enough & { whole: readonly Suspect[] }> {
  const coarse = await withoutNeedless(run, given, given.suspects, trial);
  const parts = coarse.suspects.map((suspect) => {
    const { items: own = [] } = suspect;
    const isFew = own.length > 0 && own.length <= MOST.diff.suspectItems;
    return isFew ? own.map((k) => ({ about: items[k].about, items: [k] })) : [suspect];
  });
  const doubtful = parts.filter(({ length }) => length > 1).flat();
  const fine = await withoutNeedless(run, { ...coarse, suspects: parts.flat() }, doubtful, trial);
  const suspects = parts.flatMap((some, k) => {
    const needed = some.filter((each) => fine.suspects.includes(each));
    return needed.length === some.length && some.length > 1 ? coarse.suspects[k] : needed;
  });
  return { suspects, objective: fine.objective, whole: coarse.suspects };
}

/**
 * Leaves out all of `doubtful` if the others are enough, and else tries each half of them. So k of
 * n suspects take about k·log n trials, and whatever it returns has passed one.
 */
async function withoutNeedless(
  run: Run<unknown>,
  given: Enough,
  doubtful: readonly Suspect[],
  trial: Trial,
): Promise<Enough> {
  if (doubtful.length === 0) return given;
  const isDoubtful = new Set(doubtful);
  const suspects = given.suspects.filter((suspect) => !isDoubtful.has(suspect));
  const objective = suspects.length > 0 ? await attempt(run, trial(suspects)) : undefined;
  if (objective !== undefined) return { suspects, objective };
  if (doubtful.length === 1 || run.isCutShort) return given;
  const half = doubtful.length >> 1;
  const first = await withoutNeedless(run, given, doubtful.slice(0, half), trial);
  return withoutNeedless(run, first, doubtful.slice(half), trial);
}
