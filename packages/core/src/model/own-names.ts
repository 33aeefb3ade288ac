// Writers decorate the names that a modeller chose. Pyomo writes the row demand[x] as
// c_u_demand(x)_, linopy and GAMS number every name, as in build(wind)#7, and GLPK adds a column
// ~r_4 for the range of the fourth row. The numbers change from one export to the next.
import type { Model } from "./model";
import { rangedRow } from "./range-column";

const PYOMO_ROW = /^[cr]_[elu]_(.+)_$/s;
const SERIAL_NUMBER = /(?<=.)#\d+$/s;
/** What reports call GLPK's column, before the name of its row. */
export const RANGE_OF = "the range of ";

/** A row's name without Pyomo's wrapper. The two halves of a ranged row then have the same name. */
export function unwrapped(name: string): string {
  return PYOMO_ROW.exec(name)?.[1] ?? name;
}

export function withoutSerialNumber(name: string): string {
  return name.replace(SERIAL_NUMBER, "");
}

/** The names without serial numbers. A number that tells two names apart, as in truck#2, stays. */
export function withoutSerialNumbers(names: readonly string[]): readonly string[] {
  const bare = names.map(withoutSerialNumber);
  const numbered = bare.filter((name, k) => name !== names[k]).length;
  if (2 * numbered <= names.length) return names;
  const counts = new Map<string, number>();
  for (const name of bare) counts.set(name, (counts.get(name) ?? 0) + 1);
  return bare.map((name, k) => (counts.get(name) === 1 ? name : names[k]));
}

export function ownRowNames({ rowNames }: Model): readonly string[] {
  return withoutSerialNumbers(rowNames).map(unwrapped);
}

export function ownColumnNames(model: Model): readonly string[] {
  return withoutSerialNumbers(model.colNames).map((name, j) => {
    const row = name.startsWith("~r_") ? rangedRow(model, j) : undefined;
    return row === undefined ? name : RANGE_OF + model.rowNames[row];
  });
}

/** A name or a glob as typed, and then as the modelling tools would have written it. */
export function spellingsOf(text: string): string[] {
  const round = text.replaceAll("[", "(").replaceAll("]", ")");
  const spellings = [
    text,
    // From another export, or a report's words for several of GLPK's columns.
    withoutSerialNumber(text),
    text.replace(/^the ranges of /, RANGE_OF).replace(/^the ranged rows$/, `${RANGE_OF}*`),
    // GLPK's LP format, Pyomo, and linopy.
    round,
    round.replace(/\(.*\)/s, (index) =>
      index.replace(/['"]|(?<=,) /g, "").replace(/[^\w()*?]/g, "_"),
    ),
    round.replace(/^[^(]+(?=\()/, (head) => head.replaceAll("-", "_")).replaceAll(" ", ""),
  ];
  return [...new Set(spellings)];
}
