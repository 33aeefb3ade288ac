import type { Diff, DiffPart } from "@lpsens/core";
import { roundTo, sum, sumOfSizes, wholeDigits } from "@lpsens/core/internal";
import { count, number, percent, shareOf, signed } from "../../numbers";
import { figures, heading, paragraph, table, words, type Block, type Table } from "../blocks";
import { nameList } from "../names";
import { changeList, changeName, howChanged, partName } from "./changes";

/** One line of the table, and one bar of the waterfall. */
export interface Line {
  readonly label: string;
  readonly value: number;
  readonly text: string;
  readonly part?: DiffPart;
}

/** The largest parts, the rest of them together, and what is unexplained where that shows. */
export function linesOf(result: Diff, most: number): Line[] {
  const { parts = [], unexplained = 0 } = result;
  const shown = parts.length > most + 1 ? parts.slice(0, most) : parts;
  const rest = parts.slice(shown.length);
  const line = (label: string, value: number, part?: DiffPart): Line => ({
    label,
    value,
    part,
    text: amount(result, value, part),
  });
  return [
    ...shown.map((part) => line(partName(part), part.value, part)),
    ...(rest.length > 0
      ? [line(count(rest.length, "smaller part"), sum(rest.map(({ value }) => value)))]
      : []),
    ...(Math.abs(unexplained) > VISIBLE * sizeOfParts(result)
      ? [line("unexplained", unexplained)]
      : []),
  ];
}

/** Below this share of the parts, six digits do not show it. */
const VISIBLE = 1e-6;

export function sizeOfParts({ parts = [] }: Diff): number {
  return sumOfSizes(parts.map(({ value }) => value));
}

/** An integral keeps the digits that its error leaves it, and at least two. */
export function amount({ error = 0 }: Diff, value: number, part?: Pick<DiffPart, "kind">): string {
  const isIntegral = error > 0 && value !== 0 && (!part || part.kind === "block");
  if (!isIntegral) return signed(value);
  const digits = Math.min(Math.max(wholeDigits(value) - wholeDigits(error) + 1, 2), 5);
  return signed(roundTo(value, digits));
}

export function partsTable(result: Diff, lines: readonly Line[]): Table {
  const { objective = 0 } = result;
  const share = (value: number): string => {
    const found = shareOf(value, objective);
    return found === undefined || found === 0 ? "" : `${signed(100 * found, 3)}%`;
  };
  return table(
    [figures("Adds"), figures("Of the old"), words("Cause"), words("Change")],
    lines.map(({ label, value, text, part }) => [
      text,
      share(value),
      label,
      part ? detailOf(part) : "",
    ]),
  );
}

function detailOf(part: DiffPart): string {
  const { kind, steps = [], at = [] } = part;
  if (kind === "block" || kind === "constant") return howChanged(part);
  if (kind === "step") return steps.length === 1 ? howChanged(steps[0]) : "";
  if (kind === "integers") return `on the ${at[0] === 0 ? "old" : "new"} data`;
  const [from, to] = at.map((share) => percent(Number(share.toFixed(4)), 4));
  return `${kind === "jump" ? `at ${from}` : `from ${from} to ${to}`} of the way`;
}

/** The items that weigh most, of the blocks that have several. */
export function itemsTable(result: Diff, most: number): Block[] {
  const items = (result.parts ?? [])
    .flatMap(({ items = [] }) => (items.length > 1 ? items.filter(({ value }) => value !== 0) : []))
    .sort((a, b) => Math.abs(b.value) - Math.abs(a.value))
    .slice(0, most);
  const rows = items.map((item) => [
    amount(result, item.value),
    changeName(item),
    howChanged(item),
  ]);
  return rows.length > 0
    ? [
        heading("The largest changes within those blocks"),
        table([figures("Adds"), words("Cause"), words("Change")], rows),
      ]
    : [];
}

/**
 * What a reader must know of the parts that are not blocks.
 * @param told Those whose causes the answer has named.
 */
export function stepSentences(lines: readonly Line[], told: readonly DiffPart[]): Block[] {
  return lines.flatMap(({ part, label }) => {
    if (!part) return [];
    const { kind, switches, causes, steps, at } = part;
    const because = causes && !told.includes(part) && changeList(causes);
    if (kind === "integers") {
      const isLast = at?.[0] === 1;
      const why = isLast
        ? `These have become possible through ${because}.`
        : `The old ones are ruled out by ${because}.`;
      const valued = isLast
        ? "The blocks are valued with the old integer decisions, and the new ones are taken last."
        : "The new integer decisions are taken first, and the blocks are valued with them.";
      return paragraph(because ? `${valued} ${why}` : valued);
    }
    if (kind === "jump")
      return because ? paragraph(`The ${label} is brought about by ${because}.`) : [];
    if (kind === "gap" && steps)
      return paragraph(`The ${label} ends only with ${changeList(steps)}.`);
    const values = switches?.map(({ name, to }) => `${name} = ${number(to)}`);
    return values
      ? paragraph(`With the ${label} come other integer decisions: ${nameList(values)}.`)
      : [];
  });
}

/** What the figures are, and what they assume. */
export function standingOf(result: Diff): string {
  const { parts = [], kind, error = 0, unexplained = 0, ties } = result;
  const has = (...kinds: DiffPart["kind"][]): boolean =>
    parts.some((part) => kinds.includes(part.kind));
  const steps = parts.filter((part) => part.kind === "step");
  const when = ["before", "after"].filter((_, at) => steps.some((step) => step.at?.[0] === at));
  const size = sizeOfParts(result);
  const ofSize = (value: number): string =>
    Math.abs(value) > VISIBLE * size
      ? percent(Math.abs(value) / size, 1, 1)
      : `under ${percent(VISIBLE)}`;
  const blocks = parts.filter((part) => part.kind === "block").length;
  return [
    blocks > 1 && "The data move together from old to new, so no order favours a block.",
    has("jump", "gap") && "“The way” is the straight line from the old data to the new.",
    has("gap") && "Where it has no optimum, or one that runs off, the change cannot be split.",
    blocks > 0 && when.length === 1 && `Changes of structure are valued ${when[0]} the data move.`,
    blocks > 0 &&
      when.length === 2 &&
      "Added columns and removed rows are valued before the data move, and other changes of structure after.",
    steps.length > 1 &&
      "Changes of structure are made in turn, those that loosen first; another order would split them otherwise.",
    kind === "exact"
      ? "Each part is exact."
      : size > 0 &&
        `The parts are estimates: their error is ${error > VISIBLE * size ? "about " : ""}${ofSize(error)} of their total size, and ${unexplained === 0 ? "nothing" : ofSize(unexplained)} is unexplained.`,
    ties && "The optimum has ties on the way, so other splits may be as right.",
  ]
    .filter(Boolean)
    .join(" ");
}
