import type { BoundPrice, Price, Prices } from "@lpsens/core";
import { number } from "../numbers";
import { figures, table, words, type Table } from "./blocks";
import { HELD_REMARKS, heldColumns } from "./held";
import { shortName } from "./names";

/** The prices of one kind of datum, with the words for them. */
export interface PriceList {
  readonly prices: readonly Price[];
  readonly noun: "right-hand side" | "cost" | "bound";
  readonly heading: string;
  readonly label: string;
  /** The title of a slope that holds both ways, and the stem of the two titles otherwise. */
  readonly slope: readonly [single: string, stem: string];
  /** What an infinite slope means. */
  readonly endless: "infeasible" | "unbounded";
  /** The columns that were held fixed, whose costs can move without end for that reason alone. */
  readonly held?: ReturnType<typeof heldColumns>;
}

const OF_LIMITS = { slope: ["Shadow price", "Price"], endless: "infeasible" } as const;

export function priceLists(result: Prices): PriceList[] {
  const { rows = [], columns = [], bounds = [] } = result;
  const lists: PriceList[] = [
    {
      prices: rows,
      noun: "right-hand side",
      heading: "Shadow prices of the rows",
      label: "Row",
      ...OF_LIMITS,
    },
    {
      prices: columns,
      noun: "cost",
      heading: "Costs: the objective's coefficients",
      label: "Column",
      slope: ["Amount in plan", "Amount"],
      endless: "unbounded",
      held: heldColumns(result),
    },
    {
      prices: bounds.map(spelledBound),
      noun: "bound",
      heading: "Shadow prices of the bounds",
      label: "Bound",
      ...OF_LIMITS,
    },
  ];
  return lists.filter(({ prices }) => prices.length > 0);
}

const RELATIONS = { lower: ">=", upper: "<=", both: "=" };

/** The price with the bound's side in its name, such as `steel <=`, which its value completes. */
function spelledBound(price: BoundPrice): Price {
  return { ...price, name: `${price.name} ${RELATIONS[price.side]}` };
}

function currentValue({ nominal, nominalUpper }: Price): string {
  if (nominal === undefined) return "";
  return number(nominal) + (nominalUpper === undefined ? "" : ` to ${number(nominalUpper)}`);
}

const LONGEST_FRACTION = 15;
const SHORTEST_NAME = 12;

/** @param width Names are shortened so that a line of text is no wider. */
export function priceTable(list: PriceList, prices: readonly Price[], width = Infinity): Table {
  const slope = (price: Price, side: "left" | "right"): string => {
    const [value, fraction] = [price[side], price.rational?.[side]];
    if (value === undefined) return "?";
    if (!Number.isFinite(value)) return list.endless;
    return fraction && fraction.length <= LONGEST_FRACTION ? fraction : number(value);
  };
  const reach = ({ kind }: Price, offset?: number, rate?: number): string => {
    const mayGoOn = kind !== "exact" && Number.isFinite(offset) && Number.isFinite(rate);
    if (offset === undefined || (mayGoOn && offset === 0)) return "?";
    return (mayGoOn && kind !== "estimate" ? "≥" : "") + number(Math.abs(offset));
  };
  const remark = ({ name, kind, differs }: Price): string => {
    const why = list.held?.get(name);
    const own = kind !== "exact" ? kind : differs && "differ";
    return [own, why && HELD_REMARKS[why]].filter(Boolean).join(", ");
  };
  const isSingle = prices.every(({ differs }) => differs === false);
  const [single, stem] = list.slope;
  const slopes = isSingle ? [single] : [`${stem} below`, `${stem} above`];
  const rest = table(
    [...["Current", ...slopes, "May fall", "May rise"].map(figures), words("")],
    prices.map((price) => [
      currentValue(price),
      slope(price, "left"),
      ...(isSingle ? [] : [slope(price, "right")]),
      reach(price, price.from, price.left),
      reach(price, price.to, price.right),
      remark(price),
    ]),
  );
  const room = rest.columns.reduce(
    (left, { title }, k) =>
      left - 2 - rest.rows.reduce((most, row) => Math.max(most, row[k].length), title.length),
    width - 2,
  );
  return {
    type: "table",
    columns: [words(list.label), ...rest.columns],
    rows: rest.rows.map((row, k) => [
      shortName(prices[k].name, Math.max(room, SHORTEST_NAME)),
      ...row,
    ]),
  };
}
