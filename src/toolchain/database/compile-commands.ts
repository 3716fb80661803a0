import { readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { orNull } from "../../files/or-null.js";
import { decodeText, entriesIn, statsOf } from "../../files/probe.js";
import { UserError } from "../../files/user-error.js";
import { splitCommand } from "./split-command.js";

/** One entry of a compilation database. */
export interface CompileCommand {
  /** Absolute. */
  readonly directory: string;
  /** Absolute. */
  readonly file: string;
  /** The program first. Response files are not expanded. */
  readonly arguments: readonly string[];
}

export const COMPILE_COMMANDS = "compile_commands.json";

const BUILD_FOLDER = /^(?:[._]?build(?:dir|[-_.].*)?|cmake-build-.*|out)$/i;
/** Each may be tens of megabytes. */
const MOST_DATABASES = 8;

/** The absolute path of the database in the root or in `build/`. */
export function findCompileCommands(root: string): string | null {
  const places = [join(root, COMPILE_COMMANDS), join(root, "build", COMPILE_COMMANDS)];
  return places.find((path) => statsOf(path)?.isFile()) ?? null;
}

/** The databases in the root and in its build folders, where presets and IDEs nest them: `out/build/x64-debug`. */
export function allCompileCommands(root: string): string[] {
  const databaseIn = (folder: string): string[] =>
    [join(folder, COMPILE_COMMANDS)].filter((path) => statsOf(path)?.isFile());
  const below = (folder: string, depth: number): string[] => {
    const own = databaseIn(folder);
    return own.length > 0 || depth === 0
      ? own
      : entriesIn(folder).flatMap((name) => below(join(folder, name), depth - 1));
  };
  const nested = entriesIn(root).flatMap((name) => (BUILD_FOLDER.test(name) ? below(join(root, name), 2) : []));
  return [...databaseIn(root), ...nested].slice(0, MOST_DATABASES);
}

/** The text of a database, and its entries. Null when it is broken, or half written by a build that is running. */
export function loadCompileCommands(path: string): { text: string; commands: CompileCommand[] } | null {
  return orNull(() => {
    const text = databaseText(path);
    return { text, commands: compileCommandsIn(JSON.parse(text), dirname(path)) };
  });
}

export function databaseText(path: string): string {
  if (statsOf(path)?.isFIFO()) throw new UserError("it is a pipe, not a file");
  return decodeText(readFileSync(path));
}

/** @param folder The database's own folder, from which a relative `directory` starts. */
export function compileCommandsIn(entries: unknown, folder: string): CompileCommand[] {
  if (!Array.isArray(entries)) throw new UserError("it must hold a list of compile commands");
  return entries.map((entry: unknown, index) => {
    const fields: Record<string, unknown> = typeof entry === "object" ? { ...entry } : {};
    const { directory = ".", file, command } = fields;
    const words = fields.arguments ?? (typeof command === "string" ? splitCommand(command) : null);
    if (typeof directory !== "string" || typeof file !== "string" || !isCommand(words)) {
      throw new UserError(`entry ${index + 1} needs a "directory", a "file", and a "command" or "arguments"`);
    }
    return { directory: resolve(folder, directory), file: resolve(folder, directory, file), arguments: words };
  });
}

function isCommand(words: unknown): words is string[] {
  return Array.isArray(words) && words.length > 0 && words.every((word) => typeof word === "string");
}
