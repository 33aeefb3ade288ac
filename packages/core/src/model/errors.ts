/** Where in a user's input a fault lies. */
export interface Place {
  /** Present where the input has several files, and the fault is not in the model's own. */
  readonly file?: string;
  /** Counted from 1. */
  readonly line?: number;
  /** Counted from 1. */
  readonly column?: number;
  /** The way into a JSON value or an options object, such as `A[2][0]`. */
  readonly path?: string;
}

/** Bad input. The message names the place and the cause, and is fit to show as it is. */
export class InputError extends Error {
  override readonly name = "InputError";

  constructor(
    /** The cause, without the place. */
    readonly reason: string,
    readonly place: Place = {},
  ) {
    super(describe(place) + reason);
  }
}

function describe({ file, line, column, path }: Place): string {
  const parts = [line && `line ${line}`, column && `column ${column}`, path].filter(Boolean);
  return (file ? `${file}: ` : "") + (parts.length > 0 ? `${parts.join(", ")}: ` : "");
}

/** The message of anything that was thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Refuses a value of an options object or a model. */
export function refuseAt(path: string, reason: string): never {
  throw new InputError(reason, { path });
}

/** Refuses an option that should say how many things to list. */
export function checkCount(path: string, count: number): void {
  if (count !== Infinity && !(Number.isInteger(count) && count >= 0))
    refuseAt(path, `must be a whole number of 0 or more, or Infinity, not ${String(count)}`);
}
