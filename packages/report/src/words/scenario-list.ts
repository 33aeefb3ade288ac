import type { AboutScenarios } from "@lpsens/core";
import { count, number } from "../numbers";
import { shortName } from "./names";
import { movesAt } from "./moves";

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
    ...of("label").map(({ heading }) => `${quoted(heading)} as their names`),
    ...of("weight").map(({ heading }) => `${quoted(heading)} as their weights`),
    ...of("model").map(({ heading }) => `${quoted(heading)} as the export of each`),
    parameterRole(of("parameter")),
    datumRole(of("cost"), "cost"),
    datumRole(of("rhs"), "right-hand side"),
  ].filter(Boolean);
  const weights = total === 1 ? "" : weighted ? ", weighted" : " of equal weight";
  const nominal = hasNominal ? "" : " The model's own data are not among them, and do not count.";
  return `Over ${count(total, "scenario")}${weights}.${nominal}${roles.length > 0 ? ` Read ${roles.join("; ")}.` : ""}`;
}

function quoted(heading: string): string {
  return `“${shortName(heading, LONGEST_NAME)}”`;
}

function parameterRole(headings: readonly Taken[]): string {
  if (headings.length === 0) return "";
  const units = headings.flatMap(({ move }) => (move ? { ...move, range: undefined } : []));
  const what =
    headings.length === 1
      ? `${quoted(headings[0].heading)} as a parameter`
      : `${number(headings.length)} headings as parameters`;
  return `${what}, in units of: ${movesAt(units, 1, MOST_NAMED)}`;
}

/** The file's own spelling is told where the heading does not show it. */
function datumRole(headings: readonly Taken[], noun: string): string {
  const named = headings
    .slice(0, MOST_NAMED)
    .map(({ heading, target = "" }) =>
      heading.endsWith(target)
        ? quoted(heading)
        : `${quoted(heading)} (${shortName(target, LONGEST_NAME)})`,
    );
  const more =
    headings.length > named.length ? ` and ${number(headings.length - named.length)} more` : "";
  if (headings.length === 0) return "";
  return `${named.join(", ")}${more} as ${headings.length === 1 ? `a ${noun}` : `${noun}s`}`;
}
