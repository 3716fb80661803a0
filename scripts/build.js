// Bundles the entry points into dist/, dependencies included: a few files load much faster than dozens, and the installed
// package needs nothing else.
import { chmodSync, copyFileSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { buildKernel, KERNEL_RUNTIME } from "./build-kernel.js";
import { FOR_NODE, WASM_FILES } from "./bundling.js";
import { fewChunks } from "./chunks.js";
import { licencesOf } from "./licences.js";

/** `--help` loads only the first of these, and a migration both. */
const COMMAND_STAGES = ["src/cli/run.ts", "src/cli/migrate.ts"];

const OTHER_ENTRIES = {
  index: "src/index.ts",
  worker: "src/worker.ts",
  searcher: "src/searcher.ts",
};

const PAGE_SOURCES = ["src/report/html/page/main.ts", "src/report/html/page/style/page.css"];

const project = fileURLToPath(new URL("..", import.meta.url));
const dist = join(project, "dist");

buildKernel();
rmSync(dist, { recursive: true, force: true });
const bundle = (options) =>
  build({
    ...FOR_NODE,
    absWorkingDir: project,
    outdir: dist,
    // Less text to parse at each start. The names stay, for the sake of a stack trace.
    minifyWhitespace: true,
    minifySyntax: true,
    lineLimit: 200,
    metafile: true,
    ...options,
  }).catch(() => process.exit(1));
const bundles = await Promise.all([
  bundle({
    entryPoints: { stdattr: "src/cli/main.ts" },
    splitting: true,
    plugins: [fewChunks(COMMAND_STAGES.map((path) => join(project, path)))],
  }),
  bundle({ entryPoints: OTHER_ENTRIES, external: ["./searcher.js"] }),
]);
const inputs = bundles.flatMap(({ metafile }) => Object.keys(metafile.inputs));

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
writeFileSync(join(dist, "THIRD-PARTY-LICENCES.txt"), licencesOf(project, [...inputs, ...WASM_FILES, KERNEL_RUNTIME]));

const command = join(dist, "stdattr.js");
writeFileSync(command, `#!/usr/bin/env node\n${readFileSync(command, "utf8")}`);
chmodSync(command, 0o755);
