import { beforeAll, expect, test } from "vitest";
import { BEHAVIOUR, currentBehaviour } from "../scripts/public-api/behaviour.mjs";
import { currentSurface, recorded, SNAPSHOT } from "../scripts/public-api/surface.mjs";

const surface = recorded(SNAPSHOT);
const without = (lines, others) => lines.filter((line) => !others.includes(line));

let current;
beforeAll(() => {
  current = currentSurface();
});

test("nothing public is removed or renamed", () => {
  const advice = "Users rely on these. Bring them back, and add any new name beside the old one";
  expect(without(surface, current.expanded), advice).toEqual([]);
});

test("all that is public is recorded", () => {
  const advice =
    "If these are to work for ever, run `npm run api:record`; if not, do not export them";
  expect(without(current.lines, surface), advice).toEqual([]);
});

test("every command keeps its defaults, exit codes, CSV columns and JSON keys", async () => {
  const advice = "Scripts rely on these. Bring them back; a new CSV column goes at the end";
  expect(without(recorded(BEHAVIOUR), await currentBehaviour()), advice).toEqual([]);
});
