import type { IntervalProgram } from "../../derivative/finding/finding";
import { NoAnswer, type Reason } from "../../lp/backend/reasons";
import { modelObjective, type Problem } from "../../lp/program/problem";
import { findCrossedBounds } from "../../lp/program/program";
import { solveProgram } from "../../lp/solve/solve";
import { withoutHistory } from "../../model/kept";
import { variableName, type Model } from "../../model/model";
import { SHARE } from "../../numeric/budgets";
import { compareLimits, isFiniteLimit, shiftLimit } from "../../numeric/field";
import { toElement, type Numbers } from "../../numeric/literals/numbers";
import { addScalars, negateScalar, toDouble } from "../../numeric/literals/scalars";
import { TOLERANCE } from "../../numeric/tolerances";
import { withoutBoundRows } from "../../uncertainty/bounds/bound-rows";
import { parseLevel } from "../../uncertainty/levels/level";
import { exactRadii } from "../../uncertainty/levels/realise";
import { describeWorst } from "../../worst-case/describe";
import { WorstCase } from "../../worst-case/record";
import { doubtAt, foundAt, guaranteeOf, type Found } from "../../worst-case/search";
import { askUnder } from "../solve/ask-under";
import { chooseErrors } from "../solve/errors";
import type { Scenario, ScenarioOptions } from "./types";

/**
 * The worst data at a level α, as a model in the same names and variables that any solver can
 * solve. Every number is exact: 1% more than 1.1 is 1.111.
 *
 * Trouble with the model or the backend is told in the result. Only bad arguments (`InputError`)
 * and a fired `signal` reject.
 */
export async function scenario<T>(model: Model, options: ScenarioOptions<T>): Promise<Scenario> {
  const errors = chooseErrors(model, options);
  const level = parseLevel(options?.alpha);
  // A pattern that no model can hold is refused before any work is done.
  exactRadii(model, errors.pattern);
  const result = await askUnder(errors, model, options, async (solved) => {
    const { run, header } = solved;
    const set = errors.around(solved, level);
    const first = await set.findDerivative(run);
    const known = { ...header, ...(first && { derivative: first.derivative }) };
    const record = new WorstCase(set);
    await record.search(run.share(SHARE.scenario), [level]);
    const worst = record.worstAt(level);
    try {
      const { model: meant, changed } = await set.modelAt(run, worst, level);
      const written = options.decimalsOnly ? withoutRatios(meant) : meant;
      const rounding = written === meant ? undefined : RATIOS;
      const { found, warnings } = await solveMoved(
        set.interval,
        solved.read(written),
        worst,
        rounding,
      );
      const bound = guaranteeOf(worst);
      const end = describeWorst(run, set.interval.problem, {
        ...found,
        doubt: found.doubt ?? doubtAt(set.interval, level),
        bound: isFiniteLimit(bound) ? bound : undefined,
      });
      return {
        ...known,
        worst: { ...end, ...set.nameData(worst) },
        model: withoutHistory(written),
        changed,
        warnings: [...header.warnings, ...warnings],
      };
    } catch (error) {
      if (!(error instanceof NoAnswer)) throw error;
      const message = `no scenario could be solved: ${error.message}`;
      return { ...known, message, reasonCode: run.disclose(error).reasonCode };
    }
  });
  return { ...result, command: "scenario", ...errors.about, alpha: toDouble(level) };
}

/** The model with each ratio rounded to a double; the same object if it has none. */
function withoutRatios(model: Model): Model {
  let hasRatios = false;
  const rounded = ({ values, exact }: Numbers): Numbers => {
    const decimals = [...(exact ?? [])].filter(([, text]) => !text.includes("/"));
    hasRatios ||= decimals.length < (exact?.size ?? 0);
    return { values, ...(decimals.length > 0 && { exact: new Map(decimals) }) };
  };
  const keys = ["cost", "rowLower", "rowUpper", "colLower", "colUpper"] as const;
  const data = Object.fromEntries(keys.map((key) => [key, rounded(model[key])]));
  const matrix = { ...model.matrix, value: rounded(model.matrix.value) };
  return hasRatios ? { ...model, ...data, matrix } : model;
}

/**
 * Solves the model as it is handed out, so that the value reported is its own.
 *
 * @param rounding Present when that is not quite the model that was meant.
 */
async function solveMoved<T>(
  interval: IntervalProgram<T>,
  { model, program }: Problem<T>,
  worst: Found<T>,
  rounding?: Reason,
): Promise<{ found: Found<T>; warnings: string[] }> {
  const { run, optimum } = interval;
  const crossed = findCrossedBounds(run.field, program);
  if (crossed >= 0) {
    const warning = `at this level the limits of ${variableName(model, crossed)} cross`;
    return { found: { value: Infinity }, warnings: [warning] };
  }
  // A parameter may have moved the objective's constant.
  const change = toElement(
    run.field,
    addScalars(model.offset, negateScalar(interval.problem.model.offset)),
  );
  const saved = model.sense === "min" ? run.field.neg(change) : change;
  const { basis } = worst.vertex?.basis.length === optimum.basis.length ? worst.vertex : optimum;
  const start = withoutBoundRows(interval.problem.model, basis);
  try {
    const own = foundAt(run.field, program, await solveProgram(run, program, { start }));
    const found = { ...own, value: shiftLimit(run.field, own.value, saved) };
    // Doubles would take rounded ratios for the ties that they stand for.
    if (rounding && !run.field.exact)
      return { found: { value: worst.value, doubt: rounding }, warnings: [] };
    const order = compareOptima(interval, found, worst);
    if (rounding && order !== 0)
      return { found: { ...found, gap: { ...rounding, code: "method" } }, warnings: [] };
    if (found.value === Infinity) return { found, warnings: [] };
    if (order >= 0) return { found: { ...found, gap: worst.gap }, warnings: [] };
    return { found: { ...found, gap: ROUNDED }, warnings: [ROUNDED.message] };
  } catch (error) {
    if (!(error instanceof NoAnswer)) throw error;
    const message = `the model was not solved as written: ${error.message}`;
    return {
      found: { value: worst.value, doubt: { code: error.code, message } },
      warnings: [message],
    };
  }
}

const ROUNDED: Reason = {
  code: "rounding",
  message:
    "the worst data need more digits than doubles have, and this model is not quite as bad; " +
    "the exact backend can write them",
};

const RATIOS: Reason = {
  code: "rounding",
  message: "the worst data have ratios that only JSON can hold, and the file is rounded",
};

/** The sign of `found` less `worst`, or 0 where they agree to nine digits. */
function compareOptima<T>(
  { problem }: IntervalProgram<T>,
  found: Found<T>,
  worst: Found<T>,
): number {
  const [value, wanted] = [found, worst].map(({ value }) =>
    isFiniteLimit(value) ? problem.field.toNumber(modelObjective(problem, value as T)) : value,
  );
  const size = Math.min(Math.abs(wanted), Math.abs(value));
  const agree = Math.abs(wanted - value) <= TOLERANCE.gap * size;
  return agree ? 0 : compareLimits(problem.field, found.value, worst.value);
}
