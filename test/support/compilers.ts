import { execFile, spawnSync } from "node:child_process";
import { reportMissing } from "./tools.js";

export type Family = "gcc" | "clang";

export interface Compiler {
  readonly family: Family;
  /** The C++ driver. It compiles C too, after `-x c`. */
  readonly command: string;
  /** 9.4 for GCC 9.4; Clang has only its major version. */
  readonly version: number;
}

/** Clang 19 is the first with the C++26 placements; GCC before 12 warns on a `maybe_unused` data member. */
const OLDEST = { gcc: 12, clang: 19 };
const DRIVERS = { gcc: "g++", clang: "clang++" };
const NEWEST_TRIED = 30;

/** Null for a command that is neither GCC nor Clang. */
export function identify(command: string): Compiler | null {
  // Ask for the macros and not for the version: on macOS, `g++` is Clang.
  const macros = spawnSync(command, ["-dM", "-E", "-x", "c++", "-"], { input: "", encoding: "utf8" }).stdout ?? "";
  const clangVersion = /__clang_major__ (\d+)/.exec(macros)?.[1];
  if (clangVersion) return { family: "clang", command, version: Number(clangVersion) };
  const [major, minor] = ["__GNUC__", "__GNUC_MINOR__"].map((name) => RegExp(`${name} (\\d+)`).exec(macros)?.[1]);
  return major ? { family: "gcc", command, version: Number(`${major}.${minor}`) } : null;
}

function find(family: Family): Compiler | null {
  const numbered = Array.from({ length: NEWEST_TRIED - OLDEST[family] + 1 }, (_, i) => `-${OLDEST[family] + i}`);
  for (const suffix of ["", ...numbered]) {
    const compiler = identify(DRIVERS[family] + suffix);
    if (compiler?.family === family && compiler.version >= OLDEST[family]) return compiler;
  }
  return null;
}

export const gcc = find("gcc");
export const clang = find("clang");

/** Those that were found. Each accepts mistakes that the other rejects. */
export const compilers: readonly Compiler[] = [gcc, clang].filter((compiler) => compiler !== null);

/** For `describe.skipIf(!hasCompilers)`: both are there. */
export const hasCompilers = gcc !== null && clang !== null;

if (!gcc) reportMissing(`g++ ${OLDEST.gcc} or later`);
if (!clang) reportMissing(`clang++ ${OLDEST.clang} or later`);

export interface Compilation {
  readonly ok: boolean;
  readonly stdout: Buffer;
  /** The diagnostics, in English. */
  readonly log: string;
}

export function compile(compiler: Compiler, args: readonly string[], cwd: string): Promise<Compilation> {
  const options = { cwd, encoding: "buffer", maxBuffer: 1 << 30, env: { ...process.env, LC_ALL: "C" } } as const;
  return new Promise((resolve) => {
    execFile(compiler.command, args, options, (error, stdout, stderr) =>
      resolve({ ok: error === null, stdout, log: stderr.toString() || (error?.message ?? "") }),
    );
  });
}
