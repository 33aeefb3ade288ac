import type { Nominal } from "@lpsens/core";
import Papa from "papaparse";
import { VIEWS, type Result, type Results } from "./commands";
import { SPLIT_COLUMNS } from "./commands/analyze";
import type { CsvTable } from "./commands/view";
import { printable } from "./printable";
import type { Report, Split } from "./report";
import { reportOf } from "./report-of";
import { nominalOf, plannedOf } from "./result";
import { heldColumns, heldCounts } from "./words/held";

export interface CsvOptions {
  /** Which table to write. Its columns depend on this and on `by`, but for the `named` ones at the end. */
  readonly table: keyof Results | "solution";
  /** How the `analysis` table splits d_w; by `datum` unless given. */
  readonly by?: Split;
  /** False leaves out the first line, to add to a table. */
  readonly header?: boolean;
  /**
   * The trailing columns that are named after parameters and variables. By default they are those
   * of this report; to add to a table, give those that it has.
   */
  readonly named?: readonly string[];
}

const TABLES: Record<string, CsvTable<Result | Nominal>> = {
  ...Object.fromEntries(Object.values(VIEWS).map(({ part, table }) => [part, table])),
  solution: {
    columns:
      "status objective part name value reducedCost activity dual uniqueValues uniqueDuals kind fixedIntegers keptDecisions held",
    records: solutionRecords,
  },
};

/** What a spreadsheet would run. Numbers are not text, so negative ones are left as they are. */
const FORMULA = /^\s*[=+\-@＝＋－＠]/;

/**
 * One of a report's tables as CSV, with every digit: by default that of its first section.
 * A name that a spreadsheet would take for a formula gets an apostrophe before it.
 * A report without the table asked for gives one line of `error`.
 */
export function toCsv(
  given: Report | Result,
  options: CsvOptions | Omit<CsvOptions, "table"> = {},
): string {
  const report = reportOf(given, "toCsv");
  const {
    table = firstTableOf(report),
    by = "datum",
    header = true,
  }: Partial<CsvOptions> = options;
  checkChoice("table", table, TABLES);
  if (table === "analysis") checkChoice("by", by, SPLIT_COLUMNS);
  const { records } = TABLES[table];
  const fields = fixedColumns(table, by);
  const result = table === "solution" ? nominalOf(report) : report[table];
  const held = result && "status" in result ? heldCounts(result) : {};
  const own = namedColumnsOf(report, table, by);
  const ofPlan = planCells(report);
  const { named = own } = options;
  const positionOf = new Map(own.map((title, k) => [title, k]));
  const positions = named.map((title) => positionOf.get(title) ?? -1);
  const data = (result ? records(result, by) : [{ status: "error" }]).map((record) => {
    const cells: Record<string, unknown> = { ...record, ...held, file: report.title };
    const ownCells = [...Object.values(ofPlan), ...((cells.named ?? []) as readonly unknown[])];
    return fields
      .map((field) => cells[field])
      .concat(positions.map((k) => ownCells[k]))
      .map((cell) => (typeof cell === "string" ? printable(cell) : cell));
  });
  // In many locales a spreadsheet splits at semicolons, which would start a new cell.
  const quotes = (cell: unknown): boolean => typeof cell === "string" && cell.includes(";");
  const rows = header ? [fields.concat(named.map(printable)), ...data] : data;
  return `${Papa.unparse(rows, { escapeFormulae: FORMULA, quotes, newline: "\n" })}\n`;
}

function fixedColumns(table: CsvOptions["table"], by: Split): string[] {
  const { columns } = TABLES[table];
  return `file ${typeof columns === "string" ? columns : columns(by)}`.split(" ");
}

/** Whether a table's header depends on its result. */
export function hasNamedColumns(table: CsvOptions["table"]): boolean {
  return TABLES[table].named !== undefined;
}

/** A name that an earlier column has, such as `status`, gets a number. */
export function namedColumnsOf(
  report: Report,
  table: CsvOptions["table"],
  by: Split = "datum",
): string[] {
  const result = table !== "solution" && report[table];
  const taken = new Set(fixedColumns(table, by));
  const named = result ? (TABLES[table].named?.(result) ?? []) : [];
  return [...Object.keys(planCells(report)), ...named].map((name) => {
    let title = name;
    for (let count = 2; taken.has(title); count++) title = `${name} (${count})`;
    taken.add(title);
    return title;
  });
}

/** Under a given plan, every table gains the optimum without it. */
function planCells(report: Report): { freeObjective?: number } {
  const { kept, missed, freeObjective } = plannedOf(report) ?? {};
  return kept?.given || missed ? { freeObjective } : {};
}

function firstTableOf(report: Report): CsvOptions["table"] {
  const tables = Object.keys(TABLES) as CsvOptions["table"][];
  const table = tables.find((name) => name !== "solution" && report[name]);
  if (table) return table;
  throw new TypeError(`toCsv needs a report with one of ${tables.join(", ")}`);
}

function checkChoice(option: string, value: string, choices: object): void {
  if (Object.hasOwn(choices, value)) return;
  const names = Object.keys(choices).join(", ");
  throw new TypeError(`toCsv needs \`${option}\` to be one of ${names}, but got ${value}`);
}

function solutionRecords(result: Nominal): object[] {
  if (!result.solution) return [{ status: result.status }];
  const { columns, rows, ...about } = result.solution;
  const common = { ...about, status: result.status, objective: result.objective };
  const held = heldColumns(result);
  return [
    ...columns.map((column) => ({
      ...common,
      ...column,
      part: "column",
      held: held.get(column.name),
    })),
    ...rows.map((row) => ({ ...common, ...row, part: "row" })),
  ];
}
