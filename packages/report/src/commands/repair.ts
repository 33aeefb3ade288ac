import type { Repair } from "@lpsens/core";
import { repairBlocks } from "../words/repair/repair";
import type { View } from "./view";

export const repairView: View<Repair> = {
  part: "repair",
  title: "What makes it feasible",
  hasErrors: false,
  namesHeld: true,
  blocks: repairBlocks,
  method: ({ changes }) => (changes?.length ? [METHOD] : []),
  table: {
    columns:
      "status objective kind part conflict name side from to share family fixedIntegers keptDecisions",
    records: changeRecords,
  },
};

const METHOD =
  "An elastic program finds the least sum of changes, each as a share of its limit; a limit of 0 has the size of its terms. " +
  "Balances and bounds give way only where other limits cannot, but in a flux model the balances go last. " +
  "New limits are rounded outwards, and the model was solved again with them.";

function changeRecords({ status, objective, kind, changes = [], alone = [] }: Repair): object[] {
  const common = { status, objective, kind };
  if (changes.length === 0) return [common];
  return [
    ...changes.map((change) => ({ ...common, ...change, part: "change" })),
    ...alone.map((change) => ({ ...common, ...change, part: "alone" })),
  ];
}
