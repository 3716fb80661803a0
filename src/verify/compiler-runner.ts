import { mkdirSync, readFileSync, rmSync } from "node:fs";
import { basename, delimiter, join } from "node:path";
import { orNull } from "../files/or-null.js";
import { type UnitCommand, hasMsvcDriver } from "../toolchain/database/unit-command.js";
import { type Driver, DRIVERS } from "./drivers.js";
import { mainErrorIn } from "./diagnostics.js";
import { Overlay } from "./overlay.js";
import { type ProgramResult, runProgram, type Workspace } from "./process.js";

const SEARCH_PATHS = ["CPATH", "C_INCLUDE_PATH", "CPLUS_INCLUDE_PATH", "INCLUDE"];

/** A unit that cannot be checked. The message completes "FILE: …". */
export class UncheckableUnit extends Error {}

export interface CompilerOutput extends ProgramResult {
  /** The preprocessed text or the assembly, one character a byte. */
  readonly text: string;
}

/** Runs one compiler at a time, in an overlay of its own. A unit stays with one runner, so its `__FILE__` never changes. */
export class CompilerRunner {
  readonly overlay: Overlay;
  readonly runs = { compiler: 0, preprocessor: 0 };
  readonly #drivers = new Map<string, Driver>();
  readonly #scratch: string;

  constructor(
    private readonly workspace: Workspace,
    root: string,
    files: ReadonlyMap<string, Buffer>,
  ) {
    this.#scratch = join(workspace.folder, "out");
    mkdirSync(this.#scratch, { recursive: true });
    this.overlay = new Overlay(join(workspace.folder, "fs"), root, files);
  }

  /** A driver's name does not tell GCC from Clang (`c++`, and `g++` on macOS), but its macros do. */
  async driverOf(command: UnitCommand): Promise<Driver> {
    if (hasMsvcDriver(command)) return DRIVERS.msvc;
    const known = this.#drivers.get(command.program);
    if (known) return known;
    const { fault, log } = await this.#run(command, ["-dM", "-E", "-x", "c", "-"]);
    if (fault?.includes("could not be started")) throw new UncheckableUnit(fault);
    if (fault !== null || !/^#define __(?:GNUC|clang)__ /m.test(log)) {
      const mainError = fault === null ? "" : `: ${mainErrorIn(log) ?? fault}`;
      throw new UncheckableUnit(`${basename(command.program)} is no GCC, Clang or MSVC driver${mainError}`);
    }
    const driver = log.includes("#define __clang__ ") ? DRIVERS.clang : DRIVERS.gcc;
    this.#drivers.set(command.program, driver);
    return driver;
  }

  async preprocess(command: UnitCommand, driver: Driver, flags: readonly string[]): Promise<CompilerOutput> {
    const outputFile = join(this.#scratch, "unit.i");
    this.runs.preprocessor++;
    const result = await this.#run(command, [...driver.preprocess, ...flags], outputFile);
    return { ...result, text: readFileSync(outputFile, "latin1") };
  }

  async compile(command: UnitCommand, driver: Driver, flags: readonly string[]): Promise<CompilerOutput> {
    const assemblyFile = join(this.#scratch, "unit.s");
    rmSync(assemblyFile, { force: true });
    this.runs.compiler++;
    const result = await this.#run(command, [...driver.compile(assemblyFile), ...flags]);
    if (result.fault !== null || !driver.makesCode) return { ...result, text: "" };
    const text = orNull(() => readFileSync(assemblyFile, "latin1"));
    return text === null ? { ...result, fault: "it made no code", text: "" } : { ...result, text };
  }

  async #run(command: UnitCommand, args: readonly string[], outputFile?: string): Promise<ProgramResult> {
    const cwd = this.overlay.redirect(command.directory);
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
        .map((path) => this.overlay.redirect(path, command.directory))
        .join(delimiter);
    }
    const logFile = join(this.#scratch, "log");
    return runProgram(command.program, args, { cwd, env, logFile, outputFile, signal: this.workspace.signal });
  }
}
