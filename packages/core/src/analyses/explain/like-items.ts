import { groupedBy } from "../../numeric/groups";

/** Of this many like items, such as the hours of a night, one can stand for all in a list. */
const LEAST_FOLDED = 3;

/** Groups the items that share a key, where there are enough of them. Any other is a group of one. */
export function foldLikeItems<Item>(
  items: readonly Item[],
  keyOf: (item: Item) => string,
): Item[][] {
  return [...groupedBy(items, keyOf).values()].flatMap((group) =>
    group.length < LEAST_FOLDED ? group.map((item) => [item]) : [group],
  );
}
