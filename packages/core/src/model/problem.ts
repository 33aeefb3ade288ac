import { isFiniteLimit, type Field, type Limit, type Vector } from "../field";
import { vectorOf } from "../linalg/sparse";
import type { LinearProgram } from "../solver";
import type { Model, Numbers, Scalar } from "./model";

/** A model in a backend's field. Its program always minimises, so that worse is always up. */
export interface Problem<T> {
  readonly field: Field<T>;
  readonly model: Model;
  /** The costs of a `max` model are negated, and so are the duals that come from it. */
  readonly program: LinearProgram<T>;
}

export function toProblem<T>(field: Field<T>, model: Model): Problem<T> {
  const cost = toVector(field, model.cost);
  const program: LinearProgram<T> = {
    sense: "min",
    cost: model.sense === "min" ? cost : vectorOf(field, cost.length, (j) => field.neg(cost[j])),
    matrix: { ...model.matrix, value: toVector(field, model.matrix.value) },
    rowLower: toLimits(field, model.rowLower),
    rowUpper: toLimits(field, model.rowUpper),
    colLower: toLimits(field, model.colLower),
    colUpper: toLimits(field, model.colUpper),
  };
  return { field, model, program };
}

/** The model's own objective, sense and constant included, for a value of the program's. */
export function modelObjective<T>({ field, model }: Problem<T>, value: T): T {
  return field.add(
    model.sense === "min" ? value : field.neg(value),
    toElement(field, model.offset),
  );
}

export function toElement<T>(field: Field<T>, scalar: Scalar): T {
  return typeof scalar === "string" ? field.parse(scalar) : field.fromNumber(scalar);
}

/** For numbers that are all finite. */
export function toVector<T>(field: Field<T>, numbers: Numbers): Vector<T> {
  return toLimits(field, numbers) as Vector<T>;
}

function toLimits<T>(field: Field<T>, { values, exact }: Numbers): Vector<Limit<T>> {
  // Doubles are shared with the model, not copied.
  if (field.vector(0) instanceof Float64Array) return values;
  const limits: Vector<Limit<T>> = field.vector(values.length);
  const seen = new Map<Scalar, T>();
  values.forEach((value, k) => {
    const scalar = exact?.get(k) ?? value;
    if (isFiniteLimit(value) && !seen.has(scalar)) seen.set(scalar, toElement(field, scalar));
    limits[k] = seen.get(scalar) ?? value;
  });
  return limits;
}

/** How messages name a column, or the activity of a row. */
export function variableName({ colNames, rowNames }: Model, variable: number): string {
  const n = colNames.length;
  return variable < n ? `column ${colNames[variable]}` : `row ${rowNames[variable - n]}`;
}
