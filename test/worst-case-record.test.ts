import { readFileSync } from "node:fs";
import { explain, protect, range } from "@lpsens/core";
import { readModel } from "@lpsens/formats";
import { expect, test } from "vitest";
import { chooseErrors } from "../packages/core/src/analyses/solve/errors";
import { solveModel } from "../packages/core/src/analyses/solve/solved-model";
import { WorstCase } from "../packages/core/src/worst-case/record";
import { highs } from "./support/backends";

/** Five equalities have 32 sign patterns, and the search below may try none of them in turn. */
const rows = [1, 2, 3, 4, 5].map((k) => `r${k}: ${k + 1} x${k} - 2 y${k} = ${k}`);
const costs = [1, 2, 3, 4, 5].map((k) => `3 x${k} + 2 y${k}`);
const model = readModel(`min\n ${costs.join(" + ")}\nst\n ${rows.join("\n ")}\nend`);

async function searchedAt(...levels) {
  const solved = await solveModel(model, { solver: highs });
  const record = new WorstCase(chooseErrors(model, {}).around(solved, 1));
  for (const level of levels)
    await record.search(solved.run, [level], { maxSolves: 0, withGuarantee: level > 0.01 });
  return { record, worstAt: (level) => record.describeWorst(solved.run, level) };
}

test("a trial that does worse than the search overrules it, at its level and above", async () => {
  const { record, worstAt } = await searchedAt(0.001, 0.002, 0.01);
  const [least, { value }] = [worstAt(0.001), worstAt(0.01)];
  record.addTrials(0.002, [{ status: "optimal", objective: value + 1 }]);
  expect([0.001, 0.002, 0.01].map((level) => worstAt(level).value)).toEqual([
    least.value,
    value + 1,
    value + 1,
  ]);
  record.addTrials(0.002, [{ status: "infeasible" }]);
  expect(record.breaks).toMatchObject({ alpha: 0.002, kind: "attained" });
  expect([worstAt(0.001), worstAt(0.01).value]).toEqual([least, Infinity]);
});

test("a level that is searched later lends its guarantee to those below", async () => {
  expect((await searchedAt(0.01)).worstAt(0.01).guarantee).toBe(Infinity);
  const { record, worstAt } = await searchedAt(0.01, 0.02);
  expect(worstAt(0.01).guarantee).toBe(worstAt(0.02).guarantee);
  expect(record.safeUpTo).toBe(0.02);
});

test("a level that is searched again keeps its best case and its guarantee", async () => {
  const solved = await solveModel(model, { solver: highs });
  const record = new WorstCase(chooseErrors(model, {}).around(solved, 1));
  await record.search(solved.run, [0.02], { maxSolves: 0, withBest: true });
  const [first] = record.curve(solved.run);
  expect(first.best.value).toBeLessThan(solved.header.objective);
  expect(first.worst.guarantee).toBeLessThan(Infinity);
  await record.search(solved.run, [0.02], { maxSolves: 0, withGuarantee: false });
  expect(record.curve(solved.run)).toEqual([first]);
});

test("explain keeps its best case where no plan is found", async () => {
  const tight = readModel(readFileSync(new URL("fixtures/hard/safe-level.json", import.meta.url)));
  const options = { solver: highs, alpha: 1, samples: 1 };
  const found = await explain(tight, options);
  expect(found.protection.plan).toBeUndefined();
  const { best } = await range(tight, { solver: highs, alpha: 1 });
  expect(found.range.curve.find(({ alpha }) => alpha === 1).best).toEqual(best);
});

test("explain proves its guarantee once, and its parts tell one worst case", async () => {
  const phases = [];
  const onProgress = ({ phase }) => phases.push(phase);
  const options = { solver: highs, pattern: "relative", alpha: "1%" };
  const onSection = ({ pending }) => pending.includes("protection") || phases.push("planned");
  const result = await explain(model, { ...options, onProgress, onSection });
  const before = phases.slice(0, phases.indexOf("planned"));
  expect(before.filter((phase) => phase === "proving a guarantee")).toHaveLength(1);
  const { worst } = await range(model, options);
  expect(result.protection.attained).toBe(worst.value);
  expect(result.protection.guarantee).toBeCloseTo((await protect(model, options)).guarantee, 9);

  const kept = await explain(model, { ...options, keep: ["y1"] });
  const atLevel = kept.range.curve.find(({ alpha }) => alpha === 0.01);
  expect(kept.protection.keptWorst).toEqual(atLevel.worst);
});
