import { spawnSync } from "node:child_process";

/** Says that the tests which need a tool are skipped. Under `.ci/run`, which installs every tool, that is an error. */
export function reportMissing(tool: string): void {
  if (process.env.STDATTR_REQUIRE_TOOLS) throw new Error(`found no ${tool}, and no test may be skipped`);
  process.stderr.write(`NOTICE: found no ${tool}, so the tests that need it are skipped.\n`);
}

/** For `test.skipIf`: all of these programs are on the PATH. */
export function hasPrograms(...names: string[]): boolean {
  const missing = names.filter((name) => spawnSync(name, ["--version"]).status !== 0);
  missing.forEach(reportMissing);
  return missing.length === 0;
}
