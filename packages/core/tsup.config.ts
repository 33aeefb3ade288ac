import { library } from "../../tsup.base";

export default library({
  index: "src/index.ts",
  adapter: "src/adapter/index.ts",
  commands: "src/commands.ts",
  internal: "src/internal.ts",
  testing: "src/testing/index.ts",
});
