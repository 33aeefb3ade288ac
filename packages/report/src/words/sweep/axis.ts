// Words for the number that a sweep varies.
import type { Sweep } from "@lpsens/core";
import { number, signed, wholeDigits, type Way } from "../../numbers";
import { sentence } from "../blocks";
import { movesAt } from "../moves";
import { shortName } from "../names";

type Varied = Sweep["vary"];

export function variedName({ kind, name, target }: Varied): string {
  if (kind === "parameter") return shortName(target);
  const side = /^rhs\.(lower|upper)/i.exec(name)?.[1].toLowerCase();
  const what = kind === "cost" ? "cost" : side ? `${side} limit` : "right-hand side";
  return `the ${what} of ${shortName(target)}`;
}

/** What the values mean, to stand before them. */
export function variedPremise(vary: Varied): string {
  if (vary.move) {
    const unit = movesAt([{ ...vary.move, name: "", range: undefined }], 1).trim();
    return `${variedName(vary)} is 0 in the model, and each unit of it moves the data by up to ${unit}.`;
  }
  return sentence(`${variedName(vary)} is ${number(vary.nominal)} in the model`);
}

/** The change of the data at a value, where one percentage tells it. */
export function changeAt({ move, nominal }: Varied, at: number, way: Way = 0): string | undefined {
  const share = move ? move.commonShare : 1 / nominal;
  if (!share || !Number.isFinite(share)) return undefined;
  return `${signed(100 * share * (at - nominal), 4, way * Math.sign(share))}%`;
}

/** Such as `-3.94407 (-59.16%)`. An end of an interval is rounded the `way` that leads into it. */
export function valueAt(vary: Varied, at: number, way: Way = 0, digits = digitsOf(vary)): string {
  const change = at === vary.nominal ? undefined : changeAt(vary, at, way);
  return number(at, digits, way) + (change ? ` (${change})` : "");
}

/** Six, and more in a range that is narrow beside its ends. */
export function digitsOf({ low, high }: Varied): number {
  const alike = wholeDigits(Math.max(-low, high)) - wholeDigits(high - low);
  return Math.min(Math.max(6, alike + 4), 15);
}
