import { basicSolution, isOptimal } from "../../lp/basis/basic-solution";
import { FactoredBasis } from "../../lp/basis/factored-basis";
import { toProblem } from "../../lp/program/problem";
import { BasisStatus, type Basis, type LinearProgram } from "../../lp/program/program";
import type { Optimal } from "../../lp/solved-problem";
import { axisOf } from "../../model/axis";
import { refuseAt } from "../../model/errors";
import type { Model, StartingBasis } from "../../model/model";
import { quote } from "../../model/suggest";
import { TOLERANCE } from "../../numeric/tolerances";
import { tracked, type Tracked } from "../../numeric/tracked/tracked";

/** A user's basis by position, and the names in it that the model lacks. */
export interface Start {
  readonly basis: Basis;
  readonly unknown: readonly string[];
}

/** @throws InputError if it is malformed, or most of its names are not the model's. */
export function startOf(model: Model, given: StartingBasis): Start {
  const [n, m] = [model.colNames.length, model.rowNames.length];
  const basis = new Uint8Array(n + m).fill(BasisStatus.basic, n);
  const unknown: string[] = [];
  for (const [key, kind, first] of [
    ["columns", "column", 0],
    ["rows", "row", n],
  ] as const) {
    if (!Array.isArray(given?.[key]))
      refuseAt(`basis.${key}`, "must be a list of { name, status }");
    const axis = axisOf(model, kind);
    given[key].forEach((entry: StartingBasis["rows"][number], k) => {
      if (typeof entry?.name !== "string" || !Object.hasOwn(BasisStatus, entry.status)) {
        refuseAt(`basis.${key}[${k}]`, "needs a name, and the status basic, lower, upper or zero");
      }
      const position = axis.find(entry.name);
      if (position === undefined) unknown.push(entry.name);
      else basis[first + position] = BasisStatus[entry.status];
    });
  }
  const named = given.columns.length + given.rows.length;
  if (2 * unknown.length >= named && named > 0) {
    const lacks = `${unknown.length} of its ${named} names, such as ${quote(unknown[0])}`;
    refuseAt("basis", `it is for another model: this one lacks ${lacks}`);
  }
  // A backend ignores a basis of the wrong size, and mends one that is only singular.
  // So the last variables change their status until there is one basic variable for each row.
  let excess = basis.filter((status) => status === BasisStatus.basic).length - m;
  for (let v = n + m - 1; excess !== 0; v--) {
    if ((basis[v] === BasisStatus.basic) !== excess > 0) continue;
    basis[v] = excess > 0 ? BasisStatus.lower : BasisStatus.basic;
    excess -= Math.sign(excess);
  }
  return { basis, unknown };
}

/** A warning if the start was not optimal, to the digits that the solver which wrote it has. */
export function staleWarnings<T>({ basis, unknown }: Start, solved?: Optimal<T>): string[] {
  const harmless = "it was only a start, and the result does not depend on it";
  if (unknown.length > 0) {
    const more = unknown.length > 1 ? ` and ${unknown.length - 1} more` : "";
    return [`the basis names ${quote(unknown[0])}${more}, which the model lacks; ${harmless}`];
  }
  if (!solved || solved.optimum.basis.every((status, v) => status === basis[v])) return [];
  const { field, model, program } = solved.problem;
  const seen = field.exact
    ? toProblem(tracked, model).program
    : (program as LinearProgram<Tracked>);
  const atStart = basicSolution(new FactoredBasis(tracked, seen, basis, TOLERANCE.backend));
  return isOptimal(atStart)
    ? []
    : [`the basis is stale: it is not optimal for this model; ${harmless}`];
}
