import type { Nominal } from "@lpsens/core";
import type { Report } from "./report";

/** The result that stands for a report's model and its solve. */
export function nominalOf(report: Report): Nominal | undefined {
  return resultsOf(report)[0];
}

/** The same, or for a comparison that of its first backend with a result. */
export function plannedOf(report: Report): Nominal | undefined {
  return nominalOf(report) ?? report.comparison?.backends.find((row) => row.analysis)?.analysis;
}

/** In the order of the report's keys, which `reportOf` makes that of its sections. */
export function resultsOf(report: Report): Nominal[] {
  return Object.values(report).filter((value) => typeof value?.status === "string");
}
