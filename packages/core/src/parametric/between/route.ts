import type { Run } from "../../lp/backend/run";
import { SHARE } from "../../numeric/budgets";
import { isLoosening } from "../../uncertainty/differences/steps";
import type { Between, Station } from "./between";
import { Leg } from "./leg";

/** A way from the old model to the new: some steps, a leg on which the data move, and the other steps. */
export interface Route<T> {
  /** The optimum on the old data after 0, 1, … of the steps before the leg, where there is one. */
  readonly before: (Station | undefined)[];
  readonly leg: Leg<T>;
  /** The same on the new data, from the leg's end on. */
  readonly after: (Station | undefined)[];
}

/** Finds a route with an optimum all the way, if there is one. */
export class RouteSearch<T> {
  /** The one that is being tried, for when the time runs out. */
  latest: Route<T> | undefined;
  /** On the old data and on the new, by the number of steps taken. */
  private readonly stations: Map<number, Station | undefined>[];

  constructor(
    private readonly run: Run<T>,
    private readonly between: Between<T>,
    private readonly old: Station,
    private readonly next: Station,
  ) {
    const { steps, items } = between.differences;
    const onOldData = new Map([[0, old]]);
    const onNewData = items.length > 0 ? new Map<number, Station>() : onOldData;
    this.stations = [onOldData, onNewData.set(steps.length, next)];
  }

  /** Throws `NoAnswer` when the time runs out before the leg is under way. */
  async find(): Promise<void> {
    const { run, between, old, next } = this;
    const { steps, items } = between.differences;
    const scale = Math.abs(old.objective) + Math.abs(next.objective);
    const legAfter = (taken: number): Leg<T> => new Leg(between, steps.slice(0, taken), scale);
    if (items.length === 0) return this.complete(legAfter(0));
    const loosening = steps.filter(isLoosening).length;
    // How many steps come first, and whether the integers are the best on the old data or on the new.
    const ways = [
      [0, 0],
      [steps.length, 1],
      [loosening, 0],
      [loosening, 1],
    ];
    const tried = new Set<string>();
    for (const [taken, end] of ways) {
      const integers = (await this.station(taken, end))?.integers;
      const way = integers && `${taken} ${[...integers]}`;
      if (!way || tried.has(way)) continue;
      tried.add(way);
      const leg = legAfter(taken);
      if (!(await leg.hold(run, integers, [old.basis, next.basis]))) continue;
      await this.complete(leg);
      if (await leg.refine(run.share(SHARE.diff.integral), false)) return;
    }
    const leg = legAfter(0);
    await this.complete(leg);
    await leg.walk(run);
    await leg.refine(run.share(SHARE.diff.integral), true);
  }

  /** Solves the stations on either side of a leg. */
  private async complete(leg: Leg<T>): Promise<void> {
    const route: Route<T> = (this.latest = { before: [], leg, after: [] });
    for (let taken = 0; taken <= leg.steps.length; taken++)
      route.before.push(await this.station(taken, 0, leg));
    for (let taken = leg.steps.length; taken <= this.between.differences.steps.length; taken++)
      route.after.push(await this.station(taken, 1, leg));
  }

  /** @param leg One that may have solved it already. */
  private async station(taken: number, end: number, leg?: Leg<T>): Promise<Station | undefined> {
    const { run, between } = this;
    const stations = this.stations[end];
    if (stations.has(taken)) return stations.get(taken);
    run.report({ phase: "solving the models between the two" });
    const lp = between.lp(between.differences.steps.slice(0, taken));
    const isOnLeg = leg?.steps.length === taken && lp.integers.length === 0;
    const pieces = isOnLeg ? leg.integral.pieces : [];
    const known = end === 0 ? pieces[0]?.left : pieces.at(-1)?.right;
    const found =
      known ?? (await between.solve(run, lp, () => end, [this.old, this.next][end].basis));
    stations.set(taken, found);
    return found;
  }
}
