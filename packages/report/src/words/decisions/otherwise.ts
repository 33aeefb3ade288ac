// How close the choice of the integers is.
import type { Decision, Decisions } from "@lpsens/core";
import { changeTo, count, number, optimum } from "../../numbers";
import { figures, lead, table, words, type Block, type Table } from "../blocks";
import { worse } from "../guarantee";
import { changeList } from "../integer-changes";

type Tried = Decision & { readonly otherwise: number };

/** The integers whose other values were tried, the closest choice first. */
function triedIntegers(result: Decisions): Tried[] {
  return (result.decisions ?? [])
    .filter((one): one is Tried => one.otherwise !== undefined)
    .sort((a, b) => worse(result) * (a.otherwise - b.otherwise) || 0);
}

export function closestChoice(result: Decisions): Block[] {
  const { objective = 0, freeIntegers } = result;
  const tried = triedIntegers(result);
  if (tried.length === 0) return [];
  const [{ name, otherwise, instead }] = tried;
  const some = tried.length === 1 ? name : `any of the ${count(tried.length, "integer")} tried`;
  const other =
    tried.length === freeIntegers?.count ? "other integer values" : `another value of ${some}`;
  if (!instead) return [lead(`No plan with ${other} is feasible.`)];
  const change = changeTo(otherwise, objective);
  const finding =
    change === "0"
      ? "A plan with other integer values is just as good"
      : `The best plan with ${other} has the optimum ${optimum(otherwise)} (${change})`;
  return [lead(`${finding}: it changes ${changeList(instead)}.`)];
}

export function otherwiseTable(result: Decisions): Table {
  const { objective = 0 } = result;
  return table(
    [
      words("Integer"),
      ...["This plan", "Otherwise", "Optimum then", "Change"].map(figures),
      words("Along with"),
    ],
    triedIntegers(result).map(({ name, value, otherwise, instead }) => {
      if (!instead) return [name, number(value), "", "infeasible", "", ""];
      const own = instead.filter((change) => change.name === name);
      const others = instead.filter((change) => change.name !== name);
      return [
        ...[name, number(value), number(own[0].to)],
        ...[optimum(otherwise), changeTo(otherwise, objective), changeList(others, 1)],
      ];
    }),
  );
}
