import type { Reason } from "../../lp/backend/reasons";
import type { Run } from "../../lp/backend/run";
import type { Model } from "../../model/model";
import { MOST, SHARE } from "../../numeric/budgets";
import { sum } from "../../numeric/sums";
import { TOLERANCE } from "../../numeric/tolerances";
import { isStep, noiseOf, type Piece, type Sample } from "../../parametric/between/aumann-shapley";
import type { Between, Station } from "../../parametric/between/between";
import type { Leg } from "../../parametric/between/leg";
import { RouteSearch, type Route } from "../../parametric/between/route";
import { attempt } from "../../parametric/path/path";
import type { Differences } from "../../uncertainty/differences/differences";
import { withSteps, type Step } from "../../uncertainty/differences/steps";
import { findCauses, type Leap } from "./culprits";
import type { End } from "./ends";
import type { Diff, DiffPart } from "./types";

type Split = Pick<
  Diff,
  "parts" | "unexplained" | "kind" | "error" | "ties" | "reason" | "reasonCode"
>;

/**
 * The change from one optimum to the other, in parts. What the time limit cuts off is unexplained.
 * @param doubt Of either model's own solve.
 */
export async function split<T>(
  run: Run<T>,
  between: Between<T>,
  old: End,
  next: End,
  doubt?: Reason,
): Promise<Split> {
  const { blocks, constant } = between.differences;
  const stage = run.apart();
  const search = new RouteSearch(stage, between, old, next);
  await attempt(stage, search.find());
  const route = search.latest;
  const parts = route ? await partsOf(run.share(SHARE.diff.causes), between, route) : [];
  const missing = next.objective - old.objective - sum(parts.map(({ value }) => value));
  const { by: value, from, to } = constant;
  if (value !== 0) parts.push({ name: "constant", value, kind: "constant", from, to });

  const { pieces = [], error = 0 } = route?.leg.integral ?? {};
  const noise = noiseOf(old, next);
  const unexplained = Math.abs(missing) > noise ? missing : 0;
  const reason = stage.reasons[0] ?? route?.leg.stopped ?? doubt;
  const isShared = blocks.length > 1;
  // The difference of two large optima may have few digits left.
  const isSharp = parts.every(
    ({ value }) => value === 0 || Math.abs(value) * TOLERANCE.sixDigits > noise,
  );
  const isExact = !reason && !isShared && !pieces.some(isStep) && unexplained === 0 && isSharp;
  return {
    ...{ parts: largestFirst(parts), unexplained },
    ...{ kind: isExact ? "exact" : "estimate", error: isShared ? error : 0 },
    ...(isShared &&
      pieces.some(({ left, right }) => left.isTied && right.isTied) && { ties: true }),
    ...run.disclose(reason),
  };
}

/** The parts of a route, as far as it was solved. */
async function partsOf<T>(
  run: Run<T>,
  between: Between<T>,
  { before, leg, after }: Route<T>,
): Promise<DiffPart[]> {
  const { steps, union } = between.differences;
  const { model } = union;
  const { pieces } = leg.integral;
  const [start, end] = [pieces[0]?.left, pieces.at(-1)?.right];
  const parts = [
    ...blockParts(between.differences, leg),
    ...stepParts(model, leg.steps, before, 0),
  ];
  const addWithCauses = async (part: DiffPart, leap: Leap): Promise<void> => {
    const causes = await findCauses(run, between, leg.steps, leap);
    parts.push(causes.length > 0 ? { ...part, causes } : part);
  };

  // From the best integers on the old data to those that the leg holds, and from those to the best on the new.
  for (const [at, from, to] of [
    [0, before.at(-1), start],
    [1, end, after[0]],
  ] as const) {
    if (!from || !to || [start, end][at]?.at !== at) continue;
    const part = partBetween(model, from, to, [at, at]);
    if (!part.switches || part.value === 0) continue;
    const leap = { better: { ...(at === 0 ? from : to), at }, at: 1 - at, within: Infinity };
    await addWithCauses({ name: "other integer decisions", kind: "integers", ...part }, leap);
  }

  const isMax = withSteps(model, leg.steps).sense === "max";
  for (const { left, right, kind, residual } of joinedSteps(pieces)) {
    const part = { ...partBetween(model, left, right, [left.at, right.at]), value: residual };
    const [from, to] = [left, right].map(({ at }) => `${Number((100 * at).toFixed(2))}%`);
    const [better, { at }] = residual < 0 === isMax ? [left, right] : [right, left];
    if (kind === "gap")
      parts.push({ name: `no optimum between ${from} and ${to} of the way`, kind, ...part });
    else
      await addWithCauses(
        { name: `jump at ${from} of the way`, kind: "jump", ...part },
        { better, at, within: Math.abs(residual) / 2 },
      );
  }
  return [
    ...parts,
    ...stepParts(model, steps.slice(leg.steps.length), after, 1, leg.stopped ? undefined : end),
  ];
}

