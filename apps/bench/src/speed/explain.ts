import type { Explanation } from "@lpsens/core";
import type { SpeedResult } from "../data";
import { times } from "../timing";
import { note } from "../workspace";
import { runCli, timedModels } from "./cli";

const ENERGY = /^(temoa_utopia|pypsa_modelenergy_month|osemosys_fast_utopia)$/;

/** Whether `explain` has all its sections in the default time, on the models in LPSENS_MODELS. */
export async function explanations(): Promise<SpeedResult> {
  const rows = [];
  for await (const { name, path, basis } of timedModels()) {
    const { seconds, output } = await runCli(["explain", path]);
    const result = JSON.parse(output) as Explanation;
    rows.push({ name, basis, seconds, missing: missingFrom(result), cutShort: result.cutShort });
    note(`${name}: ${seconds.toFixed(1)} s`);
  }
  const lacking = rows.filter(({ missing }) => missing.length > 0);
  const late = rows.filter(({ cutShort }) => cutShort.length > 0);
  const figure = {
    measure: `\`explain\` on ${rows.length} real models, in its default time`,
    beside: "",
    reached:
      `${rows.length - lacking.length} have all` +
      lacking.map(({ name, missing }) => `; ${name} lacks ${missing.join(", ")}`).join("") +
      `; ${late.length} say that some were cut short` +
      late.map(({ name }, k) => `${k > 0 ? "," : ":"} ${name}`).join(""),
  };
  const cost = {
    measure: "`explain`",
    beside: "`--method basis`",
    reached: rows
      .filter(({ name }) => ENERGY.test(name))
      .map(({ name, seconds, basis }) => `${name} ${times(seconds / basis)}`)
      .join(", "),
  };
  return { rows, figures: [figure, cost] };
}

function missingFrom(result: Explanation): string[] {
  const { plan, drivers, analysis, alpha } = result;
  const { range, simulation } = result.heldCertain ?? result;
  const derivative = analysis?.derivative?.heldCertain?.derivative ?? analysis?.derivative;
  const worst = range?.curve?.find((point) => point.alpha === alpha)?.worst;
  const sections = {
    plan,
    drivers: drivers?.parameters,
    shares: derivative?.contributors,
    trials: simulation?.samples,
    "the worst case": worst && worst.computed !== false,
  };
  return Object.entries(sections).flatMap(([name, present]) => (present ? [] : name));
}
