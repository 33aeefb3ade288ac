import { ILL_CONDITIONED, type Reason } from "../../lp/backend/reasons";
import type { Model } from "../../model/model";
import { validateModel } from "../../model/validate";
import { MOST } from "../../numeric/budgets";
import { limitSign, negateLimit, type Field, type Limit } from "../../numeric/field";
import { hasSixDigits } from "../../numeric/tracked/tracked";
import { ask } from "../solve/ask";
import type { SolvedModel } from "../solve/solved-model";
import { namedLimits } from "../solve/named-limits";
import { boundSides, finiteBounds } from "./bound-prices";
import { leadingPrices } from "./leading";
import { priceGroups } from "./price-groups";
import { settleSides } from "./schedule";
import { selectionOf, type Selection } from "./selection";
import { Sides, type Side } from "./sides";
import type { BoundPrice, Price, Prices, PricesOptions } from "./types";

/**
 * The left and the right derivative of the optimum in each right-hand side and cost, and on
 * request each bound, with the whole interval over which it holds. Where the two agree they are the
 * dual value or the solution of Corollary 1; at a degenerate optimum a solver prints one arbitrary
 * value between them.
 *
 * Trouble with the model or the backend is told in the result. Only bad arguments (`InputError`)
 * and a fired `signal` reject.
 */
export async function prices<T>(model: Model, options: PricesOptions<T>): Promise<Prices> {
  validateModel(model);
  const selection = selectionOf(model, options);
  const result = await ask(model, options, (solved) => pricesOf(solved, selection));
  return { ...result, command: "prices" };
}

export async function pricesOf<T>(solved: SolvedModel<T>, selection: Selection): Promise<Prices> {
  const { header, run, sets, doubt } = solved;
  const { field, model } = solved.problem;
  const groups = priceGroups(field, sets);
  const [ofRows, ofColumns] = (["rows", "columns"] as const).map((kind) =>
    selection[kind].length > 0 ? new Sides(field, groups[kind], selection[kind]) : undefined,
  );
  const finite = finiteBounds(model, selection.bounded ?? []);
  const ofBounds = finite.length > 0 ? boundSides(solved, finite) : undefined;

  // A max model's program has its optimum and its costs negated.
  const isMax = model.sense === "max";
  const priceOf = (table: Sides<T> | undefined, k: number, name: string): Price => {
    const { all } = table as Sides<T>;
    const [down, up] = [all[2 * k], all[2 * k + 1]];
    const isCost = table === ofColumns;
    return describe(
      field,
      name,
      table as Sides<T>,
      isCost && isMax ? [up, down] : [down, up],
      isMax && !isCost,
    );
  };
  const soFar = (): [rows: Price[], columns: Price[], bounds: BoundPrice[]] => [
    selection.rows.map((i, k) => ({
      ...priceOf(ofRows, k, model.rowNames[i]),
      ...currentLimits(model, i),
    })),
    selection.columns.map((j, k) => ({
      ...priceOf(ofColumns, k, model.colNames[j]),
      nominal: model.cost.values[j],
    })),
    finite.map(({ column, side }, k) => {
      const { name, ...price } = priceOf(ofBounds, k, model.colNames[column]);
      const nominal = (side === "upper" ? model.colUpper : model.colLower).values[column];
      return { name, side, nominal, ...price };
    }),
  ];
  const tables = [ofRows, ofColumns, ofBounds];
  const { intervals } = selection;
  const isAll = [selection.rows, selection.columns, finite].every(
    ({ length }) => length <= intervals,
  );
  const most = isAll ? MOST.prices.leading : intervals;
  const leading = (): Set<Side<T>> =>
    new Set(soFar().flatMap((list, t) => leadingSides(list, tables[t], most)));
  const trouble = await settleSides(
    run,
    tables.flatMap((table) => table ?? []),
    { leading, reach: isAll ? "all" : most > 0 ? "leading" : "none" },
  );
  const [rows, columns, bounds] = soFar();
  const all = [...rows, ...columns, ...bounds];
  const wanted = isAll ? all : [rows, columns, bounds].flatMap((list) => leadingPrices(list, most));
  const shortfall = shortfallOf(all, wanted, trouble ?? NEAR_TIES);
  const doubted = <Each extends Price>(price: Each): Each =>
    doubt && price.kind !== "unfinished" ? { ...price, kind: "estimate" } : price;
  const isDoubtful = doubt || all.some(({ kind }) => kind === "estimate");
  const { warnings, ...nominal } = header;
  return {
    ...nominal,
    command: "prices",
    rows: rows.map(doubted),
    columns: columns.map(doubted),
    ...(selection.bounded && { bounds: bounds.map(doubted) }),
    ...run.disclose(
      isDoubtful ? ILL_CONDITIONED : shortfall.length > 0 ? (trouble ?? NEAR_TIES) : undefined,
    ),
    complete: all.every(({ kind }) => kind !== "partial" && kind !== "unfinished"),
    warnings: [...warnings, ...shortfall, ...(isDoubtful ? [ILL_CONDITIONED.message] : [])],
  };
}

