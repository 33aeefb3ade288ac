import { decisions, drivers, prices, solve } from "@lpsens/core";
import { COMMANDS } from "@lpsens/core/commands";
import { readModel } from "@lpsens/formats";
import { toCsv, toText } from "@lpsens/report";
import fc from "fast-check";
import { spawnSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { backends, exact, highs } from "./support/backends";
import { degenerateModels } from "./support/degenerate-models";
import { isClose } from "./support/dense-oracle";
import { modelPath, models, realModel } from "./support/models";
import { withoutOwnPivots } from "./support/own-pivots";

const RUNS = Number(process.env.LPSENS_RUNS ?? 1);
const rangesOf = (result) => result.decisions.map(({ name, lower, upper }) => [name, lower, upper]);

/** a_1 and a_2 are tied, b costs more, and idle may be anything from 1 up. */
const TIED = readModel(
  "min\n a_1 + a_2 + 2 b + 6\nst\n need: a_1 + a_2 + b >= 4\n open: idle >= 1\nbounds\n a_1 <= 3\nend",
);

describe.for(backends)("on $name", (solver) => {
  test("ranges over the optima, near them, and of sums", async () => {
    const optimal = await decisions(TIED, { solver });
    expect(rangesOf(optimal)).toEqual([["a_1", 0, 3], ["a_2", 1, 4], ["b", 0, 0], ["idle", 1, Infinity]]);
    expect(optimal.decisions.map(({ kind, firm }) => `${kind} ${firm}`)).toEqual(
      ["exact false", "exact false", "exact true", "exact false"],
    );
    // The constant counts: 10% of the optimum 10 is 1.
    const near = await decisions(TIED, { solver, within: "10%", select: ["b", "a_?"], by: "family" });
    expect(rangesOf(near)).toEqual([["a_*", 3, 5], ["b", 0, 1]]);
  }); // prettier-ignore
});

test("on random degenerate models each end is that of an exact LP of its own", async () => {
  const share = fc.constantFrom(0, 0.25);
  const property = fc.asyncProperty(degenerateModels(), share, async ({ json }, within) => {
    const model = readModel(json);
    const { objective } = await solve(model, { solver: exact });
    const [gap, isMin] = [within * Math.abs(objective), json.sense === "min"];
    const endOf = async (j, sense) => {
      const pushed = readModel({
        ...{ sense, c: json.c.map((_, k) => Number(k === j)), A: [...json.A, json.c] },
        rowLower: [...json.rowLower, isMin ? null : objective - gap],
        rowUpper: [...json.rowUpper, isMin ? objective + gap : null],
        ...{ colLower: json.colLower, colUpper: json.colUpper },
      });
      const { objective: end } = await solve(pushed, { solver: exact });
      return end ?? (sense === "min" ? -Infinity : Infinity);
    };
    const found = [];
    for (const solver of [exact, highs]) found.push(await decisions(model, { solver, within }));
    for (const j of json.c.keys()) {
      const [least, most] = [await endOf(j, "min"), await endOf(j, "max")];
      for (const { lower, upper, kind, firm } of found.map((result) => result.decisions[j])) {
        expect([isClose(lower, least), isClose(upper, most)]).toEqual([true, true]);
        expect([kind, firm]).toEqual(["exact", least === most]);
      }
    }
  });
  await fc.assert(property, { seed: 21, numRuns: 30 * RUNS });
});

test("what one question finds about a face spares the next its LPs", async () => {
  let count = 0;
  const solver = { ...highs, solve: (...given) => (count++, highs.solve(...given)) };
  const { model } = await solve(TIED, { solver });
  const first = await decisions(model, { solver });
  const before = count;
  expect(await decisions(model, { solver })).toEqual(first);
  const { columns } = await prices(model, { solver, select: ["a_2"] });
  expect([count - before, columns[0].left, columns[0].right]).toEqual([0, 4, 1]);
});

test("shares pool to the whole", async () => {
  const options = { solver: highs, within: "10%" };
  const shares = [];
  const { run, pool } = COMMANDS.decisions.shares;
  for (const index of [0, 1, 2]) shares.push(await run(TIED, options, { index, of: 3 }));
  expect(pool(shares)).toEqual(await decisions(TIED, options));
});

test("at the time limit what needs no LP is given, and the rest is marked", async () => {
  const result = await decisions(TIED, { solver: highs, within: "10%", timeLimit: 0 });
  const [a, , , idle] = result.decisions;
  expect(result).toMatchObject({ complete: false, reasonCode: "time-limit" });
  expect([a.kind, a.lower ?? a.upper]).toEqual(["unfinished", a.value]);
  expect(idle).toMatchObject({ kind: "exact", lower: 1, upper: Infinity });
  expect(toText(result)).toContain("0 are firm, 1 is free, and 3 are not known yet");
});

test("an LP that fails costs only its own end", async () => {
  withoutOwnPivots();
  const model = readModel("min\n z\nst\n r: x + y + w + z <= 4\n s: x - y + 2 w <= 1\nend");
  const failing = (program, options) =>
    program.cost.length === 3 && program.cost[0] < 0
      ? { status: "error", message: "no" }
      : highs.solve(program, options);
  const result = await decisions(model, { solver: { ...highs, solve: failing } });
  expect(result.reasonCode).toBe("backend-failed");
  expect(result.decisions.filter(({ kind }) => kind === "unfinished")).toHaveLength(1);
});

test.for([
  [{ select: ["need"] }, /^select: no column matches "need"/],
  [{ within: "-1%" }, /^within: /],
  [{ by: "row" }, /^by: must be column or family/],
])("refuses %j", ([options, message]) =>
  expect(decisions(TIED, { solver: highs, ...options })).rejects.toThrow(message),
);

test("the report counts the firm and the free, and says what near means", async () => {
  const result = await decisions(TIED, { solver: highs });
  expect(toText(result)).toMatch(/Of 4 decisions, 1 is firm and 3 are free\.\n.*1 is unbounded/);
  expect(toCsv(result).split("\n")[4]).toBe(",optimal,10,0,idle,1,1,Infinity,exact,false,,,0,0,,");
  expect(toText(await decisions(TIED, { solver: highs, within: "10%" }))).toContain(
    "within 10% of the optimum, which means 11 or less",
  );
  const none = await decisions(readModel("max\n x\nst\n r: x >= 1\nend"), { solver: highs });
  expect(toText(none)).toContain("The model is unbounded");
});

describe.for(backends)("drivers on $name", (solver) => {
  const changesAt = async (model, row, column, change) => {
    const parameters = [{ parameter: "p", row, column, change }];
    const result = await drivers(model, { solver, parameters, alpha: 1 });
    return { result, changes: result.parameters[0].points.map((point) => point.changes) };
  };

  test("ties add nothing to the changes", async () => {
    const { changes } = await changesAt(TIED, "need", "RHS", 0.5);
    const total = (list) => list.reduce((sum, { from, to }) => sum + Math.abs(to - from), 0);
    expect(changes.map(total)).toEqual([0.5, 0.5]);
  });

  test("a plan that flips for a small saving is pointed out", async () => {
    const model = readModel("min\n 100 coal + 101 gas\nst\n need: coal + gas >= 4\nend");
    const { result, changes } = await changesAt(model, "cost", "gas", 2);
    expect(changes).toEqual([[{ name: "gas", from: 0, to: 4 }, { name: "coal", from: 4, to: 0 }], []]);
    expect(toText(result)).toContain(
      "With p at -1 the optimum changes by only 1%, but the plan moves much: gas goes from 0 to 4.",
    );
  }); // prettier-ignore
});

test("on random degenerate models no optimum is nearer than the changes of drivers", async () => {
  const property = fc.asyncProperty(degenerateModels(), async ({ json }) => {
    const model = readModel(json);
    const options = { solver: highs, solution: true, alpha: 1 };
    const parameters = [{ parameter: "p", row: "cost", column: "x1", change: 1 }];
    const { solution, ...result } = await drivers(model, { ...options, parameters });
    const plan = solution.columns.map(({ value }) => value);
    for (const { theta, objective, changes } of result.parameters[0].points) {
      if (objective === undefined) continue;
      // Columns x and t, with t ≥ |x − plan| and the changed costs at their optimum.
      const zeros = plan.map(() => 0);
      const gaps = [1, -1].flatMap((sign) => plan.map((x, j) => ({ sign, x, j })));
      const nearest = readModel({
        ...{ sense: "min", c: [...zeros, ...plan.map(() => 1)] },
        A: [
          ...[...json.A, json.c.with(0, json.c[0] + theta)].map((row) => [...row, ...zeros]),
          ...gaps.map(({ sign, j }) => [...zeros.with(j, sign), ...zeros.with(j, 1)]),
        ],
        rowLower: [...json.rowLower, objective - 1e-9, ...gaps.map(({ sign, x }) => sign * x)],
        rowUpper: [...json.rowUpper, objective + 1e-9, ...gaps.map(() => null)],
        colLower: [...json.colLower, ...zeros],
        colUpper: [...json.colUpper, ...zeros.map(() => null)],
      });
      const distance = changes.reduce((sum, { from, to }) => sum + Math.abs(to - from), 0);
      expect(distance).toBeCloseTo((await solve(nearest, { solver: highs })).objective, 5);
    }
  });
  await fc.assert(property, { seed: 4, numRuns: 30 * RUNS });
});

const PYTHON = "/usr/bin/python3";
const FVA = `import cobra, json, sys
model = cobra.io.read_sbml_model(sys.argv[1])
ranges = lambda share: cobra.flux_analysis.flux_variability_analysis(model, fraction_of_optimum=1 - share, processes=1)
print(json.dumps([ranges(share).to_dict("index") for share in (0, 0.1)]))`;
const FIND_COBRA = "import importlib.util as u, sys; sys.exit(not u.find_spec('cobra'))";
const hasCobra = spawnSync(PYTHON, ["-c", FIND_COBRA]).status === 0;

describe.skipIf(!models)("real models", () => {
  test.skipIf(!hasCobra)("e_coli_core has the ranges of COBRApy", async () => {
    const { stdout } = spawnSync(PYTHON, ["-c", FVA, modelPath("e_coli_core.xml.gz")]);
    const known = JSON.parse(String(stdout).trim().split("\n").at(-1));
    for (const [k, within] of [0, "10%"].entries()) {
      const result = await decisions(realModel("e_coli_core.xml.gz"), { solver: highs, within });
      for (const { name, lower, upper } of result.decisions) {
        expect(lower, name).toBeCloseTo(known[k][name].minimum, 6);
        expect(upper, name).toBeCloseTo(known[k][name].maximum, 6);
      }
    }
  });

  test("131 fluxes of iJO1366 are free", async () => {
    const result = await decisions(realModel("iJO1366.mps.gz"), { solver: highs });
    expect(result.decisions.filter(({ firm }) => !firm)).toHaveLength(131);
  });

  test("the PyPSA month's capacities are firm, but far from it within 1%", async () => {
    const model = realModel("pypsa_modelenergy_month.mps.gz");
    const options = { solver: highs, select: ["cap_wind", "cap_solar"] };
    expect((await decisions(model, options)).decisions.map(({ firm }) => firm)).toEqual([
      true,
      true,
    ]);
    const near = rangesOf(await decisions(model, { ...options, within: "1%" }));
    expect(near.map(([, ...ends]) => ends.map((end) => end.toPrecision(6)))).toEqual([
      ["32070.4", "44568.5"],
      ["7052.33", "35270.9"],
    ]);
  });
});
