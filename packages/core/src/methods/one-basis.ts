import type { Finding, Task } from "../finding";
import { pointOf, tiesOf } from "../lp/vertex";
import { worstRate } from "../model/uncertainty";

/** d_w(B) = |y|ᵀAΔ|x| + |y|ᵀbΔ + cΔᵀ|x| at the basis that the solver ended on, as in Table 2. */
export function oneBasis<T>({ problem, optimum }: Task<T>): Finding<T> {
  const { field, program } = problem;
  const point = pointOf(field, program, optimum);
  const { primal, dual } = tiesOf(field, program, optimum);
  return {
    verdict: "finite",
    kind: "estimate",
    value: worstRate(problem, point),
    reason: "it is taken at one optimal basis; at a degenerate optimum d_w may be higher or lower",
    point,
    unique: primal.length + dual.length === 0,
  };
}
