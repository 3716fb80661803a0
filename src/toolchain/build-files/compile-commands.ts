import { readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { decodeText, statsOf } from "../../files/probe.js";
import { causeOf, UserError } from "../../files/user-error.js";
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

/** The absolute path of the database in the root or in `build/`. */
export function findCompileCommands(root: string): string | null {
  const places = [join(root, COMPILE_COMMANDS), join(root, "build", COMPILE_COMMANDS)];
  return places.find((path) => statsOf(path)?.isFile()) ?? null;
}

/** @throws UserError when the file cannot be read or is no compilation database. */
export function readCompileCommands(path: string): CompileCommand[] {
  try {
    if (statsOf(path)?.isFIFO()) throw new Error("it is a pipe, not a file");
    return parseCompileCommands(decodeText(readFileSync(path)), dirname(path));
  } catch (error) {
    throw new UserError(`${path}: ${causeOf(error)}`);
  }
}

/** @param folder The database's own folder, from which a relative `directory` starts. */
export function parseCompileCommands(text: string, folder: string): CompileCommand[] {
  const entries = parseJson(text);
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

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    // The parser's own message quotes the text, line breaks and all.
    throw new UserError("it is not valid JSON");
  }
}

function isCommand(words: unknown): words is string[] {
  return Array.isArray(words) && words.length > 0 && words.every((word) => typeof word === "string");
}
