import { quote, type Warnings } from "../text/messages";

/** RHS, RANGES and BOUNDS may each hold several named sets, of which the first is the model's. */
export class FirstSet {
  private first = "";
  private last = "";

  constructor(
    private readonly section: string,
    private readonly warnings: Warnings,
  ) {}

  /** Whether a line counts. One without a name continues the set above it. */
  includes(name: string, line: number): boolean {
    if (name !== "" && name !== this.last) {
      this.last = name;
      this.first ||= name;
      if (name !== this.first) {
        const message = `the ${this.section} set ${quote(name)} is ignored; only the first, ${quote(this.first)}, is used`;
        this.warnings.add(`${this.section} sets ignored`, message, line);
      }
    }
    return this.last === this.first;
  }
}
