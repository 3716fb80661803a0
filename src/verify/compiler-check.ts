import { join, sep } from "node:path";
import { applicable, type Fix } from "../model/finding.js";
import type { VerifyStatus } from "../model/verification.js";
import { realPath, treePath } from "../files/paths.js";
import { statsOf } from "../files/probe.js";
import type { FileError } from "../files/user-error.js";
import { Job, Uncheckable } from "./job.js";
import type { CommandLine } from "../toolchain/database/command-line.js";
import { quoted } from "./failure.js";
import { flagsFor, type Precompiled, precompiledIn } from "./flags.js";
import { inParallel, type Task } from "./in-parallel.js";
import { Probes } from "./probes.js";
import type { Workspace } from "./process.js";
import { Reach } from "./reach.js";
import { bisect } from "./bisect.js";
import { survey } from "./survey.js";
import { inUsersTerms, Unit } from "./unit.js";
import { areSameFixes, type Verdicts } from "./verdicts.js";

const SHELL_OPERATOR = /^(?:&&|\|\|?|;|\d?>>?)$/;

/** `--verify`: compiles each unit of a database that a fix can reach. */
export class CompilerCheck {
  readonly skipped: FileError[] = [];
  readonly #reach: Reach;
  readonly #jobs: Job[];
  readonly #precompiled: Precompiled;
  /** For each file with a fix, by its real path: its path in the migration, and its bytes with probes. */
  readonly #paths = new Map<string, string>();
  readonly #probed = new Map<string, Buffer>();
  /** Each unit that is checked, with the fixes that it last passed. */
  readonly #passed = new Map<Unit, readonly Fix[]>();
  readonly #started = new Set<string>();
  readonly #waiting: CommandLine[];

  constructor(
    private readonly verdicts: Verdicts,
    commands: readonly CommandLine[],
    private readonly workspace: Workspace,
    mostJobs: number,
  ) {
    const { root, files } = verdicts.migration;
    const probes = new Probes(files, verdicts.all);
    for (const [path, bytes] of probes.files) {
      const real = realPath(join(root, path));
      this.#paths.set(real, path);
      this.#probed.set(real, bytes);
    }
    this.#reach = new Reach(probes);
    this.#precompiled = precompiledIn(commands);
    this.#waiting = verdicts.all.length > 0 ? [...commands] : [];
    this.#jobs = Array.from({ length: Math.min(mostJobs, this.#waiting.length) }, (_, index) => {
      return new Job({ ...workspace, folder: join(workspace.folder, String(index)) }, this.#probed);
    });
  }

  get checkedUnits(): number {
    return this.#passed.size;
  }

  runsOf(kind: keyof Job["runs"]): number {
    return this.#jobs.reduce((sum, job) => sum + job.runs[kind], 0);
  }

  outcomeOf(fix: Fix): VerifyStatus {
    return this.#reach.outcomeOf(fix);
  }

  /** Holds back fixes until each unit has passed with exactly those that stand. */
  async settle(): Promise<void> {
    const run = (stage: string, tasks: readonly Task[]): Promise<void> =>
      inParallel(this.#jobs, tasks, (done, total) => this.workspace.onProgress(stage, done, total));
    const start = (command: CommandLine): Task => ({ job: null, run: (job) => this.#start(command, job) });
    const repeat = (unit: Unit): Task => ({ job: unit.job, run: () => this.#sift(unit) });
    await run("Verifying", this.#waiting.splice(0).map(start));
    for (let stale = this.#staleUnits(); stale.length > 0; stale = this.#staleUnits()) {
      await run("Verifying again", stale.map(repeat));
    }
  }

  async #start(command: CommandLine, job: Job): Promise<void> {
    const own = this.#paths.get(realPath(command.file));
    const witnessed = own === undefined ? [] : [own];
    try {
      if (!statsOf(command.directory)?.isDirectory())
        throw new Uncheckable(`its folder ${command.directory} is missing`);
      if (command.arguments.some((word) => SHELL_OPERATOR.test(word)))
        throw new Uncheckable("its command needs a shell");
      job.mirror.reveal(`${command.directory}${sep}.`);
      const dialect = await job.dialectOf(command);
      const flagsWith = (lead: (path: string) => string): string[] =>
        flagsFor(command, dialect, this.#precompiled, lead);
      // A file that is built twice in the same way needs one check.
      const key = JSON.stringify([command.directory, command.program, command.env, flagsWith((path) => path)]);
      if (this.#started.has(key)) return;
      this.#started.add(key);

      const flags = flagsWith((path) => job.mirror.pathOf(path));
      const found = await survey(job, command, dialect, flags, this.#probed);
      const files = new Map(found.changedFiles.map((real) => [this.#paths.get(real) ?? real, real]));
      witnessed.push(...files.keys(), ...found.probes);
      if (found.obstacle !== null) throw new Uncheckable(found.obstacle);
      if (files.size === 0) return;

      const unit = new Unit(this.verdicts.migration, job, command, dialect, flags, found, files);
      await unit.compileAsItIs();
      this.#reach.add(unit, dialect.makesCode ? "whole" : "diagnostics", witnessed);
      await this.#sift(unit);
    } catch (error) {
      if (!(error instanceof Uncheckable)) throw error;
      this.#reach.add(command, "none", witnessed);
      this.#skip(command, inUsersTerms(error.message, job, command, this.verdicts.migration.root));
    }
  }

  async #sift(unit: Unit): Promise<void> {
    const fixes = this.#standingIn(unit);
    const elsewhere = this.verdicts.standing.filter((fix) => !touches(fix, unit));
    const inForce = (chosen: readonly Fix[]): Fix[] =>
      applicable([...chosen, ...elsewhere]).filter((fix) => touches(fix, unit));
    const result = await bisect(fixes, (chosen) => unit.judge(inForce(chosen)), this.verdicts.migration.files);
    if (result.kind === "unsteady") {
      this.#passed.delete(unit);
      this.#reach.discount(unit);
      return this.#skip(unit.command, `two compiles with no fix differ: ${result.failure.account}`);
    }
    this.verdicts.holdBack(result.guilty);
    this.#passed.set(unit, inForce(result.passed));
  }

  #skip({ file }: CommandLine, cause: string): void {
    this.skipped.push({ path: treePath(this.verdicts.migration.root, realPath(file)), message: quoted(cause) });
  }

  #standingIn(unit: Unit): Fix[] {
    return this.verdicts.standing.filter((fix) => touches(fix, unit));
  }

  /** Those that passed with a fix that another unit has failed since. */
  #staleUnits(): Unit[] {
    return [...this.#passed].flatMap(([unit, passed]) => (areSameFixes(passed, this.#standingIn(unit)) ? [] : unit));
  }
}

function touches(fix: Fix, unit: Unit): boolean {
  return fix.changes.some(({ path }) => unit.files.has(path));
}
