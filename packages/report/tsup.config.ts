import { library } from "../../tsup.base";

// The options name `Document`, which a project for Node alone does not have among its types.
const banner = '/// <reference lib="dom" />';

// The internal types name the plotting library's, which need d3's. Built apart, they reach no user.
export default [
  { ...library(["src/index.ts", "src/internal.ts"]), dts: { entry: "src/index.ts", banner } },
  { ...library(["src/internal.ts"]), clean: false, dts: { only: true, banner } },
];
