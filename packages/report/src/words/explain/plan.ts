import type { Explanation } from "@lpsens/core";
import { foldLikeItems } from "@lpsens/core/internal";
import { count, number, optimum } from "../../numbers";
import { figures, note, paragraph, table, words, type Block } from "../blocks";
import { shortNames } from "../names";
import type { Story } from "./story";

type Plan = NonNullable<Explanation["plan"]>;

const LONGEST_NAME = { decision: 48, limit: 54 };
const KINKS_WIDTH = 16;
const RELATIONS = { lower: "≥", upper: "≤", both: "=" };

export function planBlocks(story: Story): Block[] {
  const { plan, sense, size } = story.result;
  if (!plan) return [];
  const start =
    `The ${sense === "min" ? "minimum" : "maximum"} is ${optimum(story.objective)}, ` +
    `with ${number(plan.used)} of ${count(size.columns, "variable")} in use.`;
  const estimate = plan.kind === "exact" ? "" : "These values are estimates.";
  return [
    paragraph([start, standingOf(story, plan), estimate].filter(Boolean).join(" ")),
    decisionTable(story, plan),
    ...limitBlocks(story, plan),
  ];
}

function standingOf({ result }: Story, { uniqueValues, free }: Plan): string {
  if (uniqueValues === undefined) return "";
  if (uniqueValues && result.freeIntegers?.count) return "With these integers, all are firm.";
  if (uniqueValues)
    return result.fixedIntegers || result.kept
      ? "With what is kept, all are firm."
      : "All are firm: no other plan is as good.";
  return free
    ? `Equally good plans differ in ${number(free)} of them.`
    : "Other plans are just as good.";
}

function decisionTable(story: Story, { decisions, flux }: Plan): Block {
  const { kept, fixedIntegers, freeIntegers } = story.result;
  const isKept = new Set(
    [...(kept?.values ?? []), ...(fixedIntegers?.values ?? [])].map(({ name }) => name),
  );
  const amounts = decisions.some(({ amount, value }) => amount !== 0 && amount !== value);
  const firmness = ({ name, lower, upper }: Plan["decisions"][number]): string => {
    // These ranges hold the integers, so they would understate what other optima differ in.
    if (lower === undefined || upper === undefined || freeIntegers?.count) return "";
    if (lower < upper) return `${number(lower, 5)} to ${number(upper, 5)}`;
    return isKept.has(name) ? "kept" : "firm";
  };
  return table(
    [
      words(flux ? "Main fluxes" : "Largest decisions"),
      figures("Value"),
      figures("Adds to the optimum"),
      words("In other optima"),
    ],
    decisionRows(story, decisions, (decision) => [
      number(decision.value),
      amounts ? number(decision.amount) : "",
      firmness(decision),
    ]).slice(0, flux ? story.most + 2 : story.most),
  );
}

/** A table's rows. Decisions are alike if they have the same `cells`, and names that differ in digits. */
export function decisionRows<Item extends { readonly name: string }>(
  story: Story,
  items: readonly Item[],
  cells: (item: Item) => string[],
): string[][] {
  const keyOf = (item: Item): string => [item.name.replace(/\d+/g, ""), ...cells(item)].join(" ");
  // A reader who chose how many to list gets each of them.
  const groups =
    story.report.linesShown === undefined
      ? foldLikeItems(items, keyOf)
      : items.map((item) => [item]);
  const names = namesOfLike(
    groups.map((like) => ({ name: like[0].name, alike: like.length - 1 })),
    story.room(LONGEST_NAME.decision),
  );
  return groups.map(([first], k) => [names[k], ...cells(first)]);
}

function namesOfLike(items: readonly { name: string; alike?: number }[], room: number): string[] {
  const others = items.map(({ alike }) => (alike ? ` and ${number(alike)} like it` : ""));
  return shortNames(
    items.map(({ name }) => name),
    others.map(({ length }) => room - length),
  ).map((name, k) => name + others[k]);
}

function limitBlocks(story: Story, { limits, binding, uniqueDuals, flux }: Plan): Block[] {
  // A limit with a price of 0 is listed only where there is room for all. Nor is it news that a
  // limit of 0, such as solar power's at night, cannot go lower.
  const listsAll = binding <= story.most && !flux;
  const shown = limits
    .filter(
      ({ value, price, left = price, right = price }) =>
        listsAll ||
        [left, right].some((slope) => slope !== 0 && (value !== 0 || Number.isFinite(slope))),
    )
    .slice(0, story.isTerse ? story.most - 1 : story.most);
  const isSure = uniqueDuals || shown.every(({ right }) => right !== undefined);
  const hasKinks = isSure && shown.some(({ left, right }) => left !== right);
  const listed = shown.reduce((sum, { alike = 0 }) => sum + 1 + alike, 0);
  const names = namesOfLike(shown, story.room(LONGEST_NAME.limit - (hasKinks ? KINKS_WIDTH : 0)));
  return [
    table(
      [
        words(
          `Limits that bind${binding > listed ? ` (${number(listed)} of ${number(binding)})` : ""}`,
        ),
        figures("Limit"),
        figures(`Optimum per unit higher${isSure ? "" : "*"}`),
        figures("Per unit lower"),
      ],
      shown.map(({ side, value, price, left = price, right = price }, k) => [
        names[k],
        `${RELATIONS[side]} ${number(value)}`,
        change(right),
        hasKinks ? change(-left) : "",
      ]),
    ),
    ...(isSure ? [] : [note(TIED_PRICES)]),
  ];
}

function change(slope: number): string {
  return Number.isFinite(slope) ? (slope > 0 ? "+" : "") + number(slope + 0, 4) : "infeasible";
}

const TIED_PRICES = "* A unit higher may do worse than this, and a unit lower need not mirror it.";
