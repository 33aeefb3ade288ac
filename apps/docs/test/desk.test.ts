import fc from "fast-check";
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { DAIRY, EXAMPLES } from "../src/examples/examples";
import { BLANK } from "../src/work/draft";
import { sortFile } from "../src/work/sort-files";
import { changed, loaded, NEW_DESK, swapped, typed, withExample } from "../src/workbench/desk";
import { fromHash, toHash } from "../src/workbench/link";
import { withFiles } from "../src/workbench/place-files";
import { restore, save } from "../src/workbench/saved";

const lp = (limit) => `Maximize\n gain: 3 x\nSubject To\n cap: 2 x <= ${limit}\nEnd\n`;
const PARAMETERS = "parameter,row,column,change\nshift,cap,RHS,2\n";
const example = (name) =>
  readFileSync(new URL(`../../../docs/examples/${name}`, import.meta.url), "utf8");
const START = withExample(NEW_DESK, DAIRY);
const TYPED = typed(START, "model", lp(1), true);

/** The files are as old as their order says, unless a third entry gives the time. */
async function drop(desk, ...entries) {
  const files = entries.map(
    ([name, bytes, at], k) => new File([bytes], name, { lastModified: at ?? k }),
  );
  const attach = ({ name, size }) => ({ id: name, name, size });
  const placed = withFiles(desk, files, await Promise.all(files.map(sortFile)), attach);
  return { ...placed.desk, notes: placed.notes.map(({ text }) => text) };
}

describe("a file", () => {
  test.for([
    ["dairy.lp", "model"],
    ["bakery.mps", "model"],
    ["example1.json", "model"],
    ["dairy-parameters.csv", "parameters"],
    ["bakery-pattern.csv", "rules"],
    ["farm-scenarios.csv", "scenarios"],
  ])("such as %s is known by its contents", async ([name, role]) => {
    expect(await sortFile(new File([example(name)], "file"))).toMatchObject({ role });
  });

  test.for([
    ["a.CSV", "row,column,radius\ncap,RHS,much", "rules"],
    ["a.json", '{ "rules": [{ "parameter": "p" }] }', "parameters"],
    ["a.json", '{ "scenarios": [{ "values": { "p": 1 } }] }', "scenarios"],
    ["a.csv", "scenario,weight,demand\ndry,1,2\nwet,1,3", "scenarios"],
    ["a.csv", "month;beef;rice;oats\n2023-01;0,1;0,2;0,3", "scenarios"],
    ["a.lp", "Maximize\n x <= <=", "model"],
    ["plan-keep.txt", "x\ny\n", "keep"],
  ])("goes to its own editor, faulty or not: %#", async ([name, text, role]) => {
    expect(await sortFile(new File([text], name))).toMatchObject({ role });
  });

  test.for([
    ["plan.xlsx", new Uint8Array([0x50, 0x4b, 3, 4, 0, 0]), "workbook"],
    ["plan.png", new Uint8Array([0x89, 0x50, 0x4e, 0x47, 0, 0]), "not text"],
    ["plan.py", "import pypsa\n", "line 1"],
    ["plan.lp", "", "empty"],
    ["plan.lp.gz", gzipSync(lp(8)).subarray(0, 30), "gzip"],
    ["plan.csv", "name,value\nx,4\n", "a plan"],
  ])("that is of no use changes nothing, and is told of: %s", async ([name, bytes, why]) => {
    const { notes, ...desk } = await drop(TYPED, [name, bytes]);
    expect(desk).toEqual(TYPED);
    expect(notes).toEqual([expect.stringMatching(`${name} was not opened: .*${why}`)]);
  });

  test("that is packed but small can be edited and linked", async () => {
    const { draft } = await drop(START, ["a.lp.gz", gzipSync(lp(8))]);
    expect(await fromHash(toHash(draft))).toMatchObject({ name: "a.lp.gz", text: lp(8) });
  });
});

