import { accessSync, constants, existsSync, mkdirSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, extname, resolve, sep } from "node:path";
import { loggable, printableLines } from "../report/printable.js";
import { fileKindOf } from "../files/file-kinds.js";
import { upwardsFrom } from "../files/paths.js";
import { causeOf, errorCode, type FileError, orUserError, UserError } from "../files/user-error.js";

/** Where a report goes. */
export interface Output {
  readonly isFile: boolean;
  readonly color: boolean;
  write(content: string | Uint8Array): Promise<void>;
}

export function wantsColor(stream: NodeJS.WriteStream): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (NO_COLOR) return false;
  if (FORCE_COLOR) return FORCE_COLOR !== "0" && FORCE_COLOR !== "false";
  return stream.isTTY === true && TERM !== "dumb";
}

/** Standard output, or the file of `-o`, whose folder need not exist. A bad name is refused now, before any source file is written. */
export function openOutput(path: string | undefined): Output {
  if (path === undefined || path === "-") return { isFile: false, color: wantsColor(process.stdout), write: print };
  const attempt = (action: () => void): void => orUserError(`${path}: cannot write the report`, action);
  attempt(() => {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing?.isDirectory() || path.endsWith("/") || path.endsWith(sep)) throw new UserError("it is a folder");
    if (existing && fileKindOf(basename(path))) throw new UserError("it would overwrite a source file");
    const nearest = upwardsFrom(resolve(path)).find((place) => existsSync(place)) ?? path;
    if (!existing && !statSync(nearest).isDirectory()) throw new UserError("a part of its path is not a folder");
    accessSync(nearest, constants.W_OK);
  });
  const write = (content: string | Uint8Array): void => {
    mkdirSync(dirname(resolve(path)), { recursive: true });
    writeFileSync(path, content);
  };
  return { isFile: true, color: false, write: async (content) => attempt(() => write(content)) };
}

const FORMATS_BY_EXTENSION = new Map([
  [".html", "html"],
  [".json", "json"],
  [".md", "markdown"],
  [".sarif", "sarif"],
  [".diff", "diff"],
  [".patch", "diff"],
]);

/** For an `-o` with no `--format`, whose name suggests that another format was meant. */
export function formatHint(path = ""): FileError[] {
  const format = FORMATS_BY_EXTENSION.get(extname(path).toLowerCase());
  return format
    ? [{ path, message: `it holds the report for a terminal; did you mean to add --format ${format}?` }]
    : [];
}

/** Exact bytes for a file or a pipe. A terminal is read by a person, and would obey control characters. */
export function writeData(output: Output, content: string | Buffer): Promise<void> {
  return output.write(!output.isFile && process.stdout.isTTY ? printableLines(content.toString()) : content);
}

/** Settles when the text has left the process, or when the reader has gone, as `head` does. */
export function print(content: string | Uint8Array): Promise<void> {
  return new Promise((resolve, reject) => {
    process.stdout.write(content, (error) => {
      const readerLeft = errorCode(error) === "EPIPE";
      if (error && !readerLeft) reject(new UserError(`cannot write to standard output: ${causeOf(error)}`));
      else resolve();
    });
  });
}

/** One line on standard error. */
export function complain(message: string): void {
  process.stderr.write(`stdattr: ${loggable(message)}\n`);
}

export function tell(messages: readonly FileError[]): void {
  for (const { path, message } of messages) complain(`${path}: ${message}`);
}
