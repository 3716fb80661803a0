import { KERNEL } from "./build-kernel.js";

/** The engine looks for these beside its own file. */
export const WASM_FILES = [
  KERNEL,
  "node_modules/web-tree-sitter/web-tree-sitter.wasm",
  "node_modules/tree-sitter-cpp/tree-sitter-cpp.wasm",
];

/** Bundled CommonJS packages load Node's own modules with `require`, which an ES module lacks. */
const REQUIRE =
  'import { createRequire as makeRequire } from "node:module"; const require = makeRequire(import.meta.url);';

/** The esbuild options of every bundle. */
export const FOR_NODE = {
  bundle: true,
  format: "esm",
  platform: "node",
  target: "node20.19",
  banner: { js: REQUIRE },
  // yargs loads string-width for a help that we do not use, and its Unicode tables cost half a start of Node.
  // The `main` of jsonc-parser is a UMD file, whose `require`s esbuild cannot follow.
  alias: { "string-width": "fast-string-width", "jsonc-parser": "jsonc-parser/lib/esm/main.js" },
  preserveSymlinks: true,
  logLevel: "warning",
};
