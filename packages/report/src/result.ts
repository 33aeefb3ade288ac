import type { Nominal } from "@lpsens/core";
import type { Report } from "./report";

/** The result that stands for a report's model and its solve. */
export function nominalOf(report: Report): Nominal | undefined {
  return resultsOf(report)[0];
}

/** In the order of the report's keys, which `reportOf` makes that of its sections. */
export function resultsOf(report: Report): Nominal[] {
  return Object.values(report).filter((value) => typeof value?.status === "string");
}
