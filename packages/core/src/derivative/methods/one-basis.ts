import { isNondegenerate, pointOf } from "../../lp/basis/vertex";
import { worstRate } from "../../uncertainty/radii/radii";
import type { Finding, IntervalProgram } from "../finding/finding";

/** d_w(B) = |y|ᵀAΔ|x| + |y|ᵀbΔ + cΔᵀ|x| at the basis that the solver ended on, as in Table 2. */
export function oneBasis<T>({ problem, optimum }: IntervalProgram<T>): Finding<T> {
  const { field, program } = problem;
  const point = pointOf(field, program, optimum);
  return {
    verdict: "finite",
    kind: "estimate",
    value: worstRate(problem, point),
    reason: {
      code: "method",
      message:
        "it is taken at one optimal basis; at a degenerate optimum d_w may be higher or lower",
    },
    point,
    unique: isNondegenerate(field, program, optimum),
  };
}
