import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    exclude: ["test/install"],
    globalSetup: "test/support/build-first.ts",
    maxWorkers: "100%",
    // Many tests run a compiler or the built command, and a busy machine must not fail them.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
