import { readModel } from "@lpsens/formats";
import fc from "fast-check";

// A model is built around an optimal pair (x, y) of small integers with many zeros and ties, so it
// always has an optimum and is nearly always degenerate.

const pick = (...values) => fc.constantFrom(...values);
const listOf = (length, item) => fc.array(item, { minLength: length, maxLength: length });
const NONE = Infinity;

/** The room below and above a value, and the signs that this leaves to its dual. */
const PLACES = {
  fixed: [[0, 0]],
  lower: [[0, NONE], [0, NONE], [1, NONE]],
  upper: [[NONE, 0], [NONE, 0], [NONE, 2]],
  boxed: [[0, 2], [3, 0], [1, 1]],
  free: [[NONE, NONE]],
}; // prettier-ignore

function place(kinds) {
  return fc
    .tuple(pick(...kinds.flatMap((kind) => PLACES[kind])), pick(0, 0, 1, 2), pick(1, -1))
    .map(([[below, above], size, either]) => {
      const sign = below === 0 ? (above === 0 ? either : 1) : above === 0 ? -1 : 0;
      return { below, above, dual: sign * size };
    });
}

const nonnegative = fc
  .tuple(pick(0, 0, 1, 2), pick(0, 0, 1, 2))
  .map(([x, dual]) => ({ x, below: x, above: NONE, dual: x === 0 ? dual : 0 }));

const anyColumn = fc
  .tuple(pick(0, 0, 1, 2, -1), place(["lower", "upper", "boxed", "free", "free", "free", "fixed"]))
  .map(([x, rest]) => ({ x, ...rest }));

const ROWS = ["fixed", "fixed", "fixed", "fixed", "fixed", "lower", "upper", "boxed", "free"];
const radius = pick(0, 0, 1, 2);

function patterns(m, n) {
  const sides = { c: listOf(n, radius), rowLower: listOf(m, radius), rowUpper: listOf(m, radius) };
  const noLimits = { rowLower: listOf(m, pick(0)), rowUpper: listOf(m, pick(0)) };
  const A = listOf(m, listOf(n, radius));
  return fc.oneof(
    pick("relative"),
    pick("relative", "absolute"),
    fc.record({ ...sides, A }),
    fc.record({ ...sides, ...noLimits, A }),
    fc.record({ ...sides, rowFactor: listOf(m, radius), colFactor: listOf(n, radius) }),
  );
}

/**
 * Dense JSON models with a pattern: `relative`, `absolute`, or radii with `A` or with the two
 * factors of an outer product. `standard` keeps to the paper's form (1).
 */
export function degenerateModels({ rows = 4, columns = 6, standard = false } = {}) {
  return fc
    .tuple(fc.integer({ min: 1, max: rows }), fc.integer({ min: 2, max: columns }))
    .chain(([m, n]) =>
      fc.record({
        sense: standard ? pick("min") : pick("min", "max"),
        A: listOf(m, listOf(n, pick(0, 0, 1, -1, 1, -1, 2, -2, 3))),
        columns: listOf(n, standard ? nonnegative : fc.oneof(nonnegative, nonnegative, anyColumn)),
        rows: listOf(m, place(standard ? ["fixed"] : ROWS)),
        pattern: patterns(m, n),
        isBalance: standard ? pick(false) : pick(false, false, true),
      }),
    )
    .map((parts) => assemble(parts.isBalance ? asBalance(parts) : parts));
}

/** Rows that net to zero against a first column that pays to run at capacity: these can jump. */
function asBalance({ A, columns: [, ...columns], ...parts }) {
  const net = (row) => row.reduce((sum, a, j) => sum - a * columns[j].x, 0);
  return {
    ...parts,
    A: A.map(([, ...row]) => [net(row), ...row]),
    columns: [{ x: 1, below: 1, above: 0, dual: -1 }, ...columns],
  };
}

function assemble({ sense, A, columns, rows, pattern }) {
  const limit = (value) => (Number.isFinite(value) ? value : null);
  const activity = A.map((row) => row.reduce((sum, a, j) => sum + a * columns[j].x, 0));
  const cost = (j) => rows.reduce((sum, { dual }, i) => sum + dual * A[i][j], columns[j].dual);
  const json = {
    sense,
    c: columns.map((_, j) => (sense === "min" ? cost(j) : 0 - cost(j))),
    A,
    rowLower: rows.map(({ below }, i) => limit(activity[i] - below)),
    rowUpper: rows.map(({ above }, i) => limit(activity[i] + above)),
    colLower: columns.map(({ x, below }) => limit(x - below)),
    colUpper: columns.map(({ x, above }) => limit(x + above)),
  };
  if (typeof pattern === "string") return { json, pattern };
  const isEquality = ({ below, above }) => below === 0 && above === 0;
  const rowUpper = rows.map((row, i) => pattern[isEquality(row) ? "rowLower" : "rowUpper"][i]);
  return { json, pattern: { ...pattern, rowUpper } };
}

/** The arguments of `analyze` for a generated model. */
export function load({ json, pattern }) {
  if (typeof pattern === "string") return { model: readModel(json), pattern };
  const { rowFactor, colFactor, A = json.A.map((row) => row.map(() => 0)), ...sides } = pattern;
  const { uncertainty, ...model } = readModel({ ...json, uncertainty: { ...sides, A } });
  if (!rowFactor) return { model, pattern: uncertainty };
  const numbers = (values) => ({ values: Float64Array.from(values) });
  const matrix = { rowFactor: numbers(rowFactor), colFactor: numbers(colFactor) };
  return { model, pattern: { ...uncertainty, matrix } };
}

/** The same model with its rows and columns in another order. */
export function permuted({ json, pattern }, rowOrder, columnOrder) {
  const byRow = (list) => rowOrder.map((i) => list[i]);
  const byColumn = (list) => columnOrder.map((j) => list[j]);
  const reorder = (data) =>
    Object.fromEntries(
      Object.entries(data).map(([key, value]) => {
        if (key === "sense") return [key, value];
        if (key === "A") return [key, byRow(value).map(byColumn)];
        return [key, key.startsWith("row") ? byRow(value) : byColumn(value)];
      }),
    );
  return { json: reorder(json), pattern: typeof pattern === "string" ? pattern : reorder(pattern) };
}

/** A model of integers with row i times 10^rowPowers[i], and column j times 10^columnPowers[j]. */
export function scaled(json, rowPowers, columnPowers) {
  const times = (value, power) => (value === null ? null : Number(`${value}e${power}`));
  return {
    sense: json.sense,
    c: json.c.map((c, j) => times(c, columnPowers[j])),
    A: json.A.map((row, i) => row.map((a, j) => times(a, rowPowers[i] + columnPowers[j]))),
    rowLower: json.rowLower.map((limit, i) => times(limit, rowPowers[i])),
    rowUpper: json.rowUpper.map((limit, i) => times(limit, rowPowers[i])),
    colLower: json.colLower.map((bound, j) => times(bound, -columnPowers[j])),
    colUpper: json.colUpper.map((bound, j) => times(bound, -columnPowers[j])),
  };
}
