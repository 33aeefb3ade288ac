// Whether one limit can take the place of a conflict's changes, by the first phase of the simplex
// method with a single artificial variable t:
//
//     minimise t   subject to   each change made t times, the candidate moved by e,   0 ≤ t ≤ 1, e ≥ 0.
//
// The repaired point is feasible at t = 1, so this takes a few primal pivots. To undo the changes
// outright would start from an infeasible basis with hardly any costs, where backends wander.
import type { Limit, Vector } from "../../numeric/field";
import { gatherVariables, multiply, vectorOf } from "../../numeric/sparse";
import type { Run } from "../backend/run";
import { ProgramBuilder } from "../program/builder";
import { BasisStatus, lowerOf, upperOf, type Basis, type LinearProgram } from "../program/program";
import { optimumOf } from "../solve/solve";
import type { VariableLimit } from "./give-way";
import type { Loosened } from "./least-loosening";

export type WayBack<T> =
  /** The changes are not needed. `basis` is a feasible one of the program without the candidate. */
  | { readonly isOpen: true; readonly basis?: Basis }
  /** These multipliers of the rows prove that it is infeasible without the candidate, too. */
  | { readonly isOpen: false; readonly farkas: Vector<T> };

/**
 * @param program Without the changes, and with no limits that cross.
 * @param start A basis of the program with them.
 */
export async function wayBack<T>(
  run: Run<T>,
  program: LinearProgram<T>,
  changes: readonly Loosened<T>[],
  candidate: VariableLimit,
  start: Basis,
): Promise<WayBack<T>> {
  const { field } = run;
  const { matrix } = program;
  const [n, m] = [program.cost.length, program.rowLower.length];
  const [t, e] = [n, n + 1];
  const builder = ProgramBuilder.from(field, { ...program, cost: field.vector(n) });
  /** To shift a variable's limits is to add its column of [A  −I]. */
  const addShift = (cost: T, most: Limit<T>, shifts: readonly (readonly [number, T])[]): void => {
    const moved = gatherVariables(
      field,
      matrix,
      shifts.map(([variable]) => variable),
    );
    const entries = multiply(
      field,
      moved,
      m,
      vectorOf(field, shifts.length, (k) => shifts[k][1]),
    );
    const column = builder.addColumn(cost, field.zero, most);
    for (let i = 0; i < m; i++) builder.set(i, column, entries[i]);
  };
  addShift(
    field.one,
    field.one,
    changes.map(({ variable, side, to }) => {
      const from = (side === "lower" ? lowerOf : upperOf)(program, variable);
      return [variable, field.sub(to, from as T)];
    }),
  );
  const outwards = candidate.side === "lower" ? field.neg(field.one) : field.one;
  addShift(field.zero, Infinity, [[candidate.variable, outwards]]);

  const { value, dual, basis } = await optimumOf(run, builder.build(), {
    start: Uint8Array.from([
      ...start.subarray(0, n),
      BasisStatus.upper,
      BasisStatus.lower,
      ...start.subarray(n),
    ]),
  });
  if (field.sign(value[t]) > 0)
    return { isOpen: false, farkas: vectorOf(field, m, (i) => dual[e + 1 + i]) };
  if (basis[t] === BasisStatus.basic) return { isOpen: true };
  const own = Uint8Array.from([...basis.subarray(0, n), ...basis.subarray(e + 1)]);
  if (basis[e] === BasisStatus.basic) own[candidate.variable] = BasisStatus.basic;
  return { isOpen: true, basis: own };
}
