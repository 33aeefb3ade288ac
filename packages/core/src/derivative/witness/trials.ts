import { minOf } from "../../numeric/extremes";
import { radiiNorm, type UncertainProblem } from "../../uncertainty/radii/radii";
import type { Finding } from "../finding/finding";

/**
 * The levels to try, as powers of ten of the share by which the data move. Curvature and near-ties
 * hide the derivative at the first ones, and rounding at the last.
 */
const EXPONENTS = {
  finite: [-8, -10, -12, -15, -18, -21, -24, -28, -32, -36],
  // Terms in α² need a larger level to be seen by a backend.
  fixedByRadii: [-5, -6, -7, -8, -10, -12, -15, -18, -21, -24, -28],
  jump: [-5, -7, -9, -11, -14, -17, -20, -24],
  "turns-infeasible": [-3, -1],
  undecided: [],
  exact: [-9, -18, -36, -72, -144],
};

/** The levels α as text, so that each reaches the field as a power of ten. */
export function trialLevels<T>(
  problem: UncertainProblem<T>,
  { verdict, scenario, point, value }: Finding<T>,
  { relative, terms }: { readonly relative: UncertainProblem<T>; readonly terms: number },
): string[] {
  const { field } = problem;
  // The level at which the errors are as large as the data themselves, measured by the rate h or
  // else by their norms.
  const ofRadii = point ? field.toNumber(value as T) : 0;
  const units =
    relative === problem ? [] : [terms / ofRadii, radiiNorm(relative) / radiiNorm(problem)];
  const known = units.map(Math.log10).filter(Number.isFinite);
  const unit = known.length > 0 ? Math.round(minOf(known)) : 0;
  const inDoubles = verdict === "finite" && scenario?.fixedByRadii ? "fixedByRadii" : verdict;
  return EXPONENTS[field.exact ? "exact" : inDoubles].map((exponent) => `1e${exponent + unit}`);
}
