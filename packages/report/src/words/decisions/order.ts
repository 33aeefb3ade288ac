// Which decisions a report shows first.
import type { Decision, Decisions } from "@lpsens/core";
import { leadingDecisions, maxOf } from "@lpsens/core/internal";

/** A range this many times as wide as the largest needed flux is most likely that of a loop. */
const LOOP_WIDTH = 10;

/** How far a range stays from zero, as far as its ends are known. */
function distanceFromZero({ lower = 0, upper = 0 }: Decision): number {
  return Math.max(lower, -upper, 0);
}

function roomOf({ value, lower = value, upper = value, firm }: Decision): number {
  return firm ? 0 : upper - lower || Number.MIN_VALUE;
}

/** Of a flux model, the fluxes that cannot reach zero: the objective's, and then the largest. */
export function neededFluxes({ decisions = [], flux, by }: Decisions): Decision[] {
  return (flux && by === "column" ? decisions : [])
    .filter((one) => distanceFromZero(one) > 0)
    .sort((a, b) => Number(!a.cost) - Number(!b.cost) || distanceFromZero(b) - distanceFromZero(a));
}

/**
 * The decisions that are not known to be firm, those with most room to move first. Among fluxes, the
 * needed ones come before the rest, and loops last.
 */
export function freeDecisions(result: Decisions): Decision[] {
  const free = leadingDecisions(result.decisions ?? [], roomOf);
  const needed = neededFluxes(result);
  if (needed.length === 0) return free;
  const widest = LOOP_WIDTH * maxOf(needed.map(distanceFromZero));
  const rest = free.filter((one) => distanceFromZero(one) === 0);
  return [
    ...needed.filter(({ firm }) => !firm),
    ...rest.filter((one) => roomOf(one) <= widest),
    ...rest.filter((one) => roomOf(one) > widest),
  ];
}

/** The largest first, and those at zero last. */
export function firmDecisions({ decisions = [] }: Decisions): Decision[] {
  return leadingDecisions(decisions, (one) => (one.firm ? one.value || Number.MIN_VALUE : 0));
}
