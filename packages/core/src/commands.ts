// What the lpsens command line and site need to run a command. Not part of the public contract.
// It is apart from internal.ts because it loads every analysis.
export { COMMANDS, type Command, type CommandName, type ResultOf } from "./analyses/commands/table";
export type { Share } from "./analyses/solve/scenarios";
export { chooseUncertainty, type Uncertainty } from "./analyses/commands/uncertainty";
export type { Team } from "./two-stage/team";
