import { existsSync } from "node:fs";
import { parseArgs } from "node:util";
import { quote, suggestion } from "@lpsens/core/internal";
import { Refusal } from "../errors";
import { COMMANDS, type Command } from "./commands";
import { FLAGS, type FlagName } from "./flags";

/** A command line taken apart. Values are still as they were typed. */
export interface Tokens {
  /** Absent when the line names none. */
  readonly command?: Command;
  readonly files: readonly string[];
  readonly values: ReadonlyMap<FlagName, readonly string[]>;
}

const OPTIONS = Object.fromEntries(
  Object.entries(FLAGS).map(([name, { value, short }]) => [
    name,
    { type: value ? ("string" as const) : ("boolean" as const), ...(short && { short }) },
  ]),
);

export function tokenize(args: readonly string[]): Tokens {
  const { tokens } = parseArgs({ args: [...args], options: OPTIONS, strict: false, tokens: true });
  const files: string[] = [];
  const values = new Map<FlagName, string[]>();
  let command: Command | undefined;
  let mayBeCommand = true;
  for (const token of tokens) {
    if (token.kind === "option") {
      const name = checkedName(token);
      values.set(name, [...(values.get(name) ?? []), token.value ?? ""]);
    } else if (token.kind === "option-terminator") mayBeCommand = false;
    else if (mayBeCommand && token.value === "help" && !values.has("help")) values.set("help", []);
    else {
      const named = mayBeCommand ? COMMANDS.find((each) => each === token.value) : undefined;
      if (named) command = named;
      else files.push(token.value);
      mayBeCommand = false;
    }
  }
  return { command, files, values };
}

interface Option {
  readonly name: string;
  readonly rawName: string;
  readonly value?: string;
  readonly inlineValue?: boolean;
}

function checkedName({ name, rawName, value, inlineValue }: Option): FlagName {
  if (!Object.hasOwn(FLAGS, name)) {
    const known = Object.keys(FLAGS).map((each) => `--${each}`);
    const completed = known.filter((each) => each.startsWith(rawName));
    const hint = rawName.startsWith("--")
      ? suggestion(rawName, completed.length > 0 ? completed : known)
      : "";
    throw new Refusal(`unknown option ${quote(rawName)}${hint}`);
  }
  const wanted = FLAGS[name as FlagName].value;
  if (!wanted && value !== undefined) throw new Refusal(`${rawName} takes no value`);
  // Otherwise `--html --json` would write a file of that name.
  const isNextFlag = !inlineValue && /^-(-|[a-z]$)/i.test(value ?? "");
  if (wanted && (!value || isNextFlag))
    throw new Refusal(`${rawName} needs a value: ${rawName} ${wanted}`);
  return name as FlagName;
}

/** `lpsens prises plan.lp` is a mistyped command, not a missing file. */
export function refuseMistypedCommand({ command, files }: Tokens): void {
  const [first = ""] = files;
  if (command || files.length < 2 || existsSync(first) || COMMANDS.includes(first as Command))
    return;
  const letters = (word: string): Set<string> => new Set(word.toLowerCase());
  const alike = COMMANDS.filter((each) => {
    const shared = [...letters(each)].filter((letter) => letters(first).has(letter)).length;
    return Math.abs(each.length - first.length) <= 1 && shared >= letters(each).size - 1;
  });
  if (alike.length === 0 || !/^[a-z]+$/i.test(first)) return;
  throw new Refusal(`${quote(first)} is neither a command nor a file${suggestion(first, alike)}`);
}
