// `diff` on small random models, against optima in fractions.
import { diff } from "@lpsens/core";
import { toCsv, toText } from "@lpsens/report";
import fc from "fast-check";
import { expect, test } from "vitest";
import { exact, highs } from "./support/backends";
import { RUNS } from "./support/corners";
import { degenerateModels } from "./support/degenerate-models";
import { modelOf, optimum, toNumber } from "./support/dense-oracle";

const listOf = (length, item) => fc.array(item, { minLength: length, maxLength: length });
const sum = (values) => values.reduce((a, b) => a + b, 0);
const sizeOf = ({ parts }) => sum(parts.map(({ value }) => Math.abs(value)));
const optimumOf = async (json) => toNumber(await optimum(modelOf(json)));
const check = (models, numRuns, predicate) =>
  fc.assert(fc.asyncProperty(models, predicate), { seed: 29, numRuns: numRuns * RUNS });

/** Two versions of max cᵀx, Ax ≤ b, x ≥ 0, with positive data of so many values that ties are rare. */
const packings = fc
  .tuple(fc.integer({ min: 2, max: 3 }), fc.integer({ min: 2, max: 4 }))
  .chain(([m, n]) => {
    const datum = fc.noBias(fc.integer({ min: 100, max: 999 }));
    const data = fc.record({
      c: listOf(n, datum),
      A: listOf(m, listOf(n, datum)),
      rowUpper: listOf(m, datum),
    });
    return listOf(
      2,
      data.map((each) => ({ ...each, sense: "max", rowLower: Array(m).fill(null) })),
    );
  });

/** A degenerate model, and one with other data, limits, rows, columns and integers. */
const revisions = degenerateModels({ rows: 4, columns: 5 }).chain(({ json }) => {
  const [m, n] = [json.A.length, json.c.length];
  const shift = fc.noBias(fc.constantFrom(0, 0, 0, 0, 0, 1, -1, 0.5));
  const rarely = fc.noBias(fc.constantFrom(...Array(9).fill(false), true));
  const version = fc.record({
    ...{
      lostRows: listOf(m, rarely),
      lostColumns: listOf(n, rarely),
      opened: listOf(m + n, rarely),
    },
    ...{ integers: listOf(n, rarely), isTurned: rarely, offset: shift },
  });
  const shifts = {
    c: listOf(n, shift),
    A: listOf(m, listOf(n, shift)),
    limits: listOf(m + n, shift),
  };
  return fc.tuple(fc.record(shifts), version, version).map(([by, first, second]) => {
    const moved = (limits, from) =>
      limits.map((at, k) => (at === null ? at : at + by.limits[from + k]));
    const revised = {
      ...{ ...json, c: json.c.map((c, j) => c + by.c[j]) },
      A: json.A.map((row, i) => row.map((a, j) => a + by.A[i][j])),
      ...{ colLower: moved(json.colLower, 0), colUpper: moved(json.colUpper, 0) },
      ...{ rowLower: moved(json.rowLower, n), rowUpper: moved(json.rowUpper, n) },
    };
    return [versionOf(json, first), versionOf(revised, second)];
  });
});

function versionOf(json, { lostRows, lostColumns, opened, integers, isTurned, offset }) {
  const n = json.c.length;
  const rows = (list) => list.filter((_, i) => i === 0 || !lostRows[i]);
  const columns = (list) => list.filter((_, j) => j === 0 || !lostColumns[j]);
  // Integers get a box, so that the search for them ends.
  const colLower = json.colLower.map((at, j) => at ?? (integers[j] ? -3 : null));
  const colUpper = json.colUpper.map((at, j) => (integers[j] ? (at ?? 4) : opened[j] ? null : at));
  const model = modelOf({
    ...{ sense: isTurned === (json.sense === "min") ? "max" : "min", offset },
    ...{ c: columns(json.c), A: rows(json.A).map(columns) },
    ...{ colLower: columns(colLower), colUpper: columns(colUpper), rowLower: rows(json.rowLower) },
    rowUpper: rows(json.rowUpper.map((at, i) => (opened[n + i] ? null : at))),
  });
  return {
    ...model,
    rowNames: rows(["ash", "birch", "cedar", "elm"].slice(0, json.A.length)),
    colNames: columns(["p", "q", "r", "s", "t"].slice(0, n)),
    integers: columns(integers).flatMap((isInteger, j) => (isInteger ? j : [])),
  };
}

test("the parts change sign with the order of the files", () =>
  check(packings, 3, async (pair) => {
    const [a, b] = pair.map(modelOf);
    const [forth, back] = [
      await diff(a, b, { solver: highs }),
      await diff(b, a, { solver: highs }),
    ];
    fc.pre(!forth.ties);
    expect(back.parts.length).toBe(forth.parts.length);
    for (const { name, value } of forth.parts) {
      const opposite = back.parts.find((part) => part.name === name).value;
      expect(Math.abs(value + opposite)).toBeLessThanOrEqual(forth.error + back.error + 1e-9);
    }
  }));

test("the parts are those of many small steps in fractions", () =>
  check(packings, 2, async ([a, b]) => {
    const found = await diff(modelOf(a), modelOf(b), { solver: highs });
    const mixed = (from, to, t) =>
      Array.isArray(from) ? from.map((each, k) => mixed(each, to[k], t)) : from + t * (to - from);
    const at = (t, key, own) => {
      const data = ["c", "A", "rowUpper"].map((each) => [
        each,
        mixed(a[each], b[each], each === key ? own : t),
      ]);
      return optimumOf({ ...a, ...Object.fromEntries(data) });
    };
    const STEPS = 32;
    for (const [part, key] of Object.entries({ c: "c", b: "rowUpper" })) {
      let expected = 0;
      for (let k = 0; k < STEPS; k++) {
        const middle = (k + 0.5) / STEPS;
        expected += (await at(middle, key, (k + 1) / STEPS)) - (await at(middle, key, k / STEPS));
      }
      const value = sum(found.parts.flatMap((each) => (each.part === part ? each.value : [])));
      expect(Math.abs(value - expected)).toBeLessThan(sizeOf(found) / STEPS / 4);
    }
  }));

test("whatever differs, the parts add up to the exact change, and the blame is put on a change", () =>
  check(revisions, 30, async ([a, b]) => {
    const found = await diff(a, b, { solver: highs, fallback: () => exact });
    const [before, after] = await Promise.all(
      [a, b].map((model) => diff(model, model, { solver: exact, integerSolver: highs })),
    );
    expect([found.status, found.newStatus]).toEqual([before.status, after.status]);
    expect(toText(found) + toCsv(found)).not.toMatch(/undefined|NaN|unknown/);
    const optima = [before, after].filter(({ status }) => status === "optimal");
    for (const { parts, changes } of optima) expect([parts, changes]).toEqual([[], []]);
    if (optima.length === 1) expect(found.culprits[0].changes.length).toBeGreaterThan(0);
    if (optima.length < 2) return;
    const total = sum(found.parts.map(({ value }) => value)) + found.unexplained;
    expect(total).toBeCloseTo(after.objective - before.objective, 8);
    expect(found.reason).toBeUndefined();
    expect(Math.abs(found.unexplained)).toBeLessThanOrEqual(1e-3 * sizeOf(found));
  }));
