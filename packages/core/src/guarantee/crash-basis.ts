import type { Vertex } from "../lp/basis/vertex";
import { BasisStatus, variableCount, type Basis } from "../lp/program/program";
import { compareLimits, type Field, type Limit } from "../numeric/field";
import { multiply, positionsWhere, vectorOf } from "../numeric/sparse";
import type { Counterpart } from "./counterpart";
import type { GuaranteeProgram } from "./guarantee-program";

/** A unit move, with the column of its size in the guarantee's LP. */
interface UnitMove {
  readonly row: number;
  readonly column: number;
  readonly size: number;
}

/**
 * A crash basis for the guarantee's LP with unit moves, from the optimum of the worst scenario.
 * Its prices are dual feasible, on the limits at which it has its rows, but it breaks their
 * opposite limits. Each such row takes a move that costs nothing at those prices, and so does each
 * row that a move disturbs. Where the guarantee is exact, few pivots are left.
 *
 * @param firstRow The variable of `worst` that is the activity of its row 0.
 */
export function crashBasis<T>(
  field: Field<T>,
  { limits, program: rows }: Counterpart<T>,
  { program, least, greatest, widthRow, bundles }: GuaranteeProgram<T>,
  worst: Vertex<T>,
  firstRow: number,
): Basis {
  const { start, index, value } = rows.matrix;
  const n = program.cost.length;
  const basis = new Uint8Array(variableCount(program)).fill(BasisStatus.lower);
  for (let j = 0; j < firstRow; j++) {
    basis[least[j]] = basis[greatest[j]] = worst.basis[j];
    if (widthRow[j] >= 0)
      basis[(worst.basis[j] === BasisStatus.upper ? least : greatest)[j]] = BasisStatus.basic;
  }
  const prices = limits.map(({ row, side }) => side * field.sign(worst.dual[firstRow + row]));
  const bindingOf = new Map<number, number>();
  limits.forEach(({ row, side }, at) => {
    const status = worst.basis[firstRow + row];
    const binds = prices[at] || side * (status === BasisStatus.upper ? -1 : 1);
    if (status !== BasisStatus.basic && (binds > 0 || !bindingOf.has(row))) bindingOf.set(row, at);
  });
  basis.fill(BasisStatus.basic, n, n + limits.length);
  for (const at of bindingOf.values()) basis[n + at] = BasisStatus.lower;

  // The priced terms of a basic column add up to its cost. One that is alone of its sign moves free.
  const isFree = ({ row, column: j }: UnitMove): boolean => {
    const isAt = (bound: Limit<T>): boolean => compareLimits(field, bound, worst.value[j]) === 0;
    if (isAt(rows.colLower[j]) || isAt(rows.colUpper[j])) return false;
    let own = 0;
    const others = new Set([-field.sign(rows.cost[j])]);
    for (let k = start[j]; k < start[j + 1]; k++) {
      const term = prices[index[k]] > 0 ? field.sign(value[k]) : 0;
      if (limits[index[k]].row === row) own += term;
      else others.add(term);
    }
    return own === 0 ? !others.has(1) && !others.has(-1) : !others.has(own);
  };
  const moves = bundles
    .flatMap(([{ row, columns }], k) =>
      columns.length === 1 ? { row, column: columns[0], size: n - bundles.length + k } : [],
    )
    .filter(({ row, column }) => bindingOf.has(row) && worst.basis[column] === BasisStatus.basic);
  const moveOf = triangular(moves, isFree);

  const x = vectorOf(field, rows.cost.length, (j) => (j < firstRow ? worst.value[j] : field.zero));
  const activity = multiply(field, rows.matrix, limits.length, x);
  const disturbed = new Set(
    positionsWhere(
      limits.length,
      (at) => compareLimits(field, activity[at], rows.rowLower[at]) < 0,
    ),
  );
  for (const at of disturbed) {
    const move = moveOf.get(limits[at].row);
    if (!move || bindingOf.get(move.row) === at) continue;
    basis[move.size] = BasisStatus.basic;
    basis[n + at] = BasisStatus.lower;
    for (let k = start[move.column]; k < start[move.column + 1]; k++) disturbed.add(index[k]);
  }
  return basis;
}

/** One move for each row that can have one which disturbs only rows that already have theirs. */
function triangular(
  moves: readonly UnitMove[],
  isAllowed: (move: UnitMove) => boolean,
): Map<number, UnitMove> {
  const [ofRow, ofColumn] = [[], []] as Set<UnitMove>[][];
  for (const move of moves) {
    (ofRow[move.row] ??= new Set()).add(move);
    (ofColumn[move.column] ??= new Set()).add(move);
  }
  const chosen = new Map<number, UnitMove>();
  const singletons = ofColumn.filter((open) => open.size === 1);
  for (const [move] of singletons) {
    if (!move || !isAllowed(move)) continue;
    chosen.set(move.row, move);
    for (const rival of ofRow[move.row]) {
      const open = ofColumn[rival.column];
      open.delete(rival);
      if (open.size === 1) singletons.push(open);
    }
  }
  return chosen;
}
