// Bundles each entry point into one file of dist/, dependencies included: one file loads much faster than dozens, and
// the installed package needs nothing else. A module behind an `import()` is still run only when it is asked for.
import { chmodSync, copyFileSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { buildKernel, KERNEL_RUNTIME } from "./build-kernel.js";
import { FOR_NODE, WASM_FILES } from "./bundling.js";
import { licencesOf } from "./licences.js";

const ENTRIES = {
  stdattr: "src/cli/main.ts",
  index: "src/index.ts",
  worker: "src/worker.ts",
  searcher: "src/searcher.ts",
};

const PAGE_SOURCES = ["src/report/html/page/main.ts", "src/report/html/page/style/page.css"];

const project = fileURLToPath(new URL("..", import.meta.url));
const dist = join(project, "dist");

buildKernel();
rmSync(dist, { recursive: true, force: true });
const { metafile } = await build({
  ...FOR_NODE,
  absWorkingDir: project,
  entryPoints: ENTRIES,
  outdir: dist,
  external: ["./searcher.js"],
  // Less text to parse at each start. The names stay, for the sake of a stack trace.
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 200,
  metafile: true,
}).catch(() => process.exit(1));

// The HTML report's script and style sheet. The command reads them, and writes them into each report.
await build({
  absWorkingDir: project,
  entryPoints: PAGE_SOURCES.map((path) => ({ in: path, out: "report-page" })),
  outdir: dist,
  bundle: true,
  format: "esm",
  target: ["chrome110", "firefox115", "safari16.4"],
  minify: true,
  logLevel: "warning",
}).catch(() => process.exit(1));

for (const path of WASM_FILES) copyFileSync(join(project, path), join(dist, basename(path)));
writeFileSync(
  join(dist, "THIRD-PARTY-LICENCES.txt"),
  licencesOf(project, [...Object.keys(metafile.inputs), ...WASM_FILES, KERNEL_RUNTIME]),
);

const command = join(dist, "stdattr.js");
writeFileSync(command, `#!/usr/bin/env node\n${readFileSync(command, "utf8")}`);
chmodSync(command, 0o755);
