import type { Point } from "../../lp/basis/vertex";
import { BOUND_NAME, RHS_NAME } from "../../model/axis";
import { checkCount } from "../../model/errors";
import type { Model } from "../../model/model";
import { Largest, largestPositions } from "../../numeric/largest";
import { scalarAt } from "../../numeric/literals/numbers";
import { absolute, dot, vectorOf } from "../../numeric/sparse";
import { boundRowsOf } from "../../uncertainty/bounds/bound-rows";
import {
  columnWeights,
  limitRadius,
  rowWeights,
  type UncertainProblem,
} from "../../uncertainty/radii/radii";
import { rateOfUnits } from "../../uncertainty/radii/units";
import type { Contribution, Contributors, DatumContribution } from "../finding/types";
import { BlockSums } from "./block-sums";

const DEFAULT_TOP = 10;
const NONE = -1;

/** One term of h. A cost has no row, and a right-hand side or a bound has no column. */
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
  checkCount("top", top);
  const { field, model, radii } = problem;
  const [x, y] = [absolute(field, point.x), absolute(field, point.y)];
  const ofLimits = vectorOf(field, y.length, (i) => limitRadius(radii, i, field.sign(point.y[i])));
  const [ofRows, ofColumns] = [rowWeights(problem, x), columnWeights(problem, y)];
  const { original, columns } = boundRowsOf(model);
  const m = original.rowNames.length;
  const ofBounds = new Map(columns.map((j, k) => [j, field.mul(y[m + k], ofLimits[m + k])]));
  const bounds = [...ofBounds.values()].reduce((sum, term) => field.add(sum, term), field.zero);
  const [A, c] = [dot(field, y, ofRows), dot(field, x, radii.cost)];
  const b = dot(
    field,
    vectorOf(field, m, (i) => y[i]),
    ofLimits,
  );
  const total = field.toNumber(field.add(field.add(A, field.add(b, c)), bounds));
  const product = (p: T, q: T): number =>
    field.sign(p) === 0 ? 0 : field.toNumber(field.mul(p, q));

  const terms = new Largest<Term>(top);
  const blocks = new BlockSums(problem);
  const offer = (row: number, column: number, value: number): void => {
    blocks.add(row, column, value);
    if (terms.wants(value)) terms.offer({ row, column, value });
  };
  for (let j = 0; j < x.length; j++) offer(NONE, j, product(x[j], radii.cost[j]));
  for (let i = 0; i < y.length; i++) offer(i, NONE, product(y[i], ofLimits[i]));
  radii.matrix.offerTerms(x, y, top, offer);

  const list = (
    names: readonly string[],
    margins: readonly (readonly [string, T])[],
    at: (k: number) => number,
  ): Contribution[] =>
    largestPositions(top, names.length + margins.length, (k) =>
      k < names.length ? at(k) : field.toNumber(margins[k - names.length][1]),
    ).map(({ position, value }): Contribution => {
      return {
        name: names[position] ?? margins[position - names.length][0],
        value,
        share: value / total,
      };
    });
  const coefficient = coefficientsOf(model);
  return {
    unique,
    parts: {
      A: field.toNumber(A),
      b: field.toNumber(b),
      c: field.toNumber(c),
      ...(columns.length > 0 && { bounds: field.toNumber(bounds) }),
    },
    units: rateOfUnits(problem, x, y),
    data: terms.sorted().map((term) => ({
      ...datumOf(problem, point, term, coefficient),
      value: term.value,
      share: term.value / total,
    })),
    rows: list(
      original.rowNames,
      [
        [model.objectiveName, c],
        [BOUND_NAME, bounds],
      ],
      (i) => product(y[i], field.add(ofRows[i], ofLimits[i])),
    ),
    columns: list(
      model.colNames,
      [[RHS_NAME, b]],
      (j) =>
        product(x[j], field.add(ofColumns[j], radii.cost[j])) +
        field.toNumber(ofBounds.get(j) ?? field.zero),
    ),
    ...blocks.largest(x, y, top, total),
  };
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
    const { original, columns } = boundRowsOf(model);
    const j = columns[row - original.rowNames.length];
    if (j === undefined)
      return { part: "b", row: model.rowNames[row], nominal, harmful: way(sign) };
    const isFixed = scalarAt(original.colLower, j) === scalarAt(original.colUpper, j);
    const side = isFixed ? "both" : sign > 0 ? "lower" : "upper";
    return { part: "bounds", column: model.colNames[j], side, nominal, harmful: way(sign) };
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
