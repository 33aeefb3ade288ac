import { readFileSync } from "node:fs";
import { buildPattern } from "@lpsens/core";
import Ajv from "ajv";
import { expect, test } from "vitest";
import { readModel, readPattern } from "../src";
import { fixture, refusal } from "./support";

const rules = (input: string | object) =>
  readPattern(input).map(({ row, column, radius }) => [row, column, String(radius)]);
const RULES = [
  ["R*", "x[1,a]", "2.5%"],
  ["R0", "RHS", "0.2"],
];

test.each([
  ["plain", 'row,column,radius\nR*,"x[1,a]",2.5%\nR0,RHS,0.2'],
  ["no header", 'R*,"x[1,a]",2.5%\nR0,RHS,0.2\n'],
  [
    "German",
    "Unsicherheit 2026;;\r\n;;\r\nRow;COLUMN;Radius\r\nR*;x[1,a];2,5\u00a0%\r\n;;\r\nR0;RHS;0,2\r\n",
  ],
  ["German, no header", "R*;x[1,a];2,5%\nR0;RHS;0,2"],
  ["Turkish", "sep=;\nrow;column;radius\nR*;x[1,a];%2,5\nR0;RHS;0,2"],
  ["all quoted", '"row","column","radius"\r\n"R*","x[1,a]","2,5%"\r\n"R0","RHS","0,2"\r\n'],
  [
    "tabs, in UTF-16",
    Buffer.from("\ufeffrow\tcolumn\tradius\nR*\tx[1,a]\t±2.5%\nR0\tRHS\t0.2", "utf16le"),
  ],
  [
    "reordered, with notes",
    ',radius,note,variable,constraint\n# prices\n,2.5%,"two\nlines","x[1,a]",R*\n, 0.2 ,,RHS, R0',
  ],
  ["spaces before quotes", 'row, column, radius\nR*, "x[1,a]", 2.5%\nR0, "RHS", 0.2'],
  ["a title with a quote", '"Draft" radii\nrow,column,radius\nR*,"x[1,a]",2.5%\nR0,RHS,0.2'],
  [
    "JSON",
    '[{"row":"R*","column":"x[1,a]","radius":"2.5%"},{"row":"R0","column":"RHS","radius":0.2}]',
  ],
  [
    "an object",
    { schemaVersion: 1, rules: RULES.map(([row, column, radius]) => ({ row, column, radius })) },
  ],
])("%s", (_, input) => {
  expect(rules(input)).toEqual(RULES);
});

test.each([
  [";", ["1,234"], ["1.234"]],
  [",", ["1.234"], ["1.234"]],
  [";", ["1.234", "0,5"], ["1234", "0.5"]],
  [";", ["1.234", "0.5"], ["1.234", "0.5"]],
  [";", ["1.234,5", "1 234,5", "1,5E-03"], ["1234.5", "1234.5", "1.5E-03"]],
  [",", ['"1,234.5"', '"1,234"', "1'234.5"], ["1234.5", "1234", "1234.5"]],
])("with %j, the radii %j", (delimiter, written, expected) => {
  const text = written.map((radius) => ["a", "b", radius].join(delimiter)).join("\n");
  expect(readPattern(text).map(({ radius }) => radius)).toEqual(expected);
});

test.each([
  [
    "row;column;radius\na;b;1.234",
    /^line 2: "1.234" could be thousands or a decimal; write 1234 or 1.2340/,
  ],
  ["row,column,radius\na,b,0,5", /^line 2: "5" is one cell too many/],
  ["row,column,radius,note\na,b,2,5%", /^line 2: "5%" is one cell too many/],
  ["row,column,radius,note\na,b,0,5,why", /^line 2: .* is one cell too many/],
  ["row,column,radius\na,x[1,2],5", /one cell too many/],
  ['row,column,radius\n"a\nb",c,1\n\na,b,-1', /^line 5: a radius cannot be negative/],
  ["row,column,radius\na,b,NaN", /^line 2: expected a radius/],
  ["row,column,radius\na,b,1e-999", /^line 2: .*too close to zero/],
  ["row,column,radius\na,b", /^line 2: the radius is missing/],
  ["row,column,radius\n,,5%", /^line 2: a rule needs a row or a column/],
  ['row,column,radius\n"a,b,1\nc,d,2', /^line 2: a quote is not closed/],
  ["a,b,1\nrow,column,radius\nc,d,2", /^line 1: this rule stands above the header/],
  ["row,column,radius\n", /no rules/],
  ["Zeile;Spalte;Radius\na;b;1", /^line 1: expected a header with row, column and radius/],
  [
    '[{"row":"a","colum":"b","radius":1}]',
    /^\[0\].colum: this key is unknown; the nearest is "column"/,
  ],
  ['{"rules":[{"row":"a"}]}', /^rules\[0\].radius: this is missing/],
])("%j is refused", (text, message) => {
  expect(refusal(() => readPattern(text))).toMatch(message);
});

test("a rule that matches nothing is traced to its line", () => {
  const model = readModel(fixture("bracket-names.lp"));
  const pattern = readPattern("Title\nrow,column,radius\nR0,x[0],1\nr1,*,1");
  expect(refusal(() => buildPattern(model, { rules: pattern }))).toBe(
    'line 4: no row matches "r1"; the nearest is "R1"',
  );
});

test("the schema takes both JSON forms, and no negative radius", () => {
  const schema = readFileSync(new URL("../schemas/pattern.schema.json", import.meta.url), "utf8");
  const valid = new Ajv({ allowUnionTypes: true }).compile(JSON.parse(schema));
  const list = [
    { row: "a", radius: "5%" },
    { column: "x", radius: 0.2 },
  ];
  expect(
    [list, { schemaVersion: 1, rules: list }, [{ row: "a", radius: -1 }]].map((json) =>
      valid(json),
    ),
  ).toEqual([true, true, false]);
});
