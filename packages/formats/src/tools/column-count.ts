// Some writers count the variables in a comment. A file that names another number of them has
// most likely been misread, since those writers leave names as they are, even when two are alike.
import type { Model } from "@lpsens/core";
import { headOf, writerOf, type Writer } from "./writer";

const VARIABLES = /^[ \t]*[\\*]\s*Variables\s*:\s*(\d+)/m;
const COUNTS: Partial<Record<Writer, RegExp>> = {
  SCIP: VARIABLES,
  "OR-Tools": VARIABLES,
  GLPK: /^\*\s*Columns:\s*(\d+)/m,
  lp_solve: /^\*\s*<meta columns=(\d+)/m,
};

export function countedColumns(text: string): number | undefined {
  const writer = writerOf(text);
  const count = writer && COUNTS[writer]?.exec(headOf(text))?.[1];
  return count ? Number(count) : undefined;
}

export function columnCountWarnings(model: Model, text: string, format: "lp" | "mps"): string[] {
  const counted = countedColumns(text);
  // In LP, OR-Tools adds a column for the constant, leaves out unused ones, and names all apart.
  const isOrToolsLp = format === "lp" && writerOf(text) === "OR-Tools";
  const named = model.colNames.length - Number(isOrToolsLp && model.colNames.includes("Constant"));
  if (counted === undefined || named === counted || (isOrToolsLp && named < counted)) return [];
  const fact = `the header counts ${counted} variable${counted === 1 ? "" : "s"}, but the file names ${named}`;
  if (named > counted) return [`${fact}; unless it was edited, a name has been misread`];
  const unless = format === "lp" ? "unless the rest are unused, " : "";
  return [`${fact}; ${unless}some share a name and are read as one, so name them apart`];
}
