/** What the readers accept. Past a limit they throw an `InputError` that names it. */
export const LIMITS = Object.freeze({
  /** Bytes of text, after decompression. */
  bytes: 300 * 2 ** 20,
  /** Rows, columns, rules, numbers too long for a double, and JSON arrays and objects: of each. */
  items: 10_000_000,
  /** Matrix entries. */
  entries: 50_000_000,
  /** Scenarios in one file. Their cells, or the scenarios times the exports, count as `items`. */
  scenarios: 100_000,
  /** Levels of JSON arrays and objects. */
  nesting: 32,
  /** Characters of one number. */
  digits: 2000,
  /** The size of a written exponent. The value must also lie in the range of doubles. */
  exponent: 1000,
});

/** The reason to give when there are more than `limit` of something. */
export function tooMany(what: string, limit: number): string {
  return `there are more than ${limit.toLocaleString("en-US")} ${what}, which is the limit`;
}
