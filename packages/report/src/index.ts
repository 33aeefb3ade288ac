import type { Result } from "./commands";
import type { Charts, HtmlOptions } from "./html/options";
import { withOwnNames } from "./own-names";
import type { Report } from "./report";
import { reportOf } from "./report-of";

export { toCsv, type CsvOptions } from "./csv";
export type { Charts, HtmlOptions } from "./html/options";
export { toJson } from "./json";
export { printable } from "./printable";
export type { Report, Split } from "./report";
export type { Result } from "./commands";
export { toText, type TextOptions } from "./text";

// The plotting library is large, so these two load it on their first call.

/**
 * A report as one HTML page with no scripts and no outside requests. Names stay text.
 */
export async function toHtml(report: Report | Result, options: HtmlOptions = {}): Promise<string> {
  return (await import("./html/page")).page(withOwnNames(reportOf(report, "toHtml")), options);
}

/** The page's charts as SVG. They draw text in the current colour. */
export async function toCharts(
  report: Report | Result,
  options: HtmlOptions = {},
): Promise<Charts> {
  return (await import("./html/page")).charts(withOwnNames(reportOf(report, "toCharts")), options);
}
