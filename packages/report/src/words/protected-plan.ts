import type { PlannedFamily, PlannedValue, Protection } from "@lpsens/core";
import { changeTo, count, number, optimum } from "../numbers";
import { figures, heading, note, paragraph, table, words, type Block, type Column } from "./blocks";
import { worse } from "./guarantee";
import { heldColumns } from "./held";
import { shortName } from "./names";

/** Tells the variables that wait for the errors to show. With `keep`, all may that are not held. */
export function adjustedIn(protection: Protection): (entry: PlannedValue) => boolean {
  const held = heldColumns(protection);
  return ({ name, lower, upper, kept }) =>
    lower < upper || (protection.kept !== undefined && !kept && !held.has(name));
}

/** The decisions that are made now at a new value, the largest change first. */
function decidedAnew(protection: Protection): PlannedValue[] {
  const { plan = [] } = protection;
  const size = ({ value, nominal }: PlannedValue): number => Math.abs(value - nominal);
  const isAdjusted = adjustedIn(protection);
  return plan
    .filter((entry) => !isAdjusted(entry) && size(entry) > 0)
    .sort((a, b) => size(b) - size(a));
}

/** How the protected plan differs from today's: by family, then what to decide now, and later. */
export function changeBlocks(protection: Protection, most: number): Block[] {
  const { plan = [], families = [] } = protection;
  const now = decidedAnew(protection);
  const adjusted = plan.filter(adjustedIn(protection));
  const later = adjusted
    .filter(({ nominal, lower, upper }) => lower !== nominal || upper !== nominal)
    .sort((a, b) => b.upper - b.lower - (a.upper - a.lower));
  if (now.length + later.length === 0)
    return [heading("What changes"), paragraph("Nothing: today's plan is the protected one.")];
  const listed = <Item>(
    items: readonly Item[],
    columns: Column[],
    cells: (item: Item) => string[],
  ): Block[] => [
    ...(most > 0 ? [table(columns, items.slice(0, most).map(cells))] : []),
    ...(items.length > most && most > 0 ? [note(`And ${number(items.length - most)} more.`)] : []),
  ];
  const [today, planned] = [figures("Today"), figures("Protected")];
  const values = ({ nominal, value }: PlannedValue | PlannedFamily): string[] => [
    number(nominal),
    number(value),
    changeOf({ nominal, value }),
  ];
  // With `keep`, a variable whose range is one point is still not decided now.
  const countsOf = ({ changed, adjusted }: PlannedFamily): number[] =>
    protection.kept ? [changed + adjusted] : [changed, adjusted];
  const isFolded =
    now.length + later.length > most && 2 * families.length <= now.length + later.length;
  const fixed = plan.length - adjusted.length;
  return [
    heading("What changes"),
    paragraph(
      `${number(fixed)} of ${count(plan.length, "variable")} ${fixed === 1 ? "is" : "are"} decided now, ${number(now.length)} at a new value.` +
        (adjusted.length > 0
          ? ` The other ${number(adjusted.length)} ${protection.kept ? "may" : "must"} be adjusted once the errors show.`
          : ""),
    ),
    ...(isFolded
      ? listed(
          families,
          [
            words("Family"),
            figures("Size"),
            ...(protection.kept ? ["Differ"] : ["New", "Adjusted"]).map((title) => figures(title)),
            figures("Sum today"),
            planned,
            figures("Change"),
          ],
          (family) => [
            shortName(family.label),
            ...[family.size, ...countsOf(family)].map((k) => number(k)),
            ...values(family),
          ],
        )
      : []),
    ...(now.length > 0
      ? listed(now, [words("Decide now"), today, planned, figures("Change")], (entry) => [
          shortName(entry.name),
          number(entry.nominal),
          plannedValue(entry),
          changeOf(entry),
        ])
      : []),
    ...(most > 0 ? roundingNote(protection) : []),
    ...(later.length > 0
      ? listed(
          later,
          [words("Adjust later"), today, figures("Planned"), figures("From"), figures("To")],
          (entry) => [shortName(entry.name), ...plannedFigures(entry)],
        )
      : []),
    ...(later.length > 0 && most > 0 && protection.kept
      ? [note("These ranges suffice for the guarantee. Planning again freely may do better.")]
      : []),
  ];
}

/** Today's value, the new one, and the ends of its range, which are rounded outwards. */
export function plannedFigures({ nominal, value, lower, upper }: PlannedValue): string[] {
  return [number(nominal), number(value), number(lower, 6, -1), number(upper, 6, 1)];
}

/** A decision that is made now has all the digits with which it was checked. */
export function plannedValue({ value, rounded }: PlannedValue): string {
  return rounded === undefined ? number(value) : number(rounded, 15);
}

/** A change to make now is rounded away from today's value, so that it does not fall short. */
export function changeOf(
  { nominal, value, rounded }: Pick<PlannedValue, "nominal" | "value" | "rounded">,
  digits?: number,
): string {
  if (nominal === 0 && value !== 0) return "new";
  return changeTo(
    rounded ?? value,
    nominal,
    digits,
    rounded === undefined ? 0 : Math.sign(value - nominal),
  );
}

/** What the plan guarantees with its decisions as they are printed, where that reads differently. */
function roundingNote(protection: Protection): Block[] {
  const { guarantee = NaN, roundedGuarantee = guarantee } = protection;
  const [exact, printed] = [guarantee, roundedGuarantee].map((bound) =>
    optimum(bound, worse(protection)),
  );
  return exact === printed
    ? []
    : [note(`These values are rounded so that they hold. As printed, they guarantee ${printed}.`)];
}
