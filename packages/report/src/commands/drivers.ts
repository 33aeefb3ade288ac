import type { Drivers } from "@lpsens/core";
import { driversBlocks } from "../words/drivers";
import type { View } from "./view";

export const driversView: View<Drivers> = {
  part: "drivers",
  title: "What drives the optimum",
  hasErrors: true,
  blocks: driversBlocks,
  method: () => [SLOPES],
  table: {
    columns:
      "status objective name left right kind togetherLower togetherUpper togetherKind theta pointStatus pointObjective tangent moved changes fixedIntegers keptDecisions",
    records: driverRecords,
  },
};

const SLOPES =
  "Each slope is the worst or best over all optimal solutions and prices, so it holds at a degenerate optimum too.";

function driverRecords({ status, objective, parameters = [], together }: Drivers): object[] {
  const { lower: togetherLower, upper: togetherUpper, kind: togetherKind } = together ?? {};
  const common = { status, objective, togetherLower, togetherUpper, togetherKind };
  const records = parameters.flatMap(
    ({ points, ...driver }) =>
      points?.map(
        ({ theta, tangent, status: pointStatus, objective: pointObjective, moved, changes }) => ({
          ...{ ...common, ...driver },
          ...{ theta, tangent, pointStatus, pointObjective, moved },
          changes: changes?.map(({ name, from, to }) => `${name}: ${from} to ${to}`).join("; "),
        }),
      ) ?? { ...common, ...driver },
  );
  return records.length > 0 ? records : [common];
}
