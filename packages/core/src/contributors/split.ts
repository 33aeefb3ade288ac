import { InputError } from "../errors";
import type { Vector } from "../field";
import { absolute, dot, vectorOf } from "../linalg/sparse";
import type { Point } from "../lp/vertex";
import type { Model, OuterProduct } from "../model/model";
import {
  columnWeights,
  limitRadius,
  rowWeights,
  type UncertainProblem,
} from "../model/uncertainty";
import type { Contribution, Contributors, DatumContribution } from "../result";
import { Largest, largestPositions } from "./largest";

const DEFAULT_TOP = 10;
/** The most coefficients that are listed from a pattern whose radii are never written out. */
const MOST_LISTED = 5_000_000;
const NONE = -1;

/** One term of h. A cost has no row, and a right-hand side has no column. */
interface Term {
  readonly row: number;
  readonly column: number;
  readonly value: number;
}

/** Splits h(x, y) = Σ |yᵢ| AΔᵢⱼ |xⱼ| + Σ |yᵢ| bΔᵢ + Σ cΔⱼ |xⱼ| over its terms. */
export function splitRate<T>(
  problem: UncertainProblem<T>,
  point: Point<T>,
  unique: boolean,
  top = DEFAULT_TOP,
): Contributors {
  if (top !== Infinity && !(Number.isInteger(top) && top >= 0)) {
    const reason = `must be a whole number of 0 or more, or Infinity, not ${String(top)}`;
    throw new InputError(reason, { path: "top" });
  }
  const { field, model, radii } = problem;
  const [x, y] = [absolute(field, point.x), absolute(field, point.y)];
  const ofLimits = vectorOf(field, y.length, (i) => limitRadius(radii, i, field.sign(point.y[i])));
  const [ofRows, ofColumns] = [rowWeights(problem, x), columnWeights(problem, y)];
  const [A, b, c] = [dot(field, y, ofRows), dot(field, y, ofLimits), dot(field, x, radii.cost)];
  const total = field.toNumber(field.add(A, field.add(b, c)));
  const product = (p: T, q: T): number =>
    field.sign(p) === 0 ? 0 : field.toNumber(field.mul(p, q));

  const terms = new Largest<Term>(top);
  const offer = (row: number, column: number, value: number): void => {
    if (terms.wants(value)) terms.offer({ row, column, value });
  };
  for (let j = 0; j < x.length; j++) offer(NONE, j, product(x[j], radii.cost[j]));
  for (let i = 0; i < y.length; i++) offer(i, NONE, product(y[i], ofLimits[i]));
  offerCoefficients(problem, { x, y }, top, offer);

  const list = (
    names: readonly string[],
    last: [string, T],
    at: (k: number) => number,
  ): Contribution[] =>
    largestPositions(top, names.length + 1, (k) =>
      k < names.length ? at(k) : field.toNumber(last[1]),
    ).map(({ position, value }): Contribution => {
      return { name: names[position] ?? last[0], value, share: value / total };
    });
  const coefficient = coefficientsOf(model);
  return {
    unique,
    parts: { A: field.toNumber(A), b: field.toNumber(b), c: field.toNumber(c) },
    data: terms.sorted().map((term) => ({
      ...datumOf(problem, point, term, coefficient),
      value: term.value,
      share: term.value / total,
    })),
    rows: list(model.rowNames, [model.objectiveName, c], (i) =>
      product(y[i], field.add(ofRows[i], ofLimits[i])),
    ),
    columns: list(model.colNames, ["RHS", b], (j) =>
      product(x[j], field.add(ofColumns[j], radii.cost[j])),
    ),
  };
}

type Offer = (row: number, column: number, value: number) => void;

function offerCoefficients<T>(
  problem: UncertainProblem<T>,
  sizes: Point<T>,
  top: number,
  offer: Offer,
): void {
  const { field } = problem;
  const { matrix } = problem.radii;
  if ("rowFactor" in matrix) return offerProducts(problem, matrix, sizes, top, offer);
  const { x, y } = sizes;
  for (let j = 0; j < x.length; j++) {
    if (field.sign(x[j]) === 0) continue;
    for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
      const i = matrix.index[k];
      if (field.sign(y[i]) === 0) continue;
      offer(i, j, field.toNumber(field.mul(field.mul(y[i], matrix.value[k]), x[j])));
    }
  }
}

/** The p-th largest row with the q-th largest column can be among the top only if pq ≤ top. */
function offerProducts<T>(
  { field }: UncertainProblem<T>,
  { rowFactor, colFactor }: OuterProduct<Vector<T>>,
  { x, y }: Point<T>,
  top: number,
  offer: Offer,
): void {
  const ranked = (sizes: Vector<T>, factors: Vector<T>): { at: number; weight: T }[] => {
    const weights = vectorOf(field, sizes.length, (k) => field.mul(sizes[k], factors[k]));
    return largestPositions(top, weights.length, (k) => field.toNumber(weights[k])).map(
      ({ position }) => ({ at: position, weight: weights[position] }),
    );
  };
  const [rows, columns] = [ranked(y, rowFactor), ranked(x, colFactor)];
  const count = rows.length * columns.length;
  if (Math.min(top, count) > MOST_LISTED) {
    const reason = `${count} coefficients contribute under this pattern; ask for at most ${MOST_LISTED}`;
    throw new InputError(reason, { path: "top" });
  }
  rows.forEach((row, p) => {
    for (let q = 0; q < columns.length && (p + 1) * (q + 1) <= top; q++) {
      offer(row.at, columns[q].at, field.toNumber(field.mul(row.weight, columns[q].weight)));
    }
  });
}

/** The program minimises, so its optimum rises by yᵢ in bᵢ, by xⱼ in cⱼ and by −yᵢxⱼ in Aᵢⱼ. */
function datumOf<T>(
  { field, model }: UncertainProblem<T>,
  { x, y }: Point<T>,
  { row, column }: Term,
  coefficient: (row: number, column: number) => number,
): Omit<DatumContribution, "value" | "share"> {
  const way = (slope: number): "up" | "down" => (slope > 0 ? "up" : "down");
  if (row === NONE) {
    const harmful = way(field.sign(x[column]) * (model.sense === "min" ? 1 : -1));
    const nominal = model.cost.values[column];
    return { part: "c", column: model.colNames[column], nominal, harmful };
  }
  const sign = field.sign(y[row]);
  if (column === NONE) {
    const nominal = (sign > 0 ? model.rowLower : model.rowUpper).values[row];
    return { part: "b", row: model.rowNames[row], nominal, harmful: way(sign) };
  }
  return {
    part: "A",
    row: model.rowNames[row],
    column: model.colNames[column],
    nominal: coefficient(row, column),
    harmful: way(-sign * field.sign(x[column])),
  };
}

/** Looks entries of A up, indexing only the columns that are asked for. */
function coefficientsOf({ matrix }: Model): (row: number, column: number) => number {
  const indexed = new Map<number, Map<number, number>>();
  return (row, column) => {
    let entries = indexed.get(column);
    if (!entries) {
      indexed.set(column, (entries = new Map<number, number>()));
      for (let k = matrix.start[column]; k < matrix.start[column + 1]; k++) {
        entries.set(matrix.index[k], matrix.value.values[k]);
      }
    }
    return entries.get(row) ?? 0;
  };
}
