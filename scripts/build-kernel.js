import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const KERNEL = "build/kernel.wasm";
/** The part of AssemblyScript that is compiled into it. */
export const KERNEL_RUNTIME = "node_modules/assemblyscript/std/assembly/rt/stub.ts";

const project = fileURLToPath(new URL("..", import.meta.url));

/** The V8 of Node 20 inlines nothing in WebAssembly, and the calls would take a quarter of the lexer's time. */
function inlineFreely(binaryen, module) {
  binaryen.setOptimizeLevel(3);
  binaryen.setShrinkLevel(0);
  binaryen.setAllowInliningFunctionsWithLoops(true);
  binaryen.setAlwaysInlineMaxSize(60);
  binaryen.setFlexibleInlineMaxSize(200);
  module.optimize();
}

/** Compiles kernel/ to WebAssembly, unless the last result is newer than all that it is made from. */
export async function buildKernel() {
  const changedAt = (path) => statSync(join(project, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  const sources = readdirSync(join(project, "kernel")).map((name) => `kernel/${name}`);
  const inputs = [...sources, "scripts/build-kernel.js", "package-lock.json"];
  if (inputs.every((path) => changedAt(path) < changedAt(KERNEL))) return;

  const { default: binaryen } = await import("assemblyscript/binaryen");
  const { main } = await import("assemblyscript/asc");
  const options = ["--runtime", "stub", "--enable", "simd", "--use", "abort=", "--uncheckedBehavior", "always"];
  const speed = ["-O3", "--noAssert"];
  // Vectors pass between the kernel's own files, and never to JavaScript.
  const warnings = ["--disableWarning", "112"];
  const files = ["kernel/index.ts", "--baseDir", project, "--outFile", KERNEL];
  const { error } = await main([...files, ...options, ...speed, ...warnings], {
    transforms: [{ afterCompile: (module) => inlineFreely(binaryen, module) }],
    stdout: process.stdout,
    stderr: process.stderr,
  });
  if (error) process.exit(1);
}
