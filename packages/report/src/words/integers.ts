import type { FixedIntegers, Nominal, Protection } from "@lpsens/core";
import { count, number, optimum, percent, type Way } from "../numbers";
import type { Report } from "../report";
import { advice } from "./advice";
import { note, paragraph, sentence, type Block } from "./blocks";
import { worse } from "./guarantee";
import { integersBesidePlan, integersNotKept } from "./held";
import { nameList } from "./names";

/** Says, before any figure, that a result speaks of one plan with its decisions kept. */
export function fixedIntegerBlocks(result: Nominal | undefined, report: Report): Block[] {
  const fixed = result?.fixedIntegers;
  if (!fixed) return freeIntegerBlocks(result?.freeIntegers);
  const { certainRows, relaxed } = fixed;
  const solved = integersBesidePlan(result);
  const values = result === report.protection ? integersNotKept(result) : solved;
  const anew = solved.length - values.length;
  const notes = [
    certainRows.length > 0 && `${integerRows(fixed)} held certain`,
    relaxed !== undefined && `the LP relaxation has the optimum ${optimum(relaxed)}`,
  ].filter(Boolean);
  if (solved.length === 0) return certainRows.length > 0 ? [note(sentence(`${notes[0]}`))] : [];
  return [
    paragraph(
      [
        anew > 0 && `The protected plan chooses ${count(anew, "integer decision")} anew.`,
        values.length > 0 &&
          `This speaks of one plan, with its ${count(values.length, values.length < fixed.values.length ? "other integer decision" : "integer decision")} kept ` +
            `(${number(values.filter(({ value }) => value !== 0).length)} nonzero). ` +
            "With other data, other decisions may do better.",
      ]
        .filter(Boolean)
        .join(" "),
    ),
    (fixed.optimal ? note : paragraph)(
      sentence([standing(fixed, -worse(result), result.kept?.given), ...notes].join("; ")),
    ),
    ...(fixed.stopped?.includes("time limit") ? advice(report, "time-limit") : []),
  ];
}

function freeIntegerBlocks(free: Nominal["freeIntegers"]): Block[] {
  if (!free?.count) return [];
  const word = free.proved ? "" : ` That they are the best is the word of ${free.solver}.`;
  const { kept = 0 } = free;
  const choices = [
    kept > 0 && `the plan chooses ${count(kept, "integer decision")} once`,
    free.count > kept &&
      `each solve chooses the ${count(free.count - kept, kept > 0 ? "other" : "integer decision")} anew`,
  ];
  const how = sentence(choices.filter(Boolean).join(", and "));
  if (!free.stopped) return [note(how + word)];
  return [paragraph(`${how} Today's are only the best that were found: ${free.stopped}.`)];
}

/** Such as ` with trucks fixed as today`, to follow "no plan" in a claim of `protect`; or nothing. */
export function withHeldIntegers(protection: Nominal): string {
  const names = integersNotKept(protection).map(({ name }) => name);
  if (protection.kept?.given)
    return ` with your decisions${names.length > 0 ? " and today's integers" : ""}`;
  if (names.length === 0) return "";
  const held =
    names.length > MOST_NAMED ? count(names.length, "integer decision") : nameList(names);
  return ` with ${held} fixed as today`;
}

const MOST_NAMED = 3;

/** Ends a claim that no other values of the integers chosen anew do better, if it is not proved. */
export function onWhoseWord({ chosenIntegers, fixedIntegers }: Protection): string {
  return chosenIntegers?.proved === false ? `, on the word of ${fixedIntegers?.solver}` : "";
}

/** Such as `2 rows of integers alone (weight and order)`. */
export function integerRows({ certainRows }: FixedIntegers): string {
  const names = nameList(certainRows, undefined, ROOM_FOR_NAMES);
  return `${count(certainRows.length, "row")} of integers alone (${names})`;
}

/** In bytes. */
const ROOM_FOR_NAMES = 40;

function standing(fixed: FixedIntegers, better: Way, hasPlan = false): string {
  const these = hasPlan ? "Given your plan, those decisions" : "Today's decisions";
  const { optimal, proved, provedBound, solver, gap, bound, stopped } = fixed;
  if (proved) return `${these} are proved optimal`;
  if (optimal) {
    const own =
      provedBound === undefined ? "" : `, and that none can beat ${optimum(provedBound, better)}`;
    return `${these} are optimal on the word of ${solver}, in doubles: it is proved only that they are feasible${own}`;
  }
  const share = Number.isFinite(gap) ? `, a gap of ${percent(gap, 2, 1)}` : "";
  const room = Number.isFinite(bound) ? `: none can beat ${optimum(bound, better)}${share}` : "";
  return `${these} are the best that were found, but ${stopped}${room}`;
}
