import { defineConfig } from "vitest/config";

// These tests need the built site, so they stand apart from the root's: `npm run test:site`.
export default defineConfig({
  test: {
    include: ["browser-tests/*.test.ts"],
    fileParallelism: false,
    testTimeout: 180_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 60_000, interval: 100 } },
  },
});
