import type { Run } from "../../lp/backend/run";
import { MOST } from "../../numeric/budgets";
import { isStep, noiseOf, sum, type Piece } from "./aumann-shapley";
import { switchesOf, type Between, type Station } from "./between";
import { findCauses } from "./culprits";
import type { Differences } from "./differences";
import type { Leg, LegSample } from "./leg";
import type { Route } from "./route";
import { withSteps, type Step } from "./steps";
import type { ChangedStructure, DiffPart } from "./types";

/** The parts of a route, as far as it was solved. */
export async function partsOf<T>(
  run: Run<T>,
  between: Between<T>,
  { before, leg, after }: Route<T>,
): Promise<DiffPart[]> {
  const { steps, union } = between.differences;
  const { pieces } = leg.integral;
  const parts = blockParts(between.differences, leg);
  const isMax = withSteps(union.model, leg.steps).sense === "max";
  const partBetween = (
    from: Station,
    to: Station,
    at: readonly [number, number],
  ): Omit<DiffPart, "name" | "kind"> => {
    const switches = switchesOf(union.model, from.integers, to.integers);
    const value = to.objective - from.objective;
    return {
      value: Math.abs(value) > noiseOf(from, to) ? value : 0,
      at,
      ...(switches.length > 0 && { switches }),
    };
  };
  const withCauses = async (
    part: DiffPart,
    ...search: [Station & { at: number }, number, (objective: number) => boolean]
  ): Promise<DiffPart> => {
    const causes = await findCauses(run, between, leg.steps, ...search);
    return causes.length > 0 ? { ...part, causes } : part;
  };

  /** Steps between which there is no optimum share one part. */
  const addSteps = (
    stations: Route<T>["after"],
    taken: readonly Step[],
    at: number,
    edge?: LegSample<T>,
  ): void => {
    let [last, open] = [stations[0] ?? edge, [] as ChangedStructure[]];
    stations.slice(1).forEach((station, k) => {
      open.push(taken[k].about);
      if (!last || !station) return;
      const isGap = !stations[0] && last === edge;
      const name = open.map(({ name }) => name).join("; ");
      const part = partBetween(last, station, [isGap ? (edge as LegSample<T>).at : at, at]);
      parts.push(
        isGap
          ? { name: `no optimum on the way, until ${name}`, kind: "gap", ...part, steps: open }
          : { name, kind: "step", ...part, steps: open },
      );
      [last, open] = [station, []];
    });
  };
  /** From the integers that the leg holds to the best at one of its ends, or the other way. */
  const addIntegers = async (
    best: Station | undefined,
    held: LegSample<T> | undefined,
    at: number,
  ): Promise<void> => {
    if (!best || held?.at !== at) return;
    const part = at === 0 ? partBetween(best, held, [0, 0]) : partBetween(held, best, [1, 1]);
    if (!part.switches || part.value === 0) return;
    parts.push(
      await withCauses(
        { name: "other integer decisions", kind: "integers", ...part },
        { ...best, at },
        1 - at,
        () => true,
      ),
    );
  };

  addSteps(before, leg.steps, 0);
  await addIntegers(before.at(-1), pieces[0]?.left, 0);
  for (const { left, right, kind, residual } of joinedSteps(pieces)) {
    const part = { ...partBetween(left, right, [left.at, right.at]), value: residual };
    const [from, to] = [left, right].map(({ at }) => `${Number((100 * at).toFixed(2))}%`);
    if (kind === "gap")
      parts.push({ name: `no optimum between ${from} and ${to} of the way`, kind, ...part });
    else {
      const [better, worse] = residual < 0 === isMax ? [left, right] : [right, left];
      const isNearer = (objective: number): boolean =>
        Math.abs(objective - better.objective) < Math.abs(residual) / 2;
      parts.push(
        await withCauses(
          { name: `jump at ${from} of the way`, kind: "jump", ...part },
          better,
          worse.at,
          isNearer,
        ),
      );
    }
  }
  await addIntegers(after[0], pieces.at(-1)?.right, 1);
  addSteps(after, steps.slice(leg.steps.length), 1, leg.stopped ? undefined : pieces.at(-1)?.right);
  return parts;
}

type Leap<T> = Pick<Piece<LegSample<T>>, "left" | "right" | "kind" | "residual">;

/** The jumps and gaps. Two that meet in a point are one, as where a row vanishes for an instant. */
function joinedSteps<T>(pieces: readonly Leap<T>[]): Leap<T>[] {
  const joined: Leap<T>[] = [];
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

function blockParts<T>({ blocks }: Differences, { integral }: Leg<T>): DiffPart[] {
  if (integral.pieces.length === 0) return [];
  const byItem = integral.byItem();
  // What the slopes miss can only be the doing of a block that is alone.
  const missed =
    blocks.length > 1
      ? 0
      : sum(integral.pieces.map((piece) => (isStep(piece) ? 0 : piece.residual)));
  let next = 0;
  return blocks.map(({ about: { name, ...about }, items: own }) => {
    const items = own.map((item) => ({
      ...item.about,
      value: byItem[next++] + (own.length > 1 ? 0 : missed),
    }));
    const value = sum(items.map((item) => item.value)) + (own.length > 1 ? missed : 0);
    return {
      name,
      value,
      kind: "block",
      ...about,
      items: largestFirst(items).slice(0, MOST.diff.listedItems),
    };
  });
}

export function largestFirst<Part extends { readonly value: number }>(
  parts: readonly Part[],
): Part[] {
  return parts.toSorted((a, b) => Math.abs(b.value) - Math.abs(a.value));
}
