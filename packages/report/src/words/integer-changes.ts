import type { Decision } from "@lpsens/core";
import { number } from "../numbers";
import { andList, shortName } from "./names";

/** Such as `build(north) from 0 to 1, build(south) from 1 to 0 and 4 more`. */
export function changeList(changes: NonNullable<Decision["instead"]>, most = 3): string {
  const told = changes
    .slice(0, most)
    .map(({ name, from, to }) => `${shortName(name)} from ${number(from)} to ${number(to)}`);
  if (changes.length > told.length) told.push(`${number(changes.length - told.length)} more`);
  return andList(told);
}
