import { readFileSync } from "node:fs";
import Ajv from "ajv";
import { expect, test } from "vitest";

const json = (path) => JSON.parse(readFileSync(new URL(path, import.meta.url), "utf8"));

test.each([
  ["parameters", "ranges", { parameter: "p", low: "few" }],
  ["scenarios", "scenarios", { name: "dry", yield: -1 }],
])("the schema of %s takes the stored sample, and no slip", (name, sample, slip) => {
  const valid = new Ajv({ allowUnionTypes: true }).compile(json(`../schemas/${name}.schema.json`));
  const stored = json(`../../../test/fixtures/version-1/${sample}.json`);
  expect([valid(stored), valid([slip])]).toEqual([true, false]);
});
