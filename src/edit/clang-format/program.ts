import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import spawn from "cross-spawn";
import { upwardsFrom } from "../../files/paths.js";
import { causeOf, errorCode, UserError } from "../../files/user-error.js";
import type { LineRange } from "../edit-builder.js";

/** The style options that can add, drop or move tokens, each with the value that stops it and its first version. */
const TOKEN_OPTIONS: readonly (readonly [option: string, since: number])[] = [
  ["SortIncludes: Never", 13],
  ["SortUsingDeclarations: false", 13],
  ["BreakStringLiterals: false", 13],
  ["FixNamespaceComments: false", 13],
  ["RawStringFormats: []", 13],
  ["QualifierAlignment: Leave", 14],
  ["RemoveBracesLLVM: false", 14],
  ["InsertBraces: false", 15],
  ["RemoveSemicolon: false", 16],
  ["IntegerLiteralSeparator: {Binary: 0, Decimal: 0, Hex: 0}", 16],
  ["RemoveParentheses: Leave", 17],
  ["EnumTrailingComma: Leave", 21],
];
const TIME_LIMIT_MS = 120_000;
const MOST_OUTPUT_BYTES = 2 ** 30;

/** The user's clang-format. */
export class ClangFormatProgram {
  readonly #styleArgs: readonly string[];

  /** Throws unless the program can be run. */
  constructor(readonly command: string) {
    const version = Number(/version (\d+)/.exec(this.#run(["--version"], Buffer.alloc(0), "").toString())?.[1]);
    const options = TOKEN_OPTIONS.filter(([, since]) => version >= since).map(([option]) => option);
    // Before version 13 a style on the command line cannot build on the project's.
    this.#styleArgs =
      options.length > 0
        ? [`--style={BasedOnStyle: InheritParentConfig, ${options.join(", ")}}`]
        : ["--style=file", "--sort-includes=false"];
  }

  /** Lays out some lines of `input` in the style that holds for a file. Where none does, nothing changes. */
  format(root: string, path: string, input: Buffer, lines: readonly LineRange[]): Buffer {
    const absolute = join(root, path);
    const args = [
      ...this.#styleArgs,
      "--fallback-style=none",
      `--assume-filename=${absolute}`,
      ...lines.map(([first, last]) => `--lines=${first}:${last}`),
    ];
    const output = this.#run(args, input, ` on ${path}`);
    // Some versions print nothing for a file that a .clang-format-ignore names.
    return output.length === 0 && hasIgnoreFile(dirname(absolute)) ? input : output;
  }

  #run(args: readonly string[], input: Buffer, subject: string): Buffer {
    // Windows looks for a program in the current folder first, where the project could have put one.
    const cwd = process.platform === "win32" ? dirname(process.execPath) : undefined;
    const limits = { timeout: TIME_LIMIT_MS, maxBuffer: MOST_OUTPUT_BYTES };
    const { error, status, signal, stdout, stderr } = spawn.sync(this.command, args, { input, cwd, ...limits });
    const code = errorCode(error);
    if (code === "ENOENT") {
      throw new UserError(`${this.command} was not found; install clang-format, or name it with --clang-format-path`);
    }
    // A program that fails may not have read its input.
    const hasEnded = !error || code === "EPIPE";
    if (hasEnded && status === 0) return stdout;
    const ending = signal ? `it was stopped by ${signal}` : `exit status ${status}`;
    const fault = code === "ETIMEDOUT" ? `it did not end in ${TIME_LIMIT_MS / 1000} seconds` : causeOf(error);
    const cause = hasEnded ? (/\S.*/.exec(stderr.toString())?.[0] ?? ending) : fault;
    throw new UserError(`${this.command} failed${subject}: ${cause}. Nothing was written.`);
  }
}

function hasIgnoreFile(folder: string): boolean {
  return upwardsFrom(folder).some((one) => existsSync(join(one, ".clang-format-ignore")));
}
