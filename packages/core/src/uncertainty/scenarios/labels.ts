import { InputError, type Place } from "../../model/errors";
import type { Model } from "../../model/model";
import { quote } from "../../model/suggest";
import type { Parameter } from "../parameters/parameter";
import { findHeading, nearestHeading } from "./heading";
import type { ScenarioHeader, ScenarioSource } from "./types";

export type PlacedScenario = ScenarioSource & { readonly place: Place };

/** Headings that an owner has surely meant for labels. */
export const LABEL_HEADING =
  /^(|#|id|no\.?|nr\.?|index|scenarios?|names?|labels?|cases?|samples?|years?|months?|weeks?|days?|dates?|periods?)$/i;

/**
 * Settles whether a table's first column holds labels or values, which only the model can tell.
 * A misspelt heading there would pass for that of labels, so numbers under it raise a doubt.
 */
export function withFirstColumns(
  model: Model,
  parameters: readonly Parameter[],
  sources: readonly PlacedScenario[],
): { sources: PlacedScenario[]; warnings: string[] } {
  const warnings: string[] = [];
  const withValues = new Map<ScenarioHeader | undefined, ScenarioHeader>();
  for (const header of new Set(sources.map((source) => source.header))) {
    if (header?.first === undefined) continue;
    const { first, ...rest } = header;
    if (first !== "" && findHeading(model, parameters, first, header.place)) {
      withValues.set(header, { ...rest, values: [first, ...header.values] });
      continue;
    }
    const cells = sources
      .filter((source) => source.header === header)
      .map(({ name = "", firstValue = name }) => String(firstValue));
    const isAlone = header.values.length === 0 && !header.model;
    if (LABEL_HEADING.test(first) || !(isAlone || lookLikeValues(cells))) continue;
    const doubt = `no ${parameters.length > 0 ? "parameter, " : ""}column or row is named ${quote(first)}${nearestHeading(model, parameters, first)}`;
    if (isAlone || new Set(cells).size < cells.length) throw new InputError(doubt, header.place);
    warnings.push(`the first column of the scenarios was taken for their labels, since ${doubt}`);
  }
  const settled = sources.map((source): PlacedScenario => {
    const header = withValues.get(source.header);
    if (!header) return source;
    const { name, firstValue = name, ...rest } = source;
    return { ...rest, header, values: { [header.values[0]]: firstValue, ...source.values } };
  });
  return { sources: settled, warnings };
}

/** Numbers, other than whole ones that count upwards as years do. */
function lookLikeValues(cells: readonly string[]): boolean {
  const isNumber = (cell: string): boolean => /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?%?$/i.test(cell);
  const counts = (cell: string, k: number): boolean =>
    /^\d+$/.test(cell) && (k === 0 || Number(cell) === Number(cells[k - 1]) + 1);
  return (
    cells.some(isNumber) &&
    cells.every((cell) => cell === "" || isNumber(cell)) &&
    !cells.every(counts)
  );
}

/** A spreadsheet often ends in a line of totals. */
export function summaryWarnings(sources: readonly PlacedScenario[]): string[] {
  const { name = "", header, place } = sources.findLast((source) => source.header) ?? sources[0];
  if (!header || !/^((grand )?totals?|sum)\b/i.test(name)) return [];
  return [
    `${quote(name)}, on line ${place.line}, counts as a scenario; take it out if it only sums up the others`,
  ];
}

/** @throws InputError if two are the same, since reports tell scenarios apart by their names. */
export function namesOf(sources: readonly PlacedScenario[]): string[] {
  const places = new Map<string, Place>();
  return sources.map(({ name: given, place }, k) => {
    const name = given === undefined || given === "" ? `#${k + 1}` : String(given);
    const earlier = places.get(name);
    if (earlier) {
      const where = earlier.line ? `, on line ${earlier.line}` : "";
      throw new InputError(`there is already a scenario named ${quote(name)}${where}`, place);
    }
    places.set(name, place);
    return name;
  });
}
