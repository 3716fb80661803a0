// `node scripts/compile-kernel.js FILE`, in the project's folder, compiles kernel/ to FILE.
import { setFlagsFromString } from "node:v8";

// The compiler is WebAssembly. For one short run, optimizing it costs V8 more than it gains.
setFlagsFromString("--no-wasm-dynamic-tiering --no-wasm-tier-up");
const { default: binaryen } = await import("assemblyscript/binaryen");
const { main } = await import("assemblyscript/asc");

/** The V8 of Node 20 inlines nothing in WebAssembly, and the calls would take a quarter of the lexer's time. */
function inlineFreely(module) {
  binaryen.setOptimizeLevel(3);
  binaryen.setShrinkLevel(0);
  binaryen.setAllowInliningFunctionsWithLoops(true);
  binaryen.setAlwaysInlineMaxSize(60);
  binaryen.setFlexibleInlineMaxSize(200);
  module.optimize();
}

const options = ["--runtime", "stub", "--enable", "simd", "--use", "abort=", "--uncheckedBehavior", "always"];
const speed = ["-O3", "--noAssert"];
// Vectors pass between the kernel's own files, and never to JavaScript.
const warnings = ["--disableWarning", "112"];
const files = ["kernel/index.ts", "--outFile", process.argv[2]];
const { error } = await main([...files, ...options, ...speed, ...warnings], {
  transforms: [{ afterCompile: inlineFreely }],
  stdout: process.stdout,
  stderr: process.stderr,
});
if (error) process.exit(1);
