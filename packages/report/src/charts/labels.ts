// A drawing does not wrap its text, so a label is made to fit before it is drawn.
import { printable } from "../printable";
import { typeWidth } from "../type-width";
import { bytes, shortName } from "../words/names";
import { DIGIT_WIDTH, WIDTH } from "./figure";

/** In widths of a digit. */
const LINE = WIDTH / DIGIT_WIDTH;

/** What a second line of a label adds to its row. */
const LINE_HEIGHT = 13;

const fits = (text: string, room = LINE): boolean => typeWidth(printable(text)) <= room;

/** The text, without its middle where it is wider than a share of the drawing. */
export function oneLine(text: string, share = 1): string {
  let most = Math.min(bytes(printable(text)), 4 * Math.ceil(LINE));
  while (!fits(shortName(text, most), share * LINE)) most--;
  return printable(shortName(text, most));
}

/** Both on one line where they fit, and otherwise each on its own. */
export function twoParts(first: string, second: string): string {
  const whole = `${first} ${second}`;
  return fits(whole) ? printable(whole) : `${oneLine(first)}\n${oneLine(second)}`;
}

/** What the rows of these labels need beyond the height for one line. */
export function extraHeight(labels: readonly string[]): number {
  return labels.some((label) => label.includes("\n")) ? LINE_HEIGHT : 0;
}
