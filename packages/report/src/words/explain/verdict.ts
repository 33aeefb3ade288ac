import type { PlannedValue, RangeEnd } from "@lpsens/core";
import { changeTo, count, number } from "../../numbers";
import { lead, type Block } from "../blocks";
import { bracketOf, isBracketed, wayOf, worse } from "../guarantee";
import { integersNotKept, namingHeld } from "../held";
import { nameList } from "../names";
import { changeOf, plannedValue } from "../protected-plan";
import { breakSize, heldOf, heldTogether, isAtOnce, pointAtLevel, typicalEnds } from "./outlook";
import type { Story } from "./story";
import { hedgeVerdict } from "./three-plans";

type Tone = "alarm" | "doubt" | "";

/** The whole report in two or three sentences, and how much it should worry the reader. */
export function verdictOf(story: Story): { blocks: Block[]; tone: Tone } {
  const { result, objective } = story;
  const { verdict, jump = NaN, kind } = result.analysis?.derivative ?? {};
  const least = `Fragile: ${result.kept ? `with ${keptOf(story)} as planned, ` : ""}an error in the data, however small, can${kind === "exact" ? "" : " probably"}`;
  const worst = pointAtLevel(story, result)?.worst;
  const isBroken = worst !== undefined && !Number.isFinite(worst.value);
  const [tone, harm]: [Tone, string?] =
    verdict === "turns-infeasible"
      ? ["alarm", `${least} make the model infeasible.`]
      : verdict === "jump"
        ? ["alarm", `${least} worsen the optimum by ${story.distance(objective + jump)}.`]
        : isBroken
          ? ["alarm"]
          : lossOf(story);
  const breaks = verdict === "turns-infeasible" ? undefined : breakOf(story, isBroken);
  const remedy = remedyOf(story) ?? otherIntegersOf(story);
  const findings = [harm, breaks, remedy ? undefined : restOf(story)].flatMap((text) => text ?? []);
  // These sentences name the kept decisions themselves, but not the integers.
  const onlyIntegers = {
    kept: undefined,
    ...(integersNotKept(result).length === 0 && { fixedIntegers: undefined }),
  };
  const blocks = namingHeld(findings.map(lead), { ...result, ...onlyIntegers });
  const advice = [hedgeVerdict(story), remedy].flatMap((text) => (text ? lead(text) : []));
  return { tone, blocks: [...blocks, ...advice] };
}

/** Such as `up to 3.721%`, for a finite worst case. */
function lossInWords(story: Story, worst: RangeEnd): string {
  const { value, kind, guarantee = NaN } = worst;
  if (isBracketed(worst))
    return story.distance(guarantee) === story.distance(value)
      ? `up to ${story.distance(guarantee, worse(story.result))}`
      : `between ${bracketOf(value, guarantee, story.objective).replace(/(^| )[+-]/g, "$1")}`;
  const loss = story.distance(value, wayOf(worst, story.result));
  return { exact: `up to ${loss}`, attained: `${loss} or more`, estimate: `about ${loss}` }[kind];
}

function lossOf(story: Story): [Tone, string] {
  const { result } = story;
  const worst = pointAtLevel(story, result)?.worst;
  const errors = `Errors of ${story.size()}`;
  if (result.drivers?.count === 0)
    return [
      "doubt",
      "The model has no number of the kinds taken as uncertain, so nothing was tested.",
    ];
  const isKnown = worst && (worst.kind === "exact" || isBracketed(worst));
  if (!worst || worst.computed === false || (!isKnown && !story.isWorse(worst.value)))
    return [
      "doubt",
      `The worst that errors of ${story.size()} can do is not known${byTheRate(story)}.`,
    ];
  if (!isBracketed(worst) && !story.isWorse(worst.value))
    return result.analysis?.derivative?.dw
      ? ["doubt", `${errors} can worsen the optimum, but only beyond its fifteenth digit.`]
      : ["", `${errors} in these numbers cannot worsen the optimum.`];
  const tone = isKnown && !result.range?.breaks ? "" : "doubt";
  const harm = `can worsen the optimum by ${lossInWords(story, worst)}`;
  if (result.kept)
    return [
      tone,
      `With ${keptOf(story)} as planned, errors of ${story.size()} ${harm}${replanned(story, worst)}.`,
    ];
  const typical = typicalEnds(result.simulation)?.[result.sense === "min" ? 1 : 0];
  const usually =
    typical !== undefined && story.isWorse(typical) && result.simulation?.failed === 0
      ? `; if independent, seldom by over ${story.distance(typical)}`
      : "";
  return [tone, `${errors} ${harm}${usually}.`];
}

function byTheRate(story: Story): string {
  const { analysis, alpha } = story.result;
  const { verdict, kind, dw = 0 } = analysis?.derivative ?? {};
  if (verdict !== "finite" || kind !== "exact" || dw === 0) return "";
  const loss = story.distance(story.objective + worse(story.result) * alpha * dw);
  return `; at the rate of very small errors it would be ${loss}`;
}

export function keptOf({ result }: Story): string {
  const names = (result.kept?.values ?? []).map(({ name }) => name);
  const whose = result.kept?.given ? "your" : "the";
  return names.length > 2 ? `${whose} ${number(names.length)} kept decisions` : nameList(names);
}

