import type {
  Nominal,
  ParameterMove,
  Range,
  PatternKind,
  RangeEnd,
  Unprotected,
} from "@lpsens/core";
import { changeTo, DIGITS_OF_BOUND, number, shareOf, signed, type Way } from "../numbers";
import type { Report } from "../report";
import { nominalOf } from "../result";
import { lead, paragraph, type Block } from "./blocks";
import { rowsAndBounds } from "./conflict";
import { valueOfParameter } from "./moves";
import { nameList, shortName } from "./names";
import { level } from "./nominal";

/** Whether a worst case is known from both sides, and they differ. */
export function isBracketed({ value, guarantee = NaN }: RangeEnd): boolean {
  return Number.isFinite(guarantee) && guarantee !== value;
}

/** Towards a worse optimum, which is how a guarantee is rounded. */
export function worse({ sense }: Nominal): Way {
  return sense === "min" ? 1 : -1;
}

/** An exact worst case is a guarantee too. One that is only attained is rounded towards the optimum. */
export function wayOf({ kind }: Pick<RangeEnd, "kind">, result: Nominal): Way {
  return { exact: 1, attained: -1, estimate: 0 }[kind] * worse(result);
}

/** `+2.485% and +2.487%`, with digits enough to tell them apart, and each rounded outwards. */
export function bracketOf(attained: number, guarantee: number, objective: number): string {
  const [near, far] = [attained, guarantee].map((value) => value - objective);
  const isShare = shareOf(far, objective) !== undefined;
  const scale = isShare ? 100 / Math.abs(objective) : 1;
  const isClose = number(scale * near, DIGITS_OF_BOUND) === number(scale * far, DIGITS_OF_BOUND);
  const digits = DIGITS_OF_BOUND + Number(isClose);
  const shown = (change: number, way: Way): string =>
    signed(scale * change, digits, way) + (isShare ? "%" : "");
  const outwards = Math.sign(far - near);
  return `${shown(near, -outwards)} and ${shown(far, outwards)}`;
}

/** A finite worst case against the optimum: `+3.721% (exact)`, or between two such. */
export function worstInWords(end: RangeEnd, result: Nominal): string {
  const { objective = NaN } = result;
  if (isBracketed(end))
    return `between ${bracketOf(end.value, end.guarantee as number, objective)}`;
  const hedge = { exact: "(exact)", attained: "or worse", estimate: "(an estimate)" }[end.kind];
  return `${changeTo(end.value, objective, 3, wayOf(end, result))} ${hedge}`;
}

/** Up to which level the model is sure to have a solution, unless `breaks` says it all. */
export function safeLevelBlocks({ safeUpTo, alpha, breaks }: Range, scale: PatternKind): Block[] {
  if (safeUpTo === undefined || alpha === 0 || breaks?.kind === "exact") return [];
  const safe = `No errors up to α = ${level(safeUpTo, scale, -1)} can make the model infeasible`;
  if (safeUpTo === alpha || breaks) return safeUpTo > 0 ? [paragraph(`${safe}.`)] : [];
  const open = "infeasible case was found, but none was ruled out.";
  return [paragraph(safeUpTo > 0 ? `${safe}. Beyond that no ${open}` : `No ${open}`)];
}

/** What cannot be protected, what the rest can do, and how to hold it certain. */
export function unprotectedBlocks(
  { rows, bounds = [], families, uncertain }: Omit<Unprotected, "worst">,
  rest: string | undefined,
  report: Report,
): Block[] {
  const names = [...rows, ...bounds];
  const them = names.length > 1 ? "them" : "it";
  const which = `${rowsAndBounds(rows.length, bounds.length)} of the ${number(uncertain)} uncertain`;
  const { heldCertainHint: hint, heldCertainExtra: extra, reader } = report;
  const how =
    hint !== undefined && !extra
      ? [
          paragraph(`To hold ${them} certain yourself, add`),
          { type: "command", text: hint } as const,
        ]
      : reader === "command-line" && !nominalOf(report)?.moves
        ? [paragraph(`--list-held prints ${them}, for --certain @FILE.`)]
        : [];
  return [
    paragraph(
      `In the way of a guarantee ${names.length > 1 ? "are" : "is"} ${which}: ${nameList(names, families)}.`,
    ),
    ...(rest ? [lead(`With ${them} held certain, ${rest}.`)] : []),
    ...how,
  ];
}

export function restInWords({ worst }: Unprotected, result: Nominal): string | undefined {
  if (worst.computed === false) return undefined;
  if (!Number.isFinite(worst.value)) return "the model can still be infeasible";
  return `the worst case is ${worstInWords(worst, result)}`;
}

/** Such as `demand at +1, wind yield at -1`. */
export function parametersAt({ parameters = [] }: RangeEnd, moves: Nominal["moves"] = []): string {
  // A range of its own is told in percent of the data, so its values are too.
  const ranged = (name: string): ParameterMove | undefined =>
    moves.find((move) => move.name === name && move.range);
  const moved = parameters.filter(({ value }) => value !== 0);
  const told = moved
    .slice(0, MOST_TOLD)
    .map(({ name, value }) => `${shortName(name)} at ${valueOfParameter(ranged(name), value)}`);
  return (
    told.join(", ") +
    (moved.length > MOST_TOLD ? ` and ${number(moved.length - MOST_TOLD)} more` : "")
  );
}

const MOST_TOLD = 8;
