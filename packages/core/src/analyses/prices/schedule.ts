import { OutOfTime, type Reason } from "../../lp/backend/reasons";
import { failureOf, unlessOutOfTime, type Run } from "../../lp/backend/run";
import { MOST, SHARE } from "../../numeric/budgets";
import type { Side, Sides } from "./sides";

interface WantedIntervals<T> {
  /** The sides that a report will show, given the slopes. Their intervals come first. */
  leading(): ReadonlySet<Side<T>>;
  readonly reach: "none" | "leading" | "all";
}

/**
 * Finds all slopes before any interval, and tries pivots from the optimal basis before any LP, so
 * that a time limit cuts off what is least useful and most costly. Returns why some LP had no
 * answer.
 */
export async function settleSides<T>(
  run: Run<T>,
  tables: readonly Sides<T>[],
  { leading, reach }: WantedIntervals<T>,
): Promise<Reason | undefined> {
  let failure: Reason | undefined;
  const pass = async (
    phase: string,
    needs: (side: Side<T>) => boolean,
    work: (table: Sides<T>, side: Side<T>) => unknown,
    { givesWay = false } = {},
  ): Promise<void> => {
    const waiting = tables.flatMap((table) =>
      table.all.filter(needs).map((side) => ({ table, side })),
    );
    const before = run.spent;
    for (const [done, { table, side }] of waiting.entries()) {
      if (givesWay && wouldOverrun(run, run.spent - before, done, waiting.length)) return;
      await run.checkpoint();
      failure = (await failureOf(() => work(table, side))) ?? failure;
      run.report({ phase, done: done + 1, total: waiting.length });
    }
  };
  const findSlopes = async (within: Run<T>): Promise<void> => {
    for (const table of tables) failure = (await table.findSlopes(within)) ?? failure;
  };
  const readIntervals = (isWanted: (side: Side<T>) => boolean): Promise<void> =>
    pass(
      "reading intervals from the basis",
      (side) => side.shift === undefined && isWanted(side),
      (table, side) => table.askBasis(run, side),
    );
  const findIntervals = (isWanted: (side: Side<T>) => boolean): Promise<void> =>
    pass(
      "finding the intervals",
      (side) => side.move !== undefined && !side.shift?.isWhole && isWanted(side),
      (table, side) => table.findInterval(run, side),
    );
  try {
    await pass(
      "reading slopes from the basis",
      ({ move }) => move === undefined,
      (table, side) => table.askBasis(run, side, { slopeOnly: reach === "none" }),
      { givesWay: true },
    );
    const isDone = await unlessOutOfTime(findSlopes(run.share(SHARE.priceSlopes)).then(() => true));
    // Ranking takes a pass over all prices, and is needless if the pivots have settled them.
    let shown: ReadonlySet<Side<T>> | undefined;
    const isShown = (side: Side<T>): boolean => reach !== "none" && (shown ??= leading()).has(side);
    const isWanted = (side: Side<T>): boolean => reach === "all" || isShown(side);
    await readIntervals(isShown);
    if (isDone) await findIntervals(isShown);
    await readIntervals(isWanted);
    if (!isDone) {
      await findSlopes(run);
      shown = undefined;
    }
    await findIntervals((side) => isWanted(side) && !(isDone && isShown(side)));
  } catch (error) {
    if (!(error instanceof OutOfTime)) throw error;
    return error;
  }
  return failure;
}

/**
 * Whether a pass at its pace so far would take more than the work left. Pivots then give way to the
 * LPs, each of which shows many slopes where the basis is dense.
 */
function wouldOverrun<T>(run: Run<T>, spent: number, done: number, total: number): boolean {
  return spent > MOST.prices.trialWork && (spent / done) * (total - done) > run.workLeft;
}
