import { isFiniteLimit } from "../field";
import { positionsWhere } from "../linalg/sparse";
import { isFixed, lowerOf } from "../lp/bounds";
import type { Problem } from "../model/problem";
import type { NamedBasis } from "../result";
import { BasisStatus, type Basis } from "../solver";

export function nameBasis<T>({ field, model, program }: Problem<T>, basis: Basis): NamedBasis {
  const n = model.colNames.length;
  const named = (test: (variable: number) => boolean): NamedBasis["atUpper"] => ({
    columns: positionsWhere(n, test).map((j) => model.colNames[j]),
    rows: positionsWhere(model.rowNames.length, (i) => test(n + i)).map((i) => model.rowNames[i]),
  });
  const hasChoice = (v: number): boolean =>
    isFiniteLimit(lowerOf(program, v)) && !isFixed(field, program, v);
  return {
    ...named((v) => basis[v] === BasisStatus.basic),
    atUpper: named((v) => basis[v] === BasisStatus.upper && hasChoice(v)),
  };
}
