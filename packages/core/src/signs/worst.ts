import type { Finding } from "../finding";
import type { WorstSigns } from "../result";

/** What an enumeration of sign vectors finds. */
export interface Worst<T> extends Pick<Finding<T>, "verdict" | "value" | "point"> {
  readonly scenario: NonNullable<Finding<T>["scenario"]>;
  readonly shown: Omit<WorstSigns, "signs">;
}
