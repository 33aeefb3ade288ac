// Words that `simulate`, `range` and `explain` share for scenarios that have been solved.
import type { Nominal, Range } from "@lpsens/core";
import { changeTo, number, optimum, percent } from "../../numbers";
import {
  figures,
  fold,
  paragraph,
  table,
  wholeList,
  words,
  type Block,
  type Table,
} from "../blocks";
import { worse } from "../guarantee";
import { nameList, shortName } from "../names";

export type Solved = NonNullable<Range["scenarios"]>[number];

const LONGEST_NAME = 40;

export function quoted(name: string): string {
  return `“${shortName(name, LONGEST_NAME)}”`;
}

/** Those that were solved, from the infeasible to the unbounded. */
export function worstFirst(scenarios: readonly Solved[], result: Nominal): Solved[] {
  const lossOf = ({ status, objective }: Solved): number =>
    objective === undefined
      ? status === "infeasible"
        ? Infinity
        : -Infinity
      : worse(result) * objective;
  return scenarios
    .filter(({ status }) => status !== "failed")
    .sort((a, b) => lossOf(b) - lossOf(a) || 0);
}

/** Such as `59,950 (-44%)`. */
export function besideOptimum(value: number, { objective = NaN }: Nominal): string {
  const change = changeTo(value, objective);
  return `${optimum(value)} (${change === "0" ? "as planned" : change})`;
}

/** All scenarios if they are few, and else the worst ones and the best. A page folds the rest away. */
export function scenarioTable(
  scenarios: readonly Solved[],
  result: Nominal,
  most: number,
): Block[] {
  const all = worstFirst(scenarios, result);
  const { objective: nominal = NaN, scenarioList } = result;
  const rowOf = ({ name, weight, status, objective }: Solved): string[] => [
    shortName(name, LONGEST_NAME),
    scenarioList?.weighted ? percent(weight, 3) : "",
    ...(objective === undefined
      ? [status, ""]
      : [optimum(objective), changeTo(objective, nominal)]),
  ];
  const tableOf = (rows: readonly string[][]): Table =>
    table([words("Worst first"), ...["Weight", "Optimum", "Change"].map(figures)], rows);
  if (all.length === 0) return [];
  if (all.length <= most + 2) return [tableOf(all.map(rowOf))];
  // Many infeasible ones must not crowd out the worst optima.
  const infeasible = all.filter(({ status }) => status === "infeasible");
  const rest = all.slice(infeasible.length);
  const first = Math.min(infeasible.length, Math.max(Math.floor(most / 2), most - rest.length));
  const upTo = (some: readonly Solved[], shown: number): string[][] => [
    ...some.slice(0, shown).map(rowOf),
    ...(some.length > shown
      ? [[`… ${number(some.length - shown)} more`, "", some === infeasible ? "infeasible" : "", ""]]
      : []),
  ];
  return [
    tableOf([
      ...upTo(infeasible, first),
      ...upTo(rest.slice(0, -1), most - first),
      ...rest.slice(-1).map(rowOf),
    ]),
    wholeList(all.length, "scenario", (limit) => tableOf(all.slice(0, limit).map(rowOf))),
  ];
}

/** Why the first few infeasible scenarios are so. */
export function conflictBlocks(scenarios: readonly Solved[], most: number): Block[] {
  const told = scenarios.filter(({ status, message }) => status === "infeasible" && message);
  const blockOf = ({ name, message }: Solved): Block =>
    paragraph(`In ${quoted(name)}, ${message}.`);
  const rest = told.slice(most);
  return [
    ...told.slice(0, most).map(blockOf),
    ...(rest.length > 0
      ? [fold(`Why ${number(rest.length)} more are infeasible`, () => rest.map(blockOf))]
      : []),
  ];
}

/** Such as `2 of the 12 scenarios (17%) are infeasible: “dry” and “cold”`. */
export function countWith(
  status: Solved["status"],
  scenarios: readonly Solved[],
  { scenarioList }: Nominal,
): string | undefined {
  const some = scenarios.filter((each) => each.status === status);
  if (some.length === 0) return undefined;
  const total = scenarios.length;
  const reached = total < (scenarioList?.count ?? 0) ? " reached in time" : "";
  const state =
    status === "failed" ? "could not be solved" : `${some.length > 1 ? "are" : "is"} ${status}`;
  if (total === 1) return `The one scenario${reached} ${state}`;
  const weightOf = (list: readonly Solved[]): number =>
    list.reduce((sum, each) => sum + each.weight, 0);
  const weight = weightOf(some) / (weightOf(scenarios) || 1);
  const share = scenarioList?.weighted ? `${percent(weight, 3)} of the weight` : percent(weight, 3);
  const names = nameList(
    some.map(({ name }) => quoted(name)),
    undefined,
    2 * LONGEST_NAME,
  );
  return `${number(some.length)} of the ${number(total)} scenarios${reached} (${share}) ${state}: ${names}`;
}
