import type { Vector } from "../field";
import { gatherVariables, transpose, vectorOf, type Matrix } from "../linalg/sparse";
import { isFixed, limitVector } from "../lp/bounds";
import type { Vertex } from "../lp/vertex";
import type { UncertainProblem } from "../model/uncertainty";
import { BasisStatus } from "../solver";
import { twoSidedRows } from "./search";

/**
 * The problem with the upper limit of each two-sided row moved to a copy of that row, and a vertex
 * to start from. That is another uncertain problem, with another worst case. Its best case is the
 * same: a row's activity ranges over an interval, which meets the limits just when it reaches both.
 */
export function withOneSidedRows<T>(
  problem: UncertainProblem<T>,
  optimum: Vertex<T>,
): { problem: UncertainProblem<T>; near: Vertex<T> } {
  const { field, program, radii } = problem;
  const [n, m] = [program.cost.length, program.rowLower.length];
  const copied = twoSidedRows(problem);
  const source = [...Array(m).keys(), ...copied];
  const ofRows = (values: Vector<T>): Vector<T> =>
    vectorOf(field, source.length, (i) => values[source[i]]);
  const ofMatrix = (matrix: Matrix<T>): Matrix<T> =>
    transpose(field, gatherVariables(field, transpose(field, matrix, m), source), n);

  const rowLower = limitVector(field, source.length, (i) =>
    i < m ? program.rowLower[i] : -Infinity,
  );
  const rowUpper = limitVector(field, source.length, (i) => program.rowUpper[source[i]]);
  const basis = new Uint8Array(n + source.length).fill(BasisStatus.basic);
  basis.set(optimum.basis);
  copied.forEach((i, k) => {
    rowUpper[i] = Infinity;
    if (basis[n + i] === BasisStatus.basic) return;
    const isAtUpper = isFixed(field, program, n + i)
      ? field.sign(optimum.dual[n + i]) < 0
      : basis[n + i] === BasisStatus.upper;
    basis[n + i] = isAtUpper ? BasisStatus.basic : BasisStatus.lower;
    if (isAtUpper) basis[n + m + k] = BasisStatus.upper;
  });
  const { matrix } = radii;
  return {
    near: { ...optimum, basis },
    problem: {
      ...problem,
      program: { ...program, matrix: ofMatrix(program.matrix), rowLower, rowUpper },
      radii: {
        cost: radii.cost,
        rowLower: ofRows(radii.rowLower),
        rowUpper: ofRows(radii.rowUpper),
        matrix:
          "rowFactor" in matrix
            ? { ...matrix, rowFactor: ofRows(matrix.rowFactor) }
            : ofMatrix(matrix),
      },
    },
  };
}
