import { expect, test } from "vitest";
import { BLANK, parseDraft } from "../src/work/draft";

test.for([
  [{}, "paper"],
  [{ report: "explain", pattern: "default", parameters: "p,a,RHS,1" }, "usual"],
  [{ report: "drivers", pattern: "relative", parameters: "p,a,RHS,1" }, "parameters"],
  [{ report: "drivers", pattern: "relative" }, "relative"],
  [{ ...BLANK, report: "drivers", parameters: "p,a,RHS,1" }, "usual"],
])("a stored draft keeps the errors that it meant: %#", ([stored, pattern]) => {
  expect(parseDraft(JSON.stringify(stored)).pattern).toBe(pattern);
});

test("a draft of release 0.1.0 opens whole, and asks for nothing new", () => {
  const stored = {
    ...{ name: "a.lp", text: "…", report: "protect", pattern: "parameters", rules: "r" },
    ...{ parameters: "p", method: "basis", backend: "glpk", A: false, b: true, c: false },
    ...{ bounds: "certain", certain: "x", certainIntegers: true, relax: true, keep: "y" },
    ...{ level: "5", within: "1%", by: "family", levels: "1 2", timeLimit: "9" },
  };
  expect(parseDraft(JSON.stringify(stored))).toEqual({ ...BLANK, ...stored });
});
