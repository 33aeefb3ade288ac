import { protect, range, scenario } from "@lpsens/core";
import { readModel } from "@lpsens/formats";
import fc from "fast-check";
import { expect, test } from "vitest";
import { exact, highs } from "./support/backends";
import { boxOf, cornersOf, optimumWithin, RUNS, uncertainModels } from "./support/corners";
import { compare, isClose, limitOf, modelOf, optimum, toNumber } from "./support/dense-oracle";

/** The same uncertain model with free columns, and each bound as a row, the way PyPSA writes it. */
function withBoundsAsRows(json, radii) {
  const none = json.c.map(() => 0);
  const rows = ["colLower", "colUpper"].flatMap((side) =>
    json[side].flatMap((bound, j) => {
      if (bound === null) return [];
      const factor = j % 2 ? -2 : 1;
      const [limit, radius] = [factor * bound + 0, Math.abs(factor) * radii[side][j]];
      const key = factor > 0 === (side === "colLower") ? "rowLower" : "rowUpper";
      return { A: none.with(j, factor), key, limit, radius };
    }),
  );
  const added = (data, field, otherwise) =>
    Object.fromEntries(
      ["rowLower", "rowUpper"].map((key) => [
        key,
        data[key].concat(rows.map((row) => (row.key === key ? row[field] : otherwise))),
      ]),
    );
  const free = json.c.map(() => null);
  const A = json.A.concat(rows.map((row) => row.A));
  return modelOf({
    ...{ ...json, A, ...added(json, "limit", null), colLower: free, colUpper: free },
    uncertainty: { c: radii.c, A: radii.A.concat(rows.map(() => none)), ...added(radii, "radius", 0) }, // prettier-ignore
  });
}

test("bounds that are written as rows give the same ends, and a plan that holds", async () => {
  let plans = 0;
  const property = fc.asyncProperty(uncertainModels, async ({ json, radii: given }) => {
    // The two bounds of a fixed column err together, and two rows would not.
    const unlessFixed = (radius, j) => (json.colLower[j] === json.colUpper[j] ? 0 : radius);
    const [colLower, colUpper] = [given.colLower, given.colUpper].map((of) => of.map(unlessFixed));
    const radii = { ...given, colLower, colUpper };
    const [model, alpha] = [withBoundsAsRows(json, radii), "0.02"];
    const options = { solver: exact, alpha, heldCertain: false };
    const truth = await range(modelOf({ ...json, uncertainty: radii }), options);
    if (!truth.worst) return;
    for (const solver of [exact, highs]) {
      const { best, worst } = await range(model, { ...options, solver, fallback: () => exact });
      expect(isClose(best.value, truth.best.value)).toBe(true);
      expect(isClose(worst.value, truth.worst.value)).toBe(true);
    }
    const written = await scenario(model, { solver: exact, alpha });
    expect(toNumber(await optimum(written.model))).toBe(truth.worst.value);
    const { plan, rational } = await protect(model, { solver: exact, alpha });
    if (!plan) return;
    plans++;
    for (const corner of cornersOf(json, radii, alpha, boxOf(plan))) {
      const excess = compare(await optimumWithin(corner, boxOf(plan)), limitOf(rational.guarantee));
      expect(json.sense === "min" ? excess : -excess).toBeLessThanOrEqual(0);
    }
  });
  await fc.assert(property, { seed: 31, numRuns: 30 * RUNS });
  expect(plans).toBeGreaterThan(8);
});

/** Wind, a second site that is not built, and gas meet a demand in each of 12 hours. */
const hours = Array.from({ length: 12 }, (_, t) => t);
const NETWORK = readModel(
  [
    `min\n 30 cap + 900 cap2 + ${hours.map((t) => `9 gas${t}`).join(" + ")}\nst`,
    "cap_low: cap >= 0\n cap2_low: cap2 >= 0",
    ...hours.flatMap((t) => [
      `balance${t}: wind${t} + far${t} + gas${t} = ${10 + t}`,
      `up${t}: wind${t} - ${(3 + 2 * (t % 4)) / 10} cap <= 0\n up_far${t}: far${t} - 0.5 cap2 <= 0`,
      ...["wind", "far", "gas"].map((name) => `${name}_low${t}: ${name}${t} >= 0`),
    ]),
    "bounds\n cap free\n cap2 free",
    ...hours.flatMap((t) => ["wind", "far", "gas"].map((name) => ` ${name}${t} free`)),
    "end",
  ].join("\n"),
);
const parameters = [
  { parameter: "demand", row: "balance*", column: "RHS", change: "5%" },
  { parameter: "price", row: "cost", column: "gas*", change: "20%" },
  { parameter: "wind", row: "up*", column: "cap*", change: "15%" },
];

test("a price and an availability harm one way, so two corners settle the worst case and the plan", async () => {
  const phases = new Set();
  const onProgress = ({ phase }) => phases.add(phase);
  const options = { parameters, keep: ["cap*"], onProgress };
  const found = await protect(NETWORK, { ...options, solver: highs });
  expect([found.kind, found.keptWorst.kind]).toEqual(["exact", "exact"]);
  expect(phases).not.toContain("proving a guarantee");
  const truth = await protect(NETWORK, { ...options, solver: exact });
  expect(isClose(found.guarantee, truth.guarantee)).toBe(true);
  expect(isClose(found.keptWorst.value, truth.keptWorst.value)).toBe(true);
  const { rounded, value } = found.plan.find(({ name }) => name === "cap");
  expect(rounded).toBe(Math.ceil(value * 1e4) / 1e4);
});
