// Formats that are not read. Each is named with the way out, in place of a puzzling syntax error.
import { InputError } from "@lpsens/core";
import type { JsonNode } from "../json/node";
import { headOf } from "./writer";

const SMPS_WAY_OUT =
  "give the core file (.cor), which is plain MPS, as the model, and the scenarios as a table, as in lpsens hedge CORE --scenarios TABLE.csv --keep NAMES";

const TEXTS: readonly [start: RegExp, reason: string][] = [
  [
    /^\s*[gb]\d+([ \t]+-?\d+)+[ \t]*(#.*)?\n/,
    'this is AMPL\'s .nl format, which is not read; write MPS or LP instead: "write mNAME;" in AMPL, model.write("NAME.lp") in Pyomo',
  ],
  [
    /^\s*(\*.*\n\s*)*(STOCH|TIME)\b.*\n\s*(\*.*\n\s*)*(INDEP|BLOCKS|SCENARIOS|PERIODS|NODES|DISTRIB|CHANCE|SIMPLE)\b/i,
    `this is the stoch or time file of SMPS, which is not read; ${SMPS_WAY_OUT}`,
  ],
  [
    /^\s*\S+\.core?\s+\S+\.(time?|sto(ch?)?)\s/i,
    `this lists the files of SMPS, which is not read; ${SMPS_WAY_OUT}`,
  ],
];

export function refuseOtherText(text: string): void {
  const head = headOf(text).replaceAll("\r", "");
  const found = TEXTS.find(([start]) => start.test(head));
  if (found) throw new InputError(found[1], { line: 1 });
}

export function refuseOtherJson(root: JsonNode): void {
  const has = (...keys: string[]): boolean => keys.every((key) => root.get(key).given);
  if (has("parameters", "variables", "objective") && Array.isArray(root.get("variables").value)) {
    throw root.fault(
      'this is PuLP\'s JSON, which is not read; write LP or MPS instead, with LpProblem.from_json(path)[1].writeLP("NAME.lp")',
    );
  }
  const version = root.get("version");
  if (has("variables", "objective") && version.isObject && version.get("major").given) {
    throw root.fault(
      'this is JuMP\'s MathOptFormat, which is not read; write LP or MPS instead, with write_to_file(model, "NAME.mps")',
    );
  }
}
