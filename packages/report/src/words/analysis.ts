import type { Analysis, Derivative } from "@lpsens/core";
import { number } from "../numbers";
import type { Report } from "../report";
import { advice } from "./advice";
import { answer, facts, heading, paragraph, type Block, type Layout } from "./blocks";
import { blameBlocks } from "./blame";
import { rowsAndBounds } from "./conflict";
import { checkFacts, degeneracyFact, meaning, rateFacts } from "./derivative";
import { breaksAtTrial, trialFit } from "./first-order";
import { methodDetails } from "./methods";
import { nameList } from "./names";
import { noOptimum, optimumFact, scaleOf } from "./nominal";
import { unmeasuredHint } from "./unmeasured";

export function analysisBlocks(analysis: Analysis, report: Report, layout: Layout): Block[] {
  const { derivative, degeneracy, certainBounds, objective = NaN } = analysis;
  if (!derivative) return noOptimum(analysis, report);
  const { range } = report;
  const breaks = derivative.dw === Infinity || breaksAtTrial(derivative, range);
  const isSure = derivative.kind === "exact" && trialFit(derivative, objective) !== "worse";
  return [
    facts([
      optimumFact(analysis),
      ...rateFacts(derivative),
      ...(degeneracy ? [degeneracyFact(degeneracy)] : []),
      ...checkFacts(derivative),
    ]),
    answer(
      [
        ...meaning(derivative, objective, scaleOf(report), { certainBounds, range }),
        ...advice(report, derivative.reasonCode),
      ],
      breaks ? "alarm" : isSure ? "" : "doubt",
    ),
    ...unmeasuredHint(analysis, finalDerivative(derivative), report),
    ...methodDetails(derivative),
    ...heldCertainBlocks(analysis, report),
    ...blameBlocks(analysis, finalDerivative(derivative), layout),
    ...hintBlocks(analysis, report),
  ];
}

/** The derivative that has a rate to split: after a jump, the one with rows held certain. */
export function finalDerivative(derivative: Derivative): Derivative {
  return derivative.heldCertain?.derivative ?? derivative;
}

function heldCertainBlocks(
  { derivative, certainBounds, objective = NaN }: Analysis,
  report: Report,
): Block[] {
  const held = derivative?.heldCertain;
  if (!held) return [];
  const { rows, bounds = [], families } = held;
  const all = [...rows, ...bounds];
  const more = all.length - (derivative.rows?.length ?? 0) - (derivative.bounds?.length ?? 0);
  const added = `Once those were certain, ${number(more)} more had to be, which makes ${nameList(all, families)}.`;
  return [
    heading(`With ${rowsAndBounds(rows.length, bounds.length)} held certain`),
    ...(more > 0 ? [paragraph(added)] : []),
    facts([...rateFacts(held.derivative), ...checkFacts(held.derivative)]),
    ...meaning(held.derivative, objective, scaleOf(report), {
      certainBounds,
      range: report.heldCertainRange,
    }),
    ...advice(report, held.derivative.reasonCode),
  ];
}

const HINT_HEADING = "To hold those rows certain yourself";

const FILE_RECIPE =
  "run this again with --list-held > held.txt, which lists them, and then with --certain @held.txt.";

function hintBlocks({ derivative }: Analysis, report: Report): Block[] {
  const { heldCertainHint: text, heldCertainExtra: extra = 0, reader } = report;
  const hasFiles = reader === "command-line" && derivative?.heldCertain !== undefined;
  if (text === undefined) {
    if (!hasFiles) return [];
    return [heading(HINT_HEADING), paragraph(`They are too many to name here: ${FILE_RECIPE}`)];
  }
  const command: Block = { type: "command", text };
  if (extra === 0) return [heading(`${HINT_HEADING}, add`), command];
  const wider = `These globs hold whole families, which is ${number(extra)} more than were held above, so d_w may come out smaller:`;
  return [
    heading(HINT_HEADING),
    ...(hasFiles ? [paragraph(`For exactly those, ${FILE_RECIPE}`)] : []),
    paragraph(wider),
    command,
  ];
}
