import { spawnSync } from "node:child_process";
import { buildPattern } from "@lpsens/core";
import { readModel } from "@lpsens/formats";
import { printable } from "@lpsens/report";
import fc from "fast-check";
import { expect, test } from "vitest";
import { tokenize } from "../src/args/tokens";
import { nameLines, splitNames } from "@lpsens/formats/internal";
import { foldRows } from "../../../packages/core/src/uncertainty/families/fold";
import { certainAdvice, heldNameLines } from "../src/work/certain-option";

const hasBash = spawnSync("bash", ["-c", ""]).status === 0;

function modelWith(rowNames, colNames = ["x"]) {
  const A = rowNames.map(() => colNames.map(() => 1));
  const model = readModel({ sense: "min", c: colNames.map(() => 1), A, b: rowNames.map(() => 1) });
  return { ...model, rowNames, colNames };
}

function held(rows, model) {
  const positions = rows.map((row) => model.rowNames.indexOf(row));
  return { rows, families: foldRows(model, positions) };
}

const certainOption = (rows, model) => certainAdvice(held(rows, model), model).heldCertainHint;

/** The words of each line, as a shell reads them. One shell for all is far quicker. */
function shellWords(lines) {
  const input = lines.map((line) => `printf '%s\\0' ${line}; printf '\\1'\n`).join("");
  const { stdout } = spawnSync("bash", { input, encoding: "utf8" });
  return stdout.split("\x01").map((words) => words.split("\0").slice(0, -1));
}

const heldBy = (words, model) =>
  certainUnder(splitNames(tokenize(words).values.get("certain"), model), model);

function certainUnder(certain, model) {
  const { rowLower, cost } = buildPattern(model, { certain });
  return {
    rows: model.rowNames.filter((_, i) => rowLower.values[i] === 0),
    columns: model.colNames.filter((_, j) => cost.values[j] === 0),
  };
}

test("commas separate names, except in brackets and in a name of the model", () => {
  const values = ["a, b", "flow[1,2],cap(x,*)", "p,q", "row:p,q"];
  expect(splitNames(values, modelWith(["p,q"]))).toEqual([
    "a",
    "b",
    "flow[1,2]",
    "cap(x,*)",
    "p,q",
    "row:p,q",
  ]);
});

test.runIf(hasBash)(
  "the printed option and the printed list hold exactly the rows to blame, whatever their names",
  () => {
    const pieces = [
      "a",
      "b",
      ",",
      "*",
      "?",
      "(",
      ")",
      " ",
      "'",
      '"',
      "\\",
      "$",
      "-",
      "row:",
      "col:",
      "\t",
      "é",
      "RHS",
      "@",
      "#",
      "\n",
    ];
    const name = fc
      .array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 3 })
      .map((parts) => parts.join(""));
    const names = fc.uniqueArray(name, { minLength: 2, maxLength: 10 });
    const cases = fc
      .sample(fc.tuple(names, fc.nat()), { seed: 4, numRuns: 120 })
      .map(([rowNames, cut]) => ({
        model: modelWith(rowNames, rowNames.slice(0, 2)),
        rows: rowNames.slice(0, 1 + (cut % rowNames.length)),
      }));
    const options = cases.map(({ rows, model }) => certainOption(rows, model));
    const words = shellWords(options);
    for (const [k, { rows, model }] of cases.entries()) {
      expect(printable(options[k])).toBe(options[k]);
      expect(heldBy(words[k], model), options[k]).toEqual({ rows, columns: [] });
      const listed = nameLines(heldNameLines(held(rows, model), model), model).map(
        ({ name }) => name,
      );
      expect(certainUnder(listed, model)).toEqual({ rows, columns: [] });
    }
  },
);

test.runIf(hasBash)("it is exact for thousands of rows, and when a list is itself a name", () => {
  const many = Array.from({ length: 3000 }, (_, i) => `balance[${i},t]`);
  for (const [rows, others] of [
    [many, ["other"]],
    [["a", "b"], ["a,b"]],
  ]) {
    const model = modelWith([...rows, ...others]);
    const [words] = shellWords([certainOption(rows, model)]);
    expect(heldBy(words, model).rows).toEqual(rows);
  }
});

test("a part of a large family is offered as a glob that owns up to the rest, unless that is every row", () => {
  const many = Array.from({ length: 300 }, (_, i) => `x(${i})`);
  const advice = (model) => certainAdvice(held(many.slice(100), model), model);
  expect(advice(modelWith([...many, "other"], ["x(a)"]))).toEqual({
    heldCertainHint: "--certain 'row:x(*)'",
    heldCertainExtra: 100,
  });
  expect(advice(modelWith(many))).toEqual({});
});

test("a list of names may have comments, padding, quotes and commas", () => {
  const text = `# held\r\n\r\n a \r\n"p,q"\n#1\nb, c;\n"say ""hi"""\nflow[1,*],\n;\n`;
  expect(nameLines(text, modelWith(["#1"])).map(({ name, line }) => `${line} ${name}`)).toEqual([
    "3 a",
    "4 p,q",
    "5 #1",
    "6 b",
    "6 c",
    '7 say "hi"',
    "8 flow[1,*]",
  ]);
});
