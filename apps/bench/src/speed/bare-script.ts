// The least that a script can do with an MPS file: load HiGHS and solve.
import { readFileSync } from "node:fs";
import loadHighs from "highs";

const model = (await loadHighs()).createModel();
model.options.set("output_flag", false);
model.readModel({ format: "mps", data: readFileSync(process.argv[2]) });
model.run();
console.log(model.getObjectiveValue());
