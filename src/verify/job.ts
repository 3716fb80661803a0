import { mkdirSync, readFileSync, rmSync } from "node:fs";
import { basename, delimiter, join } from "node:path";
import type { CommandLine } from "../toolchain/database/command-line.js";
import { type Dialect, DIALECTS } from "./dialect.js";
import { complaintIn } from "./diagnostics.js";
import { Mirror } from "./mirror.js";
import { type Ending, runProgram, type Workspace } from "./process.js";

const MSVC_DRIVER = /^(?:cl|icl|(?:clang|icx)-cl(?:-\d+)?)(?:\.exe)?$/i;
const SEARCH_PATHS = ["CPATH", "C_INCLUDE_PATH", "CPLUS_INCLUDE_PATH", "INCLUDE"];

/** A unit that cannot be checked. The message completes "FILE: …". */
export class Uncheckable extends Error {}

export interface Output extends Ending {
  /** The preprocessed text or the assembly, one character a byte. */
  readonly text: string;
}

/** Runs one compiler at a time, in a mirror of its own. A unit stays with one job, so its `__FILE__` never changes. */
export class Job {
  readonly mirror: Mirror;
  readonly runs = { compiler: 0, preprocessor: 0 };
  readonly #dialects = new Map<string, Dialect>();
  readonly #scratch: string;

  constructor(
    private readonly workspace: Workspace,
    files: ReadonlyMap<string, Buffer>,
  ) {
    this.#scratch = join(workspace.folder, "out");
    mkdirSync(this.#scratch, { recursive: true });
    this.mirror = new Mirror(join(workspace.folder, "fs"), files);
  }

  /** A driver's name does not tell GCC from Clang (`c++`, and `g++` on macOS), but its macros do. */
  async dialectOf(command: CommandLine): Promise<Dialect> {
    const name = command.program.replace(/.*[\\/]/, "");
    if (MSVC_DRIVER.test(name) || command.arguments.includes("--driver-mode=cl")) return DIALECTS.msvc;
    const known = this.#dialects.get(command.program);
    if (known) return known;
    const { fault, log } = await this.#run(command, ["-dM", "-E", "-x", "c", "-"]);
    if (fault?.includes("could not be started")) throw new Uncheckable(fault);
    if (fault !== null || !/^#define __(?:GNUC|clang)__ /m.test(log)) {
      const complaint = fault === null ? "" : `: ${complaintIn(log) ?? fault}`;
      throw new Uncheckable(`${basename(command.program)} is no GCC, Clang or MSVC driver${complaint}`);
    }
    const dialect = log.includes("#define __clang__ ") ? DIALECTS.clang : DIALECTS.gcc;
    this.#dialects.set(command.program, dialect);
    return dialect;
  }

  async preprocess(command: CommandLine, dialect: Dialect, flags: readonly string[]): Promise<Output> {
    const outputFile = join(this.#scratch, "unit.i");
    this.runs.preprocessor++;
    const ending = await this.#run(command, [...dialect.preprocess, ...flags], outputFile);
    return { ...ending, text: readFileSync(outputFile, "latin1") };
  }

  async compile(command: CommandLine, dialect: Dialect, flags: readonly string[]): Promise<Output> {
    const assemblyFile = join(this.#scratch, "unit.s");
    rmSync(assemblyFile, { force: true });
    this.runs.compiler++;
    const ending = await this.#run(command, [...dialect.compile(assemblyFile), ...flags]);
    if (ending.fault !== null || !dialect.makesCode) return { ...ending, text: "" };
    try {
      return { ...ending, text: readFileSync(assemblyFile, "latin1") };
    } catch {
      return { ...ending, fault: "it made no code", text: "" };
    }
  }

  async #run(command: CommandLine, args: readonly string[], outputFile?: string): Promise<Ending> {
    const cwd = this.mirror.pathOf(command.directory);
    const env: NodeJS.ProcessEnv = {
      ...process.env,
      ...command.env,
      PWD: cwd,
      LC_ALL: "C",
      VSLANG: "1033",
      TMPDIR: this.#scratch,
      // ccache also poses as the compiler, through a link.
      CCACHE_DISABLE: "1",
      DEPENDENCIES_OUTPUT: undefined,
      SUNPRO_DEPENDENCIES: undefined,
    };
    for (const name of SEARCH_PATHS) {
      env[name] &&= env[name]
        .split(delimiter)
        .map((path) => this.mirror.pathOf(path))
        .join(delimiter);
    }
    const logFile = join(this.#scratch, "log");
    return runProgram(command.program, args, { cwd, env, logFile, outputFile, signal: this.workspace.signal });
  }
}
