import type { LooseningBar } from "../../charts/loosening";
import { count, number, optimum, percent, withFraction } from "../../numbers";
import type { Report } from "../../report";
import { advice } from "../advice";
import {
  chart,
  heading,
  lead,
  note,
  paragraph,
  sentence,
  wholeList,
  type Block,
  type Layout,
} from "../blocks";
import { amountOf, changeTable, newLimit } from "../limit-changes";
import { shortName } from "../names";
import {
  bestChoices,
  conflictBlocks,
  eachFamilyFirst,
  likeConflicts,
  limitsInWords,
  type LikeConflicts,
} from "./conflicts";
import type { Repair, RepairChange } from "@lpsens/core";
import { inTurns } from "@lpsens/core/internal";

/** How many kinds of conflict are told, and how many lines their tables have, by the number of kinds. */
const IN_TEXT = { kinds: 4, lines: [6, 3, 2, 2] };
const ON_A_PAGE = { kinds: 12, lines: [12] };

/** The answer first, and then each kind of conflict with its choices. */
export function repairBlocks(result: Repair, report: Report, layout: Layout): Block[] {
  const { changes, kept } = result;
  if (!changes) return noRepair(result, report);
  if (changes.length === 0) {
    const feasible = kept?.given ? "feasible with your plan" : "feasible";
    return [lead(`The model needs no repair: it is ${feasible}${afterwards(result, "")}.`)];
  }
  const isComplete =
    report.linesShown === Infinity || likeConflicts(result).every((group) => group.isComplete);
  return [
    ...repairAnswer(result, report),
    ...repairDetails(result, report, layout),
    ...(report.reader === "command-line" && !layout.isPage
      ? [paragraph(NEXT + (isComplete ? "" : TRY_ALL))]
      : []),
  ];
}

export function repairAnswer(result: Repair, report: Report): Block[] {
  return [
    lead(verdict(result)),
    paragraph(standing(result)),
    ...advice(report, result.reasonCode === "unbounded" ? undefined : result.reasonCode),
  ];
}

/** @param longest How many lines a table may have, and how many kinds of conflict there is room for. */
export function repairDetails(
  result: Repair,
  report: Report,
  layout: Layout,
  longest = Infinity,
): Block[] {
  const { changes = [], conflicts } = result;
  const groups = likeConflicts(result);
  const room = layout.isPage ? ON_A_PAGE : IN_TEXT;
  const usual = room.lines[Math.min(groups.length, room.lines.length) - 1] ?? room.lines[0];
  const most = report.linesShown ?? Math.min(usual, longest);
  const shown = groups.slice(0, Math.max(Math.min(room.kinds, longest), report.linesShown ?? 0));
  const rest = groups.slice(shown.length);
  return [
    chart("repair", (charts) => charts.looseningBars(barsOf(changes, groups)), {
      intro: [
        note(
          `How far each limit gives way, as a share of its size${changes.length > MOST_BARS.changes ? `: ${MOST_BARS.changes} of the ${number(changes.length)} changes` : ""}.`,
        ),
      ],
    }),
    ...shown.flatMap((group) => [
      ...(conflicts && conflicts.length > 1 ? [heading(titleOf(group))] : []),
      ...conflictBlocks(group, most, layout),
    ]),
    ...(conflicts
      ? []
      : [changeTable(eachFamilyFirst(changes).slice(0, most), "Repaired", layout.isPage)]),
    ...(rest.length > 0
      ? [
          heading(count(rest.flatMap((group) => group.conflicts).length, "more conflict")),
          paragraph(`They loosen ${limitsInWords(rest.flatMap((group) => group.changes))}.`),
        ]
      : []),
    ...(changes.length > most
      ? [
          wholeList(changes.length, "change", (all) =>
            changeTable(changes.slice(0, all), "Repaired", true),
          ),
        ]
      : []),
  ];
}

const NEXT =
  "-o FILE writes the repaired model, and --csv every change. Name what may give way in --select, or what may not in --certain.";

const TRY_ALL = " --top all tries every limit alone.";

/** In bytes. */
const ROOM_IN_VERDICT = 160;

