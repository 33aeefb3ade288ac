import type { Derivative } from "../../derivative/finding/types";
import { isFluxModel } from "../../model/flux";
import type { Model } from "../../model/model";
import { MOST, SHARE } from "../../numeric/budgets";
import { maxOf } from "../../numeric/extremes";
import { withFixedBoundRows } from "../../parametric/parametric-lp";
import { blockLabel, modelFamilies } from "../../uncertainty/families/blocks";
import { directionsOf } from "../../uncertainty/parameters/direction";
import type { BlockParameter } from "../../uncertainty/parameters/from-blocks";
import type { Change, Parameter } from "../../uncertainty/parameters/parameter";
import { PARTS } from "../../uncertainty/patterns/certain";
import { changesAtEnds } from "../drivers/describe";
import { aboutGroups, driversOf } from "../drivers/drivers";
import { rateOf } from "../drivers/first-order/rate";
import { pointsOf } from "../drivers/points";
import type { Driver, Drivers } from "../drivers/types";
import type { SolvedModel } from "../solve/solved-model";
import { standInBound } from "./plan";
import type { ExplainQuestion, Stages } from "./stages";
import { totalTest } from "./totals";

/** The few parameters or blocks that matter, each solved again at both ends of `level`. */
export async function tornadoOf<T>(
  stages: Stages<T>,
  { errors, level, top }: Pick<ExplainQuestion, "errors" | "level" | "top">,
  /** Of the work that the slopes leave, for solving again. */
  share: number,
  /** Of the same data as the blocks, if it has been found. */
  derivative?: Derivative,
): Promise<Drivers> {
  const { model } = stages.solved.problem;
  const listed = {
    ...MOST.resolvedDrivers[stages.effort.depth],
    ...(top !== undefined && { harmful: top }),
  };
  const { pattern } = aboutGroups(errors);
  const areNamed = pattern === undefined;
  const blocks = areNamed
    ? errors.groups()
    : readableBlocks(model, errors.groups() as BlockParameter[]);
  const isWhole = areNamed || top !== undefined || stages.effort.depth === "thorough";
  const parameters = isWhole
    ? blocks
    : worthASlope(withFixedBoundRows(stages.solved, blocks), blocks);
  const isTrimmed = parameters.length < blocks.length;
  const isShort = areNamed && parameters.length <= listed.harmful + listed.abrupt;
  const slopes = (solved: SolvedModel<T>): Promise<Drivers> =>
    driversOf(solved, {
      parameters,
      pattern,
      levels: [],
      derivative,
    });
  const half = SHARE.explain.drivers / 2;
  // Slopes are a detail where all that was named is solved again, or where they only sift candidates.
  const found = await (isShort || isTrimmed
    ? slopes(stages.aside(half))
    : stages.runAnyway("drivers", half, slopes));
  const { parameters: all = [], together } = found;
  const isTotal = totalTest(model);
  // The coefficient of a total converts units, and is nothing that anyone measures.
  const measured = all.filter(({ block }) => !(block?.part === "A" && isTotal(block.column ?? "")));
  const chosen = isShort ? all : leading(measured, model.sense === "min" ? 1 : -1, listed);

  const byName = new Map(parameters.map((parameter) => [parameter.name, parameter]));
  const resolved: Driver[] = [];
  await stages.runAnyway("drivers", share, async (part) => {
    const solved = withFixedBoundRows(part, parameters);
    for (const [done, driver] of chosen.entries()) {
      solved.run.report({ phase: "re-solving the main drivers", done, total: chosen.length });
      const parameter = byName.get(driver.name) as Parameter;
      const points = await pointsOf(solved.run, solved, parameter, driver, [level]);
      if (points.some(({ status }) => status === "limit")) stages.cutShort.add("drivers");
      resolved.push({ ...driver, points });
    }
  });
  return {
    ...found,
    count: blocks.length,
    parameters: resolved,
    together:
      isTrimmed && together
        ? {
            lower: together.lower,
            upper: Infinity,
            ...OF_SOME,
            ...(together.kind === "estimate" && { kind: "estimate" as const }),
          }
        : together,
  };
}

/** Without families of names each number is a block. Where those are many, whole parts say more. */
function readableBlocks(
  model: Model,
  blocks: readonly BlockParameter[],
): readonly BlockParameter[] {
  if (blocks.length <= MOST.singleBlocks || isFluxModel(model) || modelFamilies(model).structured)
    return blocks;
  return PARTS.flatMap((part) => {
    const changes = blocks.flatMap(({ block, changes }) => (block.part === part ? changes : []));
    const block = {
      part,
      ...((part === "A" || part === "b") && { row: "*" }),
      ...(part !== "b" && { column: "*" }),
    };
    return changes.length > 0 ? { name: blockLabel(block), block, changes } : [];
  });
}

const OF_SOME = {
  kind: "bracket",
  reason: "only the leading blocks were taken together",
  reasonCode: "method",
} as const;

/**
 * Of many blocks, only the steepest at the vertex are kept.
 * A flux model's loops reach hundreds of bounds that stand for "none", and those are left out.
 */
function worthASlope<T>(
  { problem, sets }: SolvedModel<T>,
  blocks: readonly Parameter[],
): readonly Parameter[] {
  if (blocks.length <= MOST.slopedBlocks) return blocks;
  const { field, model } = problem;
  const far = isFluxModel(model) ? standInBound(model) : NaN;
  const isStandIn = (change: Change): boolean =>
    "variable" in change &&
    Math.abs((change.of === "lower" ? model.colLower : model.colUpper).values[change.variable]) ===
      far;
  return directionsOf(problem, blocks)
    .map((direction, k) => ({
      block: blocks[k],
      size: Math.abs(field.toNumber(rateOf(sets, direction).value)),
    }))
    .filter(({ block, size }) => size > 0 || !block.changes.every(isStandIn))
    .sort((a, b) => b.size - a.size)
    .slice(0, MOST.slopedBlocks)
    .map(({ block }) => block);
}

/** The harmful ones go first: the steepest slopes are often gains that end almost at once. */
function leading(
  steepestFirst: readonly Driver[],
  towardsWorse: number,
  listed: Record<"harmful" | "abrupt" | "steep", number>,
): Driver[] {
  const harm = (driver: Driver): number =>
    maxOf(changesAtEnds(driver).map((change) => towardsWorse * change));
  const gradual = steepestFirst.filter((driver) => harm(driver) < Infinity);
  return [
    ...new Set([
      ...gradual
        .filter((driver) => harm(driver) > 0)
        .sort((a, b) => harm(b) - harm(a))
        .slice(0, listed.harmful),
      ...steepestFirst.filter((driver) => harm(driver) === Infinity).slice(0, listed.abrupt),
      ...gradual.slice(0, listed.steep),
    ]),
  ];
}
