// Both directions of --certain: from what was typed to names, and from names to what to type.
import type { Model } from "@lpsens/core";
import { printable } from "@lpsens/report";

const PREFIX = /^(row|col|column):/;
/** Far below any system's limit on one argument. */
const LONGEST_VALUE = 4000;

/** Splits values at commas, except inside brackets and in a value that is exactly a name. */
export function splitNames(values: readonly string[], model: Model): string[] {
  if (values.length === 0) return [];
  const names = new Set([...model.rowNames, ...model.colNames, model.objectiveName]);
  const isName = (value: string): boolean =>
    names.has(value) || names.has(value.replace(PREFIX, ""));
  return values.flatMap((value) => (isName(value) ? value : splitAtCommas(value)));
}

function splitAtCommas(value: string): string[] {
  const items = [""];
  let depth = 0;
  for (const letter of value) {
    if ("([{".includes(letter)) depth++;
    if (")]}".includes(letter) && depth > 0) depth--;
    if (letter === "," && depth === 0) items.push("");
    else items[items.length - 1] += letter;
  }
  const names = items.map((item) => item.trim()).filter(Boolean);
  return names.length > 0 ? names : [value];
}

/** The options that hold exactly these rows certain, quoted for a POSIX shell. */
export function certainOption(rows: readonly string[], model: Model): string {
  const columns = new Set(model.colNames);
  const entries = rows.map((row) =>
    columns.has(row) || PREFIX.test(row) || /^(-|$)/.test(row) ? `row:${row}` : row,
  );
  const isPlain = (entry: string): boolean =>
    entry === entry.trim() && splitAtCommas(`${entry},x`)[0] === entry;
  const joined = [
    ...inLists(entries.filter(isPlain)),
    ...entries.filter((entry) => !isPlain(entry)),
  ];
  // A list such as a,b may itself be a name.
  const values = splitNames(joined, model).length === entries.length ? joined : entries;
  return values.map((value) => `--certain ${shellQuote(value)}`).join(" ");
}

function inLists(entries: readonly string[]): string[] {
  const lists: string[] = [];
  for (const entry of entries) {
    const last = lists.at(-1);
    if (last === undefined || last.length + entry.length > LONGEST_VALUE) lists.push(entry);
    else lists[lists.length - 1] += `,${entry}`;
  }
  return lists;
}

function shellQuote(value: string): string {
  if (/^[\w.,:+@/-]+$/.test(value)) return value;
  if (printable(value) === value) return `'${value.replaceAll("'", `'\\''`)}'`;
  // Control characters cannot be shown, so they go as bytes in $'…'.
  const bytes = (letter: string): string =>
    Buffer.from(letter).toString("hex").replace(/../g, "\\x$&");
  return `$'${value.replace(/[^\w .,:]/gu, bytes)}'`;
}