describe("several files", () => {
  test.for(Object.keys(EXAMPLES))("parameters outlast the model of %s", async (title) => {
    const parameters = example("dairy-parameters.csv");
    const first = await drop(withExample(START, EXAMPLES[title]), ["p.csv", parameters]);
    const { draft } = await drop(changed(first, { level: "5" }), ["a.lp", lp(8)]);
    const { report } = draft;
    const own = { name: "a.lp", text: lp(8), parameters, pattern: "parameters", level: "5" };
    expect(draft).toEqual({ ...BLANK, report, ...own });
  });

  test("two models are the old and the new, by their age or else their names", async () => {
    const dated = await drop(TYPED, ["july.lp", lp(9), 1e9], ["june.lp", lp(8), 0]);
    expect(dated.draft).toMatchObject({ name: "june.lp", newName: "july.lp" });
    const desk = await drop(TYPED, ["b.lp", lp(9), 10], ["a.lp", lp(8), 20]);
    expect(desk.draft).toMatchObject({ report: "diff", text: lp(8), newText: lp(9) });
    expect(desk.notes).toEqual(["b.lp is the new model.", "a.lp is the old model."]);
    expect(swapped(desk).draft).toMatchObject({ name: "b.lp", text: lp(9), newName: "a.lp" });
    const { draft } = await drop(desk, ["c.lp", lp(7)]);
    expect(draft).toMatchObject({ name: "a.lp", newName: "c.lp" });
  });

  test("more models are scenarios", async () => {
    const { draft } = await drop(START, ["a,dry.lp", lp(6)], ["a.lp", lp(8)], ["a-wet.lp", lp(9)]);
    expect(draft).toMatchObject({ name: "a.lp", pattern: "scenarios" });
    expect(draft.scenarios).toBe('scenario,model\n"a,dry","a,dry.lp"\na,a.lp\na-wet,a-wet.lp\n');
    expect(toHash(draft)).toBeUndefined();
  });

  test("a model that the table names is a scenario, and one table too many is told of", async () => {
    const table = await drop(TYPED, ["s.csv", "scenario,model\ndry,out/dry.lp\n"]);
    const { draft, notes } = await drop(
      table,
      ["dry.lp", lp(6)],
      ["p.csv", PARAMETERS],
      ["q.csv", PARAMETERS],
    );
    expect(draft).toMatchObject({
      text: lp(1),
      pattern: "scenarios",
      exports: [{ name: "dry.lp" }],
    });
    expect(notes[2]).toBe("q.csv was not opened: another file is the parameters.");
  });
});

test("a size does not outlive its unit", () => {
  const desk = changed(changed(TYPED, { pattern: "parameters" }), { level: "5" });
  expect(changed(desk, { pattern: "measured" }).draft.level).toBe("");
  const share = changed(TYPED, { level: "5%" });
  expect(changed(share, { pattern: "relative" }).draft.level).toBe("5%");
});

function storageOf(room = Infinity) {
  const items = new Map();
  const storage = {
    getItem: (key) => items.get(key) ?? null,
    removeItem: (key) => items.delete(key),
    setItem(key, value) {
      if ([...new Map(items).set(key, value).values()].join("").length > room)
        throw new Error("full");
      items.set(key, value);
    },
  };
  return () => storage;
}

test("whatever takes the place of the user's texts, they are still at hand after a reload", async () => {
  const steps = [
    (desk, k) => typed(desk, "model", lp(k), true),
    (desk, k) => typed(desk, "newModel", lp(k), true),
    (desk, k) => typed(desk, "parameters", `${PARAMETERS}p,cap,RHS,${k}`, true),
    (desk, k) => drop(desk, ["a.lp", lp(k)]),
    (desk, k) => drop(desk, ["p.csv", `${PARAMETERS}p,cap,RHS,${k}`]),
    (desk, k) => loaded(desk, { ...BLANK, text: lp(k) }),
    (desk) => withExample(desk, EXAMPLES["Farm: hedge what to sow"]),
    (desk) => (desk.earlier.length > 0 ? loaded(desk, desk.earlier.at(-1).draft) : desk),
    swapped,
  ];
  const property = fc.asyncProperty(fc.array(fc.constantFrom(...steps)), async (chosen) => {
    const storage = storageOf();
    let desk = withExample(START, EXAMPLES["Bakery: diff of two weeks"]);
    const marks = [];
    for (const [k, step] of chosen.entries()) {
      save(storage, await step(desk, 70_000 + k));
      desk = restore(storage);
      if (steps.indexOf(step) < 6) marks.push(String(70_000 + k));
      const all = JSON.stringify([desk.draft, desk.earlier.map(({ draft }) => draft)]);
      expect(marks.filter((mark) => !all.includes(mark))).toEqual([]);
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 100 });
});

test("full storage gives up earlier drafts first, and never keeps an old draft for a new one", () => {
  const storage = storageOf(3000);
  const long = typed(TYPED, "model", "x".repeat(2300), true);
  expect([save(storage, TYPED), save(storage, long, TYPED)]).toEqual([true, true]);
  expect(restore(storage)).toMatchObject({ draft: { text: long.draft.text }, earlier: [] });
  expect(save(storage, typed(long, "model", "x".repeat(4000), false), long)).toBe(false);
  expect(restore(storage).draft).toBeUndefined();
});
