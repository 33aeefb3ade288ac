import type { Breaks, RangeEnd, RangePoint, Simulation } from "@lpsens/core";
import { maxOf, minOf } from "@lpsens/core/internal";
import { count, optimum, percent, roundTo, type Way } from "../../numbers";
import { facts, note, paragraph, type Block, type Fact } from "../blocks";
import { rowsAndBounds } from "../conflict";
import { bracketOf, isBracketed, wayOf, worse } from "../guarantee";
import { valueOfParameter } from "../moves";
import { nameList, shortName } from "../names";
import { shapeOf } from "../simulation";
import type { Outlook, Story } from "./story";

/** In bytes, for each line that a list may have. */
const ROOM_FOR_NAMES = 26;

/** Such as `3 rows`, of what had to be held certain. */
export function heldOf({ held }: Story): string | undefined {
  return held && rowsAndBounds(held.rows.length, held.bounds.length);
}

/** Below this share of what the rest can lose, the held limits are no risk worth a parameter. */
const NOTABLE = 0.1;

/** The families of held limits that can err as one, and what that loses, where it matters. */
export function heldTogether(story: Story): { rows: readonly string[]; loss: string } | undefined {
  const { heldCertain: rest = {} } = story.result;
  const { rows, points = [] } = rest.asParameter ?? {};
  const lossOf = (value = NaN): number => worse(story.result) * (value - story.objective);
  const loss = maxOf(points.map(({ objective }) => lossOf(objective)));
  if (!rows || loss < NOTABLE * lossOf(pointAtLevel(story, rest)?.worst.value)) return undefined;
  return { rows, loss: story.distance(story.objective + worse(story.result) * loss) };
}

export function pointAtLevel({ result }: Story, { range }: Outlook): RangePoint | undefined {
  return range?.curve?.find(({ alpha }) => alpha === result.alpha);
}

export function outlookBlocks(story: Story): Block[] {
  const { result, held, sampled } = story;
  const rest = result.heldCertain;
  if (result.drivers?.count === 0 || result.pending?.includes("range")) return [];
  const names = held && limitList(story, held, held.families);
  const hasTrials = typicalEnds(sampled.simulation) && !story.isTerse;
  return [
    facts(linesOf(story, result)),
    ...(rest
      ? [
          paragraph(`With ${heldOf(story)} held certain (${names}):`),
          facts([...linesOf(story, rest), ...labelled("As a whole", asOneLines(story, rest))]),
        ]
      : []),
    ...(hasTrials ? [note(trialsNote(story, sampled.simulation as Simulation))] : []),
  ];
}

function trialsNote({ result }: Story, simulation: Simulation): string {
  const shape = shapeOf(simulation);
  const drawn = shape === "uniform" ? "" : ` The errors are ${shape}.`;
  return result.parameters
    ? `In a trial each parameter errs on its own.${drawn}`
    : `In a trial each number errs on its own. Errors with a common cause cancel less.${drawn}`;
}

function linesOf(story: Story, outlook: Outlook): Fact[] {
  const { result } = story;
  const isGiven = outlook === result;
  const { verdict, kind } = result.analysis?.derivative ?? {};
  const point = pointAtLevel(story, outlook);
  const worst =
    isGiven && verdict === "turns-infeasible"
      ? `${kind === "exact" ? "" : "probably "}infeasible, at any error however small`
      : worstWords(story, point?.worst);
  const others = (outlook.range?.curve ?? []).filter((other) => other !== point);
  const isDetailed = outlook === story.outlook && !(story.isTerse && result.heldCertain);
  const breaks = breakLines(story, outlook) ?? (isDetailed ? unbroken(story, outlook) : []);
  // If any error, however small, makes the model infeasible, no level at which it does is worth a
  // line.
  const isSaid = isGiven && verdict === "turns-infeasible";
  return [
    ...labelled(
      "Typically",
      isGiven || outlook === story.sampled ? typicalWords(story, outlook.simulation) : [],
    ),
    ...labelled("At worst", [
      worst,
      ...cornerWords(story, point?.worst),
      ...(isDetailed ? otherLevels(story, others) : []),
    ]),
    ...labelled("Breaks", isSaid ? [] : breaks),
  ];
}

