import type { PlannedValue, Protection } from "@lpsens/core";
import { count, number, percent } from "../../numbers";
import { keepFlag, suggested } from "../advice";
import { figures, paragraph, sentence, table, words, type Block } from "../blocks";
import { reasonOf, remedy } from "../conflict";
import { onWhoseWord, withHeldIntegers } from "../integers";
import { nameList, shortName } from "../names";
import { adjustedIn, changeOf, plannedValue } from "../protected-plan";
import { breakSize, heldOf, isAtOnce, pointAtLevel } from "./outlook";
import { asParameter, commonCause } from "./parameters";
import { decisionRows } from "./plan";
import type { Story } from "./story";
import { threePlans } from "./three-plans";
import { guaranteed, keptOf } from "./verdict";

/** A model that turns infeasible within this many times the level gets advice on that. */
const NEAR = 2;
const LONGEST_NAME = 36;

/** A protected plan where there is one, and else what stands in its way. It ends with a command. */
export function actionBlocks(story: Story): Block[] {
  const { protection, pending, drivers, hedge, plans, otherIntegers } = story.result;
  if (pending || drivers?.count === 0) return [];
  const warnings = [...unbounded(story), ...tightIntegers(story)];
  if (hedge && plans) return [...warnings, ...threePlans(story, hedge, plans)];
  if (otherIntegers)
    return [...warnings, ...atOnce(story).slice(0, 1), ...withOtherIntegers(story)];
  if (protection?.plan)
    return [
      ...warnings,
      ...nearBreak(story),
      ...protectedPlan(story, protection),
      ...commonCause(story),
    ];
  const obstacles = [...noPlan(story), ...atOnce(story), ...nearBreak(story)];
  return [
    ...warnings,
    ...obstacles,
    ...(story.held
      ? [...asParameter(story), ...holding(story)]
      : [...furtherQuestion(story), ...commonCause(story)]),
  ];
}

function protectedPlan(story: Story, protection: Protection): Block[] {
  const { plan = [], risks, ifNothingErrs = protection.asWritten ?? NaN } = protection;
  const errors = `errors of up to ${story.size()}`;
  if (plan.every(({ nominal, lower, upper }) => lower === nominal && upper === nominal))
    return [
      paragraph(
        `Keep the plan. It meets every limit under all ${errors}, and no plan${withHeldIntegers(protection)} was found that guarantees more.`,
      ),
    ];
  const broken = new Set(risks.map(({ part, name }) => `${part} ${name}`)).size;
  const risk =
    broken === 0
      ? "Today's plan is safe, but another guarantees more."
      : `Followed to the letter, today's plan can miss ${broken > 1 ? `${count(broken, "limit")}, such as` : "the limit of"} ${shortName(risks[0].name)} by up to ${percent(risks[0].share, 3, 1)}.`;
  const adjusted = plan.filter(({ lower, upper }) => lower < upper).length;
  const later = adjusted > 0 ? `, with ${count(adjusted, "variable")} adjusted once they show` : "";
  return [
    paragraph(
      `${risk} The protected plan${story.result.kept?.given ? " keeps your decisions, and" : ""} holds under all ${errors}${later}: ` +
        `at worst ${guaranteed(story)}, and ${story.change(ifNothingErrs)} if nothing errs.`,
    ),
    changeTable(story, story.result.changes ?? [], adjustedIn(protection)),
    ...suggested(story.report, "protect", story.levelFlag, "--csv"),
  ];
}

function withOtherIntegers(story: Story): Block[] {
  const { keep = [], changes = [], ifNothingErrs = NaN } = story.result.otherIntegers ?? {};
  const flag = keepFlag(keep);
  return [
    paragraph(
      `Other integer decisions hold under all errors of up to ${story.size()}, while the rest adapt. If nothing errs, they give ${story.reached(ifNothingErrs)}.`,
    ),
    changeTable(story, changes, () => false),
    ...(flag ? suggested(story.report, "protect", flag, story.levelFlag, "--csv") : []),
  ];
}

/** More digits than these would not be read. The command that follows gives them all. */
const LONGEST_VALUE = 10;

function changeTable(
  story: Story,
  changes: readonly PlannedValue[],
  isAdjusted: (entry: PlannedValue) => boolean,
): Block {
  const readable = (entry: PlannedValue): string =>
    entry.kept || plannedValue(entry).replace(/\D/g, "").length < LONGEST_VALUE
      ? plannedValue(entry)
      : `≈ ${number(entry.value)}`;
  const kept = changes.filter((entry) => entry.kept);
  const [shown, most] = kept.length > 0 ? [kept, story.most + 2] : [changes, story.most];
  return table(
    [
      words("Decision"),
      figures("Today"),
      figures("Protected"),
      figures("Change"),
      words("Adjusted within"),
    ],
    decisionRows(story, shown, (entry) => [
      number(entry.nominal),
      readable(entry),
      entry.nominal > 0 || (entry.nominal === 0 && entry.value !== 0) ? changeOf(entry, 2) : "",
      isAdjusted(entry) ? `${number(entry.lower, 5, -1)} to ${number(entry.upper, 5, 1)}` : "",
    ]).slice(0, most),
  );
}

