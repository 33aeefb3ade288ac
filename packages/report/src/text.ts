import { blocksOf, sectionsOf } from "./assemble";
import type { Result } from "./commands";
import { withOwnNames } from "./own-names";
import { printable } from "./printable";
import type { Report, Split } from "./report";
import { reportOf } from "./report-of";
import { nominalOf } from "./result";
import { lines, typeface } from "./text-lines";
import { abridgedReport } from "./words/abridged";
import { plainBlocks, type Block } from "./words/blocks";
import { bytes } from "./words/names";
import { describeModel } from "./words/nominal";

export interface TextOptions {
  /** How d_w is split. By default by `datum`, after `family` on a large model with indexed names. */
  readonly by?: Split;
  /** Sentences are wrapped to this many characters. By default each stays on one line. */
  readonly width?: number;
  /** Whether to use a terminal's bold and dim type. */
  readonly styled?: boolean;
}

/** A report or a result for a terminal. Control characters in names are spelled out. */
export function toText(given: Report | Result, options: TextOptions = {}): string {
  const report = withOwnNames(reportOf(given, "toText"));
  const [first] = sectionsOf(report);
  if (first?.view.wholeText) return first.view.wholeText(first.result, report, options);
  const text = render(report, options);
  const shorter =
    options.by === undefined && bytes(text) > LONGEST_REPORT && abridgedReport(report);
  return shorter ? render(shorter, options) : text;
}

/** In bytes. It leaves room for warnings within 5 KB. */
const LONGEST_REPORT = 4000;

function render(report: Report, options: TextOptions): string {
  const { title = "Model" } = report;
  const result = nominalOf(report);
  const blocks = plainBlocks(blocksOf(report, { isPage: false, by: options.by }));
  const about = result ? `: ${describeModel(result)} (${result.backend})` : "";
  const type = typeface(options.styled);
  const body = blocks.map((block, k) => {
    const continues = isProse(block) && k > 0 && isProse(blocks[k - 1]);
    return `${continues ? "" : "\n"}${lines(block, type, options.width).join("\n")}\n`;
  });
  return `${type.bold(printable(title))}${about}\n${body.join("")}`;
}

function isProse({ type }: Block): boolean {
  return type === "lead" || type === "paragraph" || type === "note";
}
