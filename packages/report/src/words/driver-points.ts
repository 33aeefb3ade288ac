import type { Driver, DriverPoint } from "@lpsens/core";
import { number, percent, roundingOf } from "../numbers";
import { figures, heading, note, paragraph, table, words, type Block } from "./blocks";
import type { Steps } from "./driver-steps";
import { shortName } from "./names";

/** A tangent holds while it misses the change by no more than this share of it. */
const CLOSE = 0.05;

/** A move of the plan is worth a mention where it is large while the optimum hardly changes. */
const HIDDEN = { plan: 0.1, optimum: 0.05, ratio: 3 };
/** Beyond this many directions of parameters, each is told in a single line. */
const [MOST_MOVES, FEW_SIDES] = [3, 10];

const NO_ANSWER: Partial<Record<DriverPoint["status"], string>> = {
  limit: "out of time",
  error: "failed",
};

export function pointBlocks(drivers: readonly Driver[], steps: Steps): Block[] {
  const resolved = drivers.flatMap(({ name, points }) => (points ? { name, points } : []));
  if (resolved.length === 0) return [];
  const cell = ({ status, objective, kind }: DriverPoint): string =>
    objective === undefined
      ? (NO_ANSWER[status] ?? status)
      : `${kind === "exact" ? "" : "≈ "}${steps.signed(objective - steps.objective)}`;
  return [
    heading("Re-solved"),
    table(
      [
        words("Parameter"),
        ...resolved[0].points.map((point) => figures(steps.level(point))),
        words("Tangent"),
      ],
      resolved.map(({ name, points }) => [name, ...points.map(cell), tangentWords(points, steps)]),
    ),
    note(
      `A tangent holds where it gives the change of the optimum to within ${percent(CLOSE)} of that change.`,
    ),
    ...changeBlocks(resolved, steps),
  ];
}

/** For each parameter and side, the moves at the furthest level that has an optimum. */
function changeBlocks(
  resolved: readonly { name: string; points: readonly DriverPoint[] }[],
  steps: Steps,
): Block[] {
  const sides = resolved.flatMap(({ name, points }) =>
    [
      points.find(({ theta, changes }) => theta < 0 && changes),
      points.findLast(({ theta, changes }) => theta > 0 && changes),
    ].flatMap((point) => {
      if (!point?.changes) return [];
      const { changes, moved = 0, objective = NaN } = point;
      const loss = objective - steps.objective;
      return { name, level: steps.level(point), changes, moved, loss };
    }),
  );
  if (sides.length === 0) return [];
  const most = sides.length > FEW_SIDES ? 1 : MOST_MOVES;
  const rows = sides.flatMap(({ name, level, changes }) =>
    (changes.length > 0 ? changes.slice(0, most) : [undefined]).map((change, k) => [
      ...(k === 0 ? [name, level] : ["", ""]),
      ...(change ? [change.name, number(change.from), number(change.to)] : ["none", "", ""]),
    ]),
  );
  const hidden = sides
    .map((side) => ({ ...side, share: side.loss && Math.abs(side.loss / steps.objective) }))
    .filter(
      ({ moved, share }) =>
        moved >= HIDDEN.plan && share <= HIDDEN.optimum && moved >= HIDDEN.ratio * share,
    )
    .sort((a, b) => b.moved - a.moved)
    .slice(0, MOST_MOVES)
    .map(({ name, level, share, changes: [{ name: decision, from, to }] }) => {
      const optimum = share === 0 ? "stays the same" : `changes by only ${percent(share)}`;
      const plan = `${shortName(decision)} goes from ${number(from)} to ${number(to)}`;
      return paragraph(
        `With ${shortName(name)} at ${level} the optimum ${optimum}, but the plan moves much: ${plan}.`,
      );
    });
  return [
    heading("How the plan moves"),
    ...hidden,
    table(
      [words("Parameter"), figures("At"), words("Moves most"), figures("From"), figures("To")],
      rows,
    ),
    note("Where several plans are optimal, the one nearest to the present plan is taken."),
  ];
}

/** The level nearest to zero, on each side, at which the tangent is wrong. */
function tangentWords(points: readonly DriverPoint[], steps: Steps): string {
  const fails = ({ status, objective, tangent }: DriverPoint): boolean => {
    if (tangent === undefined || status in NO_ANSWER) return false;
    if (objective === undefined) return true;
    const allowed = CLOSE * Math.abs(objective - steps.objective) + roundingOf(objective);
    return Math.abs(objective - tangent) > allowed;
  };
  const failing = points.filter(fails);
  const ends = [failing.findLast(({ theta }) => theta < 0), failing.find(({ theta }) => theta > 0)];
  const levels = ends.flatMap((point) => (point ? steps.level(point) : []));
  if (levels.length > 0) return `fails at ${levels.join(" and ")}`;
  const checked = points.filter(
    ({ objective, tangent }) => objective !== undefined && tangent !== undefined,
  );
  if (checked.length === 0) return "";
  return checked.length === points.length
    ? "holds"
    : `holds at ${checked.map((point) => steps.level(point)).join(", ")}`;
}
