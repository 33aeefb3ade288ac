// Small models with scenarios, and their best plan in fractions, from the definitions alone.
import fc from "fast-check";
import { choices } from "./brute-force";
import { atParameters, optimumWithin, uncertainModels } from "./corners";
import { compare, modelOf, Q } from "./dense-oracle";
import { rulesFor } from "./parameters";

const SHARES = { mean: "1", worst: "0", "50%": "1/2", "10%": "1/10" };
const whole = (min, max) => fc.integer({ min, max });

/** Each row may be missed at a price, so that most plans are feasible and few are optimal. */
function withPenalties(json, price) {
  const extra = json.A.flatMap((_, i) => [1, -1].map((way) => ({ i, way })));
  const added = (value) => extra.map(() => value);
  return {
    ...json,
    c: [...json.c, ...added(json.sense === "min" ? price : -price)],
    A: json.A.map((row, k) => [...row, ...extra.map(({ i, way }) => (i === k ? way : 0))]),
    colLower: [...json.colLower, ...added(0)],
    colUpper: [...json.colUpper, ...added(null)],
  };
}

function casesOf(models) {
  return fc
    .tuple(models, fc.constantFrom(0, 4, 20, 20))
    .chain(([{ json, kept, integers }, price]) => {
      const value = fc.constantFrom("0", "1/4", "-1/4", "1/2", "1", "-1");
      return fc.record({
        json: fc.constant(price ? withPenalties(json, price) : json),
        kept: kept ?? fc.subarray([...json.c.keys()], { minLength: 1 }),
        integers: integers ?? fc.constant([]),
        rules: rulesFor(json),
        list: fc.array(fc.record({ weight: whole(0, 3), p: value, q: value }), {
          ...{ minLength: 2, maxLength: 4 },
        }),
        risk: fc.constantFrom(...Object.keys(SHARES)),
      });
    })
    .filter(({ list }) => list.some(({ weight }) => weight > 0))
    .map(({ json, kept, integers, rules, list, risk }) => {
      const total = list.reduce((sum, { weight }) => sum + weight, 0);
      return {
        ...{ json, kept, integers, share: Q.parse(SHARES[risk]) },
        model: { ...modelOf(json), ...(integers.length > 0 && { integers }) },
        weights: list.map(({ weight }) => Q.parse(`${weight}/${total}`)),
        data: list.map(({ p, q }) => atParameters(json, rules, { p: Q.parse(p), q: Q.parse(q) })),
        options: {
          ...{ parameters: rules, risk, keep: kept.map((j) => `x${j + 1}`) },
          scenarios: list.map(({ weight, ...values }) => ({ weight, values })),
        },
      };
    });
}

export const twoStageCases = casesOf(uncertainModels);

/** The first two columns are kept and whole, and so may the third be, which adapts. */
export const integerCases = casesOf(
  fc
    .tuple(
      uncertainModels.filter(({ json }) => json.c.length >= 3),
      whole(1, 2),
    )
    .map(([{ json }, most]) => ({
      json: {
        ...json,
        colLower: json.colLower.map((limit, j) => (j < 3 ? 0 : limit)),
        colUpper: json.colUpper.map((limit, j) => (j < 3 ? most : limit)),
      },
      kept: fc.constant([0, 1]),
      integers: fc.constantFrom([0, 1], [0, 1, 2]),
    })),
);

const worseOf = ({ sense }) => (sense === "min" ? 1 : -1);
const bestOf = (json, values) =>
  values.reduce((a, b) => (worseOf(json) * compare(a, b) <= 0 ? a : b));

/** The mean over the worst share of some optima. */
export function measure({ json, weights, share }, optima) {
  const worse = worseOf(json);
  const order = [...optima.keys()].sort((a, b) => worse * compare(optima[b], optima[a]));
  if (optima[order[0]] === worse * Infinity || Q.sign(share) === 0) return optima[order[0]];
  let [sum, left] = [Q.zero, share];
  for (const s of order) {
    const weight = compare(weights[s], left) < 0 ? weights[s] : left;
    if (Q.sign(weight) === 0) continue;
    if (typeof optima[s] === "number") return optima[s];
    [sum, left] = [sum.add(weight.mul(optima[s])), left.sub(weight)];
  }
  return sum.div(share);
}

/** Each scenario's optimum with the kept columns at `plan`, or without one at their best. */
export async function optimaUnder({ json, data, kept, integers }, plan) {
  const open = integers.filter((j) => !plan || !kept.includes(j));
  const boxes = wholeValues(open).map((values) => {
    const box = json.c.map(() => ({}));
    const fix = (j, value) => (box[j] = { lower: value, upper: value });
    open.forEach((j, k) => fix(j, values[k]));
    plan?.forEach((value, p) => fix(kept[p], value));
    return box;
  });
  const optima = [];
  for (const each of data) {
    const values = [];
    for (const box of boxes) values.push(await optimumWithin(each, box));
    optima.push(bestOf(json, values));
  }
  return optima;
}

/** Every value that a moved bound of `integerCases` may allow. */
const wholeValues = (columns) =>
  choices(columns.map(() => [-2, -1, 0, 1, 2, 3, 4].map((value) => Q.parse(`${value}`))));

/** The best measure of any plan: by trying all whole ones, or else by the extensive form. */
export async function bestMeasure(example) {
  const { json, kept, integers } = example;
  if (integers.length === 0) return optimumWithin(extensiveForm(example));
  const values = [];
  for (const plan of wholeValues(kept))
    values.push(measure(example, await optimaUnder(example, plan)));
  return bestOf(json, values);
}

/** The columns are a whole copy for each scenario, then t and each uₛ. Rows tie the kept copies together. */
function extensiveForm({ json, data, kept, weights, share }) {
  const [n, count, way] = [json.c.length, data.length, worseOf(json)];
  const t = n * count;
  const rowOf = (entries) => {
    const row = Array(t + 1 + count).fill(Q.zero);
    for (const [j, value] of entries) row[j] = value;
    return row;
  };
  const copy = (s, row) => row.map((value, j) => [n * s + j, value]);
  const rows = data.flatMap(({ A, c, rowLower, rowUpper }, s) => [
    ...A.map((row, i) => [rowOf(copy(s, row)), rowLower[i], rowUpper[i]]),
    ...(s > 0 ? kept : []).map((j) => [
      rowOf([
        [j, Q.one],
        [n * s + j, Q.one.neg()],
      ]),
      ...[Q.zero, Q.zero],
    ]),
    [
      rowOf([...copy(s, c), [t, Q.one.neg()], [t + 1 + s, Q.one.mul(-way)]]),
      ...(way > 0 ? [null, Q.zero] : [Q.zero, null]),
    ],
  ]);
  const isWorst = Q.sign(share) === 0;
  const excess = weights.map((p, s) => [t + 1 + s, isWorst ? Q.zero : p.div(share).mul(way)]);
  const ofExcess = (limit) => weights.map(() => limit);
  return {
    sense: json.sense,
    c: rowOf([[t, Q.one], ...excess]),
    ...Object.fromEntries(
      ["A", "rowLower", "rowUpper"].map((key, k) => [key, rows.map((row) => row[k])]),
    ),
    colLower: [...data.flatMap(({ colLower }) => colLower), null, ...ofExcess(Q.zero)],
    colUpper: [
      ...data.flatMap(({ colUpper }) => colUpper),
      ...[null, ...ofExcess(isWorst ? Q.zero : null)],
    ],
  };
}
