import { readFileSync } from "node:fs";
import { join } from "node:path";
import { compile, type Compiler } from "../support/compilers.js";
import { type Files, onDisk } from "../support/files.js";
import { PROBE, SDK } from "./program.js";

export interface Setting {
  readonly compiler: Compiler;
  readonly standard: string;
  readonly switches: readonly string[];
}

export interface Build {
  /** Null after an error. */
  readonly code: Buffer | null;
  /** The errors and warnings, the probes' warnings aside. */
  readonly complaints: readonly string[];
  /** The indexes of the programs that the complaints name. */
  readonly suspects: ReadonlySet<number>;
  /** Where the probes drew a warning, and which. */
  readonly probed: readonly string[];
}

const WARNINGS = ["-Wall", "-Wextra", "-Wimplicit-fallthrough", "-Wno-comment"];
/** Old markers such as `(x)` and `x = x` draw these, and so do odd layouts and declarators in brackets. */
const ALLOWED = {
  gcc: ["-Wno-unused-value", "-Wno-parentheses", "-Wno-misleading-indentation"],
  clang: [
    "-Wno-unused-value",
    "-Wno-vexing-parse",
    "-Wunused-result",
    "-Wno-misleading-indentation",
    "-Wno-self-assign",
    "-Wdocumentation",
    "-ferror-limit=0",
  ],
};

/** One program's `#include <tuple>` must not serve the next: `std::ignore` works only after the program's own. */
const TUPLE = "#undef ignore\n#include_next <tuple>\n";
const WITHOUT_TUPLE = "#define ignore ignore_without_including_tuple";

function included(files: Files, folder: string): string[] {
  const text = Object.values(files).join("\n");
  const macros = new Set([...text.matchAll(/^#\s*define (\w+)/gm)].map(([, name]) => name));
  macros.delete("COMMON_HPP");
  const includes = [SDK, "main.cpp", PROBE].map((path) => `#include "${folder}/${path}"`);
  return [WITHOUT_TUPLE, ...includes, ...[...macros].map((name) => `#undef ${name}`)];
}

/** Compiles programs as one translation unit, since starting a compiler costs more than a program does. */
export function build(
  programs: readonly Files[],
  { compiler, standard, switches }: Setting,
  stage: "-c" | "-S" = "-c",
): Promise<Build> {
  const tree: Record<string, Buffer> = {
    "shim/tuple": Buffer.from(TUPLE),
    "unit.cpp": Buffer.from(programs.flatMap((files, i) => included(files, `p${i}`)).join("\n") + "\n"),
  };
  for (const [i, files] of programs.entries()) {
    for (const [path, bytes] of Object.entries(files)) tree[`p${i}/${path}`] = bytes;
  }
  const flags = [`-std=${standard}`, "-O1", ...WARNINGS, ...ALLOWED[compiler.family], "-isystem", "shim"];
  const args = [...flags, ...switches.map((name) => `-D${name}`), "-pipe", stage, "unit.cpp", "-o", "unit.o"];
  return onDisk(tree, async (root) => {
    const { ok, log } = await compile(compiler, args, root);
    const diagnostics = log.split("\n").filter((line) => /^\S+ (?:warning|error|fatal error): /.test(line));
    const isProbed = (line: string) => line.includes(`/${PROBE}:`) && line.includes(" warning: ");
    const probed = diagnostics.filter(isProbed).map((line) => line.replace(/:\d+: warning: .*\[/, " ["));
    const complaints = diagnostics.filter((line) => !isProbed(line));
    return {
      code: ok ? readFileSync(join(root, "unit.o")) : null,
      complaints: ok || complaints.length > 0 ? complaints : [log],
      suspects: new Set(complaints.flatMap((line) => /^(?:\.\/)?p(\d+)\//.exec(line)?.[1] ?? []).map(Number)),
      probed: [...new Set(probed)].sort(),
    };
  });
}
