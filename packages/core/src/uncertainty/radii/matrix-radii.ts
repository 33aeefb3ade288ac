import { refuseAt } from "../../model/errors";
import { MOST } from "../../numeric/budgets";
import type { Field, Vector } from "../../numeric/field";
import { largestPositions } from "../../numeric/largest";
import {
  dot,
  emptyMatrix,
  euclideanNorm,
  multiply,
  multiplyTransposed,
  vectorOf,
  type Matrix,
  type OuterProduct,
} from "../../numeric/sparse";

type Choice = (position: number) => boolean;
type Offer = (row: number, column: number, value: number) => void;

/** AΔ in a field. Vectors that go in are sizes: none of their entries is negative. */
export interface MatrixRadii<T> {
  /** AΔ is `entries`, plus the outer `product` that is never written out. */
  readonly entries: Matrix<T>;
  readonly product?: OuterProduct<Vector<T>>;
  times(x: Vector<T>): Vector<T>;
  transposedTimes(y: Vector<T>): Vector<T>;
  /** Marks the rows with a radius on any of some columns. It is `times` without the arithmetic. */
  rowsOn(isChosen: Choice): Uint8Array;
  columnsOn(isChosen: Choice): Uint8Array;
  /** Offers terms yᵢ AΔᵢⱼ xⱼ, among which are the `top` largest. */
  offerTerms(x: Vector<T>, y: Vector<T>, top: number, offer: Offer): void;
  frobeniusNorm(): number;
}

export function sparseRadii<T>(
  field: Field<T>,
  entries: Matrix<T>,
  rowCount: number,
): MatrixRadii<T> {
  const { start, index, value } = entries;
  return {
    entries,
    times: (x) => multiply(field, entries, rowCount, x),
    transposedTimes: (y) => multiplyTransposed(field, entries, y),
    rowsOn(isChosen) {
      const marks = new Uint8Array(rowCount);
      for (let j = 0; j < start.length - 1; j++) {
        if (!isChosen(j)) continue;
        for (let k = start[j]; k < start[j + 1]; k++)
          if (!marks[index[k]] && field.sign(value[k]) > 0) marks[index[k]] = 1;
      }
      return marks;
    },
    columnsOn(isChosen) {
      const marks = new Uint8Array(start.length - 1);
      for (let j = 0; j < marks.length; j++) {
        for (let k = start[j]; k < start[j + 1] && !marks[j]; k++)
          if (isChosen(index[k]) && field.sign(value[k]) > 0) marks[j] = 1;
      }
      return marks;
    },
    offerTerms(x, y, _, offer) {
      for (let j = 0; j < x.length; j++) {
        if (field.sign(x[j]) === 0) continue;
        for (let k = start[j]; k < start[j + 1]; k++) {
          const i = index[k];
          if (field.sign(y[i]) === 0) continue;
          offer(i, j, field.toNumber(field.mul(field.mul(y[i], value[k]), x[j])));
        }
      }
    },
    frobeniusNorm: () => euclideanNorm(field, value),
  };
}

export function productRadii<T>(field: Field<T>, product: OuterProduct<Vector<T>>): MatrixRadii<T> {
  const { rowFactor, colFactor } = product;
  const scaled = (factors: Vector<T>, by: T): Vector<T> =>
    vectorOf(field, factors.length, (k) => field.mul(factors[k], by));
  const marked = (factors: Vector<T>, others: Vector<T>, isChosen: Choice): Uint8Array => {
    const meets = [...others].some((factor, k) => isChosen(k) && field.sign(factor) > 0);
    return new Uint8Array(factors.length).map((_, k) =>
      Number(meets && field.sign(factors[k]) > 0),
    );
  };
  return {
    entries: emptyMatrix(colFactor.length, field.vector(0)),
    product,
    times: (x) => scaled(rowFactor, dot(field, colFactor, x)),
    transposedTimes: (y) => scaled(colFactor, dot(field, rowFactor, y)),
    rowsOn: (isChosen) => marked(rowFactor, colFactor, isChosen),
    columnsOn: (isChosen) => marked(colFactor, rowFactor, isChosen),
    offerTerms(x, y, top, offer) {
      const ranked = (
        sizes: Vector<T>,
        factors: Vector<T>,
      ): { position: number; value: number }[] =>
        largestPositions(top, factors.length, (k) =>
          field.toNumber(field.mul(sizes[k], factors[k])),
        );
      const [rows, columns] = [ranked(y, rowFactor), ranked(x, colFactor)];
      const count = rows.length * columns.length;
      if (Math.min(top, count) > MOST.outerProduct.listed) {
        refuseAt(
          "top",
          `${count} coefficients contribute under this pattern; ask for at most ${MOST.outerProduct.listed}`,
        );
      }
      // The p-th largest row with the q-th largest column can be among the top only if pq ≤ top.
      rows.forEach((row, p) => {
        for (const column of columns.slice(0, top / (p + 1)))
          offer(row.position, column.position, row.value * column.value);
      });
    },
    frobeniusNorm: () => euclideanNorm(field, rowFactor) * euclideanNorm(field, colFactor),
  };
}
