import {
  isFiniteLimit,
  limitVector,
  shiftLimit,
  type Field,
  type Limit,
} from "../../numeric/field";
import { perfectMatching } from "../../numeric/matching";
import { gatherVariables, positionsWhere, type Matrix } from "../../numeric/sparse";
import { FactoredBasis } from "../basis/factored-basis";
import {
  AT_BOTH,
  AT_LOWER,
  AT_UPPER,
  basicVariables,
  tiesOf,
  tightBounds,
  type Ties,
  type Vertex,
} from "../basis/vertex";
import { withRow } from "../program/added-rows";
import { lowerOf, matrixByRows, upperOf, type LinearProgram } from "../program/program";
import { BasisTest } from "./basis-test";
import { Face } from "./face";
import { DOWN, Forcing, UP } from "./forcing";
import { simplify, singlePoint, type Polyhedron } from "./polyhedron";
import type { Way } from "./terms";

type Interval<T> = readonly [lower: Limit<T>, upper: Limit<T>];

/**
 * X* and Y* around one optimal vertex.
 *
 * A move of y is B⁻ᵀv with v on the degenerate basic variables, and a move of x is −B⁻¹Nw with w
 * on the zero reduced costs. Which entries these can touch follows from the pattern of B alone:
 * match each row to a basic variable and follow the entries. No arithmetic, so no luck is involved.
 */
export class OptimalSets<T> {
  /** See `tightBounds`. */
  readonly tight: Uint8Array;
  private readonly n: number;
  private factors: FactoredBasis<T> | undefined;
  private knownTies: Ties | undefined;
  private matching: Int32Array | undefined;
  /** Where the basis survives the costs q, its x minimises qᵀx; likewise its y maximises pᵀy. */
  readonly basisTest: Record<"limits" | "costs", BasisTest<T>>;
  private readonly faces: { primal?: Face<T>; dual?: Face<T> } = {};
  private readonly forcing: { primal?: Forcing<T>; dual?: Forcing<T> } = {};

  constructor(
    readonly field: Field<T>,
    readonly program: LinearProgram<T>,
    readonly vertex: Vertex<T>,
  ) {
    this.tight = tightBounds(field, program, vertex);
    this.n = program.cost.length;
    this.basisTest = BasisTest.of(this);
  }

  get factored(): FactoredBasis<T> {
    return (this.factors ??= new FactoredBasis(this.field, this.program, this.vertex.basis));
  }

  get ties(): Ties {
    return (this.knownTies ??= tiesOf(this.field, this.program, this.vertex, this.tight));
  }

  /** The matrix by rows. */
  get byRow(): Matrix<T> {
    return matrixByRows(this.field, this.program);
  }

  /** Y*: the y that are complementary to the vertex's x. */
  dual(): Face<T> {
    return (this.faces.dual ??= new Face(this.field, this.findDual(), (p, way) =>
      this.basisTest.limits.survives(p, way),
    ));
  }

  /** X*: the feasible x that leave every variable with a nonzero reduced cost where it is. */
  primal(): Face<T> {
    return (this.faces.primal ??= new Face(this.field, this.findPrimal(), (q, way) =>
      this.basisTest.costs.survives(q, -way as Way),
    ));
  }

  /** The feasible x that cost at most `gap` more than the optimum. If that is finite, its rays are those of X*. */
  near(gap: Limit<T>): Face<T> {
    const { field, program, vertex, tight, n } = this;
    const m = program.rowLower.length;
    const withCosts = withRow(field, program, program.cost, -Infinity, gap).matrix;
    const room = (v: number): Interval<T> =>
      v < n + m ? roomOf(field, program, vertex, v) : [-Infinity, gap];
    const columns = positionsWhere(n, (j) => tight[j] !== AT_BOTH);
    const polyhedron = faceOf(field, withCosts, m + 1, columns, room, (i) => room(n + i));
    return new Face(field, { ...polyhedron, rays: isFiniteLimit(gap) ? this.primal() : undefined });
  }

  dualForcing(): Forcing<T> {
    if (this.forcing.dual) return this.forcing.dual;
    const { field, program, byRow, tight, n } = this;
    const ways = tight.map((at, v) => {
      const [up, down] = v < n ? [AT_UPPER, AT_LOWER] : [AT_LOWER, AT_UPPER];
      return (at & up ? UP : 0) | (at & down ? DOWN : 0);
    });
    const [own, other] = [ways.subarray(n), ways.subarray(0, n)];
    return (this.forcing.dual = new Forcing(field, byRow, program.matrix, own, other));
  }

  primalForcing(): Forcing<T> {
    if (this.forcing.primal) return this.forcing.primal;
    const { field, program, byRow, tight, n } = this;
    const ways = tight.map((_, v) =>
      field.sign(this.vertex.dual[v]) !== 0
        ? 0
        : (upperOf(program, v) === Infinity ? UP : 0) |
          (lowerOf(program, v) === -Infinity ? DOWN : 0),
    );
    const [own, other] = [ways.subarray(0, n), ways.subarray(n)];
    return (this.forcing.primal = new Forcing(field, program.matrix, byRow, own, other));
  }

