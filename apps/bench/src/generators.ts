import type { Model, Scalar } from "@lpsens/core";
import { readModel } from "@lpsens/formats";
import { unsafeUniformIntDistribution, xoroshiro128plus } from "pure-rand";
import type { Family } from "./data";

/** Gives seeded whole numbers from `least` to `most`. */
export function seeded(seed: number): (least: number, most: number) => number {
  const generator = xoroshiro128plus(seed);
  generator.unsafeJump?.();
  return (least, most) => unsafeUniformIntDistribution(least, most, generator);
}

/** Problem (11) of the paper: max cᵀx subject to −e ≤ Ax ≤ e, written as 2n rows. */
export function hypercube(family: Family, n: number): Model {
  const draw = seeded(n);
  const uniform = (): number => draw(-1e6, 1e6) / 1e6;
  const entries: Record<Family, (i: number, j: number) => Scalar> = {
    identity: (i, j) => Number(i === j),
    random: uniform,
    Vandermonde: (i, j) => `${(i + 1) ** (n - 1 - j)}/${n ** (n - 1 - j)}`,
    Hilbert: (i, j) => `1/${i + j + 1}`,
  };
  const list = <V>(length: number, item: (k: number) => V): V[] =>
    Array.from({ length }, (_, k) => item(k));
  const c = list(n, uniform);
  const A = list(n, (i) => list(n, (j) => entries[family](i, j)));
  const negated = A.map((row) => row.map((a) => (typeof a === "string" ? `-${a}` : -a)));
  return readModel({
    sense: "max",
    c,
    A: [...A, ...negated],
    rowLower: list(2 * n, () => null),
    rowUpper: list(2 * n, () => 1),
    colLower: list(n, () => null),
  });
}

const PERIODS = 12;
const PRODUCTS_PER_MACHINE = 5;
/** Of each product and period: three in making, one in buying, and about two in stock. */
const NONZEROS_PER_CELL = 6;

/**
 * A production plan with about this many nonzeros. Each product needs two machines, which ties all
 * of them together. Small whole numbers make it degenerate on both sides: a fifth of the demands
 * are zero, machines fill exactly, and costs tie.
 */
export function planningModel(nonzeros: number): Model {
  const draw = seeded(nonzeros);
  const products = Math.max(2, Math.round(nonzeros / NONZEROS_PER_CELL / PERIODS));
  const machines = Math.max(2, Math.round(products / PRODUCTS_PER_MACHINE));
  const balances = products * PERIODS;
  const cost: number[] = [];
  const start = [0];
  const index: number[] = [];
  const value: number[] = [];
  const addColumn = (price: number, ...entries: [row: number, value: number][]): void => {
    cost.push(price);
    for (const entry of entries) {
      index.push(entry[0]);
      value.push(entry[1]);
    }
    start.push(index.length);
  };
  for (let product = 0; product < products; product++) {
    const first = product % machines;
    const second = (first + draw(1, Math.min(3, machines - 1))) % machines;
    const [firstHours, secondHours, making] = [draw(1, 2), draw(1, 2), draw(4, 8)];
    for (let t = 0; t < PERIODS; t++) {
      const balance = product * PERIODS + t;
      const capacity = (machine: number): number => balances + machine * PERIODS + t;
      addColumn(
        making + draw(0, 2),
        [balance, 1],
        [capacity(first), firstHours],
        [capacity(second), secondHours],
      );
      addColumn(making + draw(10, 14), [balance, 1]);
      if (t + 1 < PERIODS) addColumn(1, [balance, -1], [balance + 1, 1]);
      else addColumn(1, [balance, -1]);
    }
  }
  const rowUpper = Float64Array.from({ length: balances + machines * PERIODS }, (_, i) =>
    i < balances ? 10 * draw(0, 4) : 10 * draw(25, 40),
  );
  return {
    name: "planning",
    sense: "min",
    objectiveName: "cost",
    rowNames: Array.from(rowUpper, (_, i) => `r${i}`),
    colNames: cost.map((_, j) => `x${j}`),
    offset: 0,
    cost: { values: Float64Array.from(cost) },
    matrix: {
      start: Int32Array.from(start),
      index: Int32Array.from(index),
      value: { values: Float64Array.from(value) },
    },
    rowLower: { values: rowUpper.map((limit, i) => (i < balances ? limit : -Infinity)) },
    rowUpper: { values: rowUpper },
    colLower: { values: new Float64Array(cost.length) },
    colUpper: { values: new Float64Array(cost.length).fill(Infinity) },
  };
}

/** The model with each entry of A, b and c moved at random by up to `share` of itself. */
export function perturbed(model: Model, share: number, seed: number): Model {
  const draw = seeded(seed);
  const factor = (): number => 1 + (share * draw(-1e9, 1e9)) / 1e9;
  const rowFactor = model.rowNames.map(factor);
  return {
    ...model,
    cost: { values: model.cost.values.map((c) => c * factor()) },
    matrix: {
      ...model.matrix,
      value: { values: model.matrix.value.values.map((a) => a * factor()) },
    },
    rowLower: { values: model.rowLower.values.map((limit, i) => limit * rowFactor[i]) },
    rowUpper: { values: model.rowUpper.values.map((limit, i) => limit * rowFactor[i]) },
  };
}
