import { readFileSync } from "node:fs";
import { join } from "node:path";
import { diff } from "@lpsens/core";
import { readModel } from "@lpsens/formats";
import { toCsv, toHtml, toText } from "@lpsens/report";
import { parseHTML } from "linkedom";
import { describe, expect, test } from "vitest";
import { inProcess } from "../apps/cli/test/in-process";
import { folder } from "../apps/cli/test/run";
import { backends, exact, highs } from "./support/backends";
import { models, realModel } from "./support/models";

// The optimum is 360, with 50 each of coal and gas.
const POWER = `min
 cost: 2 coal + 5 gas + 9 oil + 10
st
 demand: coal + gas + oil >= 100
 co2: 3 coal + gas + 2 oil <= 200
 water: coal + oil <= 80
bounds
 gas <= 70
 oil <= 20
end`;
const SITES = `min
 cost: 100 open_a + 130 open_b + 4 make_a + 3 make_b
st
 demand: make_a + make_b >= 20
 size_a: make_a - 40 open_a <= 0
 size_b: make_b - 40 open_b <= 0
binary
 open_a open_b
end`;

const edited = (text, ...edits) =>
  edits.reduce((done, [from, to]) => done.replaceAll(from, to), text);
const read = (text) => readModel(text, { integers: "keep" });
const between = (old, next, options = {}) =>
  diff(read(old), read(next), { solver: highs, ...options });
const after = (...edits) => between(POWER, edited(POWER, ...edits));
const partsOf = ({ parts }) => parts.map(({ name, value }) => [name, Number(value.toFixed(4))]);
const blamed = ({ culprits }) =>
  culprits.map(({ changes, objective }) => [...changes.map(({ name }) => name), objective]);
const prose = (result) => toText(result).replace(/\s+/g, " ");

describe("data that move together", () => {
  test.each(backends)("share their joint effect evenly, on $name", async (solver) => {
    const old = "min\n 2 x\nst\n demand: x >= 10\nend";
    const found = await between(old, edited(old, ["2 x", "3 x"], ["10", "14"]), { solver });
    expect(partsOf(found)).toEqual([
      ["cost / x", 12],
      ["demand / RHS", 10],
    ]);
    expect(found).toMatchObject({
      objective: 20,
      newObjective: 42,
      unexplained: 0,
      kind: "estimate",
    });
    expect(found.changes).toEqual([{ name: "x", from: 10, to: 14 }]);
  });

  test("are followed past the point at which the plan changes", async () => {
    // Coal is used until 3/4 of the way, when both cost 8.
    const old = "min\n 2 coal + 11 gas\nst\n demand: coal + gas >= 10\nend";
    const found = await between(old, edited(old, ["2 coal", "10 coal"], ["11 gas", "7 gas"]));
    expect(partsOf(found)).toEqual([
      ["cost / coal", 60],
      ["cost / gas", -10],
    ]);
  });

  test("are named by the technology that they share", async () => {
    const plants = ["northgas", "eastgas", "northcoal"];
    const names = plants.flatMap((plant) =>
      [...Array(8).keys()].map((hour) => `p(${hour},${plant})`),
    );
    const rows = names.map((name) => `run${name.slice(1)}: ${name} - spill >= 1`);
    const costs = (gas) => names.map((name) => `${name.includes("gas") ? gas : 1} ${name}`);
    const at = (gas) => `min\n${costs(gas).join(" + ")}\nst\n${rows.join("\n")}\nend`;
    const found = await between(at(5), at(7));
    expect(found).toMatchObject({
      kind: "exact",
      parts: [{ name: "cost / p(*)", column: "p(*gas)", value: 32 }],
    });
    expect(found.parts[0].items.map(({ column }) => column)).toEqual([
      "p(*,northgas)",
      "p(*,eastgas)",
    ]);
    expect(prose(found)).toContain(
      "All of it comes from the costs of p(*gas) (16 numbers, 5 → 7).",
    );
  });

  test("leave unexplained what the time limit cuts off", async () => {
    const found = await between(POWER, edited(POWER, ["5 gas", "6 gas"]), { timeLimit: 0 });
    expect(found).toMatchObject({
      parts: [],
      unexplained: 50,
      kind: "estimate",
      reasonCode: "time-limit",
    });
    expect(prose(found)).toContain("The split is unfinished");
  });
});

