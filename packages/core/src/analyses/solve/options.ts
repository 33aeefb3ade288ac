import type { RunOptions } from "../../lp/backend/run";
import { refuseAt } from "../../model/errors";
import { quote, suggestion } from "../../model/suggest";
import { SPEC_KEYS } from "../../uncertainty/patterns/build-pattern";

/** The options of every question, so that one object may serve them all. */
const KNOWN_OPTIONS = [
  ...["solver", "fallback", "timeLimit", "nominalTimeLimit", "signal", "onProgress"],
  ...["basis", "fixIntegers", "keep", "solution", "samples", "seed", "distribution", "onSection"],
  ...["pattern", "parameters", "scenarios", "within", "by", ...SPEC_KEYS],
  ...["method", "top", "heldCertain", "trial", "maxBases", "select", "alpha", "backends"],
  "decimalsOnly",
  "integerSolver",
  "vary",
  "plan",
  ...["risk", "solveBy", "lowerLevels", "intervals"],
];

/** Refuses options that make no sense, and gives a warning for each that means nothing. */
export function checkOptions<T>(options: RunOptions<T>): string[] {
  if (typeof options?.solver?.solve !== "function") {
    refuseAt("solver", "must be a backend, such as await createHighs()");
  }
  for (const path of ["timeLimit", "nominalTimeLimit"] as const) {
    const seconds = options[path];
    if (seconds !== undefined && !(typeof seconds === "number" && seconds >= 0)) {
      refuseAt(path, `must be 0 or more seconds, not ${String(seconds)}`);
    }
  }
  if (options.fallback !== undefined && typeof options.fallback !== "function") {
    refuseAt("fallback", "must be a function that loads a backend, such as () => createExact()");
  }
  return Object.keys(options)
    .filter((key) => !KNOWN_OPTIONS.includes(key))
    .map(
      (key) =>
        `the option ${quote(key)} is unknown and was ignored${suggestion(key, KNOWN_OPTIONS)}`,
    );
}