  private findPrimal(): Polyhedron<T> {
    const { field, program, tight, n } = this;
    const { dual } = this.vertex;
    const { start, index } = program.matrix;
    const queue = this.ties.dual.slice();
    if (queue.length === 0) return singlePoint(field);
    const basicOfRow = this.basicOfRow();
    const touched = new Uint8Array(basicOfRow.length);
    const touch = (row: number): void => {
      if (!touched[row]) queue.push(basicOfRow[row]);
      touched[row] = 1;
    };
    for (const v of queue) {
      if (v >= n) touch(v - n);
      else for (let k = start[v]; k < start[v + 1]; k++) touch(index[k]);
    }
    const room = (v: number): Interval<T> =>
      field.sign(dual[v]) === 0 ? roomOf(field, program, this.vertex, v) : [field.zero, field.zero];
    const columns = queue.filter((v) => v < n && tight[v] !== AT_BOTH);
    return faceOf(field, program.matrix, basicOfRow.length, columns, room, (i) => room(n + i));
  }

  private findDual(): Polyhedron<T> {
    const { field, tight, n } = this;
    const { dual } = this.vertex;
    if (this.ties.primal.length === 0) return singlePoint(field);
    const { byRow } = this;
    const rowOfBasic = new Int32Array(tight.length).fill(-1);
    const rows: number[] = [];
    this.basicOfRow().forEach((v, row) => {
      if (tight[v]) rows.push(row);
      else rowOfBasic[v] = row;
    });
    for (const row of rows) {
      for (let k = byRow.start[row]; k < byRow.start[row + 1]; k++) {
        const j = byRow.index[k];
        if (rowOfBasic[j] >= 0) rows.push(rowOfBasic[j]);
        rowOfBasic[j] = -1;
      }
    }
    // A move η lowers reduced cost j by Aⱼᵀη and raises yᵢ by ηᵢ; both must keep their signs.
    const ofColumn = (j: number): Interval<T> => [
      tight[j] & AT_LOWER ? -Infinity : dual[j],
      tight[j] & AT_UPPER ? Infinity : dual[j],
    ];
    const ofRow = (i: number): Interval<T> => [
      tight[n + i] & AT_UPPER ? -Infinity : field.neg(dual[n + i]),
      tight[n + i] & AT_LOWER ? Infinity : field.neg(dual[n + i]),
    ];
    return faceOf(field, byRow, n, rows, ofRow, ofColumn);
  }

  private basicOfRow(): Int32Array {
    if (this.matching) return this.matching;
    const basic = basicVariables(this.vertex.basis);
    const columns = gatherVariables(this.field, this.program.matrix, basic);
    return (this.matching = perfectMatching(columns).map((position) => basic[position]));
  }
}

function roomOf<T>(
  field: Field<T>,
  program: LinearProgram<T>,
  { value }: Vertex<T>,
  v: number,
): Interval<T> {
  return [
    shiftLimit(field, lowerOf(program, v), value[v]),
    shiftLimit(field, upperOf(program, v), value[v]),
  ];
}

/** The face on some columns of a matrix, and on the rows they touch. */
function faceOf<T>(
  field: Field<T>,
  matrix: Matrix<T>,
  rowCount: number,
  columns: readonly number[],
  columnRoom: (column: number) => Interval<T>,
  rowRoom: (row: number) => Interval<T>,
): Polyhedron<T> {
  const { start, index, value } = gatherVariables(field, matrix, columns);
  const place = new Int32Array(rowCount).fill(-1);
  const rows: number[] = [];
  let kept = 0;
  for (let p = 0, k = 0; p < columns.length; p++) {
    for (const end = start[p + 1]; k < end; k++) {
      if (field.sign(value[k]) === 0) continue;
      if (place[index[k]] < 0) place[index[k]] = rows.push(index[k]) - 1;
      index[kept] = place[index[k]];
      value[kept++] = value[k];
    }
    start[p + 1] = kept;
  }
  const ofColumns = columns.map(columnRoom);
  const ofRows = rows.map(rowRoom);
  const moves: LinearProgram<T> = {
    sense: "min",
    cost: field.vector(columns.length),
    matrix: { start, index: index.subarray(0, kept), value },
    colLower: limitVector(field, columns.length, (p) => ofColumns[p][0]),
    colUpper: limitVector(field, columns.length, (p) => ofColumns[p][1]),
    rowLower: limitVector(field, rows.length, (p) => ofRows[p][0]),
    rowUpper: limitVector(field, rows.length, (p) => ofRows[p][1]),
  };
  return simplify(field, moves, columns);
}
