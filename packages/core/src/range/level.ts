import { InputError } from "../errors";
import { compareScalars } from "../model/literal";
import type { Scalar } from "../model/model";
import { parseRadius } from "../uncertainty/radius";
import type { Level } from "./types";

/** A level as an exact number. It is written as a radius is. */
export function parseLevel(level: Level, path = "alpha"): Scalar {
  if (typeof level !== "number" && typeof level !== "string") {
    throw new InputError('must be a level, such as 0.01 or "1%"', { path });
  }
  try {
    return parseRadius(level, { path }).size;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.reason.replace("radius", "level"), { path });
  }
}

/** The distinct levels, in rising order. */
export function parseLevels(levels: Level | readonly Level[]): Scalar[] {
  if (!Array.isArray(levels)) return [parseLevel(levels as Level)];
  if (levels.length === 0) throw new InputError("needs at least one level", { path: "alpha" });
  return Array.from(levels, (level: Level, k) => parseLevel(level, `alpha[${k}]`))
    .sort(compareScalars)
    .filter((level, k, sorted) => k === 0 || compareScalars(sorted[k - 1], level) !== 0);
}
