/**
 * Hands out each model's position once. The first lane goes in order, so that results keep coming;
 * the others take the largest first, so that no long model is left to run alone at the end.
 */
export function lanesOver(sizes: readonly number[], lanes: number): Iterable<number>[] {
  const inOrder = sizes.map((_, index) => index);
  const largestFirst = inOrder.toSorted((a, b) => sizes[b] - sizes[a]);
  const taken = new Set<number>();
  function* untaken(order: readonly number[]): Generator<number> {
    for (const index of order) {
      if (taken.has(index)) continue;
      taken.add(index);
      yield index;
    }
  }
  return Array.from({ length: lanes }, (_, lane) => untaken(lane === 0 ? inOrder : largestFirst));
}
