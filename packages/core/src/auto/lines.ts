import type { Field, Vector } from "../field";
import { LU } from "../linalg/lu";
import { refineTransposed } from "../linalg/refine";
import { multiplyTransposed, positionsWhere, transpose, type Matrix } from "../linalg/sparse";
import { restrict } from "../lp/blocks";
import { NoAnswer } from "../run";
import type { LinearProgram } from "../solver";
import { TOLERANCE } from "../tolerances";

/** A line of a cone, that is a dependency among equations, which is nonzero somewhere it matters. */
export function findLine<T>(
  field: Field<T>,
  cone: LinearProgram<T>,
  matters: (column: number) => boolean,
): Vector<T> | undefined {
  const size = cone.cost.length;
  const free = positionsWhere(
    size,
    (p) => cone.colLower[p] === -Infinity && cone.colUpper[p] === Infinity,
  );
  if (!free.some(matters)) return undefined;
  const rows = positionsWhere(cone.rowLower.length, () => true);
  const constraints = restrict(field, cone, { columns: free, rows }).matrix;
  const equations = transpose(field, constraints, rows.length);
  // Elimination is first quick to see a dependency, since each one it sees is then checked.
  for (const dependent of [TOLERANCE.suspect, TOLERANCE.rank]) {
    const lu = new LU(field, equations, free.length, { dependent });
    const line = firstLine(field, equations, lu, free.length, (p) => matters(free[p]));
    if (line === "none") return undefined;
    if (line === "false") continue;
    const direction = field.vector(size);
    free.forEach((column, p) => (direction[column] = line[p]));
    return direction;
  }
  throw new NoAnswer("some equations are so nearly dependent that only the exact backend can tell");
}

/** A mix of all the lines nearly always shows their whole support; each alone leaves no doubt. */
function firstLine<T>(
  field: Field<T>,
  equations: Matrix<T>,
  lu: LU<T>,
  size: number,
  matters: (row: number) => boolean,
): Vector<T> | "none" | "false" {
  const dependent = lu.dependentRows;
  const alone = dependent.length > 1 ? dependent.map((row) => [row]) : [];
  for (const chosen of dependent.length > 0 ? [dependent, ...alone] : []) {
    const line = field.vector(size);
    chosen.forEach((row, k) => (line[row] = field.fromNumber(1009 + ((k * 7919) % 997))));
    if (!completeLine(field, equations, lu, line)) return "false";
    for (let row = 0; row < size; row++)
      if (field.sign(line[row]) !== 0 && matters(row)) return line;
  }
  return "none";
}

/** Fills in the pivot rows so that the combination vanishes. False when it does not. */
function completeLine<T>(
  field: Field<T>,
  equations: Matrix<T>,
  lu: LU<T>,
  line: Vector<T>,
): boolean {
  if (!field.exact) {
    return completeInDoubles(
      equations as Matrix<number>,
      lu as LU<unknown> as LU<number>,
      line as Vector<unknown> as Float64Array,
    );
  }
  const excess = lu.solveTransposed(multiplyTransposed(field, equations, line));
  for (let row = 0; row < line.length; row++) line[row] = field.sub(line[row], excess[row]);
  return true;
}

function completeInDoubles(equations: Matrix<number>, lu: LU<number>, line: Float64Array): boolean {
  const { start, index, value } = equations;
  const { noise } = refineTransposed(lu, equations, new Float64Array(start.length - 1), line, 0);
  for (let j = 0; j < start.length - 1; j++) {
    let sum = 0;
    let sumNoise = 0;
    for (let k = start[j]; k < start[j + 1]; k++) {
      sum += value[k] * line[index[k]];
      sumNoise += Math.abs(value[k]) * (Math.abs(line[index[k]]) + noise[index[k]]);
    }
    if (!(Math.abs(sum) <= TOLERANCE.tie * sumNoise)) return false;
  }
  line.forEach(
    (entry, row) => (line[row] = Math.abs(entry) > TOLERANCE.rank * noise[row] ? entry : 0),
  );
  return true;
}