function noPlan(story: Story): Block[] {
  const { protection, kept } = story.result;
  if (!protection || !kept || kept.given || protection.reasonCode === "time-limit") return [];
  const values = `values of ${keptOf(story)}`;
  const errors = `all these errors${withHeldIntegers(protection)}`;
  return [
    paragraph(
      protection.kind === "exact"
        ? `No ${values} can hold under ${errors}${onWhoseWord(protection)}.`
        : `No ${values} were found that hold under ${errors}.`,
    ),
  ];
}

function atOnce({ result }: Story): Block[] {
  const { verdict, conflict, rows = [], bounds = [] } = result.analysis?.derivative ?? {};
  if (verdict !== "jump" && verdict !== "turns-infeasible") return [];
  if (conflict)
    return [
      paragraph(`One conflict: ${reasonOf(conflict)}`),
      paragraph(sentence(remedy(conflict))),
    ];
  const names = nameList([...rows, ...bounds], undefined, LONGEST_NAME);
  return [
    paragraph(
      `Give the limits${names && ` in conflict (${names})`} some room or, if they are exact by definition, hold them certain.`,
    ),
  ];
}

function nearBreak(story: Story): Block[] {
  const { range, alpha, parameters } = story.result;
  const breaks = range?.breaks;
  const isTold = story.outlook !== story.result;
  if (!breaks || isTold || breaks.alpha > NEAR * alpha) return [];
  const errors = isAtOnce(story, breaks)
    ? "The least errors"
    : `Errors of ${breakSize(story, breaks)}`;
  if (breaks.rows.length === 0 && !breaks.bounds)
    return [paragraph(`${errors} can leave no feasible plan. The limits to blame were not found.`)];
  const orHold = parameters ? "" : " If they are exact, hold them certain.";
  return [
    paragraph(
      `${errors} can use up the room in the limits under “Breaks”. Loosen one, or let it be missed at a price.${orHold}`,
    ),
  ];
}

function holding(story: Story): Block[] {
  const { report, levelFlag } = story;
  const { heldCertainHint: hint, heldCertainExtra: extra, commands } = report;
  const isShort =
    hint !== undefined && !extra && hint.length <= story.longestLine - " \\".length - 2;
  const start = `To go on with ${heldOf(story)} held certain`;
  if (isShort && !commands) return [paragraph(`${start}, add:`), { type: "command", text: hint }];
  if (!commands)
    return report.reader === "command-line"
      ? [paragraph(`${start}, add --list-held > held.txt, and next time --certain @held.txt.`)]
      : [];
  const again = (flag: string): Block[] => suggested(report, "explain", levelFlag, flag);
  return [
    paragraph(`${start}:`),
    ...(isShort
      ? again(hint)
      : [...again("--list-held > held.txt"), ...again("--certain @held.txt")]),
  ];
}

function furtherQuestion(story: Story): Block[] {
  const { result, report } = story;
  const ask = (text: string, command: string, flag: string): Block[] => {
    const line = suggested(report, command, flag);
    return [paragraph(`${text}${line.length > 0 ? ":" : `, ask ${command}.`}`), ...line];
  };
  const isOnlyLate =
    result.cutShort.some((name) => name === "range" || name === "protection") &&
    !result.range?.breaks;
  if (!result.plan?.flux || result.kept)
    return ask(
      isOnlyLate
        ? "To spend the whole time limit on a guarantee and a protected plan"
        : "For what is in the way of a protected plan, and the errors that one can bear",
      "protect",
      story.levelFlag,
    );
  const hasMatrix = result.parameters ?? result.uncertain.parts.includes("A");
  return [
    ...(hasMatrix ? [] : [paragraph(FITTED)]),
    ...ask(
      "A cell need not be optimal. For the fluxes that stay firm near the optimum",
      "decisions",
      "--within 10%",
    ),
  ];
}

const FITTED =
  "Check the bounds above against the medium. To test what was fitted in the matrix, such as the " +
  "energy for growth, name it as a parameter.";

function unbounded(story: Story): Block[] {
  const best = pointAtLevel(story, story.outlook)?.best;
  if (!best || Number.isFinite(best.value)) return [];
  const can = best.kind === "estimate" ? "can probably" : "can";
  return [
    paragraph(
      `Errors of ${story.size()} ${can} make it unbounded: give each variable a limit that is real.`,
    ),
  ];
}

function tightIntegers(story: Story): Block[] {
  const rows = story.result.plan?.tightIntegerRows;
  if (!rows) return [];
  const names = nameList(rows, undefined, 2 * LONGEST_NAME);
  return [
    paragraph(
      `Make sure of ${names}, held certain here: errors of ${story.size()} there can rule out the integer decisions.`,
    ),
  ];
}
