import type { Derivative } from "@lpsens/core";
import type { Report } from "../report";
import { finalDerivative } from "./analysis";

/** How many contributors a page lists. */
export const PAGE_TOP = 25;

/** The report with no more contributors than were asked for, though its page has more. */
export function withTop(report: Report, top: number): Report {
  const trim = (derivative: Derivative): Derivative => {
    const { contributors: all, heldCertain: held } = derivative;
    const contributors = all && {
      ...all,
      data: all.data.slice(0, top),
      rows: all.rows.slice(0, top),
      columns: all.columns.slice(0, top),
      blocks: all.blocks?.slice(0, top),
    };
    return {
      ...derivative,
      contributors,
      heldCertain: held && { ...held, derivative: trim(held.derivative) },
    };
  };
  const { analysis } = report;
  return analysis?.derivative
    ? { ...report, analysis: { ...analysis, derivative: trim(analysis.derivative) } }
    : report;
}

/** What the command line lists by default. A longer list was asked for, and is left whole. */
const USUAL_TOP = 5;
const LEAST_TOP = 2;

/** A shorter form of the default report of `analyze`, for when long names make it too long. */
export function abridgedReport(report: Report): Report | undefined {
  const { analysis, range, prices } = report;
  if (analysis?.solution ?? range ?? prices) return undefined;
  const derivative = analysis?.derivative;
  const listed = derivative && finalDerivative(derivative).contributors?.data.length;
  if (listed === undefined || listed > USUAL_TOP) return undefined;
  // The command line can list the rows in a file instead.
  const hint = report.reader === "command-line" && { heldCertainHint: undefined };
  return { ...withTop(report, LEAST_TOP), ...hint };
}
