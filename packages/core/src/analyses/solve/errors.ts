import { intervalProgramOf } from "../../derivative/finding/finding";
import type { Problem } from "../../lp/program/problem";
import type { Model, Pattern } from "../../model/model";
import { validateModel } from "../../model/validate";
import type { Vector } from "../../numeric/field";
import type { Scalar } from "../../numeric/literals/scalars";
import type { Level } from "../../uncertainty/levels/level";
import { exactRadii } from "../../uncertainty/levels/realise";
import { buildParameters, parameterWarnings } from "../../uncertainty/parameters/build-parameters";
import { enclosingRadii } from "../../uncertainty/parameters/enclosing-radii";
import { exposureToParameters } from "../../uncertainty/parameters/exposure";
import { blockParameters } from "../../uncertainty/parameters/from-blocks";
import { changesOfEachDatum } from "../../uncertainty/parameters/from-radii";
import { parameterMoves } from "../../uncertainty/parameters/moves";
import type { Parameter } from "../../uncertainty/parameters/parameter";
import { PARTS } from "../../uncertainty/patterns/certain";
import { choosePattern, type PatternKind } from "../../uncertainty/patterns/choose-pattern";
import { uncertainData } from "../../uncertainty/patterns/describe-pattern";
import type { PatternSpec } from "../../uncertainty/patterns/spec";
import { uncertainConstantWarnings } from "../../uncertainty/patterns/uncertain-constant";
import { withUsualPattern, type UsualPattern } from "../../uncertainty/patterns/usual";
import { exposureToRadii, type Exposure } from "../../uncertainty/radii/exposure";
import { ParameterSet } from "../../worst-case/parameters/parameter-set";
import { RadiiSet } from "../../worst-case/radii/radii-set";
import type { UncertaintySet } from "../../worst-case/uncertainty-set";
import type { SolvedModel } from "./solved-model";
import type { Nominal, ParametricOptions } from "./types";

/**
 * What may be off: independent radii, or parameters with which many data move together. Analyses
 * ask this what they need, and so are written once for both.
 */
export interface Errors {
  /** The radii, or those that enclose the parameters. */
  readonly pattern: Pattern;
  /** How a result names them. */
  readonly about: AboutErrors;
  readonly warnings: readonly string[];
  /** Radii and parameters that someone wrote down are the errors that they expect, so theirs is 1. */
  readonly usualLevel: Level;
  /** For a reader: how a level is meant, the parts that err, and in words the exceptions. */
  describe(): UncertainData;
  /** The data that move together: the parameters, or the blocks of the radii. */
  groups(): readonly Parameter[];
  /** What a sample draws independently: the parameters, or each datum. */
  randomVariables(): readonly RandomVariable[];
  exposure<T>(problem: Problem<T>, x: Vector<T>): Exposure<T>;
  /**
   * @param highest The largest level that will be asked.
   * @param decided The columns that a plan cannot adjust once the errors show.
   */
  around<T>(
    solved: SolvedModel<T>,
    highest: Scalar,
    decided?: readonly number[],
  ): UncertaintySet<T>;
}

export type RandomVariable = Omit<Parameter, "name">;

export interface AboutErrors extends Pick<Nominal, "moves" | "boundsOnly"> {
  readonly pattern: PatternKind;
  readonly parameters?: readonly string[];
}

export interface UncertainData {
  readonly scale: PatternKind;
  readonly parts: readonly string[];
  readonly certain: readonly string[];
}

/** @param usual The pattern where the options and the model give none. */
export function chooseErrors(
  model: Model,
  options: ParametricOptions<unknown> & { readonly alpha?: Level | readonly Level[] },
  usual: UsualPattern = "relative",
): Errors {
  if (options?.parameters === undefined) return radiiErrors(model, options ?? {}, usual);
  validateModel(model);
  const errors = parameterErrors(model, buildParameters(model, options.parameters));
  return { ...errors, warnings: [...percentWarnings(options.alpha), ...errors.warnings] };
}

/** Whoever writes 5% beside parameters most likely means 5% of the data. */
function percentWarnings(alpha: Level | readonly Level[] | undefined): string[] {
  const level = [alpha].flat().find((each) => typeof each === "string" && each.includes("%"));
  if (level === undefined) return [];
  return [
    `with parameters, the level ${level} means ${level} of each stated change, not of the data; the level 1 is the changes as stated`,
  ];
}

export function radiiErrors(
  model: Model,
  selection: PatternSpec & { readonly pattern?: Pattern },
  usual: UsualPattern = "relative",
): Errors {
  const { pattern, kind, boundsOnly } = choosePattern(model, selection, usual);
  const isChosen = (selection.pattern ?? selection.base) !== undefined;
  return {
    pattern,
    about: { pattern: kind, ...(boundsOnly && { boundsOnly }) },
    warnings: uncertainConstantWarnings(model, pattern),
    usualLevel: (selection.rules ?? (!isChosen && model.uncertainty)) ? 1 : "1%",
    describe() {
      const spec = withUsualPattern(model, { ...selection }, usual);
      const scale = typeof spec.base === "string" && !spec.rules ? spec.base : "explicit";
      return { scale, ...uncertainData(spec, model) };
    },
    groups: () => blockParameters(model, pattern),
    randomVariables: () =>
      changesOfEachDatum(model, exactRadii(model, pattern)).map((changes) => ({ changes })),
    exposure: (problem, x) => exposureToRadii(problem, pattern, x),
    around: (solved, highest, decided) =>
      new RadiiSet(intervalProgramOf(solved, pattern, {}, highest), pattern, { decided }),
  };
}

export function parameterErrors(model: Model, parameters: readonly Parameter[]): Errors {
  const pattern = enclosingRadii(model, parameters);
  const moves = parameterMoves(model, parameters);
  return {
    pattern,
    about: { pattern: "explicit", parameters: parameters.map(({ name }) => name), moves },
    warnings: parameterWarnings(parameters),
    usualLevel: 1,
    describe() {
      const parts = PARTS.filter((each) => moves.some(({ part = each }) => part === each));
      return { scale: "explicit", parts, certain: [] };
    },
    groups: () => parameters,
    randomVariables: () => parameters,
    exposure: (problem, x) => exposureToParameters(problem, parameters, x),
    around: (solved, highest, decided) =>
      new ParameterSet(solved, parameters, pattern, highest, decided),
  };
}
