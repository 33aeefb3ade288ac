import { unlessOutOfTime, type Run } from "../../lp/backend/run";
import type { Vertex } from "../../lp/basis/vertex";
import { SignSearch, type SignChoice } from "../../lp/faces/sign-search";
import { restrict, restrictBasis, variablesOf, type Subprogram } from "../../lp/program/blocks";
import type { Field, Vector } from "../../numeric/field";
import { TOLERANCE } from "../../numeric/tolerances";
import { copyInto, type Relaxation } from "./relaxation";

interface OpenBlock<T> {
  readonly block: Subprogram;
  /** Its choices, by their positions in the saddle program's list. */
  readonly choices: readonly number[];
  /** How far its relaxation lies beyond the best signs found. */
  gap: T;
}

/**
 * Searches the signs of each independent block in which `leaf`, a solution with all signs decided,
 * falls short of the relaxation's `root`. Improves `leaf` in place, and returns the gap left open.
 *
 * @param attained The value of h that `leaf` stands for.
 */
export async function searchBlocks<T>(
  run: Run<T>,
  relaxation: Relaxation<T>,
  root: Vertex<T>,
  leaf: Vertex<T>,
  attained: T,
): Promise<T> {
  const { field } = run;
  const valueOn = (block: Subprogram, value: Vector<T>): T =>
    sum(field, block.columns, (j) => field.mul(relaxation.saddle.program.cost[j], value[j]));
  const open = groupChoices(relaxation).map(({ block, choices }): OpenBlock<T> => {
    const gap = field.sub(valueOn(block, leaf.value), valueOn(block, root.value));
    return { block, choices, gap };
  });
  const negligible = field.exact
    ? field.zero
    : field.mul(field.abs(attained), field.fromNumber(TOLERANCE.gap));
  const unsettled = open
    .filter(({ gap }) => field.compare(gap, negligible) > 0)
    .sort((a, b) => a.choices.length - b.choices.length);
  let lower = attained;
  let gapLeft = sum(field, unsettled, ({ gap }) => gap);

  for (const [done, entry] of unsettled.entries()) {
    const { block, choices } = entry;
    const n = relaxation.saddle.program.cost.length;
    const search = async (mostNodes: number): Promise<boolean> => {
      const before = valueOn(block, leaf.value);
      const elsewhere = field.sub(gapLeft, entry.gap);
      const tree = new SignSearch(
        field,
        restrict(field, relaxation.saddle.program, block),
        renumber(
          block,
          choices.map((k) => relaxation.saddle.choices[k]),
        ),
        { bound: field.sub(before, entry.gap), start: restrictBasis(root.basis, block, n) },
        before,
        negligible,
      );
      const base = field.add(lower, before);
      const update = (): void => {
        lower = field.sub(base, tree.attained);
        entry.gap = field.sub(tree.attained, tree.bound);
        gapLeft = field.add(elsewhere, entry.gap);
        const bracket = {
          lower: field.toNumber(lower),
          upper: field.toNumber(field.add(lower, gapLeft)),
        };
        run.report({ phase: "searching signs", done, total: unsettled.length, ...bracket });
      };
      await unlessOutOfTime(tree.advance(run, mostNodes, update));
      if (tree.best) copyInto(leaf, tree.best, variablesOf(block, n));
      return tree.finished;
    };
    // Tightening all the chords of a block takes LPs, so it waits until the search has cost as
    // many.
    if (await search(2 * choices.length + 8)) continue;
    const inBlock = new Set(choices);
    await unlessOutOfTime(relaxation.tighten(run, (k) => inBlock.has(k)));
    if (!(await search(Infinity))) return gapLeft;
  }
  return field.zero;
}

function groupChoices<T>({
  blocks,
  saddle,
}: Relaxation<T>): { block: Subprogram; choices: number[] }[] {
  const choiceAt = new Map(saddle.choices.map(({ flipped }, k) => [flipped, k]));
  return blocks
    .map((block) => ({ block, choices: block.columns.flatMap((j) => choiceAt.get(j) ?? []) }))
    .filter(({ choices }) => choices.length > 0);
}

function renumber({ columns, rows }: Subprogram, choices: readonly SignChoice[]): SignChoice[] {
  const column = new Map(columns.map((j, p) => [j, p]));
  const row = new Map(rows.map((i, p) => [i, p]));
  return choices.map(({ flipped, kept, chord }) => ({
    flipped: column.get(flipped) as number,
    kept: row.get(kept) as number,
    chord: row.get(chord) as number,
  }));
}

function sum<T, Item>(field: Field<T>, items: readonly Item[], term: (item: Item) => T): T {
  return items.reduce((total, item) => field.add(total, term(item)), field.zero);
}
