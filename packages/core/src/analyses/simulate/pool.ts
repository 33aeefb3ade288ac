import { OutOfTime, reasonFields } from "../../lp/backend/reasons";
import { quote } from "../../model/suggest";
import { allOf } from "../solve/scenarios";
import { summaryOf } from "./selected";
import { spreadOf, weightedSpreadOf } from "./statistics";
import type { Simulation } from "./types";

/** A simulation's result without its figures. It may have only some of the samples. */
export type Drawn = Omit<Simulation, "samples" | "infeasible" | "unbounded" | "failed">;

/** The result from the shares of one simulation, which is the same however it was shared out. */
export function poolShares(shares: readonly Drawn[]): Simulation {
  const first = shares.find(({ status }) => status === "optimal") ?? shares[0];
  // Searches that a time limit cut short may have ended at different integer values.
  const planOf = ({ fixedIntegers }: Drawn): string => JSON.stringify(fixedIntegers?.values);
  const draws = shares
    .filter((share) => planOf(share) === planOf(first))
    .flatMap((share) => share.draws)
    .sort((a, b) => a.sample - b.sample);
  const { requested, status, scenarioList, selected, freeIntegers } = first;
  const spread = scenarioList ? weightedSpreadOf(draws) : spreadOf(draws);
  const noun = scenarioList ? "scenario" : "sample";
  const { samples, failed } = spread;
  const isShort = status === "optimal" && samples < requested;
  const warnings = [...first.warnings];
  if (isShort) warnings.push(`the time limit ran out after ${samples} of ${requested} ${noun}s`);
  if (failed > 0) {
    const { sample, name, message } = draws.find((draw) => draw.status === "failed") ?? {};
    warnings.push(
      `${failed} of ${samples} ${noun}s could not be solved; ${noun} ${name ? quote(name) : sample}: ${message}`,
    );
  }
  return {
    ...first,
    ...spread,
    ...reasonFields(isShort ? new OutOfTime() : undefined),
    ...((isShort || failed > 0) && { kind: "estimate" }),
    ...(selected && {
      selected: selected.map(({ name }) => summaryOf(name, draws)),
      uniqueValues: allOf(shares.map(({ uniqueValues }) => uniqueValues)),
    }),
    ...(freeIntegers && {
      freeIntegers: {
        ...freeIntegers,
        proved: shares.every((share) => share.freeIntegers?.proved),
      },
    }),
    draws,
    warnings,
  };
}
