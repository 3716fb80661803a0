import { basename, resolve } from "node:path";
import { optionalText, statsOf } from "../../files/probe.js";
import type { CompileCommand } from "./compile-commands.js";
import { withoutLaunchers } from "./launchers.js";
import { quotingOf, splitCommand } from "./split-command.js";

/** An entry of the database, with its launchers gone and its response files read. */
export interface UnitCommand extends CompileCommand {
  readonly program: string;
  /** Without the program. */
  readonly arguments: readonly string[];
  /** The variables that the command sets. One that it unsets is undefined. */
  readonly env: Readonly<Record<string, string | undefined>>;
}

const MSVC_DRIVER = /(?:^|[\\/])(?:cl|icl|(?:clang|icx)-cl(?:-\d+)?)(?:\.exe|\.cmd|\.bat)?$/i;
/** Past it, response files name one another. */
const DEEPEST_RESPONSE_FILE = 16;

export function unitCommandOf(entry: CompileCommand): UnitCommand {
  const { words, env, folder } = withoutLaunchers(entry.arguments);
  const [program = "", ...rest] = words;
  const directory = resolve(entry.directory, folder);
  const expand = (word: string, depth: number): string[] => {
    if (!word.startsWith("@") || depth > DEEPEST_RESPONSE_FILE) return [word];
    const path = resolve(directory, word.slice(1));
    // CMake names a module map for each C++20 unit, and makes it only during the build.
    if (!statsOf(path)?.isFile()) return word.endsWith(".modmap") ? [] : [word];
    return splitCommand(optionalText(path), quotingOf(program)).flatMap((inner) => expand(inner, depth + 1));
  };
  return {
    file: entry.file,
    directory,
    program: basename(program) === program ? program : resolve(directory, program),
    arguments: rest.flatMap((word) => expand(word, 0)),
    env,
  };
}

/** Whether the compiler takes its flags as cl.exe does. */
export function hasMsvcDriver({ program, arguments: words }: UnitCommand): boolean {
  return MSVC_DRIVER.test(program) || words.includes("--driver-mode=cl");
}
