import type { Diff, Nominal } from "@lpsens/core";
import type { Culprits, ModelChange } from "@lpsens/core/internal";
import { optimum } from "../../numbers";
import type { Report } from "../../report";
import { advice, towardsRepair } from "../advice";
import { lead, note, paragraph, sentence, table, words, type Block, type Table } from "../blocks";
import { changeList, changeName, howChanged, MOST_TOLD } from "./changes";

const STATES: Record<Nominal["status"], string> = {
  optimal: "has an optimum",
  infeasible: "is infeasible",
  unbounded: "is unbounded",
  limit: "was not solved in time",
  error: "could not be solved",
};

/** For two models of which at most one has an optimum. */
export function culpritBlocks(result: Diff, report: Report): Block[] {
  const { newModel, culprits = [], reason, reasonCode } = result;
  const isNew = result.status === "optimal";
  const [first, ...others] = culprits;
  // A search that was cut short may have left changes in its list that are not to blame.
  const cause = first && reasonCode !== "time-limit" ? changeList(first.changes) : undefined;
  const finding = isNew
    ? `The new model ${stateOf(newModel)}${cause ? ` because of ${cause}` : ""}.`
    : `The old model ${stateOf(result)}, and the new one ${stateOf(newModel)}${cause ? `, thanks to ${cause}` : ""}.`;
  const trial = ({ changes, objective }: Culprits, isNamed: boolean): string => {
    const what = isNamed
      ? changes.length > 1
        ? "those changes"
        : "that change"
      : changeList(changes);
    return isNew
      ? `take back ${what}, and it has the optimum ${optimum(objective)}`
      : `take over only ${what}, and the old model has the optimum ${optimum(objective)}`;
  };
  // `repair` knows nothing of the old model's decisions.
  const isHeld = result.kept !== undefined || result.fixedIntegers !== undefined;
  const against = isNew ? `, against the old ${optimum(result.objective as number)}` : "";
  const failing = Object.entries({ old: result, new: newModel }).filter(
    ([, { status }]) => status !== "optimal",
  );
  return [
    lead(finding),
    ...(first ? [paragraph(sentence(trial(first, cause !== undefined) + against))] : []),
    ...others.map((other) => paragraph(`Or ${trial(other, false)}.`)),
    ...(first && first.changes.length > MOST_TOLD ? [listOf(first.changes)] : []),
    ...(reason
      ? [note(sentence(`the search for the changes to blame stopped early: ${reason}`))]
      : []),
    ...failing.flatMap(([which, { message }]) =>
      message ? paragraph(`In the ${which} model, ${message}.`) : [],
    ),
    ...advice(
      report,
      reasonCode,
      failing.map(([, each]) => (each.status === "limit" ? "time-limit" : each.reasonCode)),
    ),
    ...(newModel.status === "infeasible" && !isHeld ? towardsRepair(report) : []),
  ];
}

function stateOf({ status, objective }: Nominal): string {
  return objective === undefined ? STATES[status] : `has the optimum ${optimum(objective)}`;
}

function listOf(changes: readonly ModelChange[]): Table {
  return table(
    [words("Cause"), words("Change")],
    changes.map((change) => [changeName(change), howChanged(change)]),
  );
}
