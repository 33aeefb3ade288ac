// The one place where the command line describes its commands. It loads no analysis.
import type { HeldCertain, Verdict } from "@lpsens/core";
import type { CommandName, ResultOf } from "@lpsens/core/commands";
import type { Split } from "@lpsens/report";
import {
  atMostOneLevel,
  levelOnlyForPage,
  needsFormat,
  needsLevel,
  needsVary,
  oldAndNew,
  oneModel,
  oneModelToWrite,
  type Check,
} from "./checks";
import { SPLITS, type FlagName } from "./flags";
import type { Settings } from "./settings";
import { shellQuote } from "./shell";

/** What a user comes with, in the order of the help. */
export const USER_QUESTIONS = {
  all: "Start here",
  plan: "What is the plan, and what in it is firm?",
  drivers: "What drives the optimum?",
  outlook: "How far off may it be?",
  action: "What should I do?",
  measure: "What should I measure better?",
  tools: "Tools",
};

export interface About<Result = object> {
  readonly question: keyof typeof USER_QUESTIONS;
  readonly usage: string;
  readonly purpose: string;
  readonly examples: readonly string[];
  readonly flags: readonly FlagName[];
  /** For the help: in words, the defaults that are not the same for all commands. */
  readonly defaults?: Partial<Record<FlagName, string>>;
  readonly checks?: readonly Check[];
  /** The choices of --by. */
  readonly splits?: readonly Split[];
  /** The option `top` without --top, where it depends on the format. */
  readonly usualTop?: Record<Settings["style"], number>;
  /** Whether --backend takes a list, which is all of them by default. */
  readonly hasSeveralBackends?: boolean;
  /** Whether its second file is a newer export of the first, and not one more model to work on. */
  readonly takesNewModel?: boolean;
  /** A last line of text, for a command line that may have been meant for another command. */
  afterword?(settings: Settings): string | false;
  /** Whether its model goes to standard output without -o, in place of the report. */
  readonly printsModel?: boolean;
  /** Whether --select and --certain say what may change, and not what is shown or is uncertain. */
  readonly namesWhatMayChange?: boolean;
  /** False gives the exit code 1. */
  hasAnswer(result: Result): boolean;
  /** What a table cannot say of a result without figures, where its `message` does not. */
  whyNot?(result: Result): string | undefined;
  /** The rows that the result holds certain, for its hint and for --list-held. */
  heldCertain?(result: Result): Omit<HeldCertain, "derivative"> | undefined;
  /** In bytes, beside a text of so many bytes. By default every warning is printed. */
  roomForWarnings?(text: number): number;
  /** Whether sentences are wrapped in a pipe too. */
  readonly alwaysWraps?: boolean;
}

const READING = ["sense", "relax", "help", "version"] as const;
// prettier-ignore
const SOLVING = [
  ...READING, "keep", "plan", "backend", "time-limit", "nominal-time-limit", "basis", "fix-integers",
  "json", "csv", "html",
] as const;
const USUAL = [...SOLVING, "jobs", "solution"] as const;
export const PATTERN = ["pattern", "bounds", "only", "certain", "certain-integers"] as const;
const ERRORS = [...PATTERN, "parameters", "parameter"] as const;
const SCENARIOS = ["scenarios", "scenario"] as const;
export const DRAWS = ["distribution", "samples", "seed"] as const;
const METHOD = ["method", "max-bases"] as const;
const WRITING = ["output", "to", "minimize"] as const;

const isDecided = ({ verdict }: { verdict?: Verdict } = {}): boolean =>
  verdict !== undefined && verdict !== "undecided";

