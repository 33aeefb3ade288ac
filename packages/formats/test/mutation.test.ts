import { readdirSync } from "node:fs";
import { InputError, type Model } from "@lpsens/core";
import { parseScalar } from "@lpsens/core/internal";
import fc from "fast-check";
import { expect, test } from "vitest";
import { readModel, readPattern, writeModel } from "../src";
import { shortDecimal } from "../src/text/number";
import { cases, fixture } from "./support";

const rich = readModel({ ...cases.at(-1).model, offset: 2 });
const MODELS = [
  ...readdirSync(new URL("fixtures", import.meta.url), { recursive: true })
    .filter((name) => name.includes("."))
    .map((name) => String(fixture(name))),
  ...(["mps", "lp", "json"] as const).map((format) => writeModel(rich, format)),
  JSON.stringify(cases.at(-1).model),
  '{"optimize":"p","opType":"max","constraints":{"a":{"max":1}},"variables":{"x":{"a":1,"p":2}},"ints":{"x":1}}',
  '{"objective":"p","constraints":[["a",{"max":1}]],"variables":{"x":[["a",1],["p",2]]},"binaries":["x"]}',
  '{"objective":{"direction":1,"vars":[]},"subjectTo":[{"vars":[{"name":"x","coef":1}],"bnds":{"type":2,"lb":1}}]}',
];
const PATTERNS = [
  'T\nrow;column;radius\n"a";b;1,5%\nc;;2\n',
  '{"rules":[{"row":"a","radius":"5%"}]}',
];
const PIECES = [
  ...' \n\r\t-+*/:$\\"[]{},;.=<>e0',
  "",
  "inf",
  "-inf",
  "NaN",
  "null",
  "1e308",
  "1e-330",
  "RHS",
  "end",
  "__proto__",
];

const mutated = (texts: string[]) =>
  fc
    .tuple(
      fc.constantFrom(...texts),
      fc.array(fc.tuple(fc.noBias(fc.nat(9999)), fc.nat(6), fc.constantFrom(...PIECES)), {
        minLength: 1,
        maxLength: 3,
      }),
    )
    .map(([original, edits]) =>
      edits.reduce((text, [seed, cut, piece]) => {
        const at = seed % (text.length + 1);
        return text.slice(0, at) + piece + text.slice(at + cut);
      }, original),
    );

function expectSound({ matrix, cost, rowLower, rowUpper, colLower, colUpper, offset }: Model) {
  expect([...cost.values, ...matrix.value.values].every(Number.isFinite)).toBe(true);
  expect(typeof offset === "string" || Number.isFinite(offset)).toBe(true);
  expect([...rowLower.values, ...colLower.values].every((limit) => limit < Infinity)).toBe(true);
  expect([...rowUpper.values, ...colUpper.values].every((limit) => limit > -Infinity)).toBe(true);
  expect(matrix.value.values.includes(0)).toBe(false);
  for (let j = 0; j < cost.values.length; j++) {
    const rows = matrix.index.subarray(matrix.start[j], matrix.start[j + 1]);
    expect(new Set(rows).size).toBe(rows.length);
  }
}

function expectLocated(error: unknown) {
  if (!(error instanceof InputError)) throw error;
  expect(error.message).toMatch(
    error.place.line || error.place.path ? /^[^\n]+$/ : /no rules|not its name/,
  );
}

function checkModel(text: string) {
  try {
    expectSound(readModel(text, { relax: true }));
  } catch (error) {
    expectLocated(error);
  }
}

test("a mutated model gives a sound model or a located error", () => {
  fc.assert(fc.property(mutated(MODELS), checkModel), { seed: 1, numRuns: 5000 });
});

test("a model that is cut short is never accepted", () => {
  for (const text of MODELS) {
    for (let length = 0; length < text.trimEnd().length; length++) {
      expect(() => readModel(text.slice(0, length), { relax: true })).toThrow(InputError);
    }
  }
});

test("a mutated pattern gives rules or a located error", () => {
  const property = fc.property(mutated(PATTERNS), (text) => {
    try {
      expect(readPattern(text).length).toBeGreaterThan(0);
    } catch (error) {
      expectLocated(error);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

test("the quick reading of a number agrees with the exact one", () => {
  const property = fc.property(
    fc.stringMatching(/^[+-]?\d{0,17}\.?\d{0,9}([eE][+-]?\d{0,2})?$/),
    (text) => {
      const quick = shortDecimal(text, 0, text.length);
      fc.pre(!Number.isNaN(quick));
      expect(quick).toBe(parseScalar(text));
    },
  );
  fc.assert(property, { seed: 1, numRuns: 2000 });
});
