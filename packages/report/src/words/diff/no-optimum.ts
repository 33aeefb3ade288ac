import type { Culprits, Diff, ModelChange, Nominal } from "@lpsens/core";
import { optimum } from "../../numbers";
import type { Report } from "../../report";
import { advice, suggested } from "../advice";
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
  const { newModel, culprits = [], reasonCode } = result;
  const isNew = result.status === "optimal";
  const state = ({ status, objective }: Nominal): string =>
    objective === undefined ? STATES[status] : `has the optimum ${optimum(objective)}`;
  const [first, ...others] = culprits;
  const isSure = first && reasonCode !== "time-limit";
  const finding = isNew
    ? `The new model ${state(newModel)}${isSure ? ` because of ${changeList(first.changes)}` : ""}.`
    : `The old model ${state(result)}, and the new one ${state(newModel)}${isSure ? `, thanks to ${changeList(first.changes)}` : ""}.`;
  const trial = ({ objective }: Culprits, what: string): string =>
    isNew
      ? `With ${what} taken back, it has the optimum ${optimum(objective)}`
      : `With only ${what}, the old model has the optimum ${optimum(objective)}`;
  const those =
    first &&
    (isSure
      ? first.changes.length > 1
        ? "those changes"
        : "that change"
      : changeList(first.changes));
  const failing = [["old", result] as const, ["new", newModel] as const].filter(
    ([, { status }]) => status !== "optimal",
  );
  return [
    lead(finding),
    ...(first
      ? [
          paragraph(
            `${trial(first, those)}${isNew ? `, against the old ${optimum(result.objective as number)}` : ""}.`,
          ),
        ]
      : []),
    ...others.map((other) =>
      paragraph(
        `${isNew ? "It takes other changes too" : "Other changes do it too"}. ${trial(other, changeList(other.changes))}.`.replace(
          " taken back,",
          " taken back instead,",
        ),
      ),
    ),
    ...(first && first.changes.length > MOST_TOLD ? [listOf(first.changes)] : []),
    ...(result.reason
      ? [note(sentence(`the search for the changes to blame stopped early: ${result.reason}`))]
      : []),
    ...failing.flatMap(([which, { message }]) =>
      message ? paragraph(`In the ${which} model, ${message}.`) : [],
    ),
    ...advice(
      report,
      result.reason ? reasonCode : undefined,
      failing.map(([, { status, reasonCode }]) => (status === "limit" ? "time-limit" : reasonCode)),
    ),
    ...(newModel.status === "infeasible" ? repairBlocks(report) : []),
  ];
}

function listOf(changes: readonly ModelChange[]): Table {
  return table(
    [words("Cause"), words("Change")],
    changes.map((change) => [changeName(change), "step" in change ? "" : howChanged(change)]),
  );
}

function repairBlocks(report: Report): Block[] {
  const command = suggested(report, "repair");
  return [
    paragraph(
      `For the least loosening that makes the new model feasible, ${command.length > 0 ? "run:" : "use repair."}`,
    ),
    ...command,
  ];
}
