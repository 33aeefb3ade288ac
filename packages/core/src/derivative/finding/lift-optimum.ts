import { statusFor } from "../../lp/basis/basic-solution";
import type { Vertex } from "../../lp/basis/vertex";
import { OptimalSets } from "../../lp/faces/optimal-sets";
import { BasisStatus, lowerOf, upperOf } from "../../lp/program/program";
import type { Optimal } from "../../lp/solved-problem";
import { wasFixed } from "../../model/kept";
import type { Model } from "../../model/model";
import { isFiniteLimit } from "../../numeric/field";
import { vectorOf } from "../../numeric/sparse";
import { boundRowsOf } from "../../uncertainty/bounds/bound-rows";

/**
 * A solve carried over to the model of `moveBoundsToRows`. A column that rests on a bound which is now
 * a row enters the basis for that row, whose dual is the column's reduced cost.
 */
export function liftOptimum<T>(solved: Optimal<T>, lifted: Model): Optimal<T> {
  if (lifted === solved.problem.model) return solved;
  const { field } = solved.problem;
  const problem = solved.read(lifted);
  const { columns } = boundRowsOf(lifted);
  const from = solved.optimum;
  const count = from.basis.length;
  const length = count + columns.length;
  const value = vectorOf(field, length, (v) => from.value[v < count ? v : columns[v - count]]);
  const dual = vectorOf(field, length, (v) => (v < count ? from.dual[v] : field.zero));
  const basis = new Uint8Array(length).fill(BasisStatus.basic);
  basis.set(from.basis);
  columns.forEach((j, k) => {
    if (basis[j] === BasisStatus.basic || wasFixed(lifted, j)) return;
    const row = count + k;
    const sign = field.sign(dual[j]);
    const status = sign === 0 ? basis[j] : statusFor(sign);
    const limit = (status === BasisStatus.upper ? upperOf : lowerOf)(problem.program, row);
    basis[j] = isFiniteLimit(limit) ? BasisStatus.basic : status;
    if (isFiniteLimit(limit)) [basis[row], dual[row], dual[j]] = [status, dual[j], field.zero];
  });
  const optimum: Vertex<T> = { status: "optimal", objective: from.objective, basis, value, dual };
  return { ...solved, problem, optimum, sets: new OptimalSets(field, problem.program, optimum) };
}
