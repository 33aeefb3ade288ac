import type { Derivative } from "../../derivative/finding/types";
import { OutOfTime, type Reason } from "../../lp/backend/reasons";
import { unlessOutOfTime, type Run } from "../../lp/backend/run";
import { WAYS } from "../../lp/faces/terms";
import type { Optimal } from "../../lp/solved-problem";
import { refuseAt } from "../../model/errors";
import type { Model } from "../../model/model";
import { validateModel } from "../../model/validate";
import { MOST, SHARE } from "../../numeric/budgets";
import { maxOf } from "../../numeric/extremes";
import { isFiniteLimit } from "../../numeric/field";
import type { Scalar } from "../../numeric/literals/scalars";
import { TOLERANCE } from "../../numeric/tolerances";
import { withFixedBoundRows } from "../../parametric/parametric-lp";
import { parseLevels } from "../../uncertainty/levels/level";
import { directionsOf } from "../../uncertainty/parameters/direction";
import type { Parameter } from "../../uncertainty/parameters/parameter";
import type { PatternKind } from "../../uncertainty/patterns/choose-pattern";
import { askUnder } from "../solve/ask-under";
import { chooseErrors, type Errors } from "../solve/errors";
import type { SolvedModel } from "../solve/solved-model";
import { bySteepness, describeDriver } from "./describe";
import { pairedRows, rateOf } from "./first-order/rate";
import { RAYS, settledSlope, slopeAtVertex, slopeByMaxMin, type Slope } from "./first-order/slope";
import { pointsOf } from "./points";
import { togetherOf, type SlopedParameter } from "./together/together";
import type { Driver, Drivers, DriversOptions } from "./types";

interface Question {
  readonly parameters: readonly Parameter[];
  readonly pattern?: PatternKind;
  readonly levels: readonly Scalar[];
  readonly top?: number;
  /** The derivative of the data that the parameters move, where it has been found. */
  readonly derivative?: Derivative;
}

/**
 * The left and the right slope of the optimum in each parameter, steepest first, and the rate at
 * which it worsens when all of them may be off together. They hold at a degenerate optimum too.
 *
 * Trouble with the model or the backend is told in the result. Only bad arguments (`InputError`)
 * and a fired `signal` reject.
 */
export async function drivers<T>(model: Model, options: DriversOptions<T>): Promise<Drivers> {
  validateModel(model);
  const { alpha, top } = options ?? {};
  if (top !== undefined && !(typeof top === "number" && top >= 0)) {
    refuseAt("top", `must be 0 or more, not ${String(top)}`);
  }
  const levels = alpha === undefined ? [] : parseLevels(alpha);
  const errors = chooseErrors(model, options, "measured");
  const about = aboutGroups(errors);
  const question = { parameters: errors.groups(), pattern: about.pattern, levels, top };
  const result = await askUnder(errors, model, options, (solved) => driversOf(solved, question));
  return { ...result, command: "drivers", ...about, count: question.parameters.length };
}

/** The result has a `pattern` just when its parameters are the blocks of one. */
export function aboutGroups({ about }: Errors): Pick<Drivers, "pattern" | "boundsOnly" | "moves"> {
  const { pattern, boundsOnly, moves } = about;
  return moves ? { moves } : { pattern, ...(boundsOnly && { boundsOnly }) };
}

