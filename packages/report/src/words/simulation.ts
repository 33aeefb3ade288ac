import type { Simulation } from "@lpsens/core";
import { maxOf } from "@lpsens/core/internal";
import { changeTo, count, number, optimum, percent, shareOf } from "../numbers";
import type { Report } from "../report";
import { advice, suggested } from "./advice";
import {
  chart,
  facts,
  figures,
  heading,
  lead,
  note,
  paragraph,
  table,
  words,
  type Block,
  type Fact,
} from "./blocks";
import { nameList } from "./names";
import { level, noOptimum, optimumFact, scaleOf } from "./nominal";

const LONGEST_BAR = 40;

export function simulationBlocks(simulation: Simulation, report: Report): Block[] {
  if (simulation.status !== "optimal") return noOptimum(simulation, report);
  return [
    ...simulationFindings(simulation, report),
    ...quantileBlocks(simulation),
    chart("histogram", (charts) => charts.histogram(simulation), {
      otherwise: histogramBlocks(simulation),
    }),
  ];
}

function simulationFindings(simulation: Simulation, report: Report): Block[] {
  const { samples, requested, failed, parameters, alpha } = simulation;
  const shown = parameters ? number(alpha) : level(alpha, scaleOf(report));
  const format = formatFor(simulation);
  return [
    facts([optimumFact(simulation), ...countFacts(simulation), ...momentFacts(simulation, format)]),
    ...findings(simulation, shown, format),
    ...(isFragile(simulation) ? [paragraph(FRAGILE), ...suggested(report, "analyze")] : []),
    ...(samples < requested
      ? [
          paragraph(
            `The time limit ran out after ${number(samples)} of ${count(requested, "sample")}.`,
          ),
        ]
      : []),
    ...advice(report, simulation.reasonCode, failed > 0 ? "backend-failed" : undefined),
    note(`The errors are independent and ${shapeOf(simulation)}.`),
  ];
}

/** Such as `uniform`, or `normal (gas) or uniform (wind and demand)`. */
export function shapeOf({
  distribution = "uniform",
  distributions,
  parameters = [],
}: Simulation): string {
  const shapes = [...new Set(distributions ?? [distribution])];
  const told = shapes.map((shape) => {
    const names = parameters.filter((_, k) => distributions?.[k] === shape);
    return shapes.length > 1 ? `${shape} (${nameList(names, undefined, ROOM_FOR_NAMES)})` : shape;
  });
  const tails = shapes.includes("normal") ? "; 1 normal error in 22 is larger than stated" : "";
  return told.join(" or ") + tails;
}

/** In bytes. */
const ROOM_FOR_NAMES = 40;

const FRAGILE =
  "Some rows may balance exactly, so that any independent error breaks them. " +
  "Hold them certain to see the spread of the rest. With the same pattern, analyze names them.";

/** Whether most samples are infeasible, or all have one optimum that is not the nominal one. */
function isFragile({
  parameters,
  samples,
  infeasible,
  sd,
  mean = NaN,
  objective = NaN,
}: Simulation): boolean {
  return (
    !parameters && (2 * infeasible > samples || (sd === 0 && optimum(mean) !== optimum(objective)))
  );
}

type Format = (value: number) => string;

/** Optima get the digits that the spread can tell apart, and no more. */
function formatFor({ sd }: Simulation): Format {
  if (!sd) return optimum;
  const place = Math.floor(Math.log10(sd)) - 2;
  return (value) => {
    const digits = Math.min(Math.max(Math.floor(Math.log10(Math.abs(value))) - place + 1, 1), 15);
    return Number.isFinite(value)
      ? number(Number(value.toPrecision(digits)), digits)
      : number(value);
  };
}

function countFacts({
  samples,
  seed,
  infeasible,
  infeasibleShare: share,
  unbounded,
  failed,
}: Simulation): Fact[] {
  const found: Fact[] = [["Samples", number(samples), `seed ${seed}`]];
  if (share) {
    const interval = `${percent(share.lower)} to ${percent(share.upper)} at 95% confidence`;
    found.push(["Infeasible", number(infeasible), `${percent(share.value, 3)}; ${interval}`]);
  }
  if (unbounded > 0) found.push(["Unbounded", number(unbounded), percent(unbounded / samples, 3)]);
  if (failed > 0) found.push(["Failed", number(failed), "no answer passed the check"]);
  return found;
}

function momentFacts({ mean, meanError, sd, sdError }: Simulation, format: Format): Fact[] {
  const estimate = (error?: number): string =>
    error === undefined ? "estimate" : `estimate, standard error ${number(error, 2)}`;
  const found: Fact[] = [];
  if (mean !== undefined) found.push(["Mean", format(mean), estimate(meanError)]);
  if (sd !== undefined)
    found.push(["Std deviation", number(Number(sd.toPrecision(3))), estimate(sdError)]);
  return found;
}

function findings(simulation: Simulation, shown: string, format: Format): Block[] {
  const { samples, infeasible, unbounded, failed, quantiles, sd, objective = NaN } = simulation;
  if (samples === 0) return [];
  const start = `With random errors at α = ${shown}`;
  const rest = samples - infeasible - unbounded - failed;
  const blocks: Block[] = [];
  if (infeasible > 0) {
    blocks.push(
      lead(`${start}, ${percent(infeasible / samples, 3)} of the samples are infeasible.`),
    );
  }
  if (!quantiles)
    return [...blocks, (infeasible > 0 ? paragraph : lead)("No sample has an optimum.")];
  const [low, high] = [0.05, 0.95].map((p) =>
    format(quantiles.find((q) => q.probability === p)?.value ?? NaN),
  );
  const share = sd ? shareOf(sd, objective) : undefined;
  const deviation = share ? `; the standard deviation is ${percent(share)} of the optimum` : "";
  const which = rest < samples ? `Of the ${number(rest)} that have one` : start;
  const spread = sd ? `nine optima in ten lie between ${low} and ${high}` : `the optimum is ${low}`;
  return [...blocks, lead(`${which}, ${spread}${deviation}.`)];
}

function quantileBlocks(simulation: Simulation): Block[] {
  const [{ quantiles, sd, objective = NaN }, format] = [simulation, formatFor(simulation)];
  if (!quantiles || !sd) return [];
  const rows = quantiles.map(({ probability, value, lower, upper }) => {
    const change = changeTo(value, objective, 2);
    return [percent(probability), format(value), change, `${format(lower)} to ${format(upper)}`];
  });
  const columns = [
    figures("Quantile"),
    figures("Optimum"),
    figures("Change"),
    words("95% confidence"),
  ];
  return [table(columns, rows)];
}

export function histogramBlocks(simulation: Simulation): Block[] {
  const [{ histogram = [], objective = NaN }, format] = [simulation, formatFor(simulation)];
  if (histogram.length < 2) return [];
  const { scenarioList } = simulation;
  const most = maxOf(histogram.map(({ count, weight = count }) => weight));
  const nominal =
    objective < histogram[0].from ? -1 : histogram.findIndex(({ to }) => objective <= to);
  const rows = histogram.map((bin, k) => [
    format(bin.from),
    format(bin.to),
    number(bin.count),
    scenarioList?.weighted ? percent(bin.weight ?? 0) : "",
    "█".repeat(Math.ceil(LONGEST_BAR * ((bin.weight ?? bin.count) / most))) +
      (k === nominal ? " ← nominal" : ""),
  ]);
  const noun = scenarioList ? "Scenarios" : "Samples";
  const columns = [...["From", "To", noun, "Weight"].map(figures), words("")];
  return [heading(`The optima of the ${noun.toLowerCase()}`), table(columns, rows)];
}
