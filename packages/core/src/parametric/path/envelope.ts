import { compareLimits, type Field } from "../../numeric/field";
import { TOLERANCE } from "../../numeric/tolerances";
import type { Path } from "./path";
import { compareLines, crossing, joined, pointOn, type PathPoint, type Piece } from "./pieces";

// The lower envelope of the curves of several choices of the integers. Where it jumps, the higher
// piece is open at that end: the minimum there is the lower one's.

/** The envelope with `piece` put in wherever that is strictly lower. */
export function withLower<T>(
  field: Field<T>,
  envelope: readonly Piece<T>[],
  piece: Piece<T>,
): Piece<T>[] {
  const line = piece.from.tangent;
  if (!line) return [...envelope];
  const part = (of: Piece<T>, from: T, to: T): Piece<T> => ({
    ...of,
    ...{ from: pointOn(field, of, from), to: pointOn(field, of, to) },
  });
  const pieces = envelope.flatMap((old) => {
    let from = field.compare(old.from.at, piece.from.at) >= 0 ? old.from.at : piece.from.at;
    let to = field.compare(old.to.at, piece.to.at) <= 0 ? old.to.at : piece.to.at;
    if (old.kind !== "attained" || field.compare(from, to) > 0) return old;
    const { tangent } = old.from;
    if (tangent) {
      const [first, last] = [from, to].map((at) => compareLines(field, line, tangent, at));
      if (first >= 0 && last >= 0) return old;
      if (first > 0) from = crossing(field, line, tangent);
      if (last > 0) to = crossing(field, line, tangent);
    }
    return [part(old, old.from.at, from), part(piece, from, to), part(old, to, old.to.at)];
  });
  // A piece that is a single point stays only if it is lower than both its neighbours.
  for (let k = pieces.length - 1; k >= 0; k--) {
    const { from, to } = pieces[k];
    const isCovered = [pieces[k - 1]?.to, pieces[k + 1]?.from].some(
      (other) => other && !isLower(field, from, other),
    );
    if (isCovered && field.compare(from.at, to.at) === 0) pieces.splice(k, 1);
  }
  return joined(field, pieces);
}

/** The piece at position `k`, a little shorter at each end where the envelope jumps down from it. */
export function closedPart<T>(path: Path<T>, envelope: readonly Piece<T>[], k: number): Piece<T> {
  const { field } = path;
  const piece = envelope[k];
  const range = [envelope[0].from.at, envelope[envelope.length - 1].to.at] as const;
  const length = field.toNumber(field.sub(piece.to.at, piece.from.at));
  const inward = (
    end: PathPoint<T>,
    neighbour: PathPoint<T> | undefined,
    way: number,
  ): PathPoint<T> => {
    if (!neighbour || !isLower(field, neighbour, end)) return end;
    const step = Math.min(path.step(TOLERANCE.path.aside, end.at, range), length / 3);
    return pointOn(field, piece, field.add(end.at, field.fromNumber(way * step)));
  };
  const [from, to] = [
    inward(piece.from, envelope[k - 1]?.to, 1),
    inward(piece.to, envelope[k + 1]?.from, -1),
  ];
  return { ...piece, from, to };
}

/** The envelope with every piece closed, and a `switch` across each jump. */
export function withJumps<T>(path: Path<T>, envelope: readonly Piece<T>[]): Piece<T>[] {
  const closed = envelope.map((_, k) => closedPart(path, envelope, k));
  return closed.flatMap((piece, k): Piece<T>[] => {
    const before = closed[k - 1]?.to;
    const jumps = before && path.field.compare(before.at, piece.from.at) < 0;
    return jumps ? [{ from: before, to: piece.from, kind: "switch" }, piece] : [piece];
  });
}

/** For two points at the same θ. */
export function isLower<T>(field: Field<T>, a: PathPoint<T>, b: PathPoint<T>): boolean {
  if (a.tangent && b.tangent) return compareLines(field, a.tangent, b.tangent, a.at) < 0;
  return compareLimits(field, a.value, b.value) < 0;
}
