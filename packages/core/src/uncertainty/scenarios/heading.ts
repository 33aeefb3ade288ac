import { axisOf, splitPrefix, type AxisKind } from "../../model/axis";
import { InputError, type Place } from "../../model/errors";
import { isGlob } from "../../model/glob";
import type { Model } from "../../model/model";
import { quote, suggestion } from "../../model/suggest";
import { scalarAt } from "../../numeric/literals/numbers";
import { addScalars, fitsDouble, negateScalar, type Scalar } from "../../numeric/literals/scalars";
import type { Change, Parameter } from "../parameters/parameter";
import { unitsOf } from "../parameters/terms";
import { amountOf, parseAmount } from "../patterns/radius";

/**
 * Something that an owner gives values to by name, as at the head of a table's column: one of the
 * parameters, or a single cost or right-hand side. Its value is `nominal` + θ.
 */
export interface Heading extends Parameter {
  readonly kind: "parameter" | "cost" | "rhs";
  /** The parameter, column or row, as the files spell it. `name` is as the owner wrote it. */
  readonly target: string;
  /** The datum, or 0 for a parameter. */
  readonly nominal: Scalar;
}

const DATUM = /^(?:(cost)|rhs(?:\.(lower|upper))?) ?: ?/i;
const SIDES = ["lower", "upper"] as const;
type Side = (typeof SIDES)[number];

/**
 * Reads a parameter's name, `cost:NAME`, `rhs:NAME`, or the bare name of a column or a row. One
 * limit of a ranged row is `rhs.lower:NAME` or `rhs.upper:NAME`.
 *
 * @param otherWords What else the owner may have meant, for the message.
 * @throws InputError with the nearest name, unless it stands for just one of these.
 */
export function resolveHeading(
  model: Model,
  parameters: readonly Parameter[],
  text: string,
  place: Place,
  otherWords: readonly string[] = [],
): Heading {
  const heading = findHeading(model, parameters, text, place);
  if (heading) return heading;
  const { kinds, name } = parse(text);
  const isBare = name === text;
  const axes = kinds.map((kind) => axisOf(model, kind));
  if (
    isGlob(name) &&
    axes.some((axis) => axis.matching(name).length + axis.respelled(name).length > 0)
  )
    throw new InputError(
      `${quote(text)} is a glob, but must name one number; to move many together, make them a parameter`,
      place,
    );
  const what = `${isBare && parameters.length > 0 ? "parameter, " : ""}${kinds.join(" or ")}`;
  const nearest = nearestHeading(model, parameters, text, otherWords);
  throw new InputError(`no ${what} is named ${quote(name)}${nearest}`, place);
}

/** `resolveHeading`, but undefined where nothing has that name. */
export function findHeading(
  model: Model,
  parameters: readonly Parameter[],
  text: string,
  place: Place,
): Heading | undefined {
  const tidied = parameterName(text);
  const parameter = parameters.find(({ name }) => name === text || name === tidied);
  if (parameter)
    return { ...parameter, name: text, kind: "parameter", target: parameter.name, nominal: 0 };

  // A name in the file goes before the modeller's spelling, and a prefix before a name that has one.
  for (const { kinds, name, side } of [parse(text), { kinds: BOTH, name: text }]) {
    for (const lookup of isGlob(name)
      ? (["exactly"] as const)
      : (["exactly", "respelled"] as const)) {
      const [columns, rows] = BOTH.map((kind) =>
        kinds.includes(kind) ? axisOf(model, kind)[lookup](name) : [],
      );
      if (columns.length > 0 && rows.length > 0) {
        const advice = `write ${quote(`cost:${name}`)} or ${quote(`rhs:${name}`)}`;
        throw new InputError(`${quote(name)} names both a column and a row; ${advice}`, place);
      }
      if (columns.length > 0) return costHeading(model, text, columns, place);
      if (rows.length > 0) return limitHeading(model, { text, name, side }, rows, place);
    }
  }
  return undefined;
}

/** The spelling that says what a heading was taken for. */
export function plainHeading({ name, kind, target }: Heading): string {
  if (kind === "parameter") return target;
  return DATUM.test(name) ? name : `${kind}:${splitPrefix(name).name}`;
}

