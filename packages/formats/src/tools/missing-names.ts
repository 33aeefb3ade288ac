// By default several tools export numbers for names. A report can then only speak of x17 and c4031.
import type { Model } from "@lpsens/core";
import type { Writer } from "./writer";

interface Numbering {
  readonly columns: RegExp;
  readonly rows: RegExp;
  /** People also call their variables x0 and C1, so such names alone show no tool. */
  readonly isSigned?: (model: Model, writer?: Writer) => boolean;
  readonly remedy: string;
}

const NUMBERINGS: readonly Numbering[] = [
  {
    columns: /^x\d+$/,
    rows: /^c\d+$/,
    // linopy writes MPS through HiGHS, which names the objective and no model.
    isSigned: ({ objectiveName, name }, writer) =>
      writer === "linopy" || (objectiveName === "Obj" && name === ""),
    remedy: "in PyPSA or linopy, write it with model.to_file(path, explicit_coordinate_names=True)",
  },
  {
    columns: /^(x\d+|ONE_VAR_CONSTANT)$/,
    rows: /^[cr]_[elu]_([xc]\d+_|ONE_VAR_CONSTANT)$/,
    remedy:
      'in Pyomo, write it with model.write(path, io_options={"symbolic_solver_labels": True})',
  },
  {
    columns: /^(V\d+|auto_v_\d+|Constant)$/,
    rows: /^(C|auto_c_)\d+(_[lr]hs)?$/,
    isSigned: (_, writer) => writer === "OR-Tools",
    remedy: "in OR-Tools, name the variables and constraints, and export without obfuscation",
  },
  {
    columns: /^(C\d+|Constant)$/,
    rows: /^R\d+$/,
    isSigned: (_, writer) => writer === "Gurobi",
    remedy: "in Gurobi, give the variables and constraints a name as you add them",
  },
];

export function missingNamesWarnings(model: Model, writer: Writer | undefined): string[] {
  const { rowNames, colNames } = model;
  if (rowNames.length === 0 || colNames.length === 0) return [];
  const found = NUMBERINGS.find(
    ({ columns, rows, isSigned }) =>
      (isSigned?.(model, writer) ?? true) &&
      colNames.every((name) => columns.test(name)) &&
      rowNames.every((name) => rows.test(name)),
  );
  if (!found) return [];
  return [
    `this export has no names, only numbers such as ${colNames.find((name) => /\d/.test(name))} and ${rowNames[0]}, so results cannot say what they stand for; ${found.remedy}`,
  ];
}
