import { axisOf } from "../../model/axis";
import { InputError, refuseAt } from "../../model/errors";
import type { Model } from "../../model/model";
import { abridged } from "../../model/name-lists";
import { checkKeys, quote } from "../../model/suggest";
import { validateModel } from "../../model/validate";
import { toDouble } from "../../numeric/literals/scalars";
import { buildParameters, parameterWarnings } from "../parameters/build-parameters";
import { parameterMoves } from "../parameters/moves";
import type { Parameter, ParameterSource } from "../parameters/parameter";
import { ScenarioColumns } from "./columns";
import { type Heading } from "./heading";
import { namesOf, summaryWarnings, withFirstColumns, type PlacedScenario } from "./labels";
import type { ScenarioList } from "./scenario-list";
import type { AboutScenarios, ScenarioHeader, ScenarioSource, TakenHeading } from "./types";
import { weightsOf } from "./weights";

export interface ChosenScenarios {
  readonly list: ScenarioList;
  /** The first of the list's parameters. The rest are exports. */
  readonly headings: readonly Heading[];
  /** For a result. */
  readonly about: { readonly scenarioList: AboutScenarios };
  readonly warnings: readonly string[];
}

export interface ScenariosOptions {
  readonly scenarios?: readonly ScenarioSource[];
  /** The parameters that the scenarios may give values to. */
  readonly parameters?: readonly ParameterSource[];
  readonly alpha?: unknown;
}

const KEYS = ["name", "weight", "values", "model", "description", "place", "header", "firstValue"];

/**
 * The option `scenarios`, as values of parameters.
 *
 * @throws InputError with the place of the heading or the scenario at fault.
 */
export function chooseScenarios(model: Model, options: ScenariosOptions): ChosenScenarios {
  validateModel(model);
  if (options.alpha !== undefined)
    refuseAt("alpha", "does not apply to scenarios: each is solved as it stands");
  const parameters = options.parameters ? buildParameters(model, options.parameters) : [];
  const { sources, warnings: onLabels } = withFirstColumns(
    model,
    parameters,
    placed(options.scenarios),
  );
  const { weights, warnings: onWeights } = weightsOf(sources);
  const table = new ScenarioColumns(model, parameters, sources);
  const { headings, columns } = table;
  const headers = [...new Set(sources.flatMap(({ header }) => header ?? []))];
  if (columns.length === 0)
    throw new InputError(
      "the scenarios set no value and name no export, so all are the model itself",
      headers[0]?.place ?? { path: "scenarios" },
    );

  const scenarios = namesOf(sources).map((name, k) => ({
    name,
    weight: weights[k],
    theta: table.thetaOf(sources[k]),
  }));
  const scenarioList = {
    count: scenarios.length,
    weighted: weights.some((weight) => weight !== weights[0]),
    hasNominal: scenarios.some(({ theta }) =>
      theta.every((value, k) => value === 0 || columns[k].changes.length === 0),
    ),
    headings: takenHeadings(model, headers, headings),
  };
  return {
    list: { parameters: columns.map(({ changes }) => ({ changes })), scenarios },
    headings,
    about: { scenarioList },
    warnings: [
      ...parameterWarnings(parameters),
      ...onLabels,
      ...summaryWarnings(sources),
      ...hiddenNames(model, parameters, headers),
      ...onWeights,
      ...table.warnings,
      ...unusedParameters(parameters, headings),
    ],
  };
}

function placed(sources: ScenariosOptions["scenarios"]): PlacedScenario[] {
  if (!Array.isArray(sources) || sources.length === 0)
    refuseAt("scenarios", "expected a list of one or more scenarios");
  return sources.map((source: ScenarioSource, k) => {
    const place = source?.place ?? { path: `scenarios[${k}]` };
    if (!isRecord(source) || !isRecord(source.values ?? {}))
      throw new InputError(
        'expected a scenario such as { name: "dry", values: { yield: -1 } }',
        place,
      );
    checkKeys(source, KEYS, place);
    return { ...source, values: source.values ?? {}, place };
  });
}

/** A list or a Map would pass for an object with no keys. */
function isRecord(value: unknown): boolean {
  return typeof value === "object" && value !== null && !(Symbol.iterator in value);
}

function takenHeadings(
  model: Model,
  headers: readonly ScenarioHeader[],
  headings: readonly Heading[],
): TakenHeading[] {
  const special = headers.flatMap(({ first: label, weight, model }) =>
    Object.entries({ label, weight, model }).flatMap(([kind, heading]) =>
      heading ? [{ heading, kind } as TakenHeading] : [],
    ),
  );
  const moves = parameterMoves(model, headings);
  return special.concat(
    headings.map(({ name: heading, kind, target, nominal }, k) => ({
      ...{ heading, kind, target },
      ...(kind === "parameter"
        ? { move: { ...moves[k], name: target } }
        : { nominal: toDouble(nominal) }),
    })),
  );
}

/** A knapsack has a row named `weight`. */
function hiddenNames(
  model: Model,
  parameters: readonly Parameter[],
  headers: readonly ScenarioHeader[],
): string[] {
  return headers.flatMap(({ weight, model: path, place }) =>
    [weight, path].flatMap((word) => {
      if (!word) return [];
      if (parameters.some(({ name }) => name === word))
        throw new InputError(
          `${quote(word)} has its own meaning in a table of scenarios; give that parameter another name`,
          place,
        );
      const other = [`cost:${word}`, `rhs:${word}`].find(
        (text) =>
          axisOf(model, text.startsWith("cost") ? "column" : "row").find(word) !== undefined,
      );
      const meaning = word === weight ? "the scenarios' weights" : "the paths of exports";
      return other
        ? `the heading ${quote(word)} was taken for ${meaning}; for the model's own, write ${quote(other)}`
        : [];
    }),
  );
}

function unusedParameters(
  parameters: readonly Parameter[],
  headings: readonly Heading[],
): string[] {
  const used = new Set(
    headings.flatMap(({ kind, target }) => (kind === "parameter" ? target : [])),
  );
  const unused = parameters.flatMap(({ name }) => (used.has(name) ? [] : quote(name)));
  const [noun, verb] = unused.length > 1 ? ["parameters", "they stay"] : ["parameter", "it stays"];
  return unused.length > 0
    ? [`no scenario sets the ${noun} ${abridged(unused)}, so ${verb} at 0`]
    : [];
}
