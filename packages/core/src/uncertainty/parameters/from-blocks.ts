import { isOuterProduct, type Model, type Pattern, type Radii } from "../../model/model";
import { scalarAt, type Numbers } from "../../numeric/literals/numbers";
import { multiplyScalars, negateScalar, type Scalar } from "../../numeric/literals/scalars";
import { blockLabel, groupsOf, modelFamilies, type Block } from "../families/blocks";
import { writtenRadii } from "../patterns/written-radii";
import type { Change, Parameter } from "./parameter";

export interface BlockParameter extends Parameter {
  readonly block: Block;
}

/**
 * One parameter for each block of uncertain data, or for each datum where names show no families.
 * It moves each datum away from zero by its radius, so under a relative pattern it scales the block.
 */
export function blockParameters(model: Model, pattern: Pattern): BlockParameter[] {
  const radii = writtenRadii(model, pattern);
  const families = modelFamilies(model);
  const rows = groupsOf(model.rowNames, families.rows, families.structured);
  const columns = groupsOf(model.colNames, families.columns, families.structured);
  const n = model.colNames.length;
  const found = new Map<number, BlockParameter & { changes: Change[] }>();
  /** The costs count as the row −1, the bounds as the row −2, and the limits as the column −1. */
  const add = (i: number, j: number, change: Change): void => {
    const [row, column] = [i < 0 ? i : rows.first[i], j < 0 ? j : columns.first[j]];
    const key = (row + 2) * (n + 1) + column + 1;
    if (found.get(key)?.changes.push(change)) return;
    const block: Block = {
      part: j < 0 ? "b" : i >= 0 ? "A" : i === -1 ? "c" : "bounds",
      ...(i >= 0 && { row: rows.labelOf(i) }),
      ...(j >= 0 && { column: columns.labelOf(j) }),
    };
    found.set(key, { name: blockLabel(block), block, changes: [change] });
  };
  const each = (
    key: Exclude<keyof Radii, "matrix">,
    visit: (k: number, by: Scalar) => void,
  ): void =>
    radii[key]?.values.forEach((radius, k) => {
      const datum = model[key].values[k];
      if (radius === 0 || !Number.isFinite(datum)) return;
      visit(k, outwards(scalarAt(radii[key] as Numbers, k), datum));
    });
  each("rowLower", (i, by) => add(i, -1, { of: "lower", variable: n + i, by }));
  each("rowUpper", (i, by) => add(i, -1, { of: "upper", variable: n + i, by }));
  each("cost", (column, by) => add(-1, column, { of: "cost", column, by }));
  each("colLower", (variable, by) => add(-2, variable, { of: "lower", variable, by }));
  each("colUpper", (variable, by) => add(-2, variable, { of: "upper", variable, by }));
  forEachEntry(model, radii, (row, column, by) =>
    add(row, column, { of: "entry", row, column, by }),
  );
  return [...found.values()];
}

function outwards(radius: Scalar, datum: number): Scalar {
  return datum < 0 ? negateScalar(radius) : radius;
}

/** An outer product covers the zeros of A as well, which are no part of any block. */
function forEachEntry(
  { matrix, rowNames, colNames }: Model,
  { matrix: radii }: Radii,
  visit: (row: number, column: number, by: Scalar) => void,
): void {
  const { start, index } = isOuterProduct(radii) ? matrix : radii;
  const stored = new Int32Array(rowNames.length).fill(-1);
  for (let j = 0; j < colNames.length; j++) {
    for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) stored[matrix.index[k]] = k;
    for (let k = start[j]; k < start[j + 1]; k++) {
      const i = index[k];
      const radius = isOuterProduct(radii)
        ? multiplyScalars(scalarAt(radii.rowFactor, i), scalarAt(radii.colFactor, j))
        : scalarAt(radii.value, k);
      const datum = stored[i] >= matrix.start[j] ? matrix.value.values[stored[i]] : 0;
      if (radius !== 0) visit(i, j, outwards(radius, datum));
    }
  }
}
