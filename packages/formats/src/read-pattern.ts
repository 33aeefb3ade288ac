import type { PatternRule } from "@lpsens/core";
import { parseRadius, quote, RADII_ARE_SYMMETRIC } from "@lpsens/core/internal";
import { readRules, type RuleOptions } from "./pattern/rules";
import { needingContents } from "./text/file-name";
import { fault } from "./text/messages";

/**
 * Reads a list of rules for `buildPattern` from the contents of a CSV or JSON file, or from parsed
 * JSON. Each rule remembers its place, so that later errors can point to it.
 *
 * @throws InputError with the cause and the place of the first fault.
 */
export function readPattern(
  input: Uint8Array | ArrayBuffer | string | object,
  options: RuleOptions = {},
): PatternRule[] {
  const rules = needingContents("readPattern", input, () =>
    readRules(input, { fields: ["row", "column", "radius"] }, "the pattern", options).map(
      ({ names: [row, column], amount: radius, place }) => {
        parseRadius(radius, place);
        return { row, column, radius, place };
      },
    ),
  );
  const signed = rules.find(({ radius }) => String(radius).startsWith("+"));
  if (signed) {
    const message = `the sign of ${quote(String(signed.radius))} is ignored; ${RADII_ARE_SYMMETRIC}`;
    options.onWarning?.(fault(message, signed.place).message);
  }
  return rules;
}
