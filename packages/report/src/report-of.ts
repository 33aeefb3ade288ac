import { VIEWS, type Result } from "./commands";
import type { Report } from "./report";

/** Takes either shape that a caller may pass, and says what `caller` needs of anything else. */
export function reportOf(given: Report | Result, caller = "a report"): Report {
  const fault = faultOf(given);
  if (fault === undefined && !("schemaVersion" in given)) return inOrder(given);
  const command =
    fault === undefined ? ((given as Result).command ?? storedCommand(given)) : undefined;
  if (command && Object.hasOwn(VIEWS, command)) return { [VIEWS[command].part]: given };
  throw new TypeError(
    `${caller} needs a result such as that of \`await analyze(…)\`, or a report such as ` +
      `{ title, analysis }, but got ${fault ?? "an object that is neither"}`,
  );
}

function inOrder(report: Report): Report {
  const parts = Object.values(VIEWS).filter(({ part }) => report[part]);
  return { ...Object.fromEntries(parts.map(({ part }) => [part, report[part]])), ...report };
}

/** Results that were stored before they had `command` are told by their keys. This list never grows. */
function storedCommand(result: object): Result["command"] | undefined {
  if ("cutShort" in result) return "explain";
  if ("backends" in result) return "compare";
  if ("within" in result) return "decisions";
  if ("risks" in result) return "protect";
  if ("draws" in result) return "simulate";
  if ("best" in result) return "range";
  if ("count" in result) return "drivers";
  if ("worst" in result) return "scenario";
  if ("pattern" in result) return "alpha" in result ? "range" : "analyze";
  const isUnsolved = "status" in result && result.status !== "optimal";
  return "rows" in result || isUnsolved ? "prices" : undefined;
}

function faultOf(given: unknown): string | undefined {
  if (given === undefined || given === null) return String(given);
  if (typeof given !== "object") return `a ${typeof given}`;
  if (Array.isArray(given)) return "an array";
  if ("then" in given) return "a promise: await it first";
  if ("verdict" in given) return "a derivative: pass the result that holds it";
  return "sense" in given && !("status" in given) ? "a model" : undefined;
}
