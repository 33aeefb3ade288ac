import type { FixedIntegers, Nominal } from "@lpsens/core";
import { count, number, optimum, percent, type Way } from "../numbers";
import type { Report } from "../report";
import { advice } from "./advice";
import { note, paragraph, sentence, type Block } from "./blocks";
import { worse } from "./guarantee";
import { nameList } from "./names";

/** Says, before any figure, that a result speaks of one plan with its decisions kept. */
export function fixedIntegerBlocks(result: Nominal | undefined, report: Report): Block[] {
  const fixed = result?.fixedIntegers;
  if (!fixed) return [];
  const { values, certainRows, relaxed } = fixed;
  const notes = [
    certainRows.length > 0 && `${integerRows(fixed)} held certain`,
    relaxed !== undefined && `the LP relaxation has the optimum ${optimum(relaxed)}`,
  ].filter(Boolean);
  return [
    paragraph(
      `This speaks of one plan, with its ${count(values.length, "integer decision")} kept ` +
        `(${number(values.filter(({ value }) => value !== 0).length)} nonzero). ` +
        "With other data, other decisions may do better.",
    ),
    (fixed.optimal ? note : paragraph)(
      sentence([standing(fixed, -worse(result)), ...notes].join("; ")),
    ),
    ...(fixed.stopped?.includes("time limit") ? advice(report, "time-limit") : []),
  ];
}

/** Such as `2 rows of integers alone (weight and order)`. */
export function integerRows({ certainRows }: FixedIntegers): string {
  const names = nameList(certainRows, undefined, ROOM_FOR_NAMES);
  return `${count(certainRows.length, "row")} of integers alone (${names})`;
}

/** In bytes. */
const ROOM_FOR_NAMES = 40;

function standing(fixed: FixedIntegers, better: Way): string {
  const { optimal, proved, provedBound, solver, gap, bound, stopped } = fixed;
  if (proved) return "The decisions are proved optimal";
  if (optimal) {
    const own =
      provedBound === undefined ? "" : `, and that none can beat ${optimum(provedBound, better)}`;
    return `The decisions are optimal on the word of ${solver}, in doubles: it is proved only that they are feasible${own}`;
  }
  const share = Number.isFinite(gap) ? `, a gap of ${percent(gap, 2, 1)}` : "";
  const room = Number.isFinite(bound) ? `: none can beat ${optimum(bound, better)}${share}` : "";
  return `The decisions are the best that were found, but ${stopped}${room}`;
}
