// `npm start -- PATH [options]`: installs and builds what is missing, then runs the command where that was typed.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { installMissing } from "./install-missing.js";

const project = fileURLToPath(new URL("..", import.meta.url));
const command = join(project, "dist/stdattr.js");

/** What the build is made from. */
const SOURCES = ["src", "transforms", "kernel", "scripts", "package.json", "package-lock.json"];

function fail(message) {
  console.error(`stdattr: ${message}`);
  process.exit(2);
}

/** npm only warns of an old Node.js, and the build would then fail with a stack trace. */
function checkNodeVersion() {
  const oldest = JSON.parse(readFileSync(join(project, "package.json"), "utf8")).engines.node.replace(">=", "");
  if (process.versions.node.localeCompare(oldest, "en", { numeric: true }) < 0) {
    fail(`Node.js ${oldest} or later is needed, and this is ${process.versions.node}`);
  }
}

/** The last change to a file, or to a folder or anything in it. */
function changedAt(path) {
  const stats = statSync(path, { throwIfNoEntry: false });
  const inside = stats?.isDirectory() ? readdirSync(path).map((name) => changedAt(join(path, name))) : [];
  return Math.max(stats?.mtimeMs ?? 0, ...inside);
}

function build() {
  installMissing();
  console.error("Building stdattr.");
  const stdio = ["ignore", process.stderr, process.stderr];
  const { status } = spawnSync(process.execPath, ["scripts/build.js"], { cwd: project, stdio });
  if (status !== 0) fail("the build failed");
}

checkNodeVersion();
if (SOURCES.some((path) => changedAt(join(project, path)) > changedAt(command))) build();
// npm starts a script in the package's folder.
process.chdir(process.env.INIT_CWD ?? ".");
process.argv[1] = command;
await import(pathToFileURL(command).href);
