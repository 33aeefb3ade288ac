import type { Solution } from "@lpsens/core";
import { number, withFraction } from "../numbers";
import {
  figures,
  heading,
  note,
  paragraph,
  sentence,
  wholeList,
  words,
  type Block,
  type Layout,
  type Table,
} from "./blocks";

/** A page folds away a table that is longer than this. */
const MOST_OPEN = 15;

export function solutionBlocks(solution: Solution | undefined, { isPage }: Layout): Block[] {
  if (!solution) return [];
  const tables = solutionTables(solution).map((table) => {
    const { rows, columns } = table;
    if (!isPage || rows.length <= MOST_OPEN) return table;
    const noun = columns[0].title.toLowerCase();
    return wholeList(rows.length, noun, (most) => ({ ...table, rows: rows.slice(0, most) }));
  });
  return [...solutionFindings(solution), ...tables];
}

function solutionFindings({ uniqueValues, uniqueDuals, reason }: Solution): Block[] {
  const values = {
    true: "These are the only optimal values.",
    false: "These values are one of several optimal solutions.",
    undefined: "Other values may be optimal too.",
  }[`${uniqueValues}` as const];
  const duals = {
    true: "The duals and reduced costs are unique.",
    false: "The duals and reduced costs are one of several sets; prices gives the true slopes.",
    undefined: "Other duals may be optimal too.",
  }[`${uniqueDuals}` as const];
  return [
    heading("The solution"),
    paragraph(`${values} ${duals}`),
    ...(reason ? [paragraph(sentence(`These numbers are estimates: ${reason}`))] : []),
    note("A dual or a reduced cost is the change in the optimum as a limit in force rises by 1."),
  ];
}

function solutionTables({ columns, rows }: Solution): Table[] {
  const cell = (value: number, fraction?: string): string => withFraction(number(value), fraction);
  const tables: Table[] = [
    {
      type: "table",
      columns: [words("Column"), figures("Value"), figures("Reduced cost")],
      rows: columns.map(({ name, value, reducedCost, rational }) => [
        name,
        cell(value, rational?.value),
        cell(reducedCost, rational?.reducedCost),
      ]),
    },
    {
      type: "table",
      columns: [words("Row"), figures("Activity"), figures("Dual")],
      rows: rows.map(({ name, activity, dual, rational }) => [
        name,
        cell(activity, rational?.activity),
        cell(dual, rational?.dual),
      ]),
    },
  ];
  return tables.filter((table) => table.rows.length > 0);
}
