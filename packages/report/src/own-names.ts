// Writers make up names that a model's owner has never seen: GLPK's column ~r_4 for the range of a
// row, and Pyomo's c_e_demand_ for the row demand. Every option accepts the names put here.
import type { Model } from "@lpsens/core";
import { familiesOf, RANGE_OF, rangedRow, unwrapped } from "@lpsens/core/internal";
import type { Report } from "./report";

/** Such a column, or a glob for several. */
const STAND_IN = /~r_[\d*?]+/g;
const ALL = "~r_*";
/** What a reader may copy, and what lists the file's own columns. */
const VERBATIM = [
  "title",
  "commands",
  "heldCertainHint",
  "warnings",
  "solution",
  "draws",
  "model",
  "rangeNames",
];

/** The other reports are read beside a solver's own output, which has the names of the file. */
const FOR_OWNERS = ["explanation", "hedge", "sweep", "diff", "repair"] as const;

export function rangeNamesOf(model: Model): Report["rangeNames"] {
  const found = model.colNames.flatMap((name, j) => {
    const row = name.startsWith("~r_") ? rangedRow(model, j) : undefined;
    return row === undefined ? [] : { name, row };
  });
  if (found.length === 0) return undefined;
  const { labels, of } = familiesOf(model.rowNames);
  const [family, another] = new Set(found.map(({ row }) => labels[of[row]]));
  return Object.fromEntries([
    ...found.map(({ name, row }) => [name, RANGE_OF + model.rowNames[row]] as const),
    [ALL, another === undefined ? `the ranges of ${family}` : "the ranged rows"] as const,
  ]);
}

/** A name, or the names in a sentence, without Pyomo's wrapper and linopy's number. */
function undecorated(text: string): string {
  return text
    .replace(/(?<=^| )[cr]_[elu]_\S+_(?=$|[ ,;])/g, unwrapped)
    .replace(/(?<=\))#(\d+|\*)(?=$|[ ,;])/g, "");
}

/** The report as people are to read it. JSON and CSV keep the names of the file. */
export function withOwnNames(report: Report): Report {
  const { rangeNames = {} } = report;
  const isForOwner = FOR_OWNERS.some((part) => report[part]);
  if (!report.rangeNames && !isForOwner) return report;
  const nameOf = (found: string): string => rangeNames[/[*?]/.test(found) ? ALL : found] ?? found;
  const renamed = (value: unknown): unknown => {
    if (typeof value === "string")
      return (isForOwner ? undecorated(value) : value).replace(STAND_IN, nameOf);
    if (typeof value !== "object" || value === null) return value;
    if (Array.isArray(value)) return value.map(renamed);
    const entries = Object.entries(value);
    return Object.fromEntries(
      entries.map(([key, each]) =>
        VERBATIM.includes(key) ? [key, each] : [renamed(key), renamed(each)],
      ),
    );
  };
  return renamed(report) as Report;
}