function leadingSides<T>(
  prices: readonly Price[],
  table: Sides<T> | undefined,
  most: number,
): Side<T>[] {
  const leading = new Set(leadingPrices(prices, most));
  return table?.all.filter((_, k) => leading.has(prices[k >> 1])) ?? [];
}

function currentLimits(
  { rowLower, rowUpper }: Model,
  row: number,
): Pick<Price, "nominal" | "nominalUpper"> {
  const [nominal, upper = nominal] = [rowLower.values[row], rowUpper.values[row]].filter(
    Number.isFinite,
  );
  return {
    ...(nominal !== undefined && { nominal }),
    ...(upper !== nominal && { nominalUpper: upper }),
  };
}

const NEAR_TIES: Reason = {
  code: "rounding",
  message: "doubles cannot tell some near-ties from ties",
};

function describe<T>(
  field: Field<T>,
  name: string,
  table: Sides<T>,
  [down, up]: readonly [Side<T>, Side<T>],
  isNegated: boolean,
): Price {
  const found: [string, Limit<T>][] = [];
  const add = (key: string, value: Limit<T> | undefined, negate: boolean): void => {
    if (value !== undefined) found.push([key, negate ? negateLimit(field, value) : value]);
  };
  const distance = ({ move, shift }: Side<T>): Limit<T> | undefined =>
    move === undefined ? undefined : (shift?.distance ?? field.zero);
  add("left", table.slope(down), isNegated);
  add("right", table.slope(up), isNegated);
  add("from", distance(down), true);
  add("to", distance(up), false);
  const moves = [down.move, up.move].filter((move) => move !== undefined);
  const isWhole = down.shift?.isWhole && up.shift?.isWhole;
  const isSharp = found.every(([, value]) => hasSixDigits(field, value));
  return {
    name,
    kind: moves.length < 2 ? "unfinished" : !isSharp ? "estimate" : isWhole ? "exact" : "partial",
    ...namedLimits(field, Object.fromEntries(found)),
    ...(moves.length === 2 && { differs: moves.some((move) => limitSign(field, move) !== 0) }),
  };
}

/** @param wanted The prices whose intervals were asked for. */
function shortfallOf(
  all: readonly Price[],
  wanted: readonly Price[],
  { code, message }: Reason,
): string[] {
  const unfinished = all.filter(({ kind }) => kind === "unfinished").length;
  const partial = wanted.filter(({ kind }) => kind === "partial").length;
  const parts = [
    unfinished > 0 && `${unfinished} lack a slope`,
    partial > 0 && `${partial} may hold further than their intervals say`,
  ].filter(Boolean);
  if (parts.length === 0) return [];
  const hint = code === "time-limit" && unfinished === 0 ? "; fewer intervals take less time" : "";
  return [`of ${all.length} prices, ${parts.join(" and ")}: ${message}${hint}`];
}
