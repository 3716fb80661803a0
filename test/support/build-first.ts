import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import type { TestProject } from "vitest/node";

function build() {
  execFileSync(process.execPath, [fileURLToPath(new URL("../../scripts/build.js", import.meta.url))], {
    stdio: "inherit",
  });
}

/** Tests that run `dist/stdattr.js` must never meet a stale build. */
export default function buildFirst(project: TestProject) {
  build();
  project.onTestsRerun(build);
}
