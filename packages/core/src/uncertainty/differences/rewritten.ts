import type { ModelMatch } from "../../model/matching/match-models";
import { senseOf } from "../../model/matching/structure";
import type { Model } from "../../model/model";

/**
 * The old rows that have another sense in the new model, and the equations most of whose signs
 * have turned. Halfway between two such rows lies nothing that either model means: x − y = 0 and
 * y − x = 0 would meet in 0 = 0.
 */
export function rewrittenRows(old: Model, next: Model, { rows, columns }: ModelMatch): number[] {
  const [kept, turned] = [0, 0].map(() => new Int32Array(old.rowNames.length));
  const signs = new Int8Array(next.rowNames.length);
  columns.inSecond.forEach((theirs, j) => {
    if (theirs < 0) return;
    forEachSign(next, theirs, (i, sign) => (signs[i] = sign));
    forEachSign(old, j, (i, sign) => {
      const product = sign * (signs[rows.inSecond[i]] ?? 0);
      if (product !== 0) (product > 0 ? kept : turned)[i]++;
    });
    forEachSign(next, theirs, (i) => (signs[i] = 0));
  });
  return [...rows.inSecond.keys()].filter((i) => {
    const theirs = rows.inSecond[i];
    if (theirs < 0) return false;
    const sense = senseOf(old, i);
    return sense !== senseOf(next, theirs) || (sense === "=" && turned[i] > kept[i]);
  });
}

function forEachSign(
  { matrix }: Model,
  j: number,
  visit: (row: number, sign: number) => void,
): void {
  for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++)
    visit(matrix.index[k], Math.sign(matrix.value.values[k]));
}

/** The match with some rows of the first model taken as removed, and their partners as added. */
export function withRowsApart(match: ModelMatch, apart: readonly number[]): ModelMatch {
  const [inSecond, inFirst] = [match.rows.inSecond.slice(), match.rows.inFirst.slice()];
  const partners = apart.map((i) => inSecond[i]);
  for (const i of apart) inSecond[i] = -1;
  for (const i of partners) inFirst[i] = -1;
  const [removed, added] = [match.rows.removed.concat(apart), match.rows.added.concat(partners)];
  return { ...match, rows: { inSecond, inFirst, removed, added } };
}
