import { spawnSync } from "node:child_process";
import { clang, type Compiler } from "./compilers.js";
import { reportMissing } from "./tools.js";

const TARGET = "x86_64-w64-mingw32";

/** A compiler, and the flags that make it build for Windows against MinGW's `windows.h`. */
export interface WindowsCompiler {
  readonly compiler: Compiler;
  readonly flags: readonly string[];
}

function find(): Record<string, WindowsCompiler> {
  const command = `${TARGET}-g++`;
  const version = parseInt(spawnSync(command, ["-dumpversion"], { encoding: "utf8" }).stdout ?? "");
  if (version > 0 && clang) {
    return {
      "mingw-gcc": { compiler: { family: "gcc", command, version }, flags: [] },
      "mingw-clang": { compiler: clang, flags: [`--target=${TARGET}`] },
    };
  }
  reportMissing(`${command} with Clang`);
  return {};
}

let found: Record<string, WindowsCompiler> | undefined;

/** By the names that a fixture's `compilers` gives them. Empty without MinGW. */
export const windowsCompilers = () => (found ??= find());
