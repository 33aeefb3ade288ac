import { pointOf } from "../../lp/basis/vertex";
import { isFixed, lowerOf, upperOf } from "../../lp/program/program";
import type { Optimal } from "../../lp/solved-problem";
import { withWrittenBounds } from "../../model/kept";
import { isFiniteLimit } from "../../numeric/field";
import { toElement } from "../../numeric/literals/numbers";
import type { Scalar } from "../../numeric/literals/scalars";
import { absolute, multiply } from "../../numeric/sparse";
import type { Errors } from "../solve/errors";
import type { Risk } from "./types";

/** The limits that errors can break if the optimum is followed to the letter. */
export function risksOf<T>(solved: Optimal<T>, errors: Errors, level: Scalar): Risk[] {
  const written = withWrittenBounds(solved.problem.model);
  const problem = written === solved.problem.model ? solved.problem : solved.read(written);
  const { field, program, model } = problem;
  const { value } = solved.optimum;
  const alpha = toElement(field, level);
  const [n, m] = [program.cost.length, program.rowLower.length];
  const exposure = errors.exposure(problem, pointOf(field, program, solved.optimum).x);
  const sizes = { ...program.matrix, value: absolute(field, program.matrix.value) };
  const terms = multiply(field, sizes, m, absolute(field, value));
  const risks: Risk[] = [];
  for (let v = 0; v < n + m; v++) {
    const missed = ([1, -1] as const).flatMap((side) => {
      const limit = (side > 0 ? lowerOf : upperOf)(program, v);
      if (!isFiniteLimit(limit)) return [];
      const room = field.abs(field.sub(value[v], limit as T));
      const by = field.toNumber(field.sub(field.mul(alpha, exposure(v, side)), room));
      if (!(by > 0)) return [];
      const at = field.toNumber(limit as T) + 0;
      const size = Math.max(Math.abs(at), v < n ? 0 : field.toNumber(terms[v - n]) / 2, by);
      const [name, part] =
        v < n ? [model.colNames[v], "bound" as const] : [model.rowNames[v - n], "row" as const];
      return {
        name,
        part,
        side: side > 0 ? "lower" : "upper",
        limit: at,
        by,
        share: by / size,
      } as const;
    });
    if (missed.length > 0 && isFixed(field, program, v))
      risks.push({ ...missed.reduce((a, b) => (b.by > a.by ? b : a)), side: "both" });
    else for (const risk of missed) risks.push(risk);
  }
  return risks.sort((a, b) => b.share - a.share);
}
