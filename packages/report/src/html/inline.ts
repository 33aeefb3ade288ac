// Text as HTML, with the places where a line may break.
import { printable } from "../printable";

/** Every text passes through here on its way into the page. */
export function escape(text: string): string {
  return printable(text).replace(/[&<>"']/g, (found) => `&#${found.charCodeAt(0)};`);
}

/** A word of more letters than this may wrap. A fraction can be as long, but no decimal number. */
export const LONGEST_WORD = 22;

/** After an underscore, a bracket, a slash or a comma, but for one between thousands. */
const JOINTS = /(?<=[_([/]|,(?!\d{3}\b))(?=[^_)\]*])/;

/** A browser would break `--keep` and `1e-7` at a hyphen. */
const FLAG_OR_POWER = /^--[a-z]|\de-\d/;

/** As `escape`. A long name wraps at its joints where it can, and a number or a flag never. */
export function wrappable(text: string): string {
  return printable(text).replace(/\S+/g, (word) => {
    if (word.length > LONGEST_WORD)
      return `<span class="name">${word.split(JOINTS).map(escape).join("<wbr>")}</span>`;
    return FLAG_OR_POWER.test(word) ? `<span class="whole">${escape(word)}</span>` : escape(word);
  });
}

/** As `wrappable`, with the symbols d_w and d_r set in type. Not for cells, where names stand. */
export function prose(text: string): string {
  return wrappable(text).replace(/\bd_([wr])\b/g, "d<sub>$1</sub>");
}
