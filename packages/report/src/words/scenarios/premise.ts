import type { AboutScenarios } from "@lpsens/core";
import { count, number } from "../../numbers";
import { andList, shortName } from "../names";
import { sizeOfMove } from "../moves";
import { quoted } from "./outcomes";

type Taken = AboutScenarios["headings"][number];

const MOST_NAMED = 6;
const LONGEST_NAME = 30;

/** How the scenarios were read: how many count, and what each heading was taken for. */
export function scenarioPremise({
  count: total,
  weighted,
  hasNominal,
  headings,
}: AboutScenarios): string {
  const of = (kind: Taken["kind"]): Taken[] => headings.filter((each) => each.kind === kind);
  const roles = [
    ...of("label").map(({ heading }) => `${quoted(heading)} names them`),
    ...of("weight").map(({ heading }) => `${quoted(heading)} weighs them`),
    ...of("model").map(({ heading }) => `${quoted(heading)} gives their exports`),
    ...parameterRole(of("parameter")),
    ...datumRole(of("cost"), "cost"),
    ...datumRole(of("rhs"), "right-hand side"),
  ];
  const weights = total === 1 || weighted ? "" : " of equal weight";
  const nominal = hasNominal ? "" : ", without the model's own data";
  const read = roles.length > 0 ? ` Of the headings, ${roles.join("; ")}.` : "";
  return `Taken as possible: ${count(total, weighted ? "weighted scenario" : "scenario")}${weights}${nominal}.${read}`;
}

function parameterRole(headings: readonly Taken[]): string[] {
  if (headings.length === 0) return [];
  const names = headings.map(({ heading, move }) => {
    const unit = move && sizeOfMove({ ...move, range: undefined }, 1);
    return unit === "1" ? quoted(heading) : `${quoted(heading)} (a unit is ${unit})`;
  });
  return [`${listed(names)} ${names.length === 1 ? "is a parameter" : "are parameters"}`];
}

/** The file's own spelling is told where the heading does not show it. */
function datumRole(headings: readonly Taken[], noun: string): string[] {
  if (headings.length === 0) return [];
  const names = headings.map(({ heading, target = "" }) =>
    heading.endsWith(target)
      ? quoted(heading)
      : `${quoted(heading)} (${shortName(target, LONGEST_NAME)})`,
  );
  return [`${listed(names)} ${names.length === 1 ? `is a ${noun}` : `are ${noun}s`}`];
}

function listed(names: readonly string[]): string {
  const rest = names.length - MOST_NAMED;
  return andList(rest > 0 ? [...names.slice(0, MOST_NAMED), `${number(rest)} more`] : names);
}
