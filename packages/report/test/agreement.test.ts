import { expect, test } from "vitest";
import { agreement } from "../src/words/agreement";

const exact = { backend: "exact", sameVerdict: true, deviation: 0 };
const highs = (deviation) => ({ backend: "highs", sameVerdict: true, deviation });
const glpk = { backend: "glpk", status: "unavailable" };

test.each([
  [[exact, highs(1e-9)], "Both agree, to 6 digits or more."],
  [[exact, highs(1e-9), glpk], "Both with a verdict agree, to 6 digits or more. No verdict: glpk."],
  [[exact, highs(1e-5)], "The best answer is from exact. Different: highs."],
  [[exact, glpk], "The best answer is from exact. No verdict: glpk."],
  [[glpk], "No backend reached a verdict on this model."],
])("comparison %# comes to what its backends found", (backends, sentence) => {
  expect(agreement({ backends, reference: "exact" })).toBe(sentence);
});