/** Which way each parameter is off in the worst case. */
function cornerWords({ result, most }: Story, worst: RangeEnd | undefined): string[] {
  const told = (worst?.parameters ?? []).flatMap(({ name, value }) => {
    const move = result.moves?.find((each) => each.name === name);
    const way = move?.range
      ? `at ${valueOfParameter(move, value)}`
      : `${Math.abs(value) < result.alpha ? "partly " : ""}${value > 0 ? "up" : "down"}`;
    return value === 0 ? [] : `${shortName(name, ROOM_FOR_NAMES)} ${way}`;
  });
  return told.length > 0 ? [`with ${nameList(told, undefined, ROOM_FOR_NAMES * most)}`] : [];
}

function asOneLines(story: Story, { asOne = [] }: Outlook): string[] {
  // The last section then tells it, of the limits that a parameter can name.
  if (heldTogether(story)) return [];
  return asOne.flatMap(({ name, points }) => {
    const sides = points.map(({ theta, status, objective }) => ({
      way: story.moved(Math.sign(theta)),
      effect: objective === undefined ? status : story.change(objective),
    }));
    if (sides.some(({ effect }) => effect === "limit" || effect === "error")) return [];
    if (sides.every(({ effect }) => effect === "0"))
      return asOne.length > 1 ? [] : `their ${name} do not move it`;
    return `their ${name} ${sides.map(({ way, effect }) => `${way}: ${effect}`).join(", and ")}`;
  });
}

function labelled(label: string, lines: readonly string[]): Fact[] {
  return lines.map((line, k) => [k === 0 ? label : "", line]);
}

/** With fewer sampled optima than this, their 5th and 95th percentiles are guesses. */
const FEWEST_OPTIMA = 20;

/** Where nine in ten of the sampled optima lie. */
export function typicalEnds(simulation: Simulation | undefined): number[] | undefined {
  if (!simulation?.quantiles) return undefined;
  const { samples, infeasible, unbounded, failed, quantiles } = simulation;
  if (samples - infeasible - unbounded - failed < FEWEST_OPTIMA) return undefined;
  return [0.05, 0.95].map((p) => quantiles.find((each) => each.probability === p)?.value ?? NaN);
}

function typicalWords(story: Story, simulation: Simulation | undefined): string[] {
  if (!simulation || simulation.samples === 0) return ["not computed"];
  const { samples, infeasible, unbounded, failed } = simulation;
  const trials = count(samples, "random trial");
  const isCounted = (some: number): boolean => samples < FEWEST_OPTIMA || some === samples;
  const lost = Object.entries({ infeasible, unbounded, unsolved: failed })
    .filter(([, some]) => some > 0)
    .map(([how, some]) => `${how} in ${isCounted(some) ? some : percent(some / samples, 3)}`);
  const losses = lost.length > 0 ? [`${lost.join(" and ")} of ${trials}`] : [];
  const ends = typicalEnds(simulation);
  if (ends) {
    const of = lost.length > 0 ? "the rest" : trials;
    return [...losses, `about ${spanWords(story, ends)} in 90% of ${of}`];
  }
  if (lost.length > 0) return losses;
  const optima = simulation.draws.flatMap(({ objective }) => objective ?? []);
  const seen = spanWords(story, [minOf(optima), maxOf(optima)]);
  return [`not known from only ${trials}, which gave`, seen];
}

function spanWords(story: Story, [low, high]: readonly number[]): string {
  return story.change(low) === story.change(high)
    ? story.reached(low)
    : `${story.rounded(low)} to ${story.rounded(high)} (${story.change(low)} to ${story.change(high)})`;
}

const STANDING = { exact: "exact", attained: "at least this bad", estimate: "estimated" };

function worstWords(story: Story, worst: RangeEnd | undefined): string {
  if (!worst || worst.computed === false) return "not computed, and it may be far worse";
  const { value, kind } = worst;
  if (!Number.isFinite(value)) return kind === "estimate" ? "probably infeasible" : "infeasible";
  if (isBracketed(worst)) {
    const { guarantee = NaN } = worst;
    return `between ${bracketOf(value, guarantee, story.objective)}; guaranteed no worse than ${optimum(guarantee, worse(story.result))}`;
  }
  if (kind === "attained" && !story.isWorse(value))
    return "nothing worse was found, but there may be";
  return `${story.reached(value, wayOf(worst, story.result))}, ${STANDING[kind]}${kind === "attained" ? "; no guarantee was found" : ""}`;
}

