import { analyze } from "../analyze";
import type { Model } from "../model/model";
import type { AnalyzeOptions } from "../options";
import type { Analysis } from "../result";

/**
 * Which data are to blame: `analyze` with the complete lists in `derivative.contributors`, unless
 * `top` is given. After `jump` or `turns-infeasible` they are in `heldCertain.derivative`.
 */
export function contributors<T>(model: Model, options: AnalyzeOptions<T>): Promise<Analysis> {
  return analyze(model, { ...options, top: options?.top ?? Infinity });
}
