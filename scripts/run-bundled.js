// usage: run-bundled.js ENTRY.ts [--without GUARD] [ARGUMENTS...]
// Runs a TypeScript script from a temporary bundle, since Node 20 cannot run it as it is.
// `--without` switches off one of the safety guards of test/generated/guards.json, in that bundle only.
import { spawnSync } from "node:child_process";
import { copyFileSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { build } from "esbuild";
import { buildKernel } from "./build-kernel.js";
import { FOR_NODE, WASM_FILES } from "./bundling.js";

function without(name) {
  const guards = JSON.parse(readFileSync("test/generated/guards.json", "utf8"));
  if (!Object.hasOwn(guards, name)) {
    console.error(`--without takes one of: ${Object.keys(guards).join(", ")}`);
    process.exit(2);
  }
  const { path, find, replace } = guards[name];
  const source = readFileSync(path, "utf8");
  if (!source.includes(find)) {
    console.error(`${path} no longer holds \`${find}\`; update test/generated/guards.json`);
    process.exit(2);
  }
  const patched = { contents: source.replace(find, () => replace), loader: "ts" };
  const load = (file) => (file.path === resolve(path) ? patched : undefined);
  return { name: "without", setup: (bundler) => bundler.onLoad({ filter: /\.ts$/ }, load) };
}

const [entry, ...args] = process.argv.slice(2);
const plugins = args.includes("--without") ? [without(args.splice(args.indexOf("--without"), 2)[1])] : [];
buildKernel();
const folder = mkdtempSync(join(tmpdir(), "stdattr-bundle-"));
// Ctrl-C ends the script, and this process then removes the bundle.
process.on("SIGINT", () => {});
try {
  const outfile = join(folder, "main.mjs");
  await build({ ...FOR_NODE, entryPoints: [entry], outfile, plugins, sourcemap: "inline", sourcesContent: false });
  for (const path of WASM_FILES) copyFileSync(path, join(folder, basename(path)));
  const { status } = spawnSync(process.execPath, ["--enable-source-maps", outfile, ...args], { stdio: "inherit" });
  process.exitCode = status ?? 1;
} finally {
  rmSync(folder, { recursive: true, force: true });
}
