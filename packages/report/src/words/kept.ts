import type { Nominal } from "@lpsens/core";
import { changeTo, count, number, optimum } from "../numbers";
import type { Report } from "../report";
import { note, paragraph, type Block } from "./blocks";
import { nameList } from "./names";

/** Says, before any figure, which decisions stay as planned. */
export function keptBlocks(result: Nominal | undefined, report: Report): Block[] {
  if (result?.kept?.given) return [paragraph(givenPlan(result))];
  if (!result?.kept || result === report.protection) return [];
  const { values } = result.kept;
  const stay = values.length > 1 ? "stay" : "stays";
  const rest =
    result === report.decisions || result === report.diff
      ? ""
      : ", and the rest adapt to the errors";
  return [paragraph(`Here ${keptInWords(result)} ${stay} as planned${rest}.`)];
}

/** What the owner's own plan holds, and what it costs. */
export function givenPlan(result: Nominal, most = MOST_NAMED): string {
  const values = result.kept?.values ?? [];
  const held =
    values.length > most
      ? count(values.length, "decision")
      : nameList(values.map(({ name, value }) => `${name} = ${number(value)}`));
  const rest = values.length < result.size.columns ? ", and the rest adapt" : "";
  return `Kept as in your plan: ${held}${rest}.${costOfPlan(result)}`;
}

function costOfPlan({ objective, freeObjective: free }: Nominal): string {
  if (free === undefined || objective === undefined) return "";
  if (!Number.isFinite(free)) return " Without the plan, the model is unbounded.";
  const change = changeTo(objective, free);
  const own = `the model's own optimum of ${optimum(free)}`;
  if (change === "0") return ` That reaches ${own}.`;
  const share = change.endsWith("%") ? ` (${change.slice(1)})` : "";
  return ` That is ${number(Math.abs(objective - free))}${share} worse than ${own}.`;
}

export function keptInWords({ kept }: Nominal): string {
  const names = (kept?.values ?? []).map(({ name }) => name);
  return names.length > MOST_NAMED
    ? `the ${count(names.length, "kept decision")}`
    : nameList(names);
}

const MOST_NAMED = 6;

/** For figures that let every decision change once the errors show. */
export function replanningNote(result: Nominal, { reader }: Report): Block[] {
  if (result.kept) return [];
  const how = {
    "command-line": "--keep",
    playground: "the decisions to keep",
    program: "the option keep",
  };
  return [
    note(
      "This assumes that you plan again once the errors show. " +
        `Name what cannot change then in ${how[reader ?? "program"]}.`,
    ),
  ];
}
