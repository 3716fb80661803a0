// npm runs this before it packs the package, after `npm ci`, and when it installs from a git URL.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, realpathSync, unlinkSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { installMissing } from "./install-missing.js";

const project = realpathSync(fileURLToPath(new URL("..", import.meta.url)));
const compiler = join(project, "node_modules/typescript/bin/tsc");

function node(...args) {
  execFileSync(process.execPath, args, { cwd: project, stdio: "inherit" });
}

/**
 * To prepare a git URL, npm runs `npm install` in a temporary clone. Under `npm install -g` that inner install is
 * global too: it installs no dependencies, and puts a link to the clone where the package is about to be unpacked.
 * The package would then vanish with the clone. So put back the empty folder that the outer install had made.
 */
function undoLinkToTemporaryClone() {
  const { npm_config_global_prefix: prefix, npm_package_name: name, _PACOTE_NO_PREPARE_: isInner } = process.env;
  if (!prefix || !isInner) return;
  const installed = join(prefix, process.platform === "win32" ? "" : "lib", "node_modules", name);
  if (!existsSync(installed) || realpathSync(installed) !== project) return;
  unlinkSync(installed);
  mkdirSync(installed);
}

undoLinkToTemporaryClone();
installMissing();
node("scripts/build.js");
node(compiler, "--emitDeclarationOnly", "--noCheck", "--outDir", "dist/types");