describe("a change of structure", () => {
  test("is a step after the data have moved", async () => {
    const found = await after(["oil", "wind"], ["9 wind", "1 wind"], [">= 100", ">= 105"]);
    expect(partsOf(found)).toEqual([
      ["added columns: wind", -50],
      ["demand / RHS", 32.5],
      ["removed columns: oil", 0],
    ]);
    expect(found).toMatchObject({
      kind: "exact",
      added: { columns: ["wind"] },
      removed: { columns: ["oil"] },
    });
    expect(prose(found)).toContain(
      "The largest part that lowers it, -50, comes from the addition of wind.",
    );
  });

  test("that caps all plants is not put down to the one that is new", async () => {
    const found = await after(
      ["+ 10\n", "+ wind + 10\n"],
      [">= 100", "+ wind >= 100\n size: wind <= 20\n land: 2 coal + oil + wind <= 80"],
    );
    expect(partsOf(found)).toEqual([
      ["added columns: wind", -110],
      ["added rows: land", 90],
    ]);
  });

  test("comes first where the old structure cannot take the new data", async () => {
    const found = await after([" gas <= 70\n", ""], ["<= 200", "<= 120"]);
    expect(partsOf(found)).toEqual([
      ["co2 / RHS", 120],
      ["bounds: gas", 0],
    ]);
    expect(prose(found)).toMatch(/bounds of gas 0 to 70 → ≥ 0 .* valued before the data move/);
  });

  test.each([
    [[["min", "max"]], [["sense", 240]]],
    [
      [
        [">= 100", "= 110"],
        ["+ 10\n", "+ 25\n"],
      ],
      [
        ["rewritten rows: demand", 65],
        ["constant", 15],
      ],
    ],
    [[[" co2: 3 coal + gas + 2 oil <= 200\n", ""]], [["removed rows: co2", -90]]],
    [
      [
        ["end", "general\n coal\nend"],
        ["200", "201"],
      ],
      [
        ["co2 / RHS", -1.5],
        ["integrality: coal", 1.5],
      ],
    ],
  ])("%j has a part of its own", async (edits, parts) => {
    expect(partsOf(await after(...edits))).toEqual(parts);
  });
});

describe("integers", () => {
  test("are held along the way, and chosen anew at its end", async () => {
    const found = await between(SITES, edited(SITES, [">= 20", ">= 36"]));
    expect(partsOf(found)).toEqual([
      ["demand / RHS", 64],
      ["other integer decisions", -6],
    ]);
    expect(prose(found)).toContain("switch to open_a = 0 and open_b = 1");
  });

  test("stay as they were with fixIntegers", async () => {
    const found = await between(SITES, edited(SITES, [">= 20", ">= 36"]), { fixIntegers: true });
    expect([found.newObjective, partsOf(found)]).toEqual([244, [["demand / RHS", 64]]]);
  });

  test("that no longer fit are no case for repair, which would choose others", async () => {
    const found = await between(SITES, edited(SITES, [">= 20", ">= 50"]), { fixIntegers: true });
    expect(blamed(found)).toEqual([["demand / RHS", 180]]);
    expect(prose(found)).toContain("with the integers held fixed");
    expect(prose(found)).not.toContain("repair");
  });

  test("are still proposed by the first backend when fractions take over", async () => {
    const old =
      "min\n - p + 0 q + r\nst\n a: 2 p + 2 q + 3 r - s <= 0\n b: 2 p + 2 q + r - s >= 0\nbounds\n p <= 1\n s <= 4\ngeneral\n s\nend";
    const next =
      "min\n 0 p - q + r\nst\n a: 2 p + 2 q + 4 r - s <= 0\n b: p + q + 1.5 r - 2 s >= 0\nbounds\n p <= 1\n q <= 4\ngeneral\n q\nend";
    const found = await between(old, next, { fallback: () => exact });
    expect(found).toMatchObject({ backend: "exact", objective: -1, newObjective: 0, warnings: [] });
  });

  test("switch on the way where neither plan suits the other's data", async () => {
    const [old, next] = ["40 open_b", "40 open_a"].map((size) =>
      edited(SITES, [size, size.replace("40", "15")]),
    );
    const found = await between(old, next);
    expect([found.objective, found.newObjective]).toEqual([180, 190]);
    const [jump] = found.parts;
    // Site a stops being enough at 80% of the way, when b has long been.
    expect(jump).toMatchObject({
      kind: "jump",
      value: expect.closeTo(10, 6),
      at: [expect.closeTo(0.8, 4), expect.closeTo(0.8, 4)],
    });
    expect(jump.causes.map(({ name }) => name)).toEqual(["size_a / open_a"]);
  });
});

