import { modelObjective, type Problem } from "../../lp/program/problem";
import { isFiniteLimit } from "../../numeric/field";
import { hasSixDigits } from "../../numeric/tracked/tracked";
import type { PathPoint, Piece } from "../../parametric/path/pieces";
import { integerChanges } from "../solve/integer-changes";
import type { Sweep, SweepPiece, SweepPoint, Switch } from "./types";

/** Turns what a walk found into the model's own terms: values and not θ, its objective and its names. */
export class Curve<T> {
  /** False once some number has fewer than six right digits. */
  isSharp = true;

  /** @param selected The first of the columns that the points follow. */
  constructor(
    private readonly problem: Problem<T>,
    private readonly nominal: T,
    private readonly selected: readonly number[],
  ) {}

  /** The varied number at a point. */
  at({ at }: Pick<PathPoint<T>, "at">): number {
    return this.number(this.problem.field.add(this.nominal, at));
  }

  /** The points and the pieces between them. A piece that has no length leaves just its point. */
  describe(pieces: readonly Piece<T>[]): Required<Pick<Sweep, "points" | "pieces">> {
    const { field } = this.problem;
    const [points, between]: [PathPoint<T>[], SweepPiece[]] = [[], []];
    // Feasibility and boundedness each hold at their own ends.
    const rank = ({ value }: PathPoint<T>): number =>
      value === Infinity ? 0 : value === -Infinity ? 1 : 2;
    const add = (point: PathPoint<T>, piece?: Piece<T>): void => {
      const last = points.at(-1);
      if (last && field.compare(last.at, point.at) === 0) {
        if (rank(point) > rank(last)) points[points.length - 1] = point;
        return;
      }
      if (last) between.push(this.piece(piece ?? { from: last, to: point, kind: "unfinished" }));
      points.push(point);
    };
    for (const piece of pieces) {
      add(piece.from);
      add(piece.to, piece);
    }
    return { points: points.map((point) => this.point(point)), pieces: between };
  }

  switches(pieces: readonly Piece<T>[]): Switch[] {
    const ends = pieces.flatMap(({ from, to, kind }) =>
      kind === "unfinished" || kind === "switch" ? [] : [from, to],
    );
    return ends.slice(1).flatMap((after, k) => {
      const before = ends[k];
      if (!before.integers || !after.integers) return [];
      const changes = integerChanges(this.problem.model, before.integers, after.integers);
      return changes.length > 0 ? { before: this.at(before), after: this.at(after), changes } : [];
    });
  }

  private point(point: PathPoint<T>): SweepPoint {
    const { field } = this.problem;
    const { value, plan } = point;
    const objective = isFiniteLimit(value) ? modelObjective(this.problem, value) : undefined;
    const rational = field.exact && {
      at: field.format(field.add(this.nominal, point.at)),
      ...(objective !== undefined && { objective: field.format(objective) }),
    };
    return {
      at: this.at(point),
      status: statusOf(point),
      ...(objective !== undefined && { objective: this.number(objective) }),
      ...(rational && { rational }),
      ...(plan && this.named((k) => plan[k])),
    };
  }

  private piece({ from, to, kind }: Piece<T>): SweepPiece {
    const { field, model } = this.problem;
    const ends = { from: this.at(from), to: this.at(to), kind };
    if (kind === "switch" || kind === "unfinished") return ends;
    const [first, last] = [from.plan, to.plan];
    if (!from.tangent || !first || !last) return { ...ends, status: statusOf(from) };
    const slope =
      kind === "estimate"
        ? field.div(field.sub(to.value as T, from.value as T), field.sub(to.at, from.at))
        : from.tangent.slope;
    return {
      ...ends,
      status: "optimal",
      slope: (model.sense === "min" ? 1 : -1) * field.toNumber(slope) + 0,
      ...this.named((k) => [first[k], last[k]] as const),
    };
  }

  private named<V>(valueOf: (k: number) => V): { values?: Record<string, V> } {
    const entries = this.selected.map((j, k) => [this.problem.model.colNames[j], valueOf(k)]);
    return entries.length > 0 ? { values: Object.fromEntries(entries) } : {};
  }

  private number(value: T): number {
    const { field } = this.problem;
    this.isSharp &&= hasSixDigits(field, value);
    return field.toNumber(value) + 0;
  }
}

function statusOf<T>({ value }: PathPoint<T>): SweepPoint["status"] {
  return value === Infinity ? "infeasible" : value === -Infinity ? "unbounded" : "optimal";
}
