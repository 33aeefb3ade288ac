import type { Price, Prices } from "@lpsens/core";
import { finiteSlope, leadingPrices } from "@lpsens/core/internal";
import { count, number } from "../numbers";
import type { Report } from "../report";
import { advice } from "./advice";
import {
  facts,
  heading,
  lead,
  note,
  paragraph,
  wholeList,
  type Block,
  type Layout,
} from "./blocks";
import { heldColumns } from "./held";
import { nameList, shortName } from "./names";
import { noOptimum, optimumFact } from "./nominal";
import { priceLists, priceTable } from "./price-table";

/** A screenful: this many lines of each table, of this width. */
export const USUAL_PRICES = 10;
const WIDTH = 100;
const OPEN_ON_A_PAGE = 15;

const FOR_MORE: Record<NonNullable<Report["reader"]>, string> = {
  "command-line": "For the rest, add --top all, --select NAMES or --csv.",
  playground: "The CSV has them all.",
  program: "For the rest, set the report's pricesShown to Infinity.",
};

export function pricesBlocks(prices: Prices, report: Report, { isPage }: Layout): Block[] {
  if (!prices.rows || !prices.columns) return noOptimum(prices, report);
  const { pricesShown = USUAL_PRICES, reader = "program" } = report;
  const most = isPage ? OPEN_ON_A_PAGE : pricesShown;
  const lists = priceLists(prices);
  const leading = lists.map((list) => leadingPrices(list.prices, most));
  const tables = lists.flatMap((list, k) => {
    const [shown, all] = [leading[k], list.prices.length];
    if (shown.length === 0) return [];
    const open = priceTable(list, shown, isPage || most === Infinity ? Infinity : WIDTH);
    if (shown.length === all) return [heading(list.heading), open];
    return [
      heading(`${list.heading} (${number(shown.length)} of ${number(all)})`),
      open,
      wholeList(all, list.noun, (lines) =>
        priceTable(list, all > lines ? leadingPrices(list.prices, lines) : list.prices),
      ),
    ];
  });
  const order = "Shown are prices that differ, then those largest in price × current value.";
  const isCut = lists.some((list) => list.prices.length > most);
  return [
    facts([optimumFact(prices)]),
    pricesFinding(prices),
    ...firstPriceInWords(prices),
    ...tables,
    ...pricesNotes(prices, isPage ? undefined : leading.flat()),
    ...(isCut ? [note(order)] : []),
    ...(isCut && !isPage ? [note(FOR_MORE[reader])] : []),
    ...advice(report, prices.reasonCode),
  ];
}

/** The leading row's price as a sentence, which also shows how to read the signs. */
function firstPriceInWords({ rows = [] }: Prices): Block[] {
  const exact = rows.filter(
    (price) => ["exact", "partial"].includes(price.kind) && finiteSlope(price) > 0,
  );
  const [{ name = "", left = 0, right = 0 } = {}] = leadingPrices(exact, 1);
  if (left === 0 && right === 0) return [];
  const effect = (change: number): string => {
    if (!Number.isFinite(change)) return "makes the model infeasible";
    if (change === 0) return "changes nothing";
    return `${change > 0 ? "raises" : "lowers"} the optimum by ${number(Math.abs(change))}`;
  };
  const less = `${Number.isFinite(left) ? "each unit" : "any step"} lower ${effect(-left)}`;
  const more = `${Number.isFinite(right) ? "each unit" : "any step"} higher ${effect(right)}`;
  return [paragraph(`Near the current limit of ${shortName(name)}, ${less}, and ${more}.`)];
}

function pricesFinding({ rows = [], columns = [], bounds = [] }: Prices): Block {
  const differing = (prices: readonly Price[]): number =>
    prices.filter((each) => each.differs).length;
  const open = [...rows, ...columns, ...bounds].filter(
    ({ differs }) => differs === undefined,
  ).length;
  const rest = open > 0 ? ` ${count(open, "price is", "prices are")} unfinished.` : "";
  const found = Object.entries({ "right-hand side": rows, cost: columns, bound: bounds })
    .filter(([, prices]) => differing(prices) > 0)
    .map(([noun, prices]) => `${number(differing(prices))} of ${count(prices.length, noun)}`);
  if (found.length === 0) {
    return lead(`Each ${open > 0 ? "finished " : ""}price is the same in both directions.${rest}`);
  }
  return lead(
    `The two slopes differ for ${nameList(found)}: there, no single price is right.${rest}`,
  );
}

const KINDS: Record<Price["kind"], string> = {
  exact: "Unmarked prices are exact.",
  partial: "Partial: the slopes are exact, and may hold further than shown.",
  unfinished: "Unfinished: the slopes marked ? were not found.",
  estimate: "Estimate: the model is too ill-conditioned for doubles to say more.",
};

const HELD =
  "The ranges take the fixed variables as given, which lets their costs move without end. " +
  "With other data, other values of them may do better.";

/** @param shown By default all are. */
function pricesNotes(prices: Prices, shown?: readonly Price[]): Block[] {
  const { rows = [], columns = [], bounds = [] } = prices;
  const held = heldColumns(prices);
  const all = [...rows, ...columns, ...bounds];
  const kinds = new Set((shown ?? all).map(({ kind }) => kind));
  const allExact = kinds.size === 1 && kinds.has("exact");
  const exact = all.every(({ kind }) => kind === "exact") ? "All prices" : "The prices shown";
  return [
    note("A shadow price is the change in the optimum for each unit by which a limit rises."),
    ...(columns.length > 0
      ? [note("For a cost, that change is the amount of its variable in the plan.")]
      : []),
    ...(all.some(({ differs }) => differs !== false)
      ? [note("It can differ below and above the current value.")]
      : []),
    note("May fall and May rise say how far that one number can move before the rate changes."),
    ...(columns.some(({ name }) => held.has(name)) ? [note(HELD)] : []),
    ...(allExact ? [note(`${exact} are exact.`)] : [...kinds].map((kind) => note(KINDS[kind]))),
  ];
}
