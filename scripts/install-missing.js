// This runs before anything is installed, so it imports only Node's own modules.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const project = fileURLToPath(new URL("..", import.meta.url));

function readJson(path) {
  const file = join(project, path);
  return existsSync(file) ? JSON.parse(readFileSync(file, "utf8")) : undefined;
}

/** An install that was cut short leaves a package out, and a `git pull` can ask for another version. */
function isInstalled() {
  const locked = Object.entries(readJson("package-lock.json").packages);
  return locked.every(
    ([path, { version, optional }]) => path === "" || optional || readJson(`${path}/package.json`)?.version === version,
  );
}

/** Installs the locked build tools, unless they are there. Standard output stays free for a report. */
export function installMissing() {
  if (isInstalled()) return;
  const npm = process.env.npm_execpath;
  if (!npm) fail("the build tools are not installed; run `npm ci`");
  console.error("Installing the build tools.");
  // The settings of the npm that runs this script are inherited, and it may be installing something globally.
  const local = ["--global=false", "--location=project", `--prefix=${project}`, "--dry-run=false"];
  const flags = [...local, "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund", "--loglevel=error"];
  const stdio = ["ignore", process.stderr, process.stderr];
  const { status } = spawnSync(process.execPath, [npm, "ci", ...flags], { cwd: project, stdio });
  if (status !== 0) fail("the build tools could not be installed; npm gives the cause above");
}

function fail(message) {
  console.error(`stdattr: ${message}`);
  process.exit(2);
}
