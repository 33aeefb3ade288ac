import { toCsv, type CsvOptions, type Report, type Result } from "@lpsens/report";
import { hasNamedColumns, namedColumnsOf, VIEWS } from "@lpsens/report/internal";
import type { Settings } from "./args/settings";

/**
 * One table for all models. The first result settles which parameters and variables have columns,
 * so the lines of models that failed before it wait for the header.
 */
export class CsvTable {
  private readonly table: CsvOptions["table"];
  private named: readonly string[] | undefined;
  private readonly waiting: Report[] = [];

  constructor(private readonly settings: Settings) {
    const { command, options } = settings;
    this.table = options.solution ? "solution" : VIEWS[command as Result["command"]].part;
  }

  /** The text to print now, and the columns of this report that the table has no room for. */
  add(report: Report): { text: string; lost: string[] } {
    const { table, waiting } = this;
    const { by, files, inputs } = this.settings;
    const isFirst = !this.named;
    const mayGrow = hasNamedColumns(table) || inputs.plan !== undefined;
    const mayWait = isFirst && mayGrow && !(table in report);
    if (waiting.push(report) < files.length && mayWait) return { text: "", lost: [] };
    const own = namedColumnsOf(report, table, by);
    const named = (this.named ??= own);
    const lines = waiting
      .splice(0)
      .map((each, k) => toCsv(each, { table, by, named, header: isFirst && k === 0 }));
    const kept = new Set(named);
    return { text: lines.join(""), lost: own.filter((title) => !kept.has(title)) };
  }
}