function blockParts<T>({ blocks }: Differences, { integral }: Leg<T>): DiffPart[] {
  if (integral.pieces.length === 0) return [];
  const byItem = integral.byItem();
  // What the slopes miss can only be the doing of a block that is alone.
  const missed =
    blocks.length > 1
      ? 0
      : sum(integral.pieces.map((piece) => (isStep(piece) ? 0 : piece.residual)));
  if (byItem.length === 1) byItem[0] += missed;
  let next = 0;
  return blocks.map(({ about: { name, ...about }, items: own }) => {
    const items = own.map((item) => ({ ...item.about, value: byItem[next++] }));
    const value = sum(items.map((item) => item.value)) + (byItem.length > 1 ? missed : 0);
    return {
      name,
      value,
      kind: "block",
      ...about,
      items: largestFirst(items).slice(0, MOST.diff.listedItems),
    };
  });
}

/**
 * A part for each step. Those between which there is no optimum share one.
 *
 * @param stations The optimum before the first step, and after each.
 * @param lastOnLeg Where to count from if there is none before the first.
 */
function stepParts(
  model: Model,
  steps: readonly Step[],
  stations: readonly (Station | undefined)[],
  at: number,
  lastOnLeg?: Station & Sample,
): DiffPart[] {
  const parts: DiffPart[] = [];
  let [last, first] = [stations[0], 0];
  stations.forEach((station, k) => {
    if (k === 0 || !station) return;
    const taken = steps.slice(first, k).map(({ about }) => about);
    const name = taken.map((each) => each.name).join("; ");
    if (last)
      parts.push({
        name,
        kind: "step",
        ...partBetween(model, last, station, [at, at]),
        steps: taken,
      });
    else if (lastOnLeg) {
      const part = partBetween(model, lastOnLeg, station, [lastOnLeg.at, at]);
      parts.push({
        name: `no optimum on the way, until ${name}`,
        kind: "gap",
        ...part,
        steps: taken,
      });
    }
    [last, first] = [station, k];
  });
  return parts;
}

function partBetween(
  model: Model,
  from: Station,
  to: Station,
  at: readonly [number, number],
): Pick<DiffPart, "value" | "at" | "switches"> {
  const switches = [...from.integers].flatMap(([j, before]) => {
    const after = to.integers.get(j) ?? before;
    return after === before ? [] : { name: model.colNames[j], from: before, to: after };
  });
  const value = to.objective - from.objective;
  return {
    value: Math.abs(value) > noiseOf(from, to) ? value : 0,
    at,
    ...(switches.length > 0 && { switches }),
  };
}

/** The jumps and gaps. Two that meet in a point are one, as where a row vanishes for an instant. */
function joinedSteps<S extends Sample>(pieces: readonly Piece<S>[]): Piece<S>[] {
  const joined: Piece<S>[] = [];
  for (const piece of pieces.filter(isStep)) {
    const last = joined.at(-1);
    if (last?.right !== piece.left) joined.push(piece);
    else {
      const kind = last.kind === "gap" ? "gap" : piece.kind;
      joined[joined.length - 1] = {
        ...last,
        kind,
        right: piece.right,
        residual: last.residual + piece.residual,
      };
    }
  }
  return joined;
}

function largestFirst<Part extends { readonly value: number }>(parts: readonly Part[]): Part[] {
  return parts.toSorted((a, b) => Math.abs(b.value) - Math.abs(a.value));
}
