import { defineConfig } from "vitest/config";

/** Many tests run a compiler or the built command, and a busy machine must not fail them: a limit only ends a hang. */
const LIMIT_MS = 10 * 60_000;

const suite = (name, include, { exclude = [], globalSetup, env } = {}) => ({
  test: { name, include, exclude, globalSetup, env, testTimeout: LIMIT_MS, hookTimeout: LIMIT_MS },
});

/** These need the npm registry, or Wine. */
const INSTALL = "test/install/**/*.test.ts";
const WINDOWS = "test/windows/**/*.test.ts";
const SLOW = "test/**/*.slow.test.ts";

/** A developer's own settings, such as `core.autocrlf`, must not change what git does in a test. */
const PLAIN_GIT = { GIT_CONFIG_GLOBAL: "/dev/null", GIT_CONFIG_NOSYSTEM: "1" };

const BUILD = "test/support/build-first.ts";

// A test file's path says which suite it is in. `npx vitest run FILE` runs a file of any suite.
export default defineConfig({
  test: {
    globalSetup: BUILD,
    maxWorkers: "100%",
    projects: [
      suite("quick", ["test/**/*.test.ts"], { exclude: [SLOW, INSTALL, WINDOWS], env: PLAIN_GIT }),
      suite("slow", [SLOW], { env: PLAIN_GIT }),
      suite("install", [INSTALL]),
      // This set-up packs the build, and vitest runs it before the common one.
      suite("windows", [WINDOWS], { globalSetup: [BUILD, "test/windows/set-up.ts"] }),
    ],
  },
});
