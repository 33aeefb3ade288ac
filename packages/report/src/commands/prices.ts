import type { Prices } from "@lpsens/core";
import { heldColumns } from "../words/held";
import { pricesBlocks } from "../words/prices";
import type { View } from "./view";

export const pricesView: View<Prices> = {
  part: "prices",
  title: "Prices",
  hasErrors: false,
  blocks: pricesBlocks,
  table: {
    columns:
      "status part name left right differs from to kind side nominal nominalUpper fixedIntegers keptDecisions held",
    records: priceRecords,
  },
};

function priceRecords(prices: Prices): object[] {
  const { status, rows = [], columns = [], bounds = [] } = prices;
  const held = heldColumns(prices);
  const records = [
    ...rows.map((price) => ({ ...price, status, part: "b" })),
    ...columns.map((price) => ({ ...price, status, part: "c", held: held.get(price.name) })),
    ...bounds.map((price) => ({ ...price, status, part: "bounds", held: held.get(price.name) })),
  ];
  return records.length > 0 ? records : [{ status }];
}
