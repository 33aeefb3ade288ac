import type { Model, Pattern } from "../../model/model";
import { buildPattern } from "../../uncertainty/patterns/build-pattern";
import type { PatternKind } from "../../uncertainty/patterns/choose-pattern";
import { describePattern, uncertainData } from "../../uncertainty/patterns/describe-pattern";
import type { PatternSpec } from "../../uncertainty/patterns/spec";
import { withUsualPattern, type UsualPattern } from "../../uncertainty/patterns/usual";

/** What is uncertain in one model, once the defaults are filled in. */
export interface Uncertainty {
  readonly spec: PatternSpec;
  readonly pattern: Pattern;
  /** The option `trial` of `analyze`, which cannot tell from built radii whether they are shares. */
  readonly trial: number | true;
  /** What a report says of it, under the keys that `Report` documents. */
  readonly about: {
    readonly uncertainty: string;
    readonly scale: PatternKind;
    readonly uncertainData: ReturnType<typeof uncertainData>;
    readonly usualPatterns?: Record<"taken" | "other", UsualPattern | "bounds">;
  };
}

export function chooseUncertainty(
  model: Model,
  selection: PatternSpec,
  usual: UsualPattern = "relative",
): Uncertainty {
  const spec = withUsualPattern(model, selection, usual);
  const base = spec.base ?? model.uncertainty ?? "relative";
  const scale = typeof base === "string" && !spec.rules ? base : "explicit";
  const pattern = buildPattern(model, spec);
  const data = uncertainData(spec, model);
  const nameOf = (each: UsualPattern): UsualPattern | "bounds" =>
    withUsualPattern(model, selection, each).only === selection.only ? each : "bounds";
  const about: Uncertainty["about"] = {
    uncertainty: describePattern(spec, model),
    scale,
    uncertainData: data,
    ...(spec.base !== selection.base && {
      usualPatterns: {
        taken: nameOf(usual),
        other: nameOf(usual === "relative" ? "measured" : "relative"),
      },
    }),
  };
  return { spec, pattern, trial: scale === "explicit" ? true : 0.001, about };
}
