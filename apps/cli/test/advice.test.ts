import { join } from "node:path";
import { expect, test } from "vitest";
import { COMMANDS, takes } from "../src/args/commands";
import { followAdvice } from "./follow-advice";
import { example, firstRowOf, folder, root } from "./run";

const own = (name) => join(root, "test/public-api-cases", name);

/** The derivative holds only the pair that balances, and errors of 5% break the other pair too. */
const TWO_CONFLICTS = `Minimize
 cost: 2 x + 3 y + 5 z
Subject To
 least_x: x >= 10
 most_x: x <= 10
 least_y: y >= 20
 most_y: y <= 20.5
 least_z: 2 z >= 4
End`;

const CASES = [
  ["an ordinary model", [own("plain.lp")]],
  ["a balanced model", [own("fragile.lp")]],
  ["a model with two conflicts", ["it's two.lp"]],
  ["integers", [own("sites.lp"), "--fix-integers"]],
  ["another sense", [own("fragile.lp"), "--sense", "max"]],
  ["kept decisions", [example("bakery.lp"), "--keep", "buy_*"]],
  [
    "kept decisions and parameters",
    [example("farm.lp"), "--keep", "sow(*)", "--parameters", example("farm-parameters.csv")],
  ],
  ["capacities", [example("island.lp")]],
  ["parameters", [own("plain.lp"), "--parameters", own("parameters.csv")]],
];

test.each(CASES)(
  "on %s, all that a report says to type works as promised",
  async (_, [file, ...flags]) => {
    const cwd = folder({ "it's two.lp": TWO_CONFLICTS });
    const model = file.startsWith(root) ? file : join(cwd, file);
    const isTaken = (command) =>
      flags.every((word) => !word.startsWith("--") || takes(command, word.slice(2)));
    let followed = 0;
    for (const command of COMMANDS.filter((each) => takes(each, "html") && isTaken(each))) {
      const level = flags.includes("--parameters") ? "1" : "5%";
      const args = [
        ...[command, model, ...flags],
        ...(takes(command, "alpha") && command !== "analyze" ? ["--alpha", level] : []),
        ...(takes(command, "samples") ? ["--samples", "20"] : []),
        ...(takes(command, "output") ? ["-o", join(cwd, "out.lp")] : []),
        ...(command === "diff" ? [model] : []),
        ...(command === "hedge" && !flags.includes("--keep") ? ["--keep", "*"] : []),
        ...(command === "compare" ? ["--backend", "highs"] : []),
        ...(takes(command, "vary") ? ["--vary", `${firstRowOf(model)}=-50%..50%`] : []),
      ];
      const { advice, faults } = await followAdvice(args, cwd);
      expect(faults, args.join(" ")).toEqual([]);
      followed += advice.length;
    }
    expect(followed).toBeGreaterThan(1);
  },
);
