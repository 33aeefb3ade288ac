import type { PatternSpec, Sense } from "@lpsens/core";
import { isNamedPattern } from "@lpsens/core/internal";
import type { ModelFormat } from "@lpsens/formats";
import type { Split } from "@lpsens/report";
import { availableParallelism } from "node:os";
import { resolve } from "node:path";
import { Refusal } from "../errors";
import type { NameFile } from "../io/name-files";
import type { ReadScenarios } from "../io/read-scenarios";
import { ABOUT, COMMANDS, DRAWS, PATTERN, takes, USUAL_COMMAND, type Command } from "./commands";
import { BACKENDS, FLAGS, FORMATS, type BackendName, type FlagName } from "./flags";
import {
  parameterFilesFrom,
  scenarioFilesFrom,
  type ParameterFile,
  type ScenarioFiles,
} from "./parameters";
import type { Tokens } from "./tokens";
import { Values } from "./values";

/** A checked command line. Plain data, so that it can go to a worker. */
export interface Settings {
  readonly command: Command;
  readonly files: readonly string[];
  /** One, unless the command has several. */
  readonly backends: readonly BackendName[];
  /** With no --backend, the exact one settles what doubles leave open. */
  readonly fallsBack: boolean;
  /** The options that go from a flag straight to core. */
  readonly options: Readonly<Record<string, unknown>>;
  /** The files that flags name, and the new model of `diff`, with their contents once they have been read. */
  readonly inputs: Partial<Record<FlagName | "newModel", Input>>;
  readonly relax: boolean;
  /** As typed. Some commands fix them without being told. */
  readonly fixIntegers: boolean;
  readonly sense?: Sense;
  /** How many models are worked on at a time. */
  readonly jobs: number;
  /** Among how many workers a lone model may be shared out. */
  readonly shares: number;
  /** Its `certain` is as typed: only the model can tell which commas separate names. */
  readonly uncertainty: PatternSpec;
  readonly patternFile?: string;
  /** By the value of --certain or --select that names each, such as `@held.txt`. */
  readonly nameFiles?: ReadonlyMap<string, NameFile>;
  /** From reading the files of rules. Each model repeats them. */
  readonly ruleWarnings?: readonly string[];
  readonly parameters: readonly ParameterFile[];
  readonly scenarios?: ScenarioFiles;
  /** Once the table has been read. */
  readonly readScenarios?: ReadScenarios;
  /** As typed, like `certain`. */
  readonly select: readonly string[];
  readonly keep: readonly string[];
  readonly levels: readonly string[];
  readonly style: "text" | "json" | "csv" | "list-held";
  readonly html?: string;
  /** Absent without --top. */
  readonly top?: number;
  readonly by?: Split;
  /** Whether the model that the command makes is wanted. */
  readonly writesModel: boolean;
  /** Absent for standard output. */
  readonly output?: string;
  readonly to?: ModelFormat;
  readonly minimize: boolean;
  /** The flags, as typed, that another command needs to speak of the same thing. */
  readonly assumptions: readonly (readonly [FlagName, string])[];
}

export interface Input {
  readonly file: string;
  readonly bytes?: Uint8Array;
}

/** These are not passed on to a suggested command, where they would mean something else. */
const OWN_FLAGS: readonly FlagName[] = [
  "alpha",
  "select",
  "within",
  "jobs",
  "method",
  "max-bases",
  "intervals",
];

const NOT_WITH_SCENARIOS = ["alpha", ...PATTERN, ...DRAWS, "list-held"] as const;

