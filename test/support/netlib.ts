import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { readModel } from "@lpsens/formats";

/** The folder of Netlib models. Tests that need it are skipped without it. */
export const netlib = process.env.LPSENS_NETLIB;

export const netlibModel = (name) => readModel(readFileSync(join(netlib, `${name}.mps.gz`)));

const answers = netlib && join(netlib, "expected.json");
/** The known answers by model, where the folder has them. */
export const netlibAnswers =
  answers && existsSync(answers) ? JSON.parse(readFileSync(answers, "utf8")) : {};
