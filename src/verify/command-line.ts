import { basename, resolve } from "node:path";
import type { CompileCommand } from "../toolchain/build-files/compile-commands.js";
import { quotingOf, splitCommand } from "../toolchain/build-files/split-command.js";
import { optionalText, statsOf } from "../files/probe.js";

/** An entry of the database, with its launchers gone and its response files read. */
export interface CommandLine extends CompileCommand {
  readonly program: string;
  /** Without the program. */
  readonly arguments: readonly string[];
  /** The variables that the command sets. */
  readonly env: Readonly<Record<string, string>>;
}

/** They would write to a cache, or send the work to a machine that cannot see the mirror. */
const LAUNCHER = /^(?:s?ccache|buildcache|distcc|icecc|icerun|gomacc|env)(?:\.exe)?$/i;
const ASSIGNMENT = /^(\w+)=(.*)$/s;
/** Past it, response files name one another. */
const DEEPEST_RESPONSE_FILE = 16;

export function commandLineOf(entry: CompileCommand): CommandLine {
  const start = entry.arguments.findIndex((word) => !ASSIGNMENT.test(word) && !LAUNCHER.test(basename(word)));
  const [program = "", ...rest] = entry.arguments.slice(start);
  const assignments = entry.arguments.slice(0, start).flatMap((word) => {
    const [, name, value = ""] = ASSIGNMENT.exec(word) ?? [];
    return name === undefined ? [] : [[name, value] as const];
  });
  const expand = (word: string, depth: number): string[] => {
    const path = resolve(entry.directory, word.slice(1));
    if (!word.startsWith("@") || depth > DEEPEST_RESPONSE_FILE) return [word];
    // CMake names a module map for each C++20 unit, and makes it only during the build.
    if (!statsOf(path)?.isFile()) return word.endsWith(".modmap") ? [] : [word];
    return splitCommand(optionalText(path), quotingOf(program)).flatMap((inner) => expand(inner, depth + 1));
  };
  return {
    ...entry,
    program: basename(program) === program ? program : resolve(entry.directory, program),
    arguments: rest.flatMap((word) => expand(word, 0)),
    env: Object.fromEntries(assignments),
  };
}