function verdict(result: Repair): string {
  const { changes = [], conflicts = [], kept } = result;
  const [first] = changes;
  const what = kept?.given ? "Your plan" : "The model";
  const apart = conflicts.length > 1 ? `, with ${number(conflicts.length)} separate conflicts` : "";
  const how =
    changes.length > 1
      ? `Loosening ${limitsInWords(
          changes.toSorted((a, b) => b.share - a.share),
          ROOM_IN_VERDICT,
        )}`
      : `${first.side === "lower" ? "Lowering" : "Raising"} ${shortName(first.name)} by ${amountOf(first)}, from ${number(first.from, 10)} to ${newLimit(first)},`;
  return `${what} is infeasible${apart}. ${how} mends it${afterwards(result, " then")}.`;
}

function afterwards({ status, objective = NaN, rational, message }: Repair, then: string): string {
  if (status === "optimal")
    return `, and the optimum is${then} ${withFraction(optimum(objective), rational?.objective)}`;
  return status === "unbounded"
    ? `, but${then && " it is then"} unbounded: ${message}`
    : `, but its optimum is not known: ${message}`;
}

/** What is known of this repair beside others. */
function standing({
  kind,
  isBest,
  proved,
  reason,
  status,
  conflicts,
  freeIntegers,
}: Repair): string {
  const measure = "with each change counted as a share of its limit";
  if (kind !== "exact") return `That is enough, but less may be too: ${reason}.`;
  const word =
    proved === false ? `, on the word of ${freeIntegers?.solver ?? "the MIP solver"}` : "";
  const best = !isBest
    ? ` Another as small may have a better optimum: ${reason}.`
    : status === "optimal"
      ? " None as small has a better optimum."
      : "";
  const apart = conflicts || !isBest ? "" : ` The conflicts were not told apart: ${reason}.`;
  return `That is the least repair, ${measure}${word}.${best}${apart}`;
}

function titleOf({ conflicts, changes }: LikeConflicts): string {
  const [{ name, family }] = changes;
  const where = shortName(
    changes.length > 1 && changes.filter((change) => change.family === family).length > 1
      ? family
      : name,
  );
  return conflicts.length > 1
    ? `${number(conflicts.length)} conflicts at ${where}`
    : `The conflict at ${where}`;
}

const MOST_BARS = { changes: 8, instead: 6 };

function barsOf(
  changes: readonly RepairChange[],
  groups: readonly LikeConflicts[],
): LooseningBar[] {
  const barOf = (change: RepairChange, isInstead: boolean): LooseningBar => {
    const { name, share, from } = change;
    return {
      name,
      share,
      isInstead,
      text: from === 0 ? `by ${amountOf(change)}` : percent(share, 3, 1),
    };
  };
  const byShare = (some: readonly RepairChange[]): RepairChange[] =>
    some.toSorted((a, b) => b.share - a.share);
  const made = eachFamilyFirst(byShare(changes)).slice(0, MOST_BARS.changes);
  const choices = bestChoices(inTurns(groups.map(({ instead }) => eachFamilyFirst(instead))));
  return [
    ...byShare(made).map((change) => barOf(change, false)),
    ...byShare(choices.slice(0, MOST_BARS.instead))
      .reverse()
      .map((change) => barOf(change, true)),
  ];
}

function noRepair(result: Repair, report: Report): Block[] {
  const { status, message, reason, reasonCode, proved, missed } = result;
  if (status !== "infeasible" || reasonCode !== "infeasible")
    return [lead(`No repair was found: ${reason ?? message}.`), ...advice(report, reasonCode)];
  const how = {
    "command-line": "in --select, or fewer in --certain",
    playground: "in the settings",
    program: "in the option select, or fewer in certain",
  }[report.reader ?? "program"];
  return [
    lead(
      `There is no repair${proved === false ? ", on the word of the MIP solver" : ""}: ${reason}.`,
    ),
    paragraph(sentence(message ?? "")),
    ...(missed?.notWhole.length
      ? []
      : [
          note(
            `Signs (x ≥ 0) and the bounds of binaries give way only if selected. Name more limits ${how}.`,
          ),
        ]),
  ];
}
