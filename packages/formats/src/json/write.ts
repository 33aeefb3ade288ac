import type { Model, Numbers, Radii, Scalar, SparseMatrix } from "@lpsens/core";
import { hasFluxForm, scalarAt } from "@lpsens/core/internal";
import type { Warnings } from "../text/messages";
import { rowsOf, withLegalNames } from "../write/prepare";
import { SCHEMA_VERSION } from "./node";

/** A member of an object as JSON text; empty if it is left out. */
type Member = string;

/** The sparse form, a row or column to a line. Long numbers are strings, so no parser rounds them. */
export function writeJson(original: Model, warnings: Warnings): string {
  const model = withLegalNames(original, (name) => name, warnings);
  const coefficients = coefficientsOf(model.matrix, model);
  const integers = new Set(model.integers);
  const members = [
    member("schemaVersion", SCHEMA_VERSION),
    member("name", model.name, ""),
    member("sense", model.sense),
    member("objectiveName", model.objectiveName),
    member("offset", model.offset, 0),
    // Left out where the form tells, so that most files also open in releases without this key.
    model.flux && !hasFluxForm(model) ? '"flux": true' : "",
    list("columns", model.colNames, "  ", (j) => [
      member("cost", scalarAt(model.cost, j), 0),
      member("lower", scalarAt(model.colLower, j), 0),
      member("upper", scalarAt(model.colUpper, j), Infinity),
      integers.has(j) ? '"integer": true' : "",
    ]),
    list("rows", model.rowNames, "  ", (i) => [
      member("lower", scalarAt(model.rowLower, i), -Infinity),
      member("upper", scalarAt(model.rowUpper, i), Infinity),
      coefficients(i),
    ]),
    model.uncertainty ? uncertainty(model.uncertainty, model) : "",
  ];
  return `{\n  ${members.filter(Boolean).join(",\n  ")}\n}\n`;
}

function uncertainty(given: Radii, model: Model): Member {
  const { cost, matrix, rowLower, rowUpper, colLower, colUpper } = given;
  const ofRow =
    "start" in matrix
      ? coefficientsOf(matrix, model)
      : (i: number) => member("factor", scalarAt(matrix.rowFactor, i));
  const ofLimit = (key: string, radii: Numbers | undefined, limits: Numbers, i: number): Member =>
    radii && Number.isFinite(limits.values[i]) ? member(key, scalarAt(radii, i), 0) : "";
  const columns = list("columns", model.colNames, "    ", (j) => [
    member("cost", scalarAt(cost, j), 0),
    ofLimit("lower", colLower, model.colLower, j),
    ofLimit("upper", colUpper, model.colUpper, j),
    "start" in matrix ? "" : member("factor", scalarAt(matrix.colFactor, j)),
  ]);
  const rows = list("rows", model.rowNames, "    ", (i) => [
    ofLimit("lower", rowLower, model.rowLower, i),
    ofLimit("upper", rowUpper, model.rowUpper, i),
    ofRow(i),
  ]);
  return `"uncertainty": {\n    ${columns},\n    ${rows}\n  }`;
}

/** `JSON.stringify` writes an infinity as null, which is how the format spells "no limit". */
function member(key: string, value: Scalar, standard?: Scalar): Member {
  return value === standard ? "" : `${JSON.stringify(key)}: ${JSON.stringify(value)}`;
}

function coefficientsOf(matrix: SparseMatrix<Numbers>, model: Model): (i: number) => Member {
  const rowAt = rowsOf(matrix, model.rowNames.length);
  return (i) => {
    const members = rowAt(i).map(([j, value]) => member(model.colNames[j], value));
    return members.length > 0 ? `"coefficients": { ${members.join(", ")} }` : "";
  };
}

function list(
  key: string,
  names: readonly string[],
  indent: string,
  details: (position: number) => Member[],
): Member {
  const items = names.map((name, position) => {
    const members = [member("name", name), ...details(position)].filter(Boolean);
    return `\n${indent}  { ${members.join(", ")} }`;
  });
  return `"${key}": [${items.join(",")}\n${indent}]`;
}
