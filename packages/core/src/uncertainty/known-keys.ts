import { InputError, type Place } from "../errors";
import { quote, suggestion } from "./suggest";

/** Every key is optional, so a misspelt one would silently give another pattern. */
export function checkKeys(value: object, known: readonly string[], place: Place = {}): void {
  const unknown = Object.keys(value).find((key) => !known.includes(key));
  if (unknown === undefined) return;
  throw new InputError(`the key ${quote(unknown)} is unknown${suggestion(unknown, known)}`, place);
}