test("a stretch with no optimum is a part of its own", async () => {
  const old = "min\n x\nst\n a: x >= 1\nbounds\n -9 <= x <= 9\nend";
  const found = await between(old, edited(old, ["a: x", "a: -1 x"]));
  expect(found.parts.map(({ kind }) => kind).sort()).toEqual(["block", "gap"]);
  expect(found.parts[0].value + found.parts[1].value).toBeCloseTo(-10, 6);
});

describe("a model without an optimum", () => {
  test("is blamed on the changes that made it infeasible, and not on the others", async () => {
    const found = await after([">= 100", ">= 150"], ["<= 200", "<= 190"], ["5 gas", "6 gas"]);
    expect([found.newStatus, found.parts, blamed(found)]).toEqual([
      "infeasible",
      undefined,
      [["demand / RHS", 430]],
    ]);
    expect(prose(found)).toContain(
      "infeasible because of the right-hand side of demand (100 → 150).",
    );
    expect(toCsv(found)).toContain("optimal,infeasible,360,,demand / RHS");
  });

  test("names each change that would do alone, in either direction", async () => {
    const open = edited(
      POWER,
      [" gas <= 70\n", ""],
      ["3 coal + gas", "3 coal"],
      ["+ 5 gas", "- 5 gas"],
    );
    const expected = [
      ["bounds: gas", -280],
      ["co2 / gas", -990],
      ["cost / gas", 310],
    ];
    expect(blamed(await between(POWER, open)).sort()).toEqual(expected);
    expect(blamed(await between(open, POWER)).sort()).toEqual(expected);
  });
});

test("the page draws a bar for each part, and keeps names as text", async () => {
  const found = await after(["oil", "wind"], ["9 wind", "1 wind"], [">= 100", ">= 105"]);
  const { document } = parseHTML("<html></html>");
  const page = parseHTML(
    await toHtml({ title: "a", newTitle: "<b>new</b>", diff: found }, { document }),
  ).document;
  const labels = Array.from(page.querySelectorAll("figure text"), (text) => text.textContent);
  expect(labels).toEqual(expect.arrayContaining(["addition of wind", "-50", "+32.5", "-17.5"]));
  expect(page.querySelector("main").textContent).toContain("the new one <b>new</b>.");
});

describe("the command line", () => {
  const written = () => {
    const texts = {
      "old.lp": POWER,
      "new.lp": edited(POWER, ["5 gas", "6 gas"]),
      "tight.lp": edited(POWER, [">= 100", ">= 150"]),
    };
    const path = folder(texts);
    return Object.keys(texts).map((name) => join(path, name));
  };

  test("takes two models, and writes over neither", async () => {
    const [old, next, tight] = written();
    const { stdout } = await inProcess(["diff", old, next, "--json"]);
    expect(JSON.parse(stdout)).toMatchObject({ file: old, newFile: next, newObjective: 410 });
    for (const given of [[old], [old, next, tight], [old, next, "--html", next]])
      expect((await inProcess(["diff", ...given])).code).toBe(2);
    expect(readFileSync(next, "utf8")).toContain("6 gas");
  });

  test("sends an infeasible new model to repair", async () => {
    const [old, , tight] = written();
    const { code, stdout } = await inProcess(["diff", old, tight]);
    expect([code, stdout]).toEqual([1, expect.stringContaining(`lpsens repair ${tight}`)]);
  });

  test("points from compare to diff", async () => {
    const [old, next] = written();
    const { stdout } = await inProcess(["compare", old, next, "--backend", "highs"]);
    expect(stdout).toContain(`lpsens diff ${old} ${next}`);
  });
});

test.skipIf(!models)(
  "the five parts of a revised PyPSA network",
  { timeout: 120_000 },
  async () => {
    const [old, next] = ["pypsa_network.lp.gz", "later/pypsa_network_revised.lp.gz"].map((file) =>
      realModel(file),
    );
    const { parts, changes } = await diff(old, next, { solver: highs });
    expect(parts.map(({ value }) => Math.round(value / 1e6))).toEqual([153, 131, -68, 49, 48]);
    expect(changes.map(({ name }) => name).join()).not.toContain("objective_constant");
  },
);
