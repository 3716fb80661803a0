import { join } from "node:path";
import { applicable, type Fix } from "../model/finding.js";
import type { VerifyStatus } from "../model/verification.js";
import { realPath, treePath } from "../files/paths.js";
import { statsOf } from "../files/probe.js";
import type { FileError } from "../files/user-error.js";
import { CompilerRunner, UncheckableUnit } from "./compiler-runner.js";
import type { UnitCommand } from "../toolchain/database/unit-command.js";
import { shortQuote } from "./failure.js";
import { flagsFor, type Precompiled, precompiledIn } from "./flags.js";
import { inParallel, type RunnerTask } from "./in-parallel.js";
import { Probes } from "./probes.js";
import type { Workspace } from "./process.js";
import { Coverage } from "./coverage.js";
import { bisect } from "./bisect.js";
import { findUnitInputs } from "./unit-inputs.js";
import { withReportPaths, TranslationUnit } from "./unit.js";
import { areSameFixes, type FixSelection } from "./fix-selection.js";

const SHELL_OPERATOR = /^(?:&&|\|\|?|;|\d?>>?)$/;

/** `--verify`: compiles each unit of a database that a fix can reach. */
export class CompilerCheck {
  readonly #skipped = new Map<string, FileError>();
  readonly #coverage: Coverage;
  readonly #runners: CompilerRunner[];
  readonly #precompiled: Precompiled;
  /** For each file with a fix, by its real path: its path in the migration, and its bytes with probes. */
  readonly #paths = new Map<string, string>();
  readonly #probed = new Map<string, Buffer>();
  /** Each unit that is checked, with the fixes that it last passed. */
  readonly #passed = new Map<TranslationUnit, readonly Fix[]>();
  readonly #started = new Set<string>();
  readonly #waiting: UnitCommand[];

  constructor(
    private readonly selection: FixSelection,
    commands: readonly UnitCommand[],
    private readonly workspace: Workspace,
    mostRunners: number,
  ) {
    const { root, files } = selection.migration;
    const probes = new Probes(files, selection.all);
    for (const [path, bytes] of probes.files) {
      const real = realPath(join(root, path));
      this.#paths.set(real, path);
      this.#probed.set(real, bytes);
    }
    this.#coverage = new Coverage(probes);
    this.#precompiled = precompiledIn(commands);
    this.#waiting = selection.all.length > 0 ? [...commands] : [];
    this.#runners = Array.from({ length: Math.min(mostRunners, this.#waiting.length) }, (_, index) => {
      return new CompilerRunner({ ...workspace, folder: join(workspace.folder, String(index)) }, root, this.#probed);
    });
  }

  get checkedUnits(): number {
    return this.#passed.size;
  }

  /** Sorted, and each cause once for a file. */
  get skippedUnits(): FileError[] {
    return [...this.#skipped].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, unit]) => unit);
  }

  runsOf(kind: keyof CompilerRunner["runs"]): number {
    return this.#runners.reduce((sum, runner) => sum + runner.runs[kind], 0);
  }

  outcomeOf(fix: Fix): VerifyStatus {
    return this.#coverage.outcomeOf(fix);
  }

  /** Holds back fixes until each unit has passed with exactly those that remain. */
  async holdBackFailing(): Promise<void> {
    const run = (stage: string, tasks: readonly RunnerTask[]): Promise<void> =>
      inParallel(this.#runners, tasks, (done, total) => this.workspace.onProgress(stage, done, total));
    const start = (command: UnitCommand): RunnerTask => ({
      runner: null,
      run: (runner) => this.#start(command, runner),
    });
    const repeat = (unit: TranslationUnit): RunnerTask => ({ runner: unit.runner, run: () => this.#bisectFixes(unit) });
    await run("Verifying", this.#waiting.splice(0).map(start));
    for (let stale = this.#staleUnits(); stale.length > 0; stale = this.#staleUnits()) {
      await run("Verifying again", stale.map(repeat));
    }
  }

  async #start(command: UnitCommand, runner: CompilerRunner): Promise<void> {
    const own = this.#paths.get(realPath(command.file));
    const seen = own === undefined ? [] : [own];
    try {
      if (!statsOf(command.directory)?.isDirectory())
        throw new UncheckableUnit(`its folder ${command.directory} is missing`);
      if (command.arguments.some((word) => SHELL_OPERATOR.test(word)))
        throw new UncheckableUnit("its command needs a shell");
      runner.overlay.show(new Map());
      runner.overlay.enter(command.directory);
      const driver = await runner.driverOf(command);
      const flagsWith = (redirect: (path: string) => string): string[] =>
        flagsFor(command, driver, this.#precompiled, redirect);
      // A file that is built twice in the same way needs one check.
      const { directory, program, env } = command;
      const key = JSON.stringify([directory, program, Object.entries(env), flagsWith((path) => path)]);
      if (this.#started.has(key)) return;
      this.#started.add(key);

      const flags = flagsWith((path) => runner.overlay.redirect(path, command.directory));
      const found = await findUnitInputs(runner, command, driver, flags, this.#probed);
      const files = new Map(found.changedFiles.map((real) => [this.#paths.get(real) ?? real, real]));
      seen.push(...files.keys(), ...found.probes);
      if (found.skipCause !== null) throw new UncheckableUnit(found.skipCause);
      if (files.size === 0) return;

      const unit = new TranslationUnit(this.selection.migration, runner, command, driver, flags, found, files);
      await unit.compileBaseline();
      this.#coverage.add(unit, driver.makesCode ? "whole" : "diagnostics", seen);
      await this.#bisectFixes(unit);
    } catch (error) {
      if (!(error instanceof UncheckableUnit)) throw error;
      this.#coverage.add(command, "none", seen);
      this.#skip(command, withReportPaths(error.message, runner, command, this.selection.migration.root));
    }
  }

  async #bisectFixes(unit: TranslationUnit): Promise<void> {
    const fixes = this.#remainingIn(unit);
    const elsewhere = this.selection.remaining.filter((fix) => !touches(fix, unit));
    const inForce = (chosen: readonly Fix[]): Fix[] =>
      applicable([...chosen, ...elsewhere]).filter((fix) => touches(fix, unit));
    const result = await bisect(fixes, (chosen) => unit.check(inForce(chosen)), this.selection.migration.files);
    if (result.kind === "flaky") {
      this.#passed.delete(unit);
      this.#coverage.markUnchecked(unit);
      return this.#skip(unit.command, `two compiles with no fix differ: ${result.failure.description}`);
    }
    this.selection.holdBack(result.failing);
    this.#passed.set(unit, inForce(result.passed));
  }

  #skip({ file }: UnitCommand, cause: string): void {
    const [path, message] = [treePath(this.selection.migration.root, realPath(file)), shortQuote(cause)];
    this.#skipped.set(`${path}\n${message}`, { path, message });
  }

  #remainingIn(unit: TranslationUnit): Fix[] {
    return this.selection.remaining.filter((fix) => touches(fix, unit));
  }

  /** Those that passed with a fix that another unit has failed since. */
  #staleUnits(): TranslationUnit[] {
    return [...this.#passed].flatMap(([unit, passed]) => (areSameFixes(passed, this.#remainingIn(unit)) ? [] : unit));
  }
}

function touches(fix: Fix, unit: TranslationUnit): boolean {
  return fix.changes.some(({ path }) => unit.files.has(path));
}
