import type { Model, Scalar } from "@lpsens/core";
import { absScalar, scalarAt, toDouble } from "@lpsens/core/internal";
import { addHelperColumns } from "../build/helper-columns";
import { asMinimization } from "../build/negated-objective";
import type { Warnings } from "../text/messages";
import {
  columnBounds,
  rowLimits,
  rowsOf,
  shortened,
  withDecimals,
  withLegalNames,
} from "../write/prepare";
import { isKeyword } from "./sections";

const LINE_WIDTH = 100;

/** CPLEX LP, in the part of it that GLPK and HiGHS both read. */
export function writeLp(original: Model, warnings: Warnings, minimize: boolean): string {
  const plain = withDecimals(withLegalNames(original, legalize, warnings), warnings);
  const awkward = [...plain.rowNames.keys()].filter((i) => !relation(...rowLimits(plain, i)));
  const model = addHelperColumns(minimize ? asMinimization(plain) : plain, awkward);
  const rowAt = rowsOf(model.matrix, model.rowNames.length);
  const sum = (terms: [number, Scalar][]): string[] =>
    terms.map(([j, value]) => term(value, model.colNames[j]));
  if (model.rowNames.length === 0)
    warnings.add("rows", "glpsol cannot read an LP file with no constraint; give it MPS");
  const { integers = [] } = model;
  const title = shortened(model.name.replace(/[\s\p{Cc}]+/gu, " ").trim());
  return [
    ...(title ? [`\\ Problem name: ${title}`] : []),
    model.sense === "max" ? "Maximize" : "Minimize",
    // Zero costs are written too: the first mention of the columns fixes their order.
    wrap(model.objectiveName, sum(model.colNames.map((_, j) => [j, scalarAt(model.cost, j)]))),
    "Subject To",
    ...model.rowNames.map((name, i) => {
      const terms = rowAt(i);
      return wrap(name, [
        ...sum(terms.length > 0 ? terms : [[0, 0]]),
        relation(...rowLimits(model, i)),
      ]);
    }),
    "Bounds",
    ...model.colNames.flatMap((name, j) => boundLine(name, ...columnBounds(model, j))),
    ...(integers.length > 0 ? ["Generals", ...integers.map((j) => ` ${model.colNames[j]}`)] : []),
    "End\n",
  ].join("\n");
}

/** HiGHS reads a name that starts with "inf" or "nan" as a number, and GLPK takes no "[". */
function legalize(name: string): string {
  const word = name
    .replaceAll("[", "(")
    .replaceAll("]", ")")
    .replace(/[^\w!"#$%&(),.;?@`'{}|~]/gu, "_");
  return shortened(/^([\d.,;()]|inf|nan)/i.test(word) || isKeyword(word) ? `_${word}` : word);
}

/** Empty for a ranged or free row. */
function relation(lower: Scalar, upper: Scalar): string {
  if (lower === upper) return `= ${lower}`;
  if (lower === -Infinity) return upper === Infinity ? "" : `<= ${upper}`;
  return upper === Infinity ? `>= ${lower}` : "";
}

function term(value: Scalar, name: string): string {
  const size = absScalar(value);
  return `${toDouble(value) < 0 ? "-" : "+"} ${size === 1 ? "" : `${size} `}${name}`;
}

function wrap(label: string, parts: readonly string[]): string {
  const lines: string[] = [];
  let line = ` ${label}:`;
  for (const part of parts) {
    if (line.length + part.length >= LINE_WIDTH) {
      lines.push(line);
      line = "  ";
    }
    line += ` ${part}`;
  }
  lines.push(line);
  return lines.join("\n");
}

function boundLine(name: string, lower: Scalar, upper: Scalar): string[] {
  if (lower === upper) return [` ${name} = ${lower}`];
  if (upper !== Infinity)
    return [` ${lower === -Infinity ? "-inf" : lower} <= ${name} <= ${upper}`];
  if (lower === -Infinity) return [` ${name} free`];
  return lower === 0 ? [] : [` ${name} >= ${lower}`];
}
