import { intervalProgramOf } from "../../derivative/finding/finding";
import { Guarantees } from "../../guarantee/guarantees";
import { ILL_CONDITIONED, NoAnswer, type Reason } from "../../lp/backend/reasons";
import { modelObjective, type Problem } from "../../lp/program/problem";
import { findCrossedBounds } from "../../lp/program/program";
import { solveProgram } from "../../lp/solve/solve";
import { variableName, type Model } from "../../model/model";
import { SHARE } from "../../numeric/budgets";
import { compareLimits, isFiniteLimit, shiftLimit } from "../../numeric/field";
import { toElement } from "../../numeric/literals/numbers";
import {
  addScalars,
  multiplyScalars,
  negateScalar,
  toDouble,
} from "../../numeric/literals/scalars";
import { TOLERANCE } from "../../numeric/tolerances";
import { withoutBoundRows } from "../../uncertainty/bounds/bound-rows";
import { withDecimalColumns } from "../../uncertainty/levels/decimal-columns";
import { parseLevel } from "../../uncertainty/levels/level";
import { exactRadii, realise } from "../../uncertainty/levels/realise";
import { movedModel } from "../../uncertainty/parameters/moved-model";
import { Corners } from "../range/corners";
import {
  describeWorst,
  doubtOnLevel,
  foundAt,
  guaranteeOf,
  solvesWithinReach,
  startingDerivative,
  type Found,
  type Search,
} from "../range/search";
import { worstCorner } from "../range/levels";
import { worstCase, type WorstCase } from "../range/worst";
import { ask } from "../solve/ask";
import { aboutErrors, chooseErrors } from "../solve/errors";
import { columnFractions } from "./fractions";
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
  const radii = exactRadii(model, errors.pattern);
  const result = await ask(model, options, async (solved) => {
    const { header } = solved;
    const interval = intervalProgramOf(solved, errors.pattern, {}, level);
    const { run, problem, optimum } = interval;
    const corners = errors.parameters && new Corners(solved, errors.parameters);
    const first = corners ? undefined : await startingDerivative(interval);
    const known = { ...header, ...(first && { derivative: first.derivative }) };
    const alpha = toElement(problem.field, level);
    const guarantees = new Guarantees(problem, optimum);
    const search = { run, problem, optimum, alpha, reach: solvesWithinReach(interval), guarantees };
    const hurried = { ...search, run: run.share(SHARE.scenario) };
    const worst = await (corners
      ? worstCorner(hurried, corners)
      : worstCase(hurried, first?.finding));
    const worstModel = async (): Promise<{ model: Model; changed: number }> => {
      const { signs, theta, isCarried, gap = ILL_CONDITIONED } = worst;
      const linear = solved.problem.model;
      if (corners && !isCarried) {
        const values = corners.parameters.map((_, k) => multiplyScalars(level, theta?.[k] ?? 0));
        return movedModel(linear, corners.parameters, values);
      }
      if (!signs) throw new NoAnswer(gap.code, gap.message);
      const fractions = await columnFractions(search, signs, worst);
      const realised = realise(linear, radii, { alpha: level, signs, fractions });
      return withDecimalColumns(model, radii, level, realised);
    };
    try {
      const moved = await worstModel();
      const { found, warnings } = await solveMoved(search, solved.read(moved.model), worst);
      const doubt = found.doubt ?? interval.doubt ?? doubtOnLevel(problem, alpha);
      const bound = guaranteeOf(worst);
      const end = describeWorst(interval, {
        ...found,
        doubt,
        bound: isFiniteLimit(bound) ? bound : undefined,
      });
      return {
        ...known,
        worst: { ...end, ...corners?.named(worst, level) },
        ...moved,
        warnings: [...header.warnings, ...errors.warnings, ...warnings],
      };
    } catch (error) {
      if (!(error instanceof NoAnswer)) throw error;
      const message = `no scenario could be solved: ${error.message}`;
      return { ...known, message, reasonCode: run.disclose(error).reasonCode };
    }
  });
  return { ...result, command: "scenario", ...aboutErrors(errors), alpha: toDouble(level) };
}

/** Solves the model as it is handed out, so that the value reported is its own. */
async function solveMoved<T>(
  search: Search<T>,
  { model, program }: Problem<T>,
  worst: WorstCase<T>,
): Promise<{ found: Found<T>; warnings: string[] }> {
  const { run, optimum } = search;
  const crossed = findCrossedBounds(run.field, program);
  if (crossed >= 0) {
    const warning = `at this level the limits of ${variableName(model, crossed)} cross`;
    return { found: { value: Infinity }, warnings: [warning] };
  }
  // A parameter may have moved the objective's constant.
  const change = toElement(
    run.field,
    addScalars(model.offset, negateScalar(search.problem.model.offset)),
  );
  const saved = model.sense === "min" ? run.field.neg(change) : change;
  const { basis } = worst.vertex?.basis.length === optimum.basis.length ? worst.vertex : optimum;
  const start = withoutBoundRows(search.problem.model, basis);
  try {
    const own = foundAt(run.field, program, await solveProgram(run, program, { start }));
    const found = { ...own, value: shiftLimit(run.field, own.value, saved) };
    if (found.value === Infinity) return { found, warnings: [] };
    if (!fallsShort(search, found, worst))
      return { found: { ...found, gap: worst.gap }, warnings: [] };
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

function fallsShort<T>({ problem }: Search<T>, found: Found<T>, worst: WorstCase<T>): boolean {
  if (compareLimits(problem.field, found.value, worst.value) >= 0) return false;
  const [value, wanted] = [found, worst].map(({ value }) =>
    isFiniteLimit(value) ? problem.field.toNumber(modelObjective(problem, value as T)) : value,
  );
  return !(Math.abs(wanted - value) <= TOLERANCE.gap * Math.min(Math.abs(wanted), Math.abs(value)));
}