export function settingsFrom(tokens: Tokens): Settings {
  const { command = USUAL_COMMAND, values: typed } = tokens;
  const {
    hasSeveralBackends,
    takesNewModel,
    printsModel,
    splits = [],
    checks = [],
  } = ABOUT[command];
  const newFile = takesNewModel && tokens.files.length === 2 && tokens.files[1];
  const files = newFile ? [tokens.files[0]] : tokens.files;
  for (const name of typed.keys()) {
    if (takes(command, name)) continue;
    const takers = COMMANDS.filter((each) => takes(each, name));
    throw new Refusal(`--${name} does not apply to ${command}; it is for ${takers.join(", ")}`);
  }
  const values = new Values(typed);
  if (values.has("relax") && values.has("fix-integers"))
    throw new Refusal("choose one of --fix-integers and --relax");
  const [style = "text", other] = (["json", "csv", "list-held"] as const).filter((each) =>
    values.has(each),
  );
  if (other) throw new Refusal(`choose one of --${style} and --${other}`);
  const output = values.text("output");
  const workers = Math.min(values.count("jobs") ?? 1, 2 * availableParallelism());
  const settings: Settings = {
    command,
    files,
    backends: hasSeveralBackends
      ? (values.choices("backend", BACKENDS) ?? BACKENDS)
      : [values.choice("backend", BACKENDS) ?? "highs"],
    fallsBack: !values.has("backend"),
    options: optionsFrom(values),
    inputs: { ...inputsFrom(values), ...(newFile && { newModel: { file: newFile } }) },
    relax: values.has("relax"),
    fixIntegers: values.has("fix-integers"),
    sense: values.choice("sense", ["min", "max"] as const),
    jobs: Math.min(workers, files.length),
    shares: files.length === 1 ? workers : 1,
    ...uncertaintyFrom(values),
    parameters: parameterFilesFrom(values),
    scenarios: scenarioFilesFrom(values),
    select: values.all("select"),
    keep: values.all("keep"),
    levels: values.levels("alpha"),
    style,
    html: values.text("html"),
    top: values.howMany("top"),
    by: values.choice("by", splits),
    writesModel: printsModel || output !== undefined || values.has("to"),
    output: output === "-" || output === "/dev/stdout" ? undefined : output,
    to: values.choice("to", FORMATS) ?? formatByEnding(output),
    minimize: values.has("minimize"),
    assumptions: [...typed]
      .filter(([name]) => FLAGS[name].group !== "Output" && !OWN_FLAGS.includes(name))
      .flatMap(([name, all]) => all.map((value) => [name, value] as const)),
  };
  const unneeded = settings.scenarios && NOT_WITH_SCENARIOS.find((name) => values.has(name));
  if (unneeded)
    throw new Refusal(`--${unneeded} does not apply to scenarios: each is solved as it stands`);
  const idle = PATTERN.find((name) => values.has(name));
  if (idle && settings.parameters.length > 0) {
    throw new Refusal(`--${idle} does not apply when parameters are given: they say what moves`);
  }
  if (style === "list-held" && settings.parameters.length > 0) {
    throw new Refusal("--list-held does not apply when parameters are given: they say what moves");
  }
  checkFiles(settings);
  for (const check of checks) {
    const fault = check(settings);
    if (fault) throw new Refusal(fault);
  }
  return settings;
}

function optionsFrom(values: Values<FlagName>): Settings["options"] {
  const entries = Object.entries(FLAGS).flatMap(([name, { option }]) => {
    const key = name.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
    return option && values.has(name as FlagName) ? [[key, option(values, name)]] : [];
  });
  return Object.fromEntries(entries);
}

function inputsFrom(values: Values<FlagName>): Settings["inputs"] {
  const entries = Object.entries(FLAGS).flatMap(([name, { isInput }]) => {
    const file = isInput && values.text(name as FlagName);
    return file ? [[name, { file }]] : [];
  });
  return Object.fromEntries(entries);
}

function uncertaintyFrom(values: Values<FlagName>): Pick<Settings, "uncertainty" | "patternFile"> {
  const files = values.all("pattern").filter((pattern) => !isNamedPattern(pattern));
  if (files.length > 1) throw new Refusal("--pattern takes one file; put all the rules in it");
  return {
    patternFile: files[0],
    uncertainty: {
      base: values.all("pattern").findLast(isNamedPattern),
      bounds: values.has("bounds"),
      only: values.choices("only", ["A", "b", "c", "bounds"] as const),
      certain: values.all("certain"),
      certainIntegers: values.has("certain-integers"),
    },
  };
}

function formatByEnding(file = ""): ModelFormat | undefined {
  return FORMATS.find((format) => new RegExp(`\\.${format}(\\.gz)?$`, "i").test(file));
}

/** The values that are names of rows and columns, or `@FILE`. */
export function nameValuesOf({ select, keep, uncertainty }: Settings): string[] {
  return select.concat(keep, uncertainty.certain ?? []);
}

/** Every file that the command may read. */
export function inputsOf(settings: Settings): string[] {
  const { files, patternFile, inputs, parameters, scenarios, readScenarios } = settings;
  const lists = nameValuesOf(settings).flatMap((value) => /^@(.+)/s.exec(value)?.[1] ?? []);
  return files.concat(
    patternFile ?? [],
    [...parameters, ...Object.values(inputs)].map(({ file }) => file),
    lists,
    scenarios?.table ?? [],
    readScenarios?.scenarios.flatMap(({ model }) => model ?? []) ??
      scenarios?.exports.map(({ file }) => file) ??
      [],
  );
}

function checkFiles(settings: Settings): void {
  const { files, html, output, style } = settings;
  if (files.length === 0) throw new Refusal("name a model file, or - for standard input");
  if (inputsOf(settings).filter((file) => file === "-").length > 1) {
    throw new Refusal("standard input (-) can be read only once");
  }
  if (files.length > 1 && style === "list-held") throw new Refusal("--list-held takes one model");
  if (html === "-") throw new Refusal("--html needs the name of a file");
  if (html && output && resolve(html) === resolve(output))
    throw new Refusal("--html and --output need a file each");
  if (files.length > 1 && html) throw new Refusal("--html makes a page for one model at a time");
}