/** Infeasible levels are left to the line on breaks. */
function otherLevels(story: Story, points: readonly RangePoint[]): string[] {
  const missing = points.filter(({ worst }) => worst.computed === false);
  const found = points.filter(
    ({ worst }) => worst.computed !== false && Number.isFinite(worst.value),
  );
  const weakest = (["estimate", "attained", "exact"] as const).find((kind) =>
    found.some(({ worst }) => worst.kind === kind),
  );
  const way = weakest && wayOf({ kind: weakest }, story.result);
  const figures = found.map(
    ({ alpha, worst }, k) =>
      `${story.change(worst.value, way)} at ${k > 0 ? "" : "errors of "}${story.brief(alpha)}`,
  );
  const parts = weakest ? [`${figures.join(", ")} (${STANDING[weakest]})`] : [];
  if (missing.length > 0)
    parts.push(`not computed at ${missing.map(({ alpha }) => story.brief(alpha)).join(", ")}`);
  return parts.length > 0 ? [parts.join("; ")] : [];
}

/** A search in doubles cannot reach 0, and stops with an estimate far below the level. */
export function isAtOnce(story: Story, { alpha, kind }: Breaks): boolean {
  return alpha === 0 || (kind === "estimate" && isTiny(story, alpha));
}

function isTiny({ result }: Story, alpha: number): boolean {
  return alpha < Number.EPSILON * result.alpha;
}

/** To three digits: up for a level that can break the model, and down for one that cannot. */
export function breakSize(story: Story, { alpha }: Breaks, way: Way = 1): string {
  return isTiny(story, alpha) ? "next to nothing" : story.size(roundTo(alpha, 3, way));
}

/** Rows and bounds by family, in the room that a list has. */
function limitList(
  { most }: Story,
  { rows, bounds = [] }: Pick<Breaks, "rows" | "bounds">,
  families: Outlook["families"],
): string {
  const room = ROOM_FOR_NAMES * (most > 2 ? 6 : 3);
  const names = nameList([...rows, ...bounds], families, room);
  return names.replace(/(^| )bound:/g, "$1the bounds of ");
}

function breakLines(story: Story, { range, breakFamilies }: Outlook): string[] | undefined {
  const { breaks, safeUpTo } = range ?? {};
  if (!breaks) return undefined;
  const limits = breaks.rows.length + (breaks.bounds?.length ?? 0);
  const alone = breaks.rows.length > 0 ? "cannot hold" : "cross: the lower passes the upper";
  const hold = limits > 1 ? "cannot hold together" : alone;
  return [
    `can be infeasible ${onset(story, breaks, safeUpTo)}`,
    ...(limits > 0 ? [`then ${limitList(story, breaks, breakFamilies)} ${hold}`] : []),
  ];
}

function onset(story: Story, breaks: Breaks, safeUpTo = 0): string {
  const { kind } = breaks;
  const doubt = kind === "estimate" ? " (an estimate)" : "";
  if (isAtOnce(story, breaks)) return `at any error, however small${doubt}`;
  const [above, below] = [breakSize(story, breaks), breakSize(story, breaks, -1)];
  if (isTiny(story, breaks.alpha)) return `with errors of ${above}`;
  const least = above === below ? ", but not with less" : `, but not below ${below}`;
  const perhaps =
    safeUpTo > 0 ? `, but not with ${story.size(safeUpTo, -1)}` : ", and perhaps with less";
  return `with errors of ${above}${{ exact: least, attained: perhaps, estimate: doubt }[kind]}`;
}

function unbroken(story: Story, { range }: Outlook): string[] {
  const tried = (range?.curve ?? []).filter(({ worst }) => worst.computed !== false);
  const last = tried.at(-1);
  if (!last) return [];
  const broken = tried.find(({ worst }) => !Number.isFinite(worst.value));
  const exact = tried.findLast(
    ({ worst }) => worst.kind === "exact" && Number.isFinite(worst.value),
  );
  const safe = range?.safeUpTo ?? exact?.alpha ?? 0;
  const aside = story.result.fixedIntegers?.certainRows.length
    ? " outside the rows of integers"
    : "";
  const never = `cannot be infeasible with errors of up to ${story.size(safe, -1)}${aside}`;
  if (broken)
    return [
      safe > 0
        ? `${never}, but can with ${story.brief(broken.alpha)}`
        : `can be infeasible with errors of ${story.size(broken.alpha, 1)}, and perhaps with less`,
    ];
  if (safe > 0) return [never];
  return [
    `no infeasible case found with errors of up to ${story.size(last.alpha)}, but there may be one`,
  ];
}
