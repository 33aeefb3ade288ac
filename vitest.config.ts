import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const packages = fileURLToPath(new URL("packages", import.meta.url));

export default defineConfig({
  resolve: {
    // Tests run on the source, so that a failure points at a line one can edit.
    alias: [
      { find: "@lpsens/core/internal", replacement: `${packages}/core/src/internal.ts` },
      { find: "@lpsens/core/testing", replacement: `${packages}/core/src/testing/index.ts` },
      { find: /^@lpsens\/(\w+)$/, replacement: `${packages}/$1/src/index.ts` },
    ],
  },
  test: {
    include: ["{packages,apps}/*/test/**/*.test.ts", "test/**/*.test.ts"],
    maxWorkers: "100%",
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
