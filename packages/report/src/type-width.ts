const NARROW = /[-,.:() ijlft]/g;
const CAPITAL = /[A-Z]/g;
const WIDE = /[%+≤≥≈=…#mwMW]/g;
const EAST_ASIAN = /[\u2e80-\uffff]/g;

/** How wide a page sets a text, in widths of a digit. In the usual sans-serif types it errs on the wide side. */
export function typeWidth(text: string): number {
  const count = (letters: RegExp): number => text.match(letters)?.length ?? 0;
  return (
    text.length - 0.4 * count(NARROW) + 0.2 * count(CAPITAL) + 0.5 * count(WIDE) + count(EAST_ASIAN)
  );
}
