// lp_solve signs its MPS files in a comment, and departs from what other solvers mean by MPS.
import type { Model } from "@lpsens/core";
import { negateScalar } from "@lpsens/core/internal";
import { flipped } from "../build/negated-objective";
import { headOf } from "../tools/writer";

const MAXIMISED = /^\*\s*<meta origsense=['"]MAX/im;

/**
 * What lp_solve meant by a file that was read by the usual conventions. It writes every objective
 * as one to minimise, with that one's constant as the right-hand side. Only free MPS then gives a
 * maximum its own costs back, under OBJSENSE, and there the constant has the usual sign.
 */
export function asLpSolveMeant(model: Model, text: string, statesSense: boolean): Model {
  const wasNegated = !statesSense && MAXIMISED.test(headOf(text));
  const written = model.sense === "max" ? model : { ...model, offset: negateScalar(model.offset) };
  const meant = wasNegated ? flipped(written, model.objectiveName) : written;
  const warnings = [...(model.warnings ?? [])];
  if (wasNegated) {
    warnings.push(
      "lp_solve wrote this maximum as the minimum of its negative (origsense='MAX'); it is read as the maximum, so other solvers report the opposite sign",
    );
  }
  if (meant.offset !== 0) {
    const relation = meant.sense === "max" ? "the negative of its" : "its";
    warnings.push(
      `lp_solve wrote this file, so the objective's constant is read as ${meant.offset}, ${relation} right-hand side; solvers differ on that sign`,
    );
  }
  return { ...meant, warnings };
}
