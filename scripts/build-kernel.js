import { spawnSync } from "node:child_process";
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const KERNEL = "build/kernel.wasm";
/** The part of AssemblyScript that is compiled into it. */
export const KERNEL_RUNTIME = "node_modules/assemblyscript/std/assembly/rt/stub.ts";

const project = fileURLToPath(new URL("..", import.meta.url));

/** Compiles kernel/ to WebAssembly, unless the last result is newer than all that it is made from. */
export function buildKernel() {
  const changedAt = (path) => statSync(join(project, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  const sources = readdirSync(join(project, "kernel")).map((name) => `kernel/${name}`);
  const inputs = [...sources, "scripts/compile-kernel.js", "package-lock.json"];
  if (inputs.every((path) => changedAt(path) < changedAt(KERNEL))) return;

  // The compiler is itself WebAssembly, for which V8 by default reserves more than a usual `ulimit -v` allows.
  const flags = ["--disable-wasm-trap-handler"].filter((flag) => process.allowedNodeEnvironmentFlags.has(flag));
  const args = [...flags, "scripts/compile-kernel.js", KERNEL];
  if (spawnSync(process.execPath, args, { cwd: project, stdio: "inherit" }).status !== 0) process.exit(1);
}