export async function driversOf<T>(given: SolvedModel<T>, question: Question): Promise<Drivers> {
  const { parameters, pattern, levels, top } = question;
  const solved = withFixedBoundRows(given, parameters);
  const { header, run, problem, doubt } = solved;
  const { warnings, ...nominal } = header;
  const stage = (): Run<T> => run.share(SHARE.driversStage);
  const found = await findSlopes(stage(), solved, parameters);

  const isSmall = header.size.rows + header.size.nonzeros <= MOST.drivers.smallModel;
  const told = (reason: Reason, matters = true): Reason =>
    reason.code === "time-limit" || isSmall || (matters && reason !== RAYS)
      ? reason
      : { code: "method", message: reason.message };
  const sizeOf = ({ value }: Slope<T>): number =>
    isFiniteLimit(value) ? Math.abs(problem.field.toNumber(value as T)) : 0;
  const sizes = found.map(({ sides: [down, up] }) => Math.max(sizeOf(down), sizeOf(up)));
  const steepest = maxOf(sizes, 0);
  const listed = found
    .map(({ parameter, sides: [down, up] }, k) => {
      const own = down.doubt ?? up.doubt;
      const reason =
        doubt ?? (own && told(own, !pattern || sizes[k] > TOLERANCE.negligibleSlope * steepest));
      return { parameter, reason, driver: describeDriver(problem, parameter, [down, up], reason) };
    })
    .sort((a, b) => bySteepness(a.driver, b.driver))
    .slice(0, top);
  for (const { reason } of listed) run.disclose(reason);

  run.report({ phase: "finding the worst case of all parameters together" });
  const together = await togetherOf(
    levels.length > 0 ? stage() : run,
    solved,
    found,
    told,
    question.derivative,
  );
  const all = listed.map(({ driver }) => driver);
  const resolved =
    levels.length === 0
      ? []
      : pattern && top === undefined
        ? firstOfEachKind(all)
        : [...all.keys()];
  for (const [done, k] of resolved.entries()) {
    run.report({ phase: "re-solving at each level", done, total: resolved.length });
    all[k] = {
      ...all[k],
      points: await pointsOf(run, solved, listed[k].parameter, all[k], levels, {
        withChanges: true,
      }),
    };
  }
  return {
    ...nominal,
    command: "drivers",
    ...(pattern && { pattern }),
    count: parameters.length,
    parameters: all,
    together,
    ...run.disclose(doubt),
    warnings,
  };
}

/** The steepest at the vertex go first, and the slow solves last, in case the time runs out. */
async function findSlopes<T>(
  run: Run<T>,
  { problem, sets }: Optimal<T>,
  parameters: readonly Parameter[],
): Promise<SlopedParameter<T>[]> {
  const found = directionsOf(problem, parameters).map((direction, k): SlopedParameter<T> => ({
    parameter: parameters[k],
    rate: rateOf(sets, direction),
    sides: [],
  }));
  for (const { rate } of found) {
    sets.dual().expect([...rate.p.keys(), ...pairedRows(rate)]);
    sets.primal().expect([...rate.q.keys(), ...rate.pairs.keys()]);
  }
  const size = ({ rate }: SlopedParameter<T>): number =>
    Math.abs(problem.field.toNumber(rate.value));
  const inOrder = found.toSorted((a, b) => size(b) - size(a));
  let late: Reason | undefined;
  for (const [done, { rate, sides }] of inOrder.entries()) {
    if (!late && (done + 1) % MOST.drivers.inATurn === 0) {
      // Slopes that need no LP are still found when the work is spent, but not when the time is up.
      await unlessOutOfTime(run.checkpoint());
      if (run.solveOptions.timeLimit === 0) late = new OutOfTime();
    }
    run.report({ phase: "finding the slopes", done, total: found.length });
    for (const way of WAYS)
      sides.push(
        late ? slopeAtVertex(sets, rate, way, late) : await slopeByMaxMin(run, sets, rate, way),
      );
  }
  const open = run.solver.infinitesimal
    ? inOrder.filter(({ sides }) => sides.some(({ doubt }) => doubt === RAYS))
    : [];
  for (const [done, { rate, sides }] of open.entries()) {
    run.report({ phase: "solving with an infinitesimal change", done, total: open.length });
    sides[0] = await settledSlope(run, sets, rate, -1, sides[0]);
    sides[1] = await settledSlope(run, sets, rate, 1, sides[1]);
  }
  return found;
}

function firstOfEachKind(all: readonly Driver[]): number[] {
  const isFinite = ({ left, right }: Driver): boolean =>
    Number.isFinite(left) && Number.isFinite(right);
  return [true, false].flatMap((kind) =>
    [...all.keys()].filter((k) => isFinite(all[k]) === kind).slice(0, MOST.drivers.resolvedBlocks),
  );
}
