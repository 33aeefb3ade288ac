// The option `plan`: values that the model's owner has chosen for some of its columns.
import { scalarAt } from "../numeric/literals/numbers";
import {
  compareScalars,
  fitsDouble,
  parseScalar,
  toDouble,
  type Scalar,
} from "../numeric/literals/scalars";
import { TOLERANCE } from "../numeric/tolerances";
import { axisOf } from "./axis";
import { InputError, refuseAt, type Place } from "./errors";
import type { Model } from "./model";
import { abridged } from "./name-lists";
import { namedColumns, nothingMatches } from "./named";
import { nearestName, quote } from "./suggest";

/** A list, such as `readPlan` gives or the `plan` of a result, or else values by name. */
export type GivenPlan = readonly GivenValue[] | Readonly<Record<string, Scalar>>;

export interface GivenValue {
  /** Of a column, as the file or its modeller spells it. */
  readonly name: string;
  readonly value: Scalar;
  /** If some are marked so, the others do not count, unless `keep` names them. */
  readonly kept?: boolean;
  /** Where it was written, for error messages. */
  readonly place?: Place;
}

export interface PlannedColumns {
  /** By column, in the model's order. */
  readonly values: ReadonlyMap<number, Scalar>;
  readonly warnings: readonly string[];
}

/**
 * The columns that a plan fixes: those that `keep` names, or else those that it marks, or else all
 * that it lists.
 *
 * @throws InputError with the cause and the place of the first fault.
 */
export function plannedColumns(
  model: Model,
  plan: GivenPlan,
  keep?: readonly string[],
): PlannedColumns {
  const entries = entriesOf(plan);
  const wanted = keep?.length ? new Set(namedColumns(model, keep, "keep")) : undefined;
  const marked = entries.filter(({ kept }) => kept);
  const values = new Map<number, Scalar>();
  const unknown: GivenValue[] = [];
  for (const entry of wanted || marked.length === 0 ? entries : marked) {
    const j = axisOf(model, "column").find(entry.name);
    if (j === undefined) unknown.push(entry);
    if (j === undefined || wanted?.has(j) === false) continue;
    const value = valueOf(entry);
    if (compareScalars(values.get(j) ?? value, value) !== 0)
      throw new InputError(
        `${quote(entry.name)} has another value above: ${values.get(j)}`,
        entry.place,
      );
    values.set(j, value);
  }
  const missing = [...(wanted ?? [])].filter((j) => !values.has(j)).map((j) => model.colNames[j]);
  if (missing.length > 0) throw missingError(missing, unknown, entries[0].place);
  if (!wanted && unknown.length > 0) throw unknownError(model, unknown);
  const ignored = abridged(unknown.map(({ name }) => name));
  const tidied = withoutSolverNoise(model, values);
  return {
    values: tidied.values,
    warnings: tidied.warnings.concat(
      ignored ? `the plan also names ${ignored}, which the model lacks` : [],
    ),
  };
}

function entriesOf(plan: GivenPlan): GivenValue[] {
  const form = "must be a list of { name, value }, such as readPlan gives, or values by name";
  if (typeof plan !== "object" || plan === null) refuseAt("plan", form);
  const list: readonly GivenValue[] = Array.isArray(plan)
    ? plan
    : Object.entries(plan).map(([name, value]) => ({ name, value, place: { path: "plan" } }));
  if (list.length === 0) refuseAt("plan", "it has no values");
  return list.map((entry, k) => {
    if (typeof entry?.name !== "string") refuseAt("plan", form);
    return { ...entry, place: entry.place ?? { path: `plan[${k}]` } };
  });
}

function valueOf({ name, value, place }: GivenValue): Scalar {
  const scalar = parseScalar(String(value));
  if (scalar !== undefined && fitsDouble(scalar)) return scalar;
  const fault =
    value === undefined || value === ""
      ? "has no value"
      : `needs a finite number, not ${quote(String(value))}`;
  throw new InputError(`${quote(name)} ${fault}`, place);
}

function unknownError(model: Model, [{ name, place }, ...more]: readonly GivenValue[]): InputError {
  const isRow = axisOf(model, "row").find(name) !== undefined;
  const reason = isRow
    ? `${quote(name)} is a row, and a plan gives values to columns`
    : /[*?]/.test(name)
      ? `${quote(name)} is a glob, and a plan needs a line for each column`
      : nothingMatches(model, ["column"], name);
  const others = more.length > 0 ? ` (and ${more.length} more of the plan's names match none)` : "";
  return new InputError(reason + others, place);
}

/** A decision that the plan lacks may only be misspelt there. */
function missingError(
  missing: readonly string[],
  unknown: readonly GivenValue[],
  first: Place = {},
): InputError {
  const reason = `the plan has no value for ${abridged(missing)}, which must be kept`;
  if (unknown.length === 0)
    return new InputError(
      `${reason}; list zeros too, or keep fewer`,
      first.file ? { file: first.file } : { path: "plan" },
    );
  const nearest = nearestName(missing[0], [unknown.map(({ name }) => name)]);
  const { name, place } = unknown.find((entry) => entry.name === nearest) ?? unknown[0];
  return new InputError(`no column matches ${quote(name)}, and ${reason}`, place);
}

/** Solvers print 0.9999999999 for a whole 1, and -1e-13 for a bound of 0. */
function withoutSolverNoise(model: Model, given: ReadonlyMap<number, Scalar>): PlannedColumns {
  const integers = new Set(model.integers);
  const moved: string[] = [];
  const tidy = (j: number, value: Scalar): Scalar => {
    const [lower, upper] = [model.colLower, model.colUpper].map((bounds) => scalarAt(bounds, j));
    const near = toDouble(value);
    const allowed = integers.has(j)
      ? Math.round(near) + 0
      : compareScalars(value, lower) < 0
        ? lower
        : compareScalars(value, upper) > 0
          ? upper
          : value;
    const isNoise =
      Math.abs(toDouble(allowed) - near) <= TOLERANCE.planNoise * Math.max(1, Math.abs(near));
    if (!isNoise || compareScalars(allowed, value) === 0) return value;
    moved.push(`${model.colNames[j]} = ${value} as ${allowed}`);
    return allowed;
  };
  const values = new Map(
    [...given].sort(([a], [b]) => a - b).map(([j, value]) => [j, tidy(j, value)]),
  );
  const warning = `the plan misses a bound or a whole number only by a solver's rounding, so it is read with ${abridged(moved)}`;
  return { values, warnings: moved.length > 0 ? [warning] : [] };
}
