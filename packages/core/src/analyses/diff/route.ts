import type { Run } from "../../lp/backend/run";
import { SHARE } from "../../numeric/budgets";
import type { Between, Station } from "./between";
import { Leg } from "./leg";
import { isLoosening } from "./steps";

/** A way from the old model to the new: some steps, a leg on which the data move, and the other steps. */
export interface Route<T> {
  /** The optimum on the old data after 0, 1, … of the steps before the leg, where there is one. */
  readonly before: readonly (Station | undefined)[];
  readonly leg: Leg<T>;
  /** The same on the new data, from the leg's end on. */
  readonly after: readonly (Station | undefined)[];
}

/** Finds a route with an optimum all the way, if there is one. */
export class RouteSearch<T> {
  /** The one that is being tried, for when the time runs out. */
  latest: Route<T> | undefined;
  private readonly stations = new Map<string, Station | undefined>();

  constructor(
    private readonly run: Run<T>,
    private readonly between: Between<T>,
    private readonly old: Station,
    private readonly next: Station,
  ) {
    const { steps, items } = between.differences;
    this.stations
      .set("0 0", old)
      .set(
        `${steps.length} ${items.length > 0 ? 1 : 0}`,
        steps.length + items.length > 0 ? next : old,
      );
  }

  /** Throws `NoAnswer` when the time runs out before the leg is under way. */
  async find(): Promise<void> {
    const { run, between, old, next } = this;
    const { steps, items } = between.differences;
    const scale = Math.abs(old.objective) + Math.abs(next.objective);
    const legAfter = (taken: number): Leg<T> => new Leg(between, steps.slice(0, taken), scale);
    if (items.length === 0) return this.complete(legAfter(0));
    const [all, loosening] = [steps.length, steps.filter(isLoosening).length];
    // How many steps come first, and whether the integers are those of the old data or of the new.
    const ways = [
      [0, 0],
      [all, 1],
      [loosening, 0],
      [loosening, 1],
      [0, 1],
      [all, 0],
    ];
    const tried = new Set<string>();
    for (const [taken, end] of ways) {
      const integers =
        between.differences.union.model.integers?.length || steps.some(({ toggled }) => toggled)
          ? (await this.station(taken, end))?.integers
          : old.integers;
      if (!integers || tried.size === tried.add(`${taken} ${[...integers]}`).size) continue;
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
    const { steps, items } = this.between.differences;
    const route = {
      before: [] as Route<T>["before"][number][],
      leg,
      after: [] as Route<T>["after"][number][],
    };
    this.latest = route;
    for (let taken = 0; taken <= leg.steps.length; taken++)
      route.before.push(await this.station(taken, 0, leg));
    for (let taken = leg.steps.length; taken <= steps.length; taken++)
      route.after.push(await this.station(taken, items.length > 0 ? 1 : 0, leg));
  }

  private async station(taken: number, at: number, leg?: Leg<T>): Promise<Station | undefined> {
    const { run, between, stations } = this;
    const key = `${taken} ${at}`;
    if (stations.has(key)) return stations.get(key);
    run.report({ phase: "solving the models between the two" });
    const lp = between.lp(between.differences.steps.slice(0, taken));
    const { pieces = [] } =
      leg?.steps.length === taken && lp.integers.length === 0 ? leg.integral : {};
    const known = at === 0 ? pieces[0]?.left : pieces.at(-1)?.right;
    const found = known ?? (await between.solve(run, lp, at, [this.old, this.next][at].basis));
    stations.set(key, found);
    return found;
  }
}
