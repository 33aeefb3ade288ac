import type { Method } from "@lpsens/core";
import { DISTRIBUTIONS } from "@lpsens/core/internal";
import type { ModelFormat } from "@lpsens/formats";
import type { Split } from "@lpsens/report";
import type { Values } from "./values";

export const BACKENDS = ["highs", "glpk", "jslp", "exact"] as const;
export type BackendName = (typeof BACKENDS)[number];

export const METHODS: readonly Method[] = [
  "auto",
  "nondegenerate",
  "basis",
  "bases",
  "tractable",
  "signs",
];
export const FORMATS: readonly ModelFormat[] = ["mps", "lp", "json"];
export const SPLITS: readonly Split[] = ["datum", "row", "column", "family", "part", "model"];

export interface Flag {
  /** What the help calls its value. A switch has none. */
  readonly value?: string;
  readonly short?: string;
  readonly group: "Uncertainty" | "Solving" | "Output";
  readonly help: string;
  /** Reads a flag that goes straight to core, as the option of its name in camel case. */
  readonly option?: Reader;
  /** Whether it names a file to read. The bytes reach every worker in `Settings.inputs`. */
  readonly isInput?: boolean;
}

type Reader = (values: Values<string>, name: string) => unknown;

const count: Reader = (values, name) => values.count(name);
const seconds: Reader = (values, name) => values.seconds(name);
const within: Reader = (values, name) => values.share(name);

function flag(
  group: Flag["group"],
  value: string,
  help: string,
  more?: Pick<Flag, "short" | "option" | "isInput">,
): Flag {
  return { group, help, ...(value && { value }), ...more };
}

/** The one list from which the parser and the help are made. commands.ts says who takes which. */
// prettier-ignore
export const FLAGS = {
  pattern: flag("Uncertainty", "KIND|FILE", "relative, measured, absolute, or a rule file"),
  bounds: flag("Uncertainty", "", "take in the bounds of the variables too"),
  only: flag("Uncertainty", "PARTS", "the uncertain parts: A, b (right-hand sides), c (costs), bounds"),
  certain: flag("Uncertainty", "NAMES", "hold rows or columns certain, by name, glob or @FILE"),
  "certain-integers": flag("Uncertainty", "", "hold whole-number coefficients certain"),
  parameters: flag("Uncertainty", "FILE", "CSV or JSON rules of parameter,row,column,change"),
  parameter: flag("Uncertainty", "NAME=MODEL", "a parameter that is 1 in a second export, or NAME=ROW,COLUMN,5%"),
  scenarios: flag("Uncertainty", "FILE", "a table with a line for each scenario, or for each day of history"),
  scenario: flag("Uncertainty", "NAME=MODEL", "a scenario that is another export of the model"),
  keep: flag("Uncertainty", "NAMES", "decisions that cannot change once errors show, by name, glob or @FILE"),
  plan: flag("Uncertainty", "FILE", "keep decisions at your own values: a CSV with name and value", { isInput: true }),
  select: flag("Uncertainty", "NAMES", "only these rows and columns, by name, glob or @FILE"),
  alpha: flag("Uncertainty", "LEVELS", "the size of the errors: 1% or 0.01; in range and drivers, several"),
  vary: flag("Uncertainty", "NAME=LOW..HIGH", "a parameter, cost:COLUMN or rhs:ROW, with values or changes in %", { option: (values, name) => values.only(name) }),
  within: flag("Uncertainty", "SHARE|all", "range over all plans this close to the optimum, such as 1%", { option: within }),
  risk: flag("Uncertainty", "MEASURE", "what a plan is judged by: mean (default), worst, or a worst share such as 10%", { option: (values, name) => values.text(name) }),
  distribution: flag("Uncertainty", "NAME", "of the random errors: uniform (default), triangular or normal", { option: (values, name) => values.choice(name, DISTRIBUTIONS) }),
  samples: flag("Uncertainty", "N", "how many samples to draw", { option: count }),
  seed: flag("Uncertainty", "N", "the same seed gives the same samples (1)", { option: (values, name) => values.seed(name) }),

  backend: flag("Solving", "NAME", "highs, glpk, jslp or exact (default: highs, then exact if needed)"),
  method: flag("Solving", "NAME", "auto (default), nondegenerate, basis, bases, tractable, signs", { option: (values, name) => values.choice(name, METHODS) }),
  "solve-by": flag("Solving", "NAME", "extensive or decomposition (default: by the size)", { option: (values, name) => values.choice(name, ["extensive", "decomposition"]) }),
  "max-bases": flag("Solving", "N", "the most bases that --method bases lists (1000)", { option: count }),
  intervals: flag("Solving", "N|all", "how many prices of each kind get whole intervals (all printed)", { option: (values, name) => values.howMany(name) }),
  "time-limit": flag("Solving", "SECONDS", "for the work after the model's own solve (60)", { option: seconds }),
  "nominal-time-limit": flag("Solving", "SECONDS", "for the model's own solve", { option: seconds }),
  basis: flag("Solving", "FILE", "start from a basis that CLP, CPLEX, Gurobi or HiGHS wrote", { isInput: true }),
  "fix-integers": flag("Solving", "", "solve the integer program, and keep its integer values"),
  sense: flag("Solving", "min|max", "minimise or maximise, whatever the file says"),
  relax: flag("Solving", "", "treat integer variables as continuous"),
  jobs: flag("Solving", "N", "work on N models at a time, or share out one model's work (1)", { short: "j" }),

  json: flag("Output", "", "one line of JSON for each model"),
  csv: flag("Output", "", "the table as CSV"),
  html: flag("Output", "FILE", "also write a self-contained page with charts"),
  solution: flag("Output", "", "add the values, reduced costs, activities and duals", { option: () => true }),
  top: flag("Output", "N|all", "how many lines each list has"),
  by: flag("Output", "SPLIT", "family or column; for d_w also datum, row, part or model"),
  "list-held": flag("Output", "", "print only the rows to hold certain, for --certain @FILE"),
  output: flag("Output", "FILE", "where to write the model; - is standard output", { short: "o" }),
  to: flag("Output", "FORMAT", "mps, lp or json (default: by FILE's ending, or as the input)"),
  minimize: flag("Output", "", "write max f as min -f, for solvers that read no OBJSENSE"),
  help: flag("Output", "", "show this help", { short: "h" }),
  version: flag("Output", "", "show the version", { short: "V" }),
} satisfies Record<string, Flag>;

export type FlagName = keyof typeof FLAGS;
