import { beforeAll, expect, test } from "vitest";
import { currentSurface, recordedSurface } from "../scripts/public-api/surface.mjs";

const recorded = recordedSurface();
const without = (lines, others) => lines.filter((line) => !others.includes(line));

let current;
beforeAll(() => {
  current = currentSurface();
});

test("nothing public is removed or renamed", () => {
  const advice = "Users rely on these. Bring them back, and add any new name beside the old one";
  expect(without(recorded, current.expanded), advice).toEqual([]);
});

test("all that is public is recorded", () => {
  const advice =
    "If these are to work for ever, run `npm run api:record`; if not, do not export them";
  expect(without(current.lines, recorded), advice).toEqual([]);
});
