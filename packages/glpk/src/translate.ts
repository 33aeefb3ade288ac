import type { LinearProgram } from "@lpsens/core";
import type { LP } from "glpk.js";
import type { Glpk } from "./library";

// glpk.js keys its results by name, and loses or aborts on some, so all names are generated.
export const columnName = (j: number): string => `x${j}`;
export const rowName = (i: number): string => `r${i}`;

export function toGlpk(glpk: Glpk, program: LinearProgram<number>): LP {
  const { start, index, value } = program.matrix;
  const subjectTo: LP["subjectTo"] = Array.from(program.rowLower, (lower, i) => ({
    name: rowName(i),
    vars: [],
    bnds: interval(glpk, lower, program.rowUpper[i]),
  }));
  const vars = Array.from(program.cost, (coef, j) => ({ name: columnName(j), coef }));
  vars.forEach(({ name }, j) => {
    for (let k = start[j]; k < start[j + 1]; k++) {
      if (value[k] !== 0) subjectTo[index[k]].vars.push({ name, coef: value[k] });
    }
  });
  const bounds = vars.map(({ name }, j) => ({
    name,
    ...interval(glpk, program.colLower[j], program.colUpper[j]),
  }));
  // GLPK aborts on a model with no columns.
  if (vars.length === 0) vars.push({ name: "unused", coef: 0 });
  const direction = program.sense === "min" ? glpk.GLP_MIN : glpk.GLP_MAX;
  return { name: "lp", objective: { name: "cost", direction, vars }, subjectTo, bounds };
}

function interval(glpk: Glpk, lb: number, ub: number): LP["subjectTo"][number]["bnds"] {
  if (lb === -Infinity) {
    return ub === Infinity ? { type: glpk.GLP_FR, lb: 0, ub: 0 } : { type: glpk.GLP_UP, lb: 0, ub };
  }
  if (ub === Infinity) return { type: glpk.GLP_LO, lb, ub: 0 };
  return { type: lb === ub ? glpk.GLP_FX : glpk.GLP_DB, lb, ub };
}