/** Whether one optimum is better than another, by enough to show in print. */
function isBetter(story: Story, value: number, than: number): boolean {
  return worse(story.result) * (than - value) > 0 && story.change(value) !== story.change(than);
}

/** A protected plan is one way to plan again, so its guarantee bounds that case too. */
function replanned(story: Story, kept: RangeEnd): string {
  const { attained: value, guarantee = NaN } = story.result.protection ?? {};
  const { plans, kept: { given } = {} } = story.result;
  if (value === undefined || given || plans || !isBetter(story, value, kept.value)) return "";
  const kind = value === guarantee ? "exact" : "attained";
  const loss = story.isWorse(guarantee)
    ? `by ${lossInWords(story, { value, guarantee, kind })}`
    : "not at all";
  return `; if you could plan again, ${loss}`;
}

/** The protected plan's worst case, which also holds for its values as printed. */
export function guaranteed(story: Story): string {
  const { guarantee = NaN, roundedGuarantee = guarantee } = story.result.protection ?? {};
  return story.change(roundedGuarantee, worse(story.result));
}

/** How the kept decisions would have to differ, and what that buys. */
function remedyOf(story: Story): string | undefined {
  const { plan = [], guarantee = NaN, keptWorst } = story.result.protection ?? {};
  const kept = plan.filter((entry) => entry.kept);
  const changed = kept.filter(({ value, nominal }) => value !== nominal);
  if (changed.length === 0 || !keptWorst || !isBetter(story, guarantee, keptWorst.value))
    return undefined;
  const which =
    changed.length === 1
      ? nameList([changed[0].name])
      : changed.length < kept.length
        ? `${number(changed.length)} of ${keptOf(story)}`
        : keptOf(story);
  return `${howToChange(which, changed)} brings the worst case back to a guaranteed ${guaranteed(story)}.`;
}

/** The guarantee is for the plan's own values, so one percentage is named only if it gives just those. */
function howToChange(which: string, changed: readonly PlannedValue[]): string {
  const [isUp, isDown] = [1, -1].map((way) =>
    changed.every(({ value, nominal }) => way * (value - nominal) > 0),
  );
  const change = `${isUp ? "Raising" : isDown ? "Lowering" : "Changing"} ${which}`;
  const ratio = ({ value, nominal, rounded = value }: PlannedValue): number =>
    Math.abs(rounded / nominal - 1);
  const sorted = changed.toSorted((a, b) => ratio(a) - ratio(b));
  const sizes = [
    ...new Set([sorted[0], sorted[sorted.length - 1]].map((entry) => changeOf(entry))),
  ];
  const hasShares =
    (isUp || isDown) &&
    changed.every(({ nominal }) => nominal > 0) &&
    sizes.every((size) => size.endsWith("%"));
  const by = `by ${sizes.map((size) => size.slice(1)).join(" to ")}`;
  const isExact = changed.every(({ value, nominal }) => changeTo(value, nominal, 12) === sizes[0]);
  if (hasShares && isExact) return `${change} ${by}`;
  if (changed.length === 1) return `${change} to ${plannedValue(changed[0])}`;
  return `${change} to the protected values${hasShares ? ` (${by})` : ""}`;
}

function otherIntegersOf(story: Story): string | undefined {
  const { changes, guarantee = NaN } = story.result.otherIntegers ?? {};
  if (!changes) return undefined;
  const which =
    changes.length === 1 ? nameList([changes[0].name]) : count(changes.length, "integer decision");
  const how = changes.length === 1 ? howToChange(which, changes) : `Changing ${which}`;
  return `${how} makes it hold, with a guaranteed ${story.change(guarantee, worse(story.result))} at worst.`;
}

/** In bytes. */
const LONGEST_NAMES = 60;

function restOf(story: Story): string | undefined {
  const worst = pointAtLevel(story, story.result.heldCertain ?? {})?.worst;
  if (
    !worst ||
    worst.computed === false ||
    !Number.isFinite(worst.value) ||
    !story.isWorse(worst.value)
  )
    return undefined;
  const together = heldTogether(story);
  const more = together
    ? ` What is held is a risk too: the limits of ${nameList(together.rows, undefined, LONGEST_NAMES)} cost ${together.loss} if they err as one.`
    : "";
  return `With ${heldOf(story)} held certain, errors of ${story.size()} can worsen the optimum by ${lossInWords(story, worst)}.${more}`;
}

function breakOf(story: Story, isBroken: boolean): string | undefined {
  const { range, simulation } = story.result;
  const breaks = range?.breaks;
  if (!breaks && !isBroken) return undefined;
  const size = !breaks
    ? story.size()
    : isAtOnce(story, breaks)
      ? "any size"
      : breakSize(story, breaks);
  const { infeasible = 0, samples = 0 } = simulation ?? {};
  const trials =
    infeasible > 0
      ? `; at ${story.brief()}, ${number(infeasible)} of ${count(samples, "random trial")} did`
      : "";
  const errors =
    isBroken && story.result.kept ? `With ${keptOf(story)} as planned, errors` : "Errors";
  return `${errors} of ${size} can${breaks?.kind === "estimate" ? " probably" : ""} make the model infeasible${trials}.`;
}
