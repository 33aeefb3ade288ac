export interface HtmlOptions {
  /** The DOM to draw in. Outside a browser, pass one from a package such as linkedom. */
  readonly document?: Document;
  /** What made the page, for its footer, such as `lpsens 1.0.0`. */
  readonly generator?: string;
}

/** SVG markup. A chart with nothing to show is absent. */
export interface Charts {
  /** The largest contributors, as bars. */
  readonly contributors?: string;
  /** The best and the worst optimum over α, beside the tangent. */
  readonly curve?: string;
  /** How the optimum changes with each parameter of `drivers`. */
  readonly tornado?: string;
  /** The ranges of the freest `decisions`, as bars. */
  readonly decisions?: string;
  /** The optima of the random trials; in an `explanation`, with the worst case marked. */
  readonly histogram?: string;
  /** The optimum along a `sweep`, and its selected decisions. */
  readonly sweep?: string;
  readonly sweepPlan?: string;
  /** The parts of a `diff`. */
  readonly waterfall?: string;
  /** How far each limit gives way in a `repair`. */
  readonly repair?: string;
  /** The optimum over the scenarios of a `hedge`, under today's plan and the hedged one. */
  readonly distributions?: string;
}
