import type { Run } from "../../lp/backend/run";
import type { Vertex } from "../../lp/basis/vertex";
import { moveTowards } from "../../lp/faces/nearest";
import { OptimalSets } from "../../lp/faces/optimal-sets";
import type { LinearProgram } from "../../lp/program/program";
import type { Optimal } from "../../lp/solved-problem";
import { leadingDecisions, sharesOf } from "../decisions/leading";
import { aboutColumn } from "../decisions/selection";
import type { DriverPoint } from "./types";

const LISTED = 10;

/** How the plan moves to the nearest optimum of a changed program, so that ties add no noise. */
export async function changesOf<T>(
  run: Run<T>,
  { problem: { field, model }, optimum }: Optimal<T>,
  program: LinearProgram<T>,
  vertex: Vertex<T>,
): Promise<Pick<DriverPoint, "changes" | "moved">> {
  const move = await moveTowards(run, new OptimalSets(field, program, vertex), optimum.value);
  const plan = model.colNames.map((_, j) => {
    const [from, to] = [optimum.value[j], field.add(vertex.value[j], move.get(j) ?? field.zero)];
    const [value, after, by] = [from, to, field.sub(to, from)].map((x) => field.toNumber(x) + 0);
    return { ...aboutColumn(model, j), value, to: after, by };
  });
  const leading = leadingDecisions(plan, ({ by }) => by);
  const shares = sharesOf(plan);
  const [ofMoney, ofVolume] = [0, 1].map((k) =>
    leading.reduce((sum, one) => sum + Math.abs(one.by) * shares(one)[k], 0),
  );
  return {
    changes: leading.slice(0, LISTED).map(({ name, value, to }) => ({ name, from: value, to })),
    moved: Math.max(ofMoney, ofVolume),
  };
}
