import { Extremes, type End } from "../faces/extremes";
import { simplifyFace, type Face } from "../faces/face";
import { isFiniteLimit, type Field, type Limit } from "../field";
import { limitSign } from "../lp/bounds";
import { recessionProgram } from "../lp/certificates";
import type { Run } from "../run";

/**
 * How far each coordinate of an optimal set can move, infinite ends included. An end is infinite
 * just when it is nonzero on the set's cone of rays, cut to the unit box.
 */
export class FaceEnds<T> {
  private readonly set: Ranged<T>;
  private cone: Ranged<T> | undefined;

  constructor(
    private readonly field: Field<T>,
    private readonly face: Face<T>,
  ) {
    this.set = new Ranged(field, face);
  }

  /** The move of a model's row (in Y*) or column (in X*), if that is known yet. */
  known(end: End): Limit<T> | undefined {
    const move = this.set.known(end);
    if (move !== undefined || isFiniteLimit(this.set.outer(end))) return move;
    const ray = this.rays().known(end);
    return ray !== undefined && limitSign(this.field, ray) !== 0
      ? end.direction * Infinity
      : undefined;
  }

  /** What it has found stays known if it rejects. */
  async find(run: Run<T>, ends: readonly End[]): Promise<void> {
    const open = ends.filter((end) => !isFiniteLimit(this.set.outer(end)));
    if (open.length > 0) await this.rays().find(run, open);
    await this.set.find(
      run,
      ends.filter((end) => this.known(end) === undefined),
    );
  }

  private rays(): Ranged<T> {
    const { field, face } = this;
    return (this.cone ??= new Ranged(
      field,
      simplifyFace(field, recessionProgram(field, face.moves), face.origin),
    ));
  }
}

/** `Extremes` by the model's own numbering. */
class Ranged<T> {
  private readonly extremes: Extremes<T>;
  private readonly place: ReadonlyMap<number, number>;

  constructor(
    private readonly field: Field<T>,
    private readonly face: Face<T>,
  ) {
    this.extremes = new Extremes(field, face);
    this.place = new Map(face.origin.map((coordinate, column) => [coordinate, column]));
  }

  outer({ column, direction }: End): Limit<T> {
    const place = this.place.get(column);
    if (place === undefined) return this.field.zero;
    return (direction > 0 ? this.face.reach.upper : this.face.reach.lower)[place];
  }

  known(end: End): Limit<T> | undefined {
    const outer = this.outer(end);
    const isExact = limitSign(this.field, outer) === 0 || this.extremes.isExact(this.onFace(end));
    return isExact ? outer : undefined;
  }

  find(run: Run<T>, ends: readonly End[]): Promise<void> {
    const unknown = ends.filter((end) => this.known(end) === undefined);
    return this.extremes.find(
      run,
      unknown.map((end) => this.onFace(end)),
    );
  }

  private onFace({ column, direction }: End): End {
    return { column: this.place.get(column) as number, direction };
  }
}
