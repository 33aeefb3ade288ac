import type { Section, Stages } from "./stages";
import type { Explanation } from "./types";

export type Sections = Omit<Explanation, "pattern" | "alpha" | "uncertain">;

/** Gathers an explanation, and hands it on whenever a section is finished. */
export class SectionsSoFar<T> {
  private readonly pending: Set<Section>;
  private soFar: Sections;

  constructor(
    private readonly stages: Stages<T>,
    private readonly sections: readonly Section[],
    private readonly onSection: (soFar: Sections) => void,
  ) {
    this.pending = new Set(sections);
    this.soFar = { ...stages.solved.header, command: "explain", cutShort: [] };
  }

  add(found: Partial<Sections>): Sections {
    const cutShort = this.sections.filter((name) => this.stages.cutShort.has(name));
    return (this.soFar = { ...this.soFar, ...found, cutShort });
  }

  finish(name: Section, found: Partial<Sections>): Sections {
    this.pending.delete(name);
    this.onSection({ ...this.add(found), pending: [...this.pending] });
    return this.soFar;
  }
}
