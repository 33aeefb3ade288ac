import type { Model, Scalar } from "@lpsens/core";
import {
  addScalars,
  compareScalars,
  fitsDouble,
  negateScalar,
  scalarAt,
  toDouble,
} from "@lpsens/core/internal";
import { addHelperColumns } from "../build/helper-columns";
import { asMinimization } from "../build/negated-objective";
import { unusedName } from "../build/names";
import type { Warnings } from "../text/messages";
import { columnBounds, rowLimits, shortened, withDecimals, withLegalNames } from "../write/prepare";

/** A row as MPS states it. */
interface Row {
  readonly type: "E" | "L" | "G";
  readonly rhs: Scalar;
  readonly range?: Scalar;
}

/** Words that HiGHS takes for a section at the start of any line, and the integer marker. */
const RESERVED = /^(NAME$|OBJSENSE$|QSECTION$|QCMATRIX$|CSECTION$|['"]?MARKER['"]?$|[$*])/i;
/** GLPK reads no longer field. */
const LONGEST_RANGE = 255;

/** Free MPS. */
export function writeMps(original: Model, warnings: Warnings, minimize: boolean): string {
  const plain = withDecimals(withLegalNames(original, legalize, warnings), warnings);
  const awkward = [...plain.rowNames.keys()].filter((i) => !toRow(...rowLimits(plain, i)));
  const model = addHelperColumns(minimize ? asMinimization(plain) : plain, awkward);
  const rows = model.rowNames.map((_, i) => toRow(...rowLimits(model, i)) as Row);
  const integers = new Set(model.integers);
  if (model.sense === "max") {
    warnings.add(
      "senses",
      "glpsol cannot read the OBJSENSE section of a maximisation in MPS; give it the LP format",
    );
  }
  return [
    `NAME          ${shortened(model.name.replace(/[\s\p{Cc}]+/gu, " ").trim())}`.trimEnd(),
    ...(model.sense === "max" ? ["OBJSENSE", "    MAX"] : []),
    "ROWS",
    ` N  ${model.objectiveName}`,
    ...rows.map(({ type }, i) => ` ${type}  ${model.rowNames[i]}`),
    "COLUMNS",
    ...model.colNames.flatMap((_, j) => [
      ...(integers.has(j) && !integers.has(j - 1) ? [marker("INTORG")] : []),
      columnLines(model, j),
      ...(integers.has(j) && !integers.has(j + 1) ? [marker("INTEND")] : []),
    ]),
    "RHS",
    ...rowLines(
      model,
      "RHS",
      rows.map(({ rhs }) => rhs),
    ),
    ...section(
      "RANGES",
      rowLines(
        model,
        "RNG",
        rows.map(({ range }) => range ?? 0),
      ),
    ),
    ...section("BOUNDS", boundLines(model, integers)),
    "ENDATA\n",
  ].join("\n");
}

function legalize(name: string): string {
  const word = name.replace(/[\s\p{Cc}\p{Cs}]/gu, "_");
  return shortened(RESERVED.test(word) ? `_${word}` : word);
}

/** Undefined for limits that a type and a range cannot state. */
function toRow(lower: Scalar, upper: Scalar): Row | undefined {
  if (lower === -Infinity) return upper === Infinity ? undefined : { type: "L", rhs: upper };
  if (upper === Infinity) return { type: "G", rhs: lower };
  const order = compareScalars(lower, upper);
  if (order === 0) return { type: "E", rhs: lower };
  const range = addScalars(upper, negateScalar(lower));
  const fits = fitsDouble(range) && toDouble(range) < 1e20 && String(range).length <= LONGEST_RANGE;
  if (order > 0 || !fits) return undefined;
  // Other readers add the range in doubles, which does least harm to the larger limit.
  const fromLower = Math.abs(toDouble(lower)) <= Math.abs(toDouble(upper));
  return fromLower ? { type: "G", rhs: lower, range } : { type: "L", rhs: upper, range };
}

/** Short fields fall in the columns of fixed MPS, so that a reader which guesses cannot go wrong. */
function line(type: string, first: string, second: string, value: Scalar = ""): string {
  return ` ${type.padEnd(2)} ${first.padEnd(8)}  ${second.padEnd(8)}  ${value}`.trimEnd();
}

function marker(kind: "INTORG" | "INTEND"): string {
  return line("", "MARKER", "'MARKER'", `${" ".repeat(15)}'${kind}'`);
}

function section(header: string, lines: string[]): string[] {
  return lines.length > 0 ? [header, ...lines] : [];
}

function columnLines(model: Model, j: number): string {
  const { start, index, value } = model.matrix;
  const [name, cost] = [model.colNames[j], scalarAt(model.cost, j)];
  const lines =
    cost !== 0 || start[j] === start[j + 1] ? [line("", name, model.objectiveName, cost)] : [];
  for (let k = start[j]; k < start[j + 1]; k++) {
    lines.push(line("", name, model.rowNames[index[k]], scalarAt(value, k)));
  }
  return lines.join("\n");
}

/** HiGHS takes a set that has the name of a row or column for that row or column. */
function rowLines(model: Model, wanted: string, values: readonly Scalar[]): string[] {
  const set = unusedName(wanted, new Set(model.rowNames).add(model.objectiveName));
  return values.flatMap((value, i) =>
    value === 0 ? [] : [line("", set, model.rowNames[i], value)],
  );
}

function boundLines(model: Model, integers: ReadonlySet<number>): string[] {
  const set = unusedName("BND", new Set(model.colNames));
  return model.colNames.flatMap((name, j) => {
    const [lower, upper] = columnBounds(model, j);
    if (lower === upper) return [line("FX", set, name, lower)];
    if (lower === -Infinity && upper === Infinity) return [line("FR", set, name)];
    const lines: string[] = [];
    if (lower === -Infinity) lines.push(line("MI", set, name));
    else if (lower !== 0 || toDouble(upper) < 0) lines.push(line("LO", set, name, lower));
    if (upper !== Infinity) lines.push(line("UP", set, name, upper));
    // Most readers end an integer at 1 unless they are told otherwise.
    else if (integers.has(j)) lines.push(line("PL", set, name));
    return lines;
  });
}
