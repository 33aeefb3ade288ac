import { drivers, simulate } from "@lpsens/core";
import { readModel } from "@lpsens/formats";
import { toHtml, toText } from "@lpsens/report";
import { parseHTML } from "linkedom";
import { expect, test } from "vitest";
import { drawerOf, sourcesOf } from "../packages/core/src/analyses/simulate/random";
import { highs } from "./support/backends";

const model = readModel("min\n 3 x\nst\n need: 2 x = 100\nend");
const price = { parameter: "price", row: "cost", column: "x", change: "10%" };
const need = { parameter: "need", row: "need", column: "RHS", change: 7 };
const usual = { solver: highs, parameters: [price, need], alpha: 1, samples: 30 };

test.each([
  ["uniform", Math.sqrt(1 / 3), 0],
  ["triangular", Math.sqrt(1 / 6), 0],
  ["normal", 1 / 2, 1 / 22],
])("%s errors have their spread and their tails", async (name, sd, beyond) => {
  const draw = await drawerOf(Array(40_000).fill({}), name, 2);
  const errors = draw(sourcesOf(1).next().value).map((error) => error / 2);
  const mean = (term) => errors.reduce((sum, error) => sum + term(error), 0) / errors.length;
  expect(mean((error) => error)).toBeCloseTo(0, 2);
  expect(Math.sqrt(mean((error) => error ** 2))).toBeCloseTo(sd, 2);
  expect(mean((error) => Number(Math.abs(error) > 1))).toBeCloseTo(beyond, 2);
});

test("a parameter's own distribution wins, and the page has the histogram", async () => {
  const parameters = [{ ...price, distribution: "normal" }, need];
  const result = await simulate(model, { ...usual, parameters, distribution: "triangular" });
  expect(result.distributions).toEqual(["normal", "triangular"]);
  for (const { objective, theta } of result.draws)
    expect(objective).toBeCloseTo((3 * (1 + theta[0] / 10) * (100 + 7 * theta[1])) / 2, 9);
  const { document } = parseHTML(await toHtml(result, parseHTML("<html><body></body></html>")));
  expect(document.querySelectorAll("figure svg")).toHaveLength(1);
  expect(document.body.textContent).toContain("normal (price) or triangular (need)");
  await expect(simulate(model, { ...usual, distribution: "gauss" })).rejects.toThrow("normal");
});

test("a level in percent beside parameters is warned of, and told in the data's terms", async () => {
  const result = await simulate(model, { ...usual, alpha: "5%" });
  expect(result.warnings).toEqual([expect.stringContaining("5% of each stated change")]);
  expect(toText(result)).toContain("price 0.5% (1 cost), need 0.35% (1 limit)");
  expect((await drivers(model, usual)).warnings).toEqual([]);
});
