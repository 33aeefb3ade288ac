import { InputError } from "@lpsens/core";
import { badlyScaled } from "./accuracy/scaled";
import { compareBackends } from "./backends";
import type { SpeedResult } from "./data";
import { table1, table2 } from "./paper/tables";
import { publish, publishFigures } from "./publish";
import { fluxVariability } from "./speed/decisions";
import { laterExports } from "./speed/diff";
import { driversOnEnergyModels } from "./speed/drivers";
import { exactDerivatives, exactSolves } from "./speed/exact";
import { explanations } from "./speed/explain";
import { fromGivenBasis } from "./speed/given-basis";
import { guarantees } from "./speed/guarantee";
import { hedges } from "./speed/hedge";
import { realModels } from "./speed/models";
import { hardCase, methodsOnNetlib, readingMps } from "./speed/netlib";
import { oneExport } from "./speed/network";
import { startUp, twoJobs } from "./speed/processes";
import { repairs } from "./speed/repair";
import { largeModels } from "./speed/scale";
import { samplesPerSecond } from "./speed/simulate";
import { solvesPerBreakpoint } from "./speed/sweep";
import { note } from "./workspace";

const SPEED: Record<string, () => Promise<SpeedResult>> = {
  netlib: methodsOnNetlib,
  "hard-case": hardCase,
  models: realModels,
  explain: explanations,
  network: oneExport,
  guarantee: guarantees,
  hedge: hedges,
  basis: fromGivenBasis,
  reading: readingMps,
  startup: startUp,
  scale: largeModels,
  "exact-solve": exactSolves,
  "exact-derivative": exactDerivatives,
  drivers: driversOnEnergyModels,
  decisions: fluxVariability,
  sweep: solvesPerBreakpoint,
  diff: laterExports,
  repair: repairs,
  jobs: twoJobs,
  simulate: samplesPerSecond,
  scaled: badlyScaled,
};
const NAMES = [...Object.keys(SPEED), "paper", "backends"];

async function run(name: string): Promise<void> {
  if (name === "paper") {
    publish("paper-table1", name, { rows: await table1() });
    publish("paper-table2", name, { rows: await table2() });
  } else if (name === "backends") {
    publish(name, name, { rows: await compareBackends() });
  } else {
    publish(name, name, await SPEED[name]());
  }
}

try {
  const asked = process.argv
    .slice(2)
    .flatMap((name) => (name === "speed" ? Object.keys(SPEED) : name));
  if (asked.length === 0 || !asked.every((name) => NAMES.includes(name))) {
    throw new InputError(`name one or more benchmarks: speed, ${NAMES.join(", ")}`);
  }
  for (const name of asked) await run(name);
  if (asked.some((name) => name in SPEED)) console.log(publishFigures(Object.keys(SPEED)));
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  note(`bench: ${error.message}`);
  process.exitCode = 2;
}
