// What only some commands ask of a command line. Each gives the fault, or false.
import { quote } from "@lpsens/core/internal";
import type { Settings } from "./settings";

export type Check = (settings: Settings) => string | false;

export const needsLevel: Check = ({ command, levels, scenarios }) =>
  levels.length === 0 && !scenarios && `${command} needs a level, such as --alpha 1%`;

export const needsVary: Check = ({ command, options }) =>
  !options.vary && `${command} needs what to vary, such as --vary 'cost:steel=-50%..50%'`;

export const atMostOneLevel: Check = ({ command, levels }) =>
  levels.length > 1 && `${command} takes one level`;

export const levelOnlyForPage: Check = ({ levels, html }) =>
  levels.length > 0 &&
  !html &&
  "the derivative has no level; --alpha is for range, scenario and --html";

export const oneModel: Check = ({ command, files }) =>
  files.length > 1 &&
  `${command} takes one model; to write to ${quote(files[1])}, put -o before it`;

export const oldAndNew: Check = ({ command, files, inputs }) =>
  (files.length > 1 || !inputs.newModel) &&
  `${command} takes two models: the old one, and then the new`;

export const oneModelToWrite: Check = ({ command, files, writesModel }) =>
  writesModel && files.length > 1 && `${command} writes one model at a time`;

export const needsFormat: Check = ({ command, output, to }) => {
  if (to) return false;
  const need = `${command} needs --to mps, lp or json`;
  return output
    ? `${quote(output)} does not end in .mps, .lp or .json, so ${need}`
    : `${need}, or -o FILE`;
};
