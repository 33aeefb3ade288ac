import { library } from "../../tsup.base";

export default {
  ...library({
    bench: "src/bench.ts",
    "bare-script": "src/speed/bare-script.ts",
    "scale-process": "src/speed/scale-process.ts",
  }),
  dts: false,
};
