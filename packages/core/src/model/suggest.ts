import { InputError, type Place } from "./errors";

const LONGEST_SHOWN = 60;

/** A user's text for a message: in quotes, on one line, short, and with no control character. */
export function quote(text: string): string {
  const short = text.length > LONGEST_SHOWN ? `${text.slice(0, LONGEST_SHOWN)}…` : text;
  const escape = (character: string): string =>
    `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return `"${short.replace(/[\p{Cc}\p{Cf}\u2028\u2029]/gu, escape)}"`;
}

/** `; the nearest is "name"`, to end a message about an unknown name; empty with no candidate. */
export function suggestion(wanted: string, ...candidates: Iterable<string>[]): string {
  const nearest = nearestName(wanted, candidates);
  return nearest === undefined ? "" : `; the nearest is ${quote(nearest)}`;
}

export function nearestName(
  wanted: string,
  candidates: readonly Iterable<string>[],
): string | undefined {
  const target = wanted.slice(0, LONGEST_SHOWN).toLowerCase();
  let nearest: string | undefined;
  let least = Infinity;
  for (const names of candidates) {
    for (const name of names) {
      const distance = editDistance(target, name.slice(0, LONGEST_SHOWN).toLowerCase(), least);
      if (distance < least) [nearest, least] = [name, distance];
    }
  }
  return nearest;
}

const costs = new Int32Array(2 * LONGEST_SHOWN + 1);

/** Levenshtein distance, or `cutoff` as soon as it is known to be no less. */
function editDistance(a: string, b: string, cutoff: number): number {
  if (Math.abs(a.length - b.length) >= cutoff) return cutoff;
  for (let j = 0; j <= b.length; j++) costs[j] = j;
  for (let i = 1; i <= a.length; i++) {
    let diagonal = costs[0];
    let least = (costs[0] = i);
    for (let j = 1; j <= b.length; j++) {
      const replace = diagonal + (a[i - 1] === b[j - 1] ? 0 : 1);
      diagonal = costs[j];
      costs[j] = Math.min(replace, diagonal + 1, costs[j - 1] + 1);
      least = Math.min(least, costs[j]);
    }
    if (least >= cutoff) return cutoff;
  }
  return costs[b.length];
}

/** Every key is optional, so a misspelt one would silently give another pattern. */
export function checkKeys(value: object, known: readonly string[], place: Place = {}): void {
  const unknown = Object.keys(value).find((key) => !known.includes(key));
  if (unknown === undefined) return;
  throw new InputError(`the key ${quote(unknown)} is unknown${suggestion(unknown, known)}`, place);
}
