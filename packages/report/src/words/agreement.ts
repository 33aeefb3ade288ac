import type { BackendResult, Comparison } from "@lpsens/core";

/** Answers that share this many digits count as the same. */
export const ENOUGH_DIGITS = 6;
const MOST_DIGITS = 15;

/** How many digits of its answer are the reference's. Undefined when it has no answer. */
export function digitsOf({ sameVerdict, deviation = 0 }: BackendResult): number | undefined {
  if (sameVerdict === undefined) return undefined;
  if (!sameVerdict) return 0;
  return Math.max(0, Math.min(MOST_DIGITS, Math.floor(-Math.log10(deviation))));
}

/** What a comparison comes to, in a sentence or two. */
export function agreement({ backends, reference }: Comparison): string {
  const answered = backends.filter((row) => digitsOf(row) !== undefined);
  if (answered.length === 0) return "No backend reached a verdict on this model.";
  const agrees = (row: BackendResult): boolean => (digitsOf(row) ?? 0) >= ENOUGH_DIGITS;
  const names = (rows: BackendResult[], text: string): string =>
    rows.length > 0 ? ` ${text}: ${rows.map(({ backend }) => backend).join(", ")}.` : "";
  const silent = backends.filter((row) => !answered.includes(row));
  const differing = answered.filter((row) => !agrees(row));
  const all = ["Both", "All three", "All four"][answered.length - 2] ?? `All ${answered.length}`;
  const which = silent.length > 0 ? `${all} with a verdict` : all;
  const finding =
    answered.length > 1 && differing.length === 0
      ? `${which} agree, to ${ENOUGH_DIGITS} digits or more.`
      : `The best answer is from ${reference}.`;
  return `${finding}${names(differing, "Different")}${names(silent, "No verdict")}`;
}
