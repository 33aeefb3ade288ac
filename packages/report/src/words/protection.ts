import type { Protection, Risk } from "@lpsens/core";
import { changeTo, count, number, optimum, percent, withFraction } from "../numbers";
import type { Report } from "../report";
import { advice, suggested } from "./advice";
import {
  facts,
  figures,
  heading,
  lead,
  note,
  paragraph,
  sentence,
  table,
  words,
  type Block,
} from "./blocks";
import { breaksBlock } from "./breaks";
import { bracketOf, unprotectedBlocks, worse, worstInWords } from "./guarantee";
import { onWhoseWord, withHeldIntegers } from "./integers";
import { keptInWords } from "./kept";
import { nameList, shortName } from "./names";
import { level, noOptimum, optimumFact, scaleOf } from "./nominal";
import { changeBlocks } from "./protected-plan";

const USUAL_LINES = 8;

const inPlaceOfPlan = (how: string): string =>
  `This judges your plan. To have those decisions chosen anew, name them in ${how}.`;
const CHOOSING_ANEW = {
  "command-line": inPlaceOfPlan("--keep and leave out --plan"),
  playground: inPlaceOfPlan("the decisions to keep"),
  program: inPlaceOfPlan("the option keep and leave out plan"),
};

export function protectionBlocks(protection: Protection, report: Report): Block[] {
  if (protection.status !== "optimal") return noOptimum(protection, report);
  const most = report.linesShown ?? USUAL_LINES;
  const { plan, reason, reasonCode } = protection;
  return [
    ...(plan ? planFindings(protection, report) : noPlanFindings(protection, report)),
    ...(reason && reasonCode !== "method" ? [note(sentence(reason))] : []),
    ...advice(report, reasonCode),
    ...(protection.kept?.given ? [note(CHOOSING_ANEW[report.reader ?? "program"])] : []),
    ...(plan ? changeBlocks(protection, most) : []),
    ...riskBlocks(protection, most),
    ...(plan && report.reader === "command-line" ? [note("--csv prints the whole plan.")] : []),
  ];
}

function planFindings(protection: Protection, report: Report): Block[] {
  const {
    objective = NaN,
    guarantee = NaN,
    attained,
    ifNothingErrs = protection.asWritten ?? NaN,
    kind,
    rational,
  } = protection;
  const way = worse(protection);
  const [bound, loss] = [optimum(guarantee, way), changeTo(guarantee, objective, 3, way)];
  const price = number(Math.abs(guarantee - objective), 6, 1);
  const costs = loss === "0" ? "as good as today's" : `${price} worse than today's (${loss})`;
  const isGiven = protection.kept?.given;
  const plan = `plan${withHeldIntegers(protection)}`;
  const best =
    kind === "exact"
      ? `No ${plan} can guarantee a better one${onWhoseWord(protection)}.`
      : attained === undefined
        ? "Another plan may guarantee a better one."
        : `The best that any ${plan} can guarantee is between ${bracketOf(attained, guarantee, objective)}.`;
  return [
    facts([
      optimumFact(protection),
      [
        "Guaranteed",
        withFraction(bound, rational?.guarantee),
        `${kind === "exact" ? "exact" : "a bound"}, ${loss}`,
      ],
      [
        "If nothing errs",
        optimum(ifNothingErrs),
        `with what is decided now, ${changeTo(ifNothingErrs, objective)}`,
      ],
    ]),
    lead(
      `Whatever the errors up to α = ${level(protection.alpha, scaleOf(report))}, ${isGiven ? "with your decisions the rest can be adjusted to meet" : "the protected plan meets"} ` +
        `every limit, with an optimum of at worst ${bound}: ${costs}.`,
    ),
    paragraph([best, ...keptFinding(protection)].join(" ")),
  ];
}

/** What the kept decisions risk as they are. */
function keptFinding(protection: Protection): string[] {
  const { keptWorst: worst } = protection;
  if (!worst || worst.computed === false) return [];
  const integers = withHeldIntegers(protection) && " and the integers";
  const start = `With ${keptInWords(protection)}${integers} as planned today,`;
  if (Number.isFinite(worst.value))
    return [`${start} the worst case is ${worstInWords(worst, protection)}.`];
  return [
    `${start} errors ${worst.kind === "estimate" ? "seem able to" : "can"} make the model infeasible.`,
  ];
}

function noPlanFindings(protection: Protection, report: Report): Block[] {
  const { kind, alpha, breaks, safeUpTo, inTheWay, objective = NaN, reasonCode } = protection;
  const scale = scaleOf(report);
  const errors = `all errors up to α = ${level(alpha, scale)}`;
  const { guarantee = Infinity } = inTheWay ?? {};
  const way = worse(protection);
  const rest = `a plan guarantees ${optimum(guarantee, way)} (${changeTo(guarantee, objective, 3, way)})`;
  const plan = `plan${withHeldIntegers(protection)}`;
  const lower = safeUpTo
    ? `There is a protected plan for errors up to α = ${level(safeUpTo, scale, -1)}.`
    : `No ${plan} was found for smaller errors either.`;
  return [
    facts([optimumFact(protection)]),
    lead(
      kind === "exact"
        ? `No ${plan} can hold for ${errors}${onWhoseWord(protection)}.`
        : `No ${plan} was found that holds for ${errors}, though one may exist.`,
    ),
    ...(breaks ? [breaksBlock(breaks, scale, withHeldIntegers(protection))] : []),
    ...(safeUpTo === undefined || breaks?.alpha === 0 || reasonCode === "time-limit"
      ? []
      : [paragraph(lower)]),
    ...(safeUpTo ? suggested(report, "protect", "--alpha", String(safeUpTo)) : []),
    ...(inTheWay
      ? unprotectedBlocks(inTheWay, Number.isFinite(guarantee) ? rest : undefined, report)
      : []),
    ...keptFinding(protection).map(paragraph),
  ];
}

const SIDES = { lower: "≥", upper: "≤", both: "=" };

function riskBlocks({ risks, riskFamilies }: Protection, most: number): Block[] {
  const title = heading("What today's plan risks");
  if (risks.length === 0) return [title, paragraph("These errors cannot make it break any limit.")];
  const nameOf = ({ name, part }: Risk): string => (part === "bound" ? `bound:${name}` : name);
  const names = [...new Set(risks.map(nameOf))];
  const which = names.length > most ? `: ${nameList(names, riskFamilies)}` : "";
  return [
    title,
    paragraph(`Followed to the letter, it can break ${count(names.length, "limit")}${which}.`),
    table(
      [words("Limit"), figures(""), figures("Missed by up to"), figures("Share")],
      risks
        .slice(0, most)
        .map((risk) => [
          shortName(nameOf(risk)),
          `${SIDES[risk.side]} ${number(risk.limit)}`,
          number(risk.by, 4, 1),
          percent(risk.share, 3, 1),
        ]),
    ),
  ].filter((block) => block.type !== "table" || most > 0);
}
