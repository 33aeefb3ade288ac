import { printable } from "./printable";

/** A result as one line of JSON, with infinities spelled `"Infinity"` and `"-Infinity"`. */
export function toJson(result: object): string {
  const spell = (_: string, value: unknown): unknown =>
    value === Infinity || value === -Infinity ? String(value) : value;
  // The escapes of `printable` are JSON's own, so names come back unchanged.
  return printable(JSON.stringify(result, spell));
}
