import { rationals } from "@lpsens/exact";

// Oracles for tiny models of integers, which share no code with the methods.

const fraction = (value) => rationals.fromNumber(value);

export function subsets(items, size) {
  if (size === 0) return [[]];
  return items.flatMap((item, k) =>
    subsets(items.slice(k + 1), size - 1).map((rest) => [item, ...rest]),
  );
}

/** Every way to take one item from each list. */
export function choices(lists) {
  return lists.reduce((all, list) => all.flatMap((head) => list.map((x) => [...head, x])), [[]]);
}

/** The fractions x with Mx = b, or undefined when M is singular. */
export function solveSquare(M, b) {
  const rows = M.map((row, i) => [...row, b[i]].map(fraction));
  for (let k = 0; k < rows.length; k++) {
    const at = rows.findIndex((row, i) => i >= k && !row[k].equals(0));
    if (at < 0) return undefined;
    [rows[k], rows[at]] = [rows[at], rows[k]];
    const pivot = rows[k].map((value) => value.div(rows[k][k]));
    rows.forEach((row, i) => {
      rows[i] = i === k ? pivot : row.map((value, j) => value.sub(row[k].mul(pivot[j])));
    });
  }
  return rows.map((row) => row.at(-1));
}

/** The columns of a JSON model, then the activities of its rows. */
function variablesOf(json, { colNames, rowNames }) {
  const columns = json.c.map((c, j) => ({
    name: colNames[j],
    cost: json.sense === "min" ? c : -c,
    entries: json.A.map((row) => row[j]),
    lower: json.colLower[j],
    upper: json.colUpper[j],
  }));
  const rows = json.A.map((_, i) => ({
    name: rowNames[i],
    cost: 0,
    entries: json.A.map((_, k) => (k === i ? -1 : 0)),
    lower: json.rowLower[i],
    upper: json.rowUpper[i],
    isRow: true,
  }));
  return [...columns, ...rows].map((v) => ({
    ...v,
    fixed: v.lower !== null && v.lower === v.upper,
  }));
}

/**
 * The optimal bases with the fewest fixed variables, as `basic names | names at an upper bound`.
 * Of the fixed variables, which the rank may leave a choice of, only those in `kept` are tried.
 */
export function allOptimalBases(json, model, kept) {
  const variables = variablesOf(json, model);
  const isFreeRow = (v) => v.isRow && v.lower === null && v.upper === null;
  const found = subsets(variables, json.A.length)
    .filter((basic) => variables.every((v) => !isFreeRow(v) || basic.includes(v)))
    .map((basic) => ({ fixed: basic.filter((v) => v.fixed), keys: optimalAt(variables, basic) }))
    .filter(({ keys }) => keys.length > 0);
  const fewest = Math.min(...found.map(({ fixed }) => fixed.length));
  return found
    .filter(({ fixed }) => fixed.length === fewest && fixed.every((v) => kept.includes(v.name)))
    .flatMap(({ keys }) => keys);
}

function optimalAt(variables, basic) {
  const y = solveSquare(
    basic.map((v) => v.entries),
    basic.map((v) => v.cost),
  );
  if (!y) return [];
  const others = variables.filter((v) => !basic.includes(v));
  const places = others.map((v) => {
    const reduced = v.entries.reduce((sum, a, i) => sum.sub(y[i].mul(a)), fraction(v.cost));
    const sign = rationals.sign(reduced);
    if (v.fixed) return [v.lower];
    if (v.lower === null && v.upper === null) return sign === 0 ? [0] : [];
    return [sign >= 0 ? v.lower : null, sign <= 0 ? v.upper : null].filter((at) => at !== null);
  });
  const B = y.map((_, i) => basic.map((v) => v.entries[i]));
  const isFeasible = (values) =>
    solveSquare(
      B,
      y.map((_, i) => others.reduce((sum, v, k) => sum - v.entries[i] * values[k], 0)),
    ).every((x, p) => x.gte(basic[p].lower ?? x) && x.lte(basic[p].upper ?? x));
  const names = (list) => list.map((v) => v.name).join(" ");
  return choices(places)
    .filter(isFeasible)
    .map((values) => {
      const atUpper = others.filter(
        (v, k) => !v.fixed && v.lower !== null && values[k] === v.upper,
      );
      return `${names(basic)} | ${names(atUpper)}`;
    });
}