/** `convert` alone asks core nothing. */
const TABLE: { [Name in CommandName]: About<ResultOf<Name>> } & { convert: About } = {
  analyze: {
    question: "measure",
    usage: "MODEL...",
    purpose: "the worst-case derivative, and what is to blame",
    examples: [
      "plan.mps",
      "plan.lp --pattern measured --certain 'balance_*'",
      "plan.lp --pattern errors.csv --html report.html",
      "plan.lp --backend exact",
      "models/*.mps.gz --jobs 2 --json",
    ],
    flags: [...USUAL, ...PATTERN, ...METHOD, "alpha", "top", "by", "list-held"],
    checks: [levelOnlyForPage],
    splits: SPLITS,
    usualTop: { text: 5, json: 10, csv: Infinity, "list-held": 0 },
    hasAnswer: ({ derivative }) => isDecided(derivative),
    whyNot: ({ derivative }) => (isDecided(derivative) ? undefined : derivative?.reason),
    heldCertain: ({ derivative }) => derivative?.heldCertain,
    // The usual report and its warnings stay under 5 KB. Whoever asks for a longer one gets them all.
    roomForWarnings: (text) => (text < 4900 ? 4900 - text : Infinity),
  },
  explain: {
    question: "all",
    defaults: {
      samples: "up to 500",
      top: "what fits a page",
    },
    usage: "explain MODEL...",
    purpose: "the whole report, in plain words",
    examples: [
      "explain plan.lp --html report.html",
      "explain plan.lp --alpha 5% --certain 'balance_*'",
      "explain plan.lp --pattern errors.csv",
      "explain plan.lp --scenarios history.csv",
    ],
    flags: [...USUAL, ...ERRORS, ...SCENARIOS, ...DRAWS, "alpha", "top", "list-held"],
    checks: [atMostOneLevel],
    hasAnswer: ({ status }) => status === "optimal",
    heldCertain: ({ heldCertain: { rows, ...more } = {} }) => rows && { rows, ...more },
    roomForWarnings: () => 500,
  },
  range: {
    question: "outlook",
    usage: "range MODEL... --alpha 1%",
    purpose: "the best and the worst optimum at that level",
    examples: [
      "range plan.lp --alpha 0.1%,1%,5%",
      "range plan.lp --alpha 1 --parameters inputs.csv --keep 'cap_*'",
      "range plan.lp --scenario dry=dry.lp --scenario wet=wet.lp",
    ],
    flags: [...USUAL, ...ERRORS, ...SCENARIOS, "alpha", "list-held"],
    checks: [needsLevel],
    hasAnswer: ({ worst }) => !!worst,
    heldCertain: ({ heldCertain }) => heldCertain,
  },
  scenario: {
    question: "outlook",
    defaults: { output: "standard output" },
    usage: "scenario MODEL --alpha 1% -o FILE",
    purpose: "write the worst-case model, for any solver",
    examples: ["scenario plan.mps --alpha 1% -o worst.mps"],
    flags: [...SOLVING, ...ERRORS, ...WRITING, "alpha", "solution"],
    checks: [oneModel, needsLevel, atMostOneLevel],
    printsModel: true,
    hasAnswer: ({ worst }) => !!worst,
  },
  hedge: {
    question: "action",
    defaults: { samples: "20 to 1000, by the size", top: "20" },
    usage: "hedge MODEL... --keep NAMES",
    purpose: "the plan that does best over your scenarios",
    examples: [
      "hedge plan.lp --keep 'cap_*' --scenarios history.csv",
      "hedge plan.lp --keep 'cap_*' --scenario dry=dry.lp --scenario wet=wet.lp --risk worst",
      "hedge plan.lp --keep 'cap_*' --parameters inputs.csv --risk 10% --csv > hedged.csv",
    ],
    flags: [
      ...USUAL,
      ...ERRORS,
      ...SCENARIOS,
      ...DRAWS,
      "alpha",
      "risk",
      "select",
      "solve-by",
      "top",
    ],
    checks: [atMostOneLevel],
    hasAnswer: ({ kind }) => kind !== undefined,
    whyNot({ plan, kind, reason }) {
      if (plan) return undefined;
      return kind ? "no plan suits all scenarios" : reason && `no plan was found: ${reason}`;
    },
  },
  protect: {
    question: "action",
    defaults: { top: "8" },
    usage: "protect MODEL...",
    purpose: "the plan that holds whatever the errors, and its cost",
    examples: [
      "protect plan.lp --keep 'cap_*'",
      "protect plan.lp --pattern errors.csv --csv > protected.csv",
    ],
    flags: [...USUAL, ...ERRORS, "alpha", "top", "list-held"],
    checks: [atMostOneLevel],
    hasAnswer: ({ plan, kind, inTheWay }) => !!(plan ?? inTheWay) || kind === "exact",
    whyNot({ plan, kind, reason }) {
      if (plan || kind === undefined) return undefined;
      return kind === "exact"
        ? "no plan holds for all these errors"
        : `no plan was found: ${reason}`;
    },
    heldCertain: ({ parameters, inTheWay }) => (parameters ? undefined : inTheWay),
  },
  prices: {
    question: "drivers",
    usage: "prices MODEL...",
    purpose: "shadow prices in both directions, and how far they hold",
    examples: [
      "prices plan.lp --csv > prices.csv",
      "prices large.lp --csv --intervals 20",
      "prices plan.lp --bounds --select 'steel_*'",
    ],
    flags: [...USUAL, "bounds", "select", "intervals", "top"],
    hasAnswer: ({ rows }) => !!rows,
    alwaysWraps: true,
  },
  drivers: {
    question: "drivers",
    usage: "drivers MODEL...",
    purpose: "the slopes in data that move together, as a tornado",
    examples: [
      "drivers plan.lp",
      "drivers plan.lp --parameters inputs.csv --alpha 0.5,1",
      "drivers plan.lp --parameter gas=gas-up.lp",
    ],
    flags: [...USUAL, ...ERRORS, "alpha", "top"],
    hasAnswer: ({ parameters }) => !!parameters,
  },
  sweep: {
    question: "drivers",
    defaults: { top: "12" },
    usage: "sweep MODEL... --vary NAME=A..B",
    purpose: "the optimum and the plan along one number",
    examples: [
      "sweep plan.lp --vary 'cost:solar=-50%..50%'",
      "sweep plan.lp --vary 'rhs:co2=0..5e6' --select 'cap_*' --html co2.html",
      "sweep plan.lp --parameters inputs.csv --vary 'gas price' --csv",
    ],
    flags: [...USUAL, "parameters", "parameter", "vary", "select", "top"],
    checks: [needsVary],
    hasAnswer: ({ points }) => !!points?.length,
  },
  diff: {
    question: "drivers",
    defaults: { top: "10" },
    usage: "diff OLD NEW",
    purpose: "why the optimum has changed, in parts that add up",
    examples: [
      "diff last-month.lp this-month.lp",
      "diff old.lp new.lp --html changes.html",
      "diff old.lp new.lp --by column --csv > plan-changes.csv",
    ],
    flags: [...SOLVING, "top", "by"],
    takesNewModel: true,
    checks: [oldAndNew],
    splits: ["column"],
    hasAnswer: ({ parts }) => !!parts,
    whyNot: ({ newModel: { message } }) => message && `in the new model, ${message}`,
  },
  decisions: {
    question: "plan",
    usage: "decisions MODEL...",
    purpose: "which decisions are firm, and how close each choice is",
    examples: [
      "decisions plan.lp",
      "decisions plan.lp --within 1% --select 'cap_*'",
      "decisions plan.lp --within 5% --by family --html ranges.html",
    ],
    flags: [...USUAL, "select", "within", "top", "by"],
    splits: ["column", "family"],
    hasAnswer: ({ decisions }) => !!decisions,
  },
  simulate: {
    question: "outlook",
    defaults: { samples: "1000" },
    usage: "simulate MODEL... --alpha 1%",
    purpose: "the spread of the optimum under random errors or scenarios",
    examples: [
      "simulate plan.lp --alpha 1% --jobs 2",
      "simulate plan.lp --alpha 5% --seed 7 --csv > samples.csv",
      "simulate plan.lp --scenarios history.csv --keep 'cap_*' --select 'unserved*'",
    ],
    flags: [...USUAL, ...ERRORS, ...SCENARIOS, ...DRAWS, "alpha", "select"],
    checks: [needsLevel, atMostOneLevel],
    hasAnswer: ({ samples, failed }) => samples > failed,
  },
  repair: {
    question: "action",
    defaults: {
      select: "any limit may give way, but signs and the bounds of binaries",
      certain: "none; those named never give way",
      top: "what fits a screen",
    },
    usage: "repair MODEL...",
    purpose: "why a model is infeasible, and the least change that mends it",
    examples: [
      "repair plan.lp -o repaired.lp",
      "repair plan.lp --certain 'demand_*'",
      "repair plan.lp --select 'cap_*,budget' --csv",
    ],
    flags: [...USUAL, ...WRITING, "select", "certain", "top"],
    checks: [oneModelToWrite],
    namesWhatMayChange: true,
    hasAnswer: ({ changes }) => !!changes,
    whyNot: ({ changes, reason }) => (changes ? undefined : reason),
    alwaysWraps: true,
  },
  compare: {
    question: "tools",
    usage: "compare MODEL...",
    purpose: "all installed backends side by side",
    examples: ["compare plan.lp", "compare plan.lp --backend highs,exact --time-limit 10"],
    flags: [...SOLVING, ...PATTERN, ...METHOD, "jobs"],
    hasSeveralBackends: true,
    afterword: ({ files }) =>
      files.length === 2 &&
      `This compares backends. For what differs between two models, run: lpsens diff ${files.map(shellQuote).join(" ")}`,
    hasAnswer: ({ backends, reference }) =>
      isDecided(backends.find(({ backend }) => backend === reference)),
  },
  convert: {
    question: "tools",
    defaults: { output: "standard output" },
    usage: "convert MODEL -o FILE",
    purpose: "write a model as MPS, LP or JSON",
    examples: ["convert plan.mps.gz -o plan.lp", "convert plan.lp --to json"],
    flags: [...READING, ...WRITING, "fix-integers"],
    checks: [oneModel, needsFormat],
    hasAnswer: () => true,
  },
};

export type Command = keyof typeof TABLE;
export const ABOUT: Record<Command, About> = TABLE;
export const COMMANDS = Object.keys(ABOUT) as Command[];
export const USUAL_COMMAND: Command = "analyze";

export const takes = (command: Command, flag: FlagName): boolean =>
  ABOUT[command].flags.includes(flag);
