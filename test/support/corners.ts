// Small uncertain models with room to protect, and the corners of their data in fractions.
import fc from "fast-check";
import { choices } from "./brute-force";
import { degenerateModels } from "./degenerate-models";
import { compare, modelOf, optimum, Q } from "./dense-oracle";

export const RUNS = Number(process.env.LPSENS_RUNS ?? 1);

/** Every kind of row, variable and pattern, as `{ json, radii, options }`. Bounds may be uncertain. */
export const uncertainModels = withRadii(degenerateModels({ rows: 4, columns: 5 }));

/** Only the first variable counts, as in a flux model, so errors often take all that there is to lose. */
export const modelsWithOneCost = withRadii(
  degenerateModels({ rows: 4, columns: 5 }).map(({ json }) => ({
    json: { ...json, c: json.c.map((cost, j) => (j === 0 ? cost : 0)) },
    pattern: "relative",
  })),
);

function withRadii(models) {
  return fc
    .tuple(models, fc.boolean(), fc.constantFrom(0, 0, 1, 3))
    .map(([{ json: tight, pattern }, bounds, room]) => {
      const wider = (own, other, way) =>
        own.map((limit, k) => (limit === null || limit === other[k] ? limit : limit + way * room));
      const json = {
        ...tight,
        colLower: wider(tight.colLower, tight.colUpper, -1),
        colUpper: wider(tight.colUpper, tight.colLower, 1),
      };
      const size = (datum) => (pattern === "absolute" ? 1 : Math.abs(datum ?? 0));
      const ofBounds = (limits) =>
        limits.map((limit) => (bounds && limit !== null ? size(limit) : 0));
      const { rowFactor, colFactor, c, rowLower, rowUpper } = pattern;
      const own =
        typeof pattern === "string"
          ? {
              c: json.c.map(size),
              A: json.A.map((row) => row.map(size)),
              rowLower: json.rowLower.map(size),
              rowUpper: json.rowUpper.map(size),
            }
          : {
              c,
              rowLower,
              rowUpper,
              A: pattern.A ?? rowFactor.map((r) => colFactor.map((k) => r * k)),
            };
      const radii = {
        ...own,
        colLower: ofBounds(json.colLower),
        colUpper: ofBounds(json.colUpper),
      };
      return typeof pattern === "string"
        ? { json, radii, model: modelOf(json), options: { pattern, bounds } }
        : { json, radii, model: modelOf({ ...json, uncertainty: radii }), options: {} };
    });
}

const fraction = (value) => Q.parse(String(value));

/** The optimum of dense data in fractions, with each column also held within `box` if given. */
export async function optimumWithin({ sense, c, A, ...limits }, box) {
  const tighter = (own, planned, way) =>
    own.map((limit, j) => {
      const other = box?.[j][planned];
      return other && (limit === null || way * compare(other, limit) > 0) ? other : limit;
    });
  const sides = {
    ...limits,
    colLower: tighter(limits.colLower, "lower", 1),
    colUpper: tighter(limits.colUpper, "upper", -1),
  };
  const crosses = (lower, upper) =>
    lower.some((at, k) => at && upper[k] && compare(at, upper[k]) > 0);
  if (crosses(sides.colLower, sides.colUpper) || crosses(sides.rowLower, sides.rowUpper))
    return sense === "min" ? Infinity : -Infinity;
  const spelled = (list) => list.map((datum) => datum && Q.format(datum));
  const entries = Object.entries({ c, ...sides }).map(([key, list]) => [key, spelled(list)]);
  return optimum(modelOf({ sense, A: A.map(spelled), ...Object.fromEntries(entries) }));
}

/**
 * The corners that hold the worst data for variables within `box`: a sign for each row with two
 * limits, each fixed variable, and each variable that may take either sign.
 */
export function cornersOf(json, radii, alpha, box) {
  const moved = (datum, radius, way) =>
    datum === null ? null : fraction(datum).add(fraction(alpha).mul(radius * way));
  const rowWays = json.A.map((_, i) =>
    json.rowLower[i] === null ? [-1] : json.rowUpper[i] === null ? [1] : [1, -1],
  );
  const columnWays = box.map(({ lower, upper }) =>
    Q.sign(lower) >= 0 ? [1] : Q.sign(upper) <= 0 ? [-1] : [1, -1],
  );
  const boundWays = json.c.map((_, j) =>
    json.colLower[j] === json.colUpper[j] && radii.colLower[j] > 0 ? [1, -1] : [1],
  );
  const limits = (kind, ways) => {
    const [lower, upper] = [json[`${kind}Lower`], json[`${kind}Upper`]];
    const way = (k, inward) => (lower[k] === upper[k] ? ways[k] : inward);
    return {
      [`${kind}Lower`]: lower.map((at, k) => moved(at, radii[`${kind}Lower`][k], way(k, 1))),
      [`${kind}Upper`]: upper.map((at, k) => moved(at, radii[`${kind}Upper`][k], way(k, -1))),
    };
  };
  return choices([rowWays, columnWays, boundWays].map(choices)).map(([s, t, u]) => ({
    sense: json.sense,
    c: json.c.map((cost, j) => moved(cost, radii.c[j], json.sense === "min" ? t[j] : -t[j])),
    A: json.A.map((row, i) => row.map((entry, j) => moved(entry, radii.A[i][j], -s[i] * t[j]))),
    ...limits("row", s),
    ...limits("col", u),
  }));
}

/** Dense data in fractions, with each parameter of some rules at its value in `theta`. */
export function atParameters({ sense, A, ...json }, rules, theta) {
  const exactly = (list) => list.map((datum) => (datum === null ? null : fraction(datum)));
  const lists = Object.entries(json).map(([key, list]) => [key, exactly(list)]);
  const data = { sense, A: A.map(exactly), ...Object.fromEntries(lists) };
  for (const { parameter, row, column, change } of rules) {
    const move = (list, k) => (list[k] &&= list[k].add(theta[parameter].mul(change)));
    const [i, j] = [row, column].map((name) => name.slice(1) - 1);
    const limits = (word, kind, k) => {
      if (!word.endsWith("upper")) move(data[`${kind}Lower`], k);
      if (!word.endsWith("lower")) move(data[`${kind}Upper`], k);
    };
    if (row === "cost") move(data.c, j);
    else if (row.startsWith("bound")) limits(row, "col", j);
    else if (column.startsWith("RHS")) limits(column, "row", i);
    else move(data.A[i], j);
  }
  return data;
}

export const boxOf = (plan) =>
  plan.map(({ rational }) => ({ lower: Q.parse(rational.lower), upper: Q.parse(rational.upper) }));