/** To end a message about a heading that names nothing. */
export function nearestHeading(
  model: Model,
  parameters: readonly Parameter[],
  text: string,
  otherWords: readonly string[] = [],
): string {
  const { kinds, name } = parse(text);
  const names = kinds
    .map((kind) => axisOf(model, kind))
    .flatMap((axis) => axis.own.names.concat(axis.names));
  if (name !== text) return suggestion(name, names);
  const nearest = suggestion(
    name,
    parameters.map((each) => each.name),
    otherWords,
    names,
  );
  return parameters.length > 0
    ? nearest
    : `${nearest}. If it is a parameter, give the parameters too`;
}

/** Names that look alike must be one parameter, not two. */
export function parameterName(text: string): string {
  return text.normalize().replace(/\s+/g, " ").trim();
}

/**
 * The θ that a written value stands for. A number is the value itself, and a percentage is a
 * change of the data.
 */
export function thetaOf(heading: Heading, written: Scalar, place: Place): Scalar {
  const { name, kind, nominal } = heading;
  const amount = parseAmount(written, `value of ${quote(name)}`, place);
  if (kind === "parameter") return unitsOf(heading, amount);
  if (amount.relative && nominal === 0 && amount.size !== 0)
    throw new InputError(
      `${quote(name)} is 0 in the model, so a percentage of it changes nothing; write the number itself`,
      place,
    );
  const theta = amount.relative
    ? amountOf(amount, nominal)
    : addScalars(amount.size, negateScalar(nominal));
  if (fitsDouble(theta)) return theta;
  throw new InputError(`this change of ${quote(name)} is beyond the range of doubles`, place);
}

const BOTH: readonly AxisKind[] = ["column", "row"];

function parse(text: string): { kinds: readonly AxisKind[]; name: string; side?: Side } {
  const datum = DATUM.exec(text);
  if (datum) {
    const side = datum[2]?.toLowerCase() as Side | undefined;
    return { kinds: [datum[1] ? "column" : "row"], name: text.slice(datum[0].length), side };
  }
  const { kind, name } = splitPrefix(text);
  return { kinds: kind ? [kind] : BOTH, name };
}

function costHeading(
  model: Model,
  text: string,
  columns: readonly number[],
  place: Place,
): Heading {
  if (columns.length > 1)
    throw new InputError(
      `${quote(text)} names ${columns.length} columns, but must name one`,
      place,
    );
  const [column] = columns;
  const changes = [{ of: "cost", column, by: 1 } as const];
  return {
    name: text,
    kind: "cost",
    target: model.colNames[column],
    nominal: scalarAt(model.cost, column),
    changes,
  };
}

/** The two limits of an equality are one number. Pyomo writes a ranged row as two rows. */
function limitHeading(
  model: Model,
  { text, name, side }: { text: string; name: string; side?: Side },
  rows: readonly number[],
  place: Place,
): Heading {
  const limits = rows.flatMap((row) =>
    (side ? [side] : SIDES)
      .map((of) => ({
        row,
        of,
        value: scalarAt(of === "lower" ? model.rowLower : model.rowUpper, row),
      }))
      .filter(({ value }) => value !== Infinity && value !== -Infinity),
  );
  if (limits.length === 0)
    throw new InputError(`the row ${quote(name)} has no ${side ? `${side} ` : ""}limit`, place);
  const [{ row, value: nominal }, second] = limits;
  if (limits.length > 2 || second?.of === limits[0].of)
    throw new InputError(`${quote(text)} names ${rows.length} rows, but must name one`, place);
  if (second && second.value !== nominal) {
    const advice = `write ${SIDES.map((each) => quote(`rhs.${each}:${name}`)).join(" or ")}`;
    throw new InputError(`the row ${quote(name)} has two limits; ${advice}`, place);
  }
  const changes = limits.map(({ row, of }): Change => ({
    of,
    variable: model.colNames.length + row,
    by: 1,
  }));
  return { name: text, kind: "rhs", target: model.rowNames[row], nominal, changes };
}
