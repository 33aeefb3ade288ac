import type { Field, Vector } from "../../numeric/field";
import { vectorOf, type Matrix } from "../../numeric/sparse";
import type { UncertainProblem } from "../radii/radii";

/** The columns of a scenario, each of which keeps one sign. */
export interface SignedParts {
  readonly count: number;
  column(part: number): number;
  isNegative(part: number): boolean;
}

/** Row i reads Aᵢx − shiftᵢ AΔᵢ|x|. */
export function scenarioMatrix<T>(
  { field, program, radii }: UncertainProblem<T>,
  parts: SignedParts,
  shift: Vector<T>,
): Matrix<T> {
  const m = shift.length;
  const nominal = program.matrix;
  const { entries: radius, product } = radii.matrix;
  const isAligned = radius.index === nominal.index && radius.start === nominal.start;
  if (isAligned && parts.count === program.cost.length) {
    return movedInPlace(field, nominal, radius.value, parts, shift);
  }
  const lengthOf = ({ start }: Matrix<T>, j: number): number => start[j + 1] - start[j];
  let most = product ? parts.count + m + 1 : 0;
  for (let p = 0; p < parts.count; p++) {
    const j = parts.column(p);
    most += lengthOf(nominal, j) + (isAligned ? 0 : lengthOf(radius, j));
  }
  const [rows, values] = [new Int32Array(most), field.vector(most)];
  let count = 0;
  const move = mover(field);
  const start = new Int32Array(parts.count + 1 + (product ? 1 : 0));
  const placeOfRow = new Int32Array(m + 1).fill(-1);
  const add = (p: number, row: number, value: T): void => {
    if (placeOfRow[row] >= start[p]) {
      values[placeOfRow[row]] = field.add(values[placeOfRow[row]], value);
    } else if (field.sign(value) !== 0) {
      placeOfRow[row] = count;
      rows[count] = row;
      values[count++] = value;
    }
  };
  for (let p = 0; p < parts.count; p++) {
    const j = parts.column(p);
    const isNegative = parts.isNegative(p);
    for (let k = nominal.start[j]; k < nominal.start[j + 1]; k++) {
      add(p, nominal.index[k], nominal.value[k]);
    }
    if (product) add(p, m, isNegative ? product.colFactor[j] : field.neg(product.colFactor[j]));
    for (let k = radius.start[j]; k < radius.start[j + 1]; k++) {
      const change = field.mul(shift[radius.index[k]], radius.value[k]);
      add(p, radius.index[k], isNegative ? change : field.neg(change));
    }
    start[p + 1] = count;
  }
  if (product) {
    for (let i = 0; i < m; i++)
      add(parts.count, i, move(field.zero, -1, shift[i], product.rowFactor[i]));
    add(parts.count, m, field.one);
    start[parts.count + 1] = count;
  }
  return {
    start,
    index: rows.slice(0, count),
    value: count === most ? values : vectorOf(field, count, (k) => values[k]),
  };
}

/** The common case, in which the scenario has just the entries of A and shares their indices. */
function movedInPlace<T>(
  field: Field<T>,
  { start, index, value }: Matrix<T>,
  radii: Vector<T>,
  parts: SignedParts,
  shift: Vector<T>,
): Matrix<T> {
  const values = field.vector(index.length);
  const move = mover(field);
  for (let j = 0; j < parts.count; j++) {
    const way = parts.isNegative(j) ? 1 : -1;
    for (let k = start[j]; k < start[j + 1]; k++)
      values[k] = move(value[k], way, shift[index[k]], radii[k]);
  }
  return { start, index, value: values };
}

/** Gives datum ± shift × radius. Most data repeat, and then share one result, which saves memory. */
export function mover<T>(field: Field<T>): (datum: T, way: 1 | -1, shift: T, radius: T) => T {
  const known = new Map<T, Map<T, { way: number; radius: T; moved: T }>>();
  return (datum, way, shift, radius) => {
    if (shift === field.zero || radius === field.zero) return datum;
    let byDatum = known.get(shift);
    if (!byDatum) known.set(shift, (byDatum = new Map()));
    const last = byDatum.get(datum);
    if (last?.radius === radius && last.way === way) return last.moved;
    const change = field.mul(shift, radius);
    const moved = field.add(datum, way > 0 ? change : field.neg(change));
    if (byDatum.size < 1000) byDatum.set(datum, { way, radius, moved });
    return moved;
  };
}
