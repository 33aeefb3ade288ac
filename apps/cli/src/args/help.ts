import { analysisOf } from "../work/analysis-of";
import { ABOUT, COMMANDS, takes, USER_QUESTIONS, type Command } from "./commands";
import { FLAGS, type Flag, type FlagName } from "./flags";

/** The help of one command, or of them all. */
export function help(command?: Command): string {
  const commands = command ? [command] : COMMANDS;
  const usages = Object.entries(USER_QUESTIONS).flatMap(([key, question]) => {
    const lines = commands
      .map((each) => ABOUT[each])
      .filter((about) => about.question === key)
      .map(({ usage, purpose }) => [`lpsens ${usage}`, purpose]);
    return lines.length > 0 ? [question, ...aligned(lines, 42).map((line) => `  ${line}`)] : [];
  });
  const flags = (Object.keys(FLAGS) as FlagName[]).filter(
    (name) => !command || takes(command, name),
  );
  const groups = [...new Set(flags.map((name) => FLAGS[name].group))].map((group) => {
    const own = flags.filter((name) => FLAGS[name].group === group);
    return section(
      group,
      aligned(
        own.flatMap((name) => flagLines(name, commands)),
        30,
      ),
    );
  });
  const examples = command
    ? ABOUT[command].examples
    : COMMANDS.map((each) => ABOUT[each].examples[0]);
  return [
    "lpsens: how fast can a linear program's optimum get worse when its data are a little off?\n",
    section("Usage", usages),
    "MODEL is an MPS, LP, JSON or SBML file, gzipped or not; - is standard input.\n",
    ...groups,
    section(
      "Examples",
      examples.map((example) => `lpsens ${example}`),
    ),
    "Exit codes: 0 an answer, whatever the verdict; 1 no answer; 2 bad usage or input.\n",
  ].join("\n");
}

/** A default that depends on the command gets a line of its own. */
function flagLines(name: FlagName, commands: readonly Command[]): string[][] {
  const { short, value, help }: Flag = FLAGS[name];
  const defaults = new Map<string, Command[]>();
  for (const command of commands.filter((each) => takes(each, name))) {
    const usual = defaultOf(name, command);
    if (usual) defaults.set(usual, [...(defaults.get(usual) ?? []), command]);
  }
  return [
    [`${short ? `-${short}, ` : ""}--${name}${value ? ` ${value}` : ""}`, help],
    ...Array.from(defaults, ([usual, those]) => [
      "",
      `default${commands.length > 1 ? ` of ${those.join(", ")}` : ""}: ${usual}`,
    ]),
  ];
}

function defaultOf(name: FlagName, command: Command): string | undefined {
  const { pattern, hasUsualLevel, integers } = analysisOf(command) ?? {};
  if (name === "pattern") return pattern;
  if (name === "only" && pattern === "measured") return "bounds, in a flux model";
  if (name === "alpha" && hasUsualLevel) return "1%, or 1 for rules and parameters";
  if (name === "fix-integers" && integers === "fixed") return "on";
  return ABOUT[command].defaults?.[name];
}

function aligned(pairs: readonly (readonly string[])[], width: number): string[] {
  return pairs.map(([left, right]) => `${left.padEnd(width - 1)} ${right}`);
}

function section(title: string, lines: readonly string[]): string {
  return `${title}:\n${lines.map((line) => `  ${line}\n`).join("")}`;
}
