import type { Breaks, PatternKind } from "@lpsens/core";
import { paragraph, type Block } from "./blocks";
import { nameList } from "./names";
import { level } from "./nominal";

const SOONER: Record<Breaks["kind"], string> = {
  exact: ", and no sooner",
  attained: ", and perhaps sooner",
  estimate: "",
};

/** From which level the model can be infeasible, and which limits then conflict. `held` follows "the model". */
export function breaksBlock(
  { alpha, kind, rows, bounds = [] }: Breaks,
  scale: PatternKind,
  held = "",
): Block {
  const can = kind === "estimate" ? "seems able to" : "can";
  const from = level(alpha, scale, 1);
  const when = alpha === 0 ? "at any error, however small" : `from α = ${from}${SOONER[kind]}`;
  const limits = [...rows, ...bounds];
  const hold = limits.length > 1 ? "cannot hold together" : "cannot hold";
  const why = limits.length > 0 ? `: then ${nameList(limits)} ${hold}` : "";
  return paragraph(`The model${held} ${can} be infeasible ${when}${why}.`);
}
